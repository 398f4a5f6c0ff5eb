import { checkOptions } from '../input/options';
import type { Metric } from '../metrics/metric';
import { readPoints, type Points } from '../input/points';
import { SoftNearest } from './soft-nearest';
import { Space } from '../metrics/space';

export interface ClosestPair {
  /** The smaller index; -1 if there are fewer than two points. */
  a: number;
  b: number;
  distance: number;
}

/**
 * The two closest points. No pair is closer than they are, so their queries get hard answers.
 *
 * @example
 * ```js
 * import { closestPair } from '@nnchain/spatial-index';
 *
 * const { a, b, distance } = closestPair([[0, 0], [9, 9], [3, 4]]);
 * console.log(a, b, distance); // 0 2 5
 * ```
 */
export function closestPair(points: Points, { metric }?: { metric?: Metric }): ClosestPair;
export function closestPair(points: Points, options: { metric?: Metric } = {}): ClosestPair {
  const { metric = 'euclidean' } = checkOptions(options, ['metric']);
  const set = readPoints(points, { metric });
  const space = new Space(metric, set.dimension);
  const embedded = space.embed(set);
  const index = new SoftNearest(set, { metric });
  const q = new Float64Array(set.dimension);
  const best = { a: -1, b: -1, distance: Infinity };
  let bestKey = Infinity;
  for (let a = 0; a < set.count - 1 && bestKey > 0; a++) {
    // Each point leaves before it asks, so a pair is seen once, from its smaller index.
    index.remove(a);
    for (let axis = 0; axis < q.length; axis++) q[axis] = set.coords[a * q.length + axis];
    const answer = index.query(q);
    if (answer.kind === 'soft') continue;
    const key = space.key(embedded, a, embedded, answer.index);
    if (key >= bestKey) continue;
    bestKey = key;
    Object.assign(best, { a, b: answer.index, distance: answer.distance });
  }
  return best;
}
