import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric, Points } from '@nnchain/spatial-index';
import {
  checkList,
  checkNumber,
  checkOptions,
  inputError,
  readPoints,
  Space,
} from '@nnchain/spatial-index/toolkit';
import { savingsChain } from './savings/savings-chain';

export interface SavingsOptions {
  /** One for each point. The depot's is not read. Default: 1 each. */
  demands?: ArrayLike<number>;
  /** The most that a route may carry. */
  capacity: number;
  /** The point where every route starts and ends. Default: 0. */
  depot?: number;
  /** Default: 'euclidean'. */
  metric?: Metric;
  onProgress?: ProgressCallback;
}

export interface SavingsRoutes {
  /** Every point but the depot, route after route. */
  order: Int32Array;
  /** Route r is `order.subarray(routeStarts[r], routeStarts[r + 1])`. */
  routeStarts: Int32Array;
  /** The length of all routes, from the depot and back. */
  length: number;
}

/**
 * Clarke and Wright's savings routes: the same as sorting all pairs gives, without the pairs.
 *
 * @example
 * ```js
 * import { savingsRoutes } from '@nnchain/fleet';
 *
 * const points = [[0, 0], [0, 3], [4, 3], [0, -3], [-4, -3]];
 * const { routeStarts, length } = savingsRoutes(points, { demands: [0, 1, 1, 1, 1], capacity: 2 });
 * console.log(routeStarts.length - 1, length); // 2 24
 * ```
 */
export function savingsRoutes(points: Points, options: SavingsOptions): SavingsRoutes;
export function savingsRoutes(
  points: Points,
  options: Partial<SavingsOptions> = {},
): SavingsRoutes {
  checkOptions(options, ['demands', 'capacity', 'depot', 'metric', 'onProgress']);
  const { metric = 'euclidean', depot = 0, onProgress } = options;
  const set = readPoints(points, { metric });
  const capacity = checkNumber(options.capacity, 'capacity', { min: 0, max: Infinity });
  checkNumber(depot, 'depot', { min: 0, max: Math.max(0, set.count - 1), integer: true });
  const stops = new Int32Array(Math.max(0, set.count - 1)).map((_, i) => (i < depot ? i : i + 1));
  const demands = readDemands(options.demands, set.count, stops, capacity);
  const space = new Space(metric, set.dimension);
  const coords = space.embed(set);
  const { order, routeStarts } = savingsChain({
    space,
    coords,
    stops,
    depot,
    demands,
    capacity,
    onProgress,
  });

  let length = 0;
  for (let route = 1; route < routeStarts.length; route++) {
    let previous = depot;
    for (let at = routeStarts[route - 1]; at < routeStarts[route]; previous = order[at++])
      length += space.distance(coords, previous, coords, order[at]);
    length += space.distance(coords, previous, coords, depot);
  }
  return { order, routeStarts, length };
}

function readDemands(
  given: unknown,
  count: number,
  stops: Int32Array,
  capacity: number,
): Float64Array {
  const demands = new Float64Array(count);
  const list = given === undefined ? demands.fill(1) : checkList(given, 'demands');
  if (list.length !== count) {
    const message = `demands has ${list.length} entries, but there are ${count} points`;
    throw inputError('ERR_SHAPE', message, ['demands']);
  }
  for (const stop of stops) {
    const demand = list[stop];
    if (typeof demand !== 'number' || !(demand >= 0 && demand <= capacity && demand < Infinity)) {
      const value = checkNumber(demand, `demands[${stop}]`, { min: 0 });
      throw inputError(
        'ERR_INFEASIBLE',
        `demands[${stop}] is ${value}, more than the capacity, ${capacity}`,
      );
    }
    demands[stop] = demand;
  }
  return demands;
}
