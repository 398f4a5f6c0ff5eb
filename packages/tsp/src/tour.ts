import type { Metric } from '@nnchain/spatial-index';
import {
  checkChoice,
  checkList,
  checkNumber,
  checkOptions,
  inputError,
} from '@nnchain/spatial-index/toolkit';
import { PointCosts, type Costs } from './costs';
import { readProblem, type Problem } from './problem';

export interface Tour {
  /** Each stop once, in the order visited. A closed tour does not repeat its first stop. */
  order: Int32Array;
  length: number;
}

export interface LengthOptions {
  /** For points only. Default: 'euclidean'. */
  metric?: Metric;
  /** Whether the tour returns to its first stop. Default: true. */
  closed?: boolean;
}

/**
 * The length of a tour, under a TSPLIB problem's own rule if it is one.
 *
 * @example
 * ```js
 * import { tourLength } from '@nnchain/tsp';
 *
 * console.log(tourLength([[0, 0], [4, 0], [4, 3]], [0, 1, 2])); // 12
 * ```
 */
export function tourLength(
  problem: Problem,
  order: ArrayLike<number>,
  { metric, closed }?: LengthOptions,
): number;
export function tourLength(
  problem: Problem,
  order: ArrayLike<number>,
  options: LengthOptions = {},
): number {
  const { metric, closed = true } = checkOptions(options, ['metric', 'closed']);
  const costs = readProblem(problem, metric);
  return lengthOf(
    costs,
    readOrder(order, costs.size),
    checkChoice(closed, 'closed', [true, false]),
  );
}

const STRETCH = 4096;

export function lengthOf(costs: Costs, order: Int32Array, closed: boolean): number {
  let length = 0;
  if (costs instanceof PointCosts) {
    // Fetching a stretch of scattered points in a loop of its own lets the cache misses overlap.
    const room = new Float64Array(Math.min(order.length, STRETCH + 1) * costs.points.dimension);
    for (let start = 0; start < order.length; start += STRETCH) {
      const stretch = costs.among(order.subarray(start, start + STRETCH + 1), room);
      for (let at = 1; at < stretch.size; at++) length += stretch.between(at - 1, at);
    }
  } else {
    for (let at = 1; at < order.length; at++) length += costs.between(order[at - 1], order[at]);
  }
  if (closed && order.length > 1) length += costs.between(order[order.length - 1], order[0]);
  return length;
}

/** A copy of `order`, checked to hold each of `size` stops once. */
export function readOrder(order: ArrayLike<number>, size: number): Int32Array {
  if (checkList(order, 'order').length !== size) {
    throw inputError('ERR_SHAPE', `order has ${order.length} stops, but the problem has ${size}`);
  }
  const copy = new Int32Array(size);
  const seen = new Uint8Array(size);
  for (let at = 0; at < size; at++) {
    const stop = order[at];
    if (!Number.isInteger(stop) || stop < 0 || stop >= size) {
      checkNumber(stop, `order[${at}]`, { min: 0, max: size - 1, integer: true });
    }
    if (seen[stop] === 1) throw inputError('ERR_RANGE', `order[${at}] visits stop ${stop} again`);
    seen[stop] = 1;
    copy[at] = stop;
  }
  return copy;
}
