import type { Metric, Points } from '@nnchain/spatial-index';
import { checkOptions, PivotSearch, SlotTree } from '@nnchain/spatial-index/toolkit';
import { readCapacities, readSides } from './input';
import type { Agents, Market } from './market';
import type { Matching, MatchingOptions } from './matching';
import { matchSoulMates } from './soul-mates';

export interface ProximityOptions extends MatchingOptions {
  /** Default: 'euclidean'. */
  metric?: Metric;
}

/**
 * The stable matching of two sets of points, where everyone prefers a nearer partner.
 *
 * @example
 * ```js
 * import { proximityMatching } from '@nnchain/stable-matching';
 *
 * const pupils = [[0, 0], [1, 1], [2, 0]];
 * const schools = [[1, 0], [8, 0]];
 * const { partners } = proximityMatching(pupils, schools, { capacities: [2, 2] });
 * console.log(partners.join()); // 0,0,1
 * ```
 */
export function proximityMatching(
  left: Points,
  right: Points,
  options: ProximityOptions = {},
): Matching {
  checkOptions(options, ['metric', 'capacities', 'onProgress']);
  return matchSoulMates(distanceMarket(left, right, options), options.onProgress);
}

export function distanceMarket(left: Points, right: Points, options: ProximityOptions): Market {
  const { metric } = options;
  const sides = readSides(left, right, metric);
  const capacities = readCapacities(options.capacities, sides[1].count);
  const [a, b] = sides.map((side) => new SlotTree(side, { metric }));
  const [amongLeft, amongRight] = [new PivotSearch(a), new PivotSearch(b)];
  return {
    left: new Neighbours(amongLeft, amongRight),
    right: new Neighbours(amongRight, amongLeft),
    room: b.indices.map((index) => capacities[index]),
    cost: (i, j) => a.space.key(a.coords, i, b.coords, j),
  };
}

/** Agents are slots, so that one chain after another works in the same part of memory. */
class Neighbours implements Agents {
  readonly indices: Int32Array;

  constructor(
    private readonly own: PivotSearch,
    private readonly others: PivotSearch,
  ) {
    this.indices = own.tree.indices;
  }

  firstChoice(agent: number): number {
    return this.others.nearestTo(this.own.tree.coords, agent);
  }

  remove(agent: number): void {
    this.own.remove(agent);
  }
}
