/**
 * Reads one column of a table: `target[places[item]] = values[starts[item] + offset]` for each of `items`.
 * Nearly every read misses the cache. With eight in a row, the processor waits for them all at once.
 */
export function gather(
  values: Float64Array,
  starts: Int32Array,
  offset: number,
  items: Int32Array,
  target: Float64Array,
  places: Int32Array,
): void {
  let at = 0;
  for (; at + 8 <= items.length; at += 8) {
    const item0 = items[at];
    const item1 = items[at + 1];
    const item2 = items[at + 2];
    const item3 = items[at + 3];
    const item4 = items[at + 4];
    const item5 = items[at + 5];
    const item6 = items[at + 6];
    const item7 = items[at + 7];
    const place0 = (starts[item0] + offset) | 0;
    const place1 = (starts[item1] + offset) | 0;
    const place2 = (starts[item2] + offset) | 0;
    const place3 = (starts[item3] + offset) | 0;
    const place4 = (starts[item4] + offset) | 0;
    const place5 = (starts[item5] + offset) | 0;
    const place6 = (starts[item6] + offset) | 0;
    const place7 = (starts[item7] + offset) | 0;
    const value0 = values[place0];
    const value1 = values[place1];
    const value2 = values[place2];
    const value3 = values[place3];
    const value4 = values[place4];
    const value5 = values[place5];
    const value6 = values[place6];
    const value7 = values[place7];
    target[places[item0]] = value0;
    target[places[item1]] = value1;
    target[places[item2]] = value2;
    target[places[item3]] = value3;
    target[places[item4]] = value4;
    target[places[item5]] = value5;
    target[places[item6]] = value6;
    target[places[item7]] = value7;
  }
  for (; at < items.length; at++) target[places[items[at]]] = values[starts[items[at]] + offset];
}

/** How many of the rising `items` are below `limit`. */
export function countBelow(items: Int32Array, limit: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
