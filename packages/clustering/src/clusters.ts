/** The clusters that are left, each named by one of its items. Keys rise with distances. */
export interface Clusters {
  /** The input index of each item. */
  readonly indices: Int32Array;
  /** The number of points in each cluster; 0 for an item that no longer names one. */
  readonly sizes: Int32Array;
  /** The key of the pair that `nearest` found last. */
  readonly lastKey: number;
  /** The nearest other cluster, if its key is below `bound`; else -1. */
  nearest(cluster: number, bound: number): number;
  /** Before any merge: the nearest of the items after this one, or -1. Cheaper than `nearest`. */
  nearestAfter?(item: number): number;
  /** Where not every pair may merge: lets more do so, once none is left. */
  widen?(): void;
  /** `kept` goes on to name the union. */
  merge(kept: number, gone: number): void;
}

/** Merges in the order made, each as one point from either side, and a height. */
export interface Joins {
  ends: Int32Array;
  lengths: Float64Array;
}

export function emptyJoins(size: number): Joins {
  const count = Math.max(size - 1, 0);
  return { ends: new Int32Array(2 * count), lengths: new Float64Array(count) };
}
