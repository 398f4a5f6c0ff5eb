import type { ProgressCallback } from '@nnchain/nnc-core';
import { emptyJoins, type Joins } from './clusters';
import type { Distances } from './distances';

/** A minimum spanning tree by Prim's method, which reads each distance once and keeps O(n) of them. */
export function primTree(distances: Distances, onProgress?: ProgressCallback): Joins {
  const { size, indices } = distances;
  const joins = emptyJoins(size);
  const total = joins.lengths.length;
  // The items outside the tree; and for each, its nearest item inside, and how far that is.
  const outside = Int32Array.from({ length: total }, (_, at) => at + 1);
  const anchors = new Int32Array(size);
  const gaps = new Float64Array(size).fill(Infinity);
  for (let count = 0, newest = 0; count < total; count++) {
    if (count % 256 === 0) onProgress?.(count, total);
    let nearest = 0;
    for (let at = 0; at < total - count; at++) {
      const item = outside[at];
      const gap = distances.between(newest, item);
      if (gap < gaps[item]) {
        gaps[item] = gap;
        anchors[item] = newest;
      }
      if (gaps[item] < gaps[outside[nearest]]) nearest = at;
    }
    newest = outside[nearest];
    outside.copyWithin(nearest, nearest + 1, total - count);
    joins.ends[2 * count] = indices[anchors[newest]];
    joins.ends[2 * count + 1] = indices[newest];
    joins.lengths[count] = gaps[newest];
  }
  onProgress?.(total, total);
  return joins;
}
