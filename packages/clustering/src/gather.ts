/**
 * Reads scattered entries of a table, such as a column. Nearly every read misses the cache, and the
 * shorter the loop that makes them, the more of them the processor waits for at once.
 */
export class Gather {
  private readonly sources: Int32Array;
  private readonly found: Float64Array;

  /** A read takes at most `size` entries. */
  constructor(
    private readonly values: Float64Array,
    size: number,
  ) {
    this.sources = new Int32Array(size + 3);
    this.found = new Float64Array(size + 3);
  }

  /** Sets `row[places[item]]` to `values[starts[item] + offset]` for each of `items`, and returns those values. */
  read(
    starts: Int32Array,
    offset: number,
    items: Int32Array,
    row: Float64Array,
    places: Int32Array,
  ): Float64Array {
    const { values, sources, found } = this;
    const count = items.length;
    for (let at = 0; at < count; at++) sources[at] = starts[items[at]] + offset;
    for (let at = 0; at < count; at += 4) {
      const source0 = sources[at];
      const source1 = sources[at + 1];
      const source2 = sources[at + 2];
      const source3 = sources[at + 3];
      const value0 = values[source0];
      const value1 = values[source1];
      const value2 = values[source2];
      const value3 = values[source3];
      found[at] = value0;
      found[at + 1] = value1;
      found[at + 2] = value2;
      found[at + 3] = value3;
    }
    for (let at = 0; at < count; at++) row[places[items[at]]] = found[at];
    return found.subarray(0, count);
  }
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
