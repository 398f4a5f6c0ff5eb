import type { ProgressCallback } from '@nnchain/nnc-core';
import { spanningTree } from '@nnchain/spatial-index/toolkit';
import type { Joins } from './clusters';
import type { Vectors } from './input';
import { angularDistance } from './point-distances';

/** The minimum spanning tree, through a k-d tree. With `minSamples`, it is that of mutual reachability. */
export function joinNearest(
  { points, space, isAngular }: Vectors,
  options: { minSamples?: number; onProgress?: ProgressCallback },
): Joins {
  const { ends, lengths } = spanningTree(points, { ...options, metric: space.metric });
  return {
    ends,
    lengths: isAngular ? lengths.map((chord) => angularDistance(chord * chord)) : lengths,
  };
}
