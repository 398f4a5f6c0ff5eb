import { mutualChain, type ProgressCallback } from '@nnchain/nnc-core';
import { emptyJoins, type Joins } from './clusters';
import type { MatrixClusters } from './matrix-clusters';

/**
 * For a reducible method: merge any two clusters that are each other's nearest. Ties go as in SciPy.
 * A chain starts at the lowest cluster, a tie goes to the previous cluster of the chain and else to
 * the lowest, and a union takes the place of its higher part.
 *
 * If it takes the 'lower' part's place instead, every chain starts from one growing cluster. In a
 * few dimensions far fewer unions are then alive at once, but ties may go another way.
 */
export function mergeInIndexOrder(
  clusters: Pick<MatrixClusters, 'sizes' | 'key' | 'nearest' | 'merge'>,
  place: 'higher' | 'lower',
  onProgress?: ProgressCallback,
): Joins {
  const { sizes } = clusters;
  const joins = emptyJoins(sizes.length);
  const isInChain = new Uint8Array(sizes.length);
  let count = 0;
  mutualChain({
    size: sizes.length,
    steps: joins.lengths.length,
    onProgress,
    isActive: (cluster) => sizes[cluster] > 0,
    nearest(cluster, previous) {
      isInChain[cluster] = 1;
      const link = previous < 0 ? Infinity : clusters.key(cluster, previous);
      const other = clusters.nearest(cluster, link);
      // Only rounding can make an earlier cluster of the chain nearer than the previous one.
      return other < 0 || isInChain[other] ? previous : other;
    },
    settle(a, b) {
      isInChain[a] = isInChain[b] = 0;
      joins.ends[2 * count] = a;
      joins.ends[2 * count + 1] = b;
      joins.lengths[count++] = clusters.key(a, b);
      const kept = place === 'higher' ? Math.max(a, b) : Math.min(a, b);
      clusters.merge(kept, a + b - kept);
    },
  });
  return joins;
}
