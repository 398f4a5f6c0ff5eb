// Linkage in which only clusters that touch may merge. That is not reducible, so a chain would not do.
import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';
import { mergeClosestPairs } from '../closest-merges';
import type { Clusters, Joins } from '../clusters';
import type { Distances } from '../distances';
import type { Vectors } from '../input';
import { MAX_MATRIX_SIZE } from '../matrix-clusters';
import { usesCentres, type LinkageMethod } from '../methods';
import { pairDistance } from '../point-distances';
import { Centres } from './centres';
import { MergeKeys, type ClusterKeys } from './merge-keys';

/** Pairs of items that touch, as `[[a, b], …]`. */
export type Connectivity = ArrayLike<ArrayLike<number>>;

/** The lengths are keys, which for a method of centres are squares. */
export function mergeTouching(
  items: Vectors | Distances,
  method: LinkageMethod,
  pairs: Connectivity,
  onProgress?: ProgressCallback,
): Joins {
  const neighbours = readNeighbours(pairs, items.size);
  return mergeClosestPairs(new TouchingClusters(keysOf(items, method), neighbours), onProgress);
}

function keysOf(items: Vectors | Distances, method: LinkageMethod): ClusterKeys {
  if ('points' in items && usesCentres(method))
    return new Centres(items.points.coords, items.points.dimension, method);
  if (items.size > MAX_MATRIX_SIZE) {
    const advice = "on Euclidean points, `method: 'ward'` has no such limit";
    throw inputError(
      'ERR_TOO_LARGE',
      `method '${method}' with connectivity measures every pair, so it takes at most ${MAX_MATRIX_SIZE} items; ${advice}`,
    );
  }
  const between = 'points' in items ? pairDistance(items) : entryOf(items);
  return new MergeKeys(
    items.size,
    method,
    usesCentres(method) ? (i, j) => between(i, j) ** 2 : between,
  );
}

function entryOf(distances: Distances): (i: number, j: number) => number {
  const [one, entry, places] = [
    new Int32Array(1),
    new Float64Array(1),
    new Int32Array(distances.size),
  ];
  return (i, j) => {
    one[0] = Math.max(i, j);
    distances.readRow(Math.min(i, j), one, entry, places);
    return entry[0];
  };
}

function readNeighbours(pairs: unknown, size: number): number[][] {
  const neighbours = Array.from({ length: size }, (): number[] => []);
  const list = checkList(pairs, 'connectivity');
  const limits = { min: 0, max: size - 1, integer: true };
  for (let at = 0; at < list.length; at++) {
    const pair = checkList(list[at], `connectivity[${at}]`);
    if (pair.length !== 2)
      throw inputError('ERR_SHAPE', `connectivity[${at}] has ${pair.length} entries, not 2`);
    const a = checkNumber(pair[0], `connectivity[${at}][0]`, limits);
    const b = checkNumber(pair[1], `connectivity[${at}][1]`, limits);
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  return neighbours;
}

/** Once no two clusters touch, those that are left count as touching all the others. */
class TouchingClusters implements Clusters {
  readonly indices: Int32Array;
  readonly sizes: Int32Array;
  lastKey = Infinity;
  /** By item that no longer names a cluster, the one that took it in. */
  private readonly heirs: Int32Array;
  private islands: number[] | undefined;

  /** A list of neighbours may hold old names and repeats, until it is next used. */
  constructor(
    private readonly keys: ClusterKeys,
    private readonly neighbours: number[][],
  ) {
    this.sizes = new Int32Array(neighbours.length).fill(1);
    this.indices = this.sizes.map((_, item) => item);
    this.heirs = this.indices.slice();
  }

  nearest(cluster: number): number {
    const others =
      this.islands ??
      (this.neighbours[cluster] = [
        ...new Set(this.neighbours[cluster].map((item) => this.clusterOf(item))),
      ]);
    let best = -1;
    this.lastKey = Infinity;
    for (const other of others) {
      if (other === cluster || this.sizes[other] === 0) continue;
      const key = this.keys.key(cluster, other);
      if (key > this.lastKey || (key === this.lastKey && other > best)) continue;
      this.lastKey = key;
      best = other;
    }
    return best;
  }

  merge(kept: number, gone: number): void {
    const { sizes, neighbours } = this;
    this.keys.merge(kept, gone);
    sizes[kept] += sizes[gone];
    sizes[gone] = 0;
    this.heirs[gone] = kept;
    neighbours[kept] = neighbours[kept].concat(neighbours[gone]);
    neighbours[gone] = [];
  }

  widen(): void {
    this.islands = [...this.indices].filter((cluster) => this.sizes[cluster] > 0);
  }

  private clusterOf(item: number): number {
    const { heirs } = this;
    let at = item;
    for (; heirs[at] !== at; at = heirs[at]) heirs[at] = heirs[heirs[at]];
    return at;
  }
}
