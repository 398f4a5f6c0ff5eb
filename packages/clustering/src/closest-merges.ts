import type { ProgressCallback } from '@nnchain/nnc-core';
import { MinHeap } from '@nnchain/spatial-index/toolkit';
import { emptyJoins, type Clusters, type Joins } from './clusters';

/**
 * For any method: merge the two closest clusters, again and again. The lengths are keys.
 * Of any two clusters, at least one is in the heap at or below their key, so when the top's answer
 * still stands, it is the closest pair.
 */
export function mergeClosestPairs(clusters: Clusters, onProgress?: ProgressCallback): Joins {
  const { sizes, indices } = clusters;
  const joins = emptyJoins(sizes.length);
  const total = joins.lengths.length;
  const heap = new MinHeap();
  const target = new Int32Array(sizes.length);
  // A cluster's size changes whenever it does, so this tells whether an answer still stands.
  const targetSize = new Int32Array(sizes.length);

  function enqueue(cluster: number, nearest: number): void {
    if (nearest < 0) return;
    target[cluster] = nearest;
    targetSize[cluster] = sizes[nearest];
    heap.push(clusters.lastKey, cluster);
  }

  for (let cluster = 0; cluster < sizes.length; cluster++) {
    if (cluster % 1024 === 0) onProgress?.(0, total);
    enqueue(cluster, clusters.nearestAfter?.(cluster) ?? clusters.nearest(cluster, Infinity));
  }
  for (let count = 0; count < total;) {
    if (heap.size === 0) {
      clusters.widen?.();
      sizes.forEach((size, each) => size > 0 && enqueue(each, clusters.nearest(each, Infinity)));
    }
    const key = heap.topKey;
    const cluster = heap.pop();
    if (sizes[cluster] === 0) continue;
    const other = target[cluster];
    if (sizes[other] === targetSize[cluster]) {
      if (count % 1024 === 0) onProgress?.(count, total);
      joins.ends[2 * count] = indices[cluster];
      joins.ends[2 * count + 1] = indices[other];
      joins.lengths[count++] = key;
      clusters.merge(cluster, other);
    }
    enqueue(cluster, clusters.nearest(cluster, Infinity));
  }
  onProgress?.(total, total);
  return joins;
}
