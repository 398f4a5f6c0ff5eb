import type { ProgressCallback } from '@nnchain/nnc-core';
import { emptyJoins, type Joins } from './clusters';
import type { Distances } from './distances';

/**
 * Single linkage by Prim's method, which reads each distance once and keeps O(n) of them. As in SciPy,
 * each item is joined to the one added before it, which at that height is in its nearest cluster.
 */
export function primTree(distances: Distances, onProgress?: ProgressCallback): Joins {
  const { size } = distances;
  const joins = emptyJoins(size);
  const total = joins.lengths.length;
  // The items outside the tree, and how far each is from it.
  const items = new Int32Array(size).map((_, item) => item);
  const outside = items.slice(1);
  const gaps = new Float64Array(size).fill(Infinity);
  const row = new Float64Array(size);
  for (let count = 0, newest = 0; count < total; count++) {
    if (count % 256 === 0) onProgress?.(count, total);
    const left = outside.subarray(0, total - count);
    distances.readRow(newest, left, row, items);
    const nearest = lowerGaps(left, row, gaps);
    joins.ends[2 * count] = newest;
    joins.ends[2 * count + 1] = newest = left[nearest];
    joins.lengths[count] = gaps[newest];
    left.copyWithin(nearest, nearest + 1);
  }
  onProgress?.(total, total);
  return joins;
}

/** Lowers the gaps of `items` to those in `row`, and returns the position of the first least gap. */
function lowerGaps(items: Int32Array, row: Float64Array, gaps: Float64Array): number {
  let nearest = 0;
  let least = Infinity;
  for (let at = 0; at < items.length; at++) {
    const item = items[at];
    if (row[item] < gaps[item]) gaps[item] = row[item];
    if (gaps[item] >= least) continue;
    least = gaps[item];
    nearest = at;
  }
  return nearest;
}
