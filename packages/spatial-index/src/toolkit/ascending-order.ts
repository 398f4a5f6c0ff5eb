import { highWordOffset } from './branchless';

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;
/** Up to this many keys, an insertion sort beats three passes over the digits. */
const SHORT_RUN = 128;

/** The positions of `values`, lowest value first. Equal values keep their order. None may be NaN. */
export function ascendingOrder(values: Float64Array): Int32Array {
  const size = values.length;
  const order = new Int32Array(size);
  for (let at = 0; at < size; at++) order[at] = at;
  if (size < DIGITS / 4) return order.sort((a, b) => values[a] - values[b] || a - b);

  // The high words of the doubles settle most of the order, and the low words settle their ties.
  const highs = new Int32Array(size);
  const lows = new Int32Array(size);
  splitIntoWords(values, highs, lows);
  const sortedHighs = new Int32Array(size);
  const sorted = new Int32Array(size);
  radixSort(highs, order, sortedHighs, sorted);
  // `highs` and `order` are now spare.
  const sortedLows = highs;
  for (let at = 0; at < size; at++) sortedLows[at] = lows[sorted[at]];
  for (let start = 0, end = 1; start < size; start = end++) {
    while (end < size && sortedHighs[end] === sortedHighs[start]) end++;
    if (end - start <= SHORT_RUN) insertionSort(sortedLows, sorted, start, end);
    else {
      radixSort(sortedLows.subarray(start, end), sorted.subarray(start, end), lows, order);
      sorted.set(order.subarray(0, end - start), start);
    }
  }
  return sorted;
}

/** Gives each value two words that sort, without their signs, as the values do. */
function splitIntoWords(values: Float64Array, highs: Int32Array, lows: Int32Array): void {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const high = highWordOffset();
  for (let at = 0; at < values.length; at++) {
    // Negative numbers sort backwards, and below the others. -0 is not one of them.
    const flip = 0 - +(values[at] < 0);
    highs[at] = (words[2 * at + high] | (1 << 31)) ^ flip;
    lows[at] = words[2 * at + 1 - high] ^ flip;
  }
}

function insertionSort(keys: Int32Array, order: Int32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    const position = order[next];
    let at = next;
    for (; at > start && keys[at - 1] >>> 0 > key >>> 0; at--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = position;
  }
}

/** Sorts `keys` and `order` into the other two arrays, and leaves them in disorder themselves. */
function radixSort(
  keys: Int32Array,
  order: Int32Array,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  distribute(keys, order, 0, toKeys, toOrder);
  distribute(toKeys.subarray(0, keys.length), toOrder, DIGIT_BITS, keys, order);
  distribute(keys, order, 2 * DIGIT_BITS, toKeys, toOrder);
}

function distribute(
  keys: Int32Array,
  order: Int32Array,
  shift: number,
  toKeys: Int32Array,
  toOrder: Int32Array,
): void {
  const starts = new Int32Array(DIGITS + 1);
  for (let at = 0; at < keys.length; at++) starts[((keys[at] >>> shift) & (DIGITS - 1)) + 1]++;
  for (let digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
  for (let at = 0; at < keys.length; at++) {
    const to = starts[(keys[at] >>> shift) & (DIGITS - 1)]++;
    toKeys[to] = keys[at];
    toOrder[to] = order[at];
  }
}
