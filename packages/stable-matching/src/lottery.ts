// Ties are broken by lot, so that no row wins for being first.
import { checkNumber, randomOrder, seededRandom } from '@nnchain/spatial-index/toolkit';

/** For each count, that many indices in the order in which they are drawn. */
export function drawLots(seed: number | undefined, ...counts: number[]): Int32Array[] {
  const random = seededRandom(checkNumber(seed ?? 1, 'seed', { integer: true }));
  return counts.map((count) => randomOrder(count, random));
}

/** Puts values that were found in the order of a draw back in the order of the input. */
export function inGivenOrder(order: Int32Array, values: Int32Array): Int32Array {
  const given = new Int32Array(order.length);
  order.forEach((index, drawn) => (given[index] = values[drawn]));
  return given;
}

/** For each index, when it was drawn. */
export function ticketsOf(order: Int32Array): Int32Array {
  return inGivenOrder(
    order,
    order.map((_, drawn) => drawn),
  );
}
