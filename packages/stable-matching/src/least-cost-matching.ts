import type { Metric, Points } from '@nnchain/spatial-index';
import {
  assignByTable,
  assignPoints,
  checkList,
  checkNumber,
  checkOptions,
  inputError,
  Space,
} from '@nnchain/spatial-index/toolkit';
import { readCapacities, readSides } from './input';
import { drawLots, inGivenOrder } from './lottery';
import type { Matching, MatchingOptions } from './matching';

/** A row for each left item, with its cost for each right item. Infinity forbids a pair. */
export interface PairCosts {
  costs: readonly ArrayLike<number>[];
}

export interface LeastCostOptions extends MatchingOptions {
  /** For points only. Default: 'euclidean'. */
  metric?: Metric;
  /** Chooses among matchings of the same cost. Default: 1. */
  seed?: number;
}

export interface LeastCostMatching extends Matching {
  /** The sum over the pairs. */
  cost: number;
}

const MAX_COST = 1e150;

/**
 * Matches as many left items as can be matched, at the least total distance or cost.
 *
 * @example
 * ```js
 * import { leastCostMatching } from '@nnchain/stable-matching';
 *
 * const { partners, cost } = leastCostMatching([[0, 0], [3, 0]], [[2, 0], [6, 0]]);
 * console.log(partners.join(), cost); // 0,1 5
 * console.log(leastCostMatching({ costs: [[1, 2], [1, Infinity]] }).partners.join()); // 1,0
 * ```
 */
export function leastCostMatching(
  left: Points,
  right: Points,
  options?: LeastCostOptions,
): LeastCostMatching;
export function leastCostMatching(
  table: PairCosts,
  options?: Omit<LeastCostOptions, 'metric'>,
): LeastCostMatching;
export function leastCostMatching(
  first: Points | PairCosts,
  second?: Points | LeastCostOptions,
  third: LeastCostOptions = {},
): LeastCostMatching {
  const isTable = 'costs' in Object(first);
  const given = isTable && second !== undefined ? (second as LeastCostOptions) : third;
  const options = checkOptions(given, ['metric', 'capacities', 'seed', 'onProgress']);
  const result = isTable
    ? byTable(first as PairCosts, options)
    : byPoints(first as Points, second as Points, options);
  options.onProgress?.(result.partners.length, result.partners.length);
  return result;
}

function byPoints(left: Points, right: Points, options: LeastCostOptions): LeastCostMatching {
  const { metric = 'euclidean', onProgress } = options;
  const [items, places] = readSides(left, right, metric);
  const { count, dimension } = items;
  const capacities = readCapacities(options.capacities, places.count);
  const [order] = drawLots(options.seed, count);
  const coords = items.coords.map(
    (_, at) => items.coords[order[Math.floor(at / dimension)] * dimension + (at % dimension)],
  );
  const space = new Space(metric, dimension);
  const onStep = (): void => onProgress?.(0, count);
  const partners = inGivenOrder(
    order,
    assignPoints({ ...items, coords }, places, capacities, space, { onStep }).partners,
  );
  const [a, b] = [space.embed(items), space.embed(places)];
  return withCost(partners, (item, place) => space.distance(a, item, b, place));
}

function byTable({ costs }: PairCosts, options: LeastCostOptions): LeastCostMatching {
  if (options.metric !== undefined)
    throw inputError('ERR_UNSUPPORTED', 'metric is for points, not for a table of costs');
  const count = checkList(costs, 'costs').length;
  if (count === 0) return { partners: new Int32Array(0), cost: 0 };
  const width = checkList(costs[0], 'costs[0]').length;
  for (let item = 0; item < count; item++) checkRow(costs[item], `costs[${item}]`, width);
  const capacities = readCapacities(options.capacities, width);
  const [order] = drawLots(options.seed, count);
  const rows = Array.from(order, (item) => costs[item]);
  const partners = assignByTable(rows, capacities, {
    onStep: () => options.onProgress?.(0, count),
  });
  return withCost(inGivenOrder(order, partners), (item, place) => costs[item][place]);
}

function checkRow(given: unknown, name: string, width: number): void {
  const row = checkList(given, name);
  if (row.length !== width)
    throw inputError('ERR_SHAPE', `${name} has ${row.length} entries, but costs[0] has ${width}`);
  for (let at = 0; at < width; at++) {
    const cost = row[at];
    if (cost !== Infinity && !(typeof cost === 'number' && Math.abs(cost) <= MAX_COST))
      checkNumber(cost, `${name}[${at}]`, { min: -MAX_COST, max: MAX_COST });
  }
}

function withCost(
  partners: Int32Array,
  costOf: (item: number, place: number) => number,
): LeastCostMatching {
  return {
    partners,
    cost: partners.reduce((sum, place, item) => (place < 0 ? sum : sum + costOf(item, place)), 0),
  };
}
