import { mutualChain, type MutualProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { LineClusters } from './line-clusters';
import type { Cover } from './cover';

/**
 * At most twice the least sum of radii, in linear time, for sorted clients and servers on a line.
 * Each starts as a cluster of its own, and clusters that are each other's nearest merge. When
 * clients merge with servers, one of those grows to cover them, and takes in whatever it then overlaps.
 */
export function chainCover(
  clients: Float64Array,
  servers: Float64Array,
  onProgress?: ProgressCallback,
): Cover {
  const clusters = new LineClusters(clients, servers);
  mutualChain(new NearestClusters(clusters, clients.length + servers.length, onProgress));
  return clusters.cover;
}

/** The chain is always the leftmost clusters, so an item is a cluster's position from the left. */
class NearestClusters implements MutualProblem {
  constructor(
    private readonly clusters: LineClusters,
    readonly size: number,
    readonly onProgress: ProgressCallback | undefined,
  ) {
    clusters.readNext();
  }

  isActive(cluster: number): boolean {
    return cluster <= this.clusters.last;
  }

  nearest(cluster: number, previous: number): number {
    const { clusters } = this;
    // Gaps only shrink, so a cluster that chose its right neighbour still does.
    if (cluster < clusters.last) return cluster + 1;
    if (clusters.leansLeft() || !clusters.hasUnread()) return previous;
    clusters.readNext();
    return cluster + 1;
  }

  settle(): void {
    const { clusters } = this;
    if (!clusters.mergeLastTwo()) return;
    while (clusters.touchesLeft() || clusters.touchesRight()) {
      if (!clusters.touchesLeft()) clusters.readNext();
      clusters.mergeLastTwo();
    }
  }
}
