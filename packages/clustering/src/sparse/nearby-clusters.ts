import type { ProgressCallback } from '@nnchain/nnc-core';
import { KdTree } from '@nnchain/spatial-index';
import type { Joins } from '../clusters';
import type { Vectors } from '../input';
import { mergeInIndexOrder } from '../matrix-chain';
import type { LinkageMethod } from '../methods';
import { pairDistance } from '../point-distances';
import { Centres } from './centres';
import { MergeKeys } from './merge-keys';

/** Even input takes a few dozen. */
const MAX_STEPS_PER_ITEM = 150;

class TooSlow extends Error {}

/** The merges that rows of keys would give, or undefined if those would be quicker, as among masses of equal points. */
export function mergeNearby(
  vectors: Vectors,
  method: LinkageMethod,
  onProgress?: ProgressCallback,
): Joins | undefined {
  try {
    return mergeInIndexOrder(
      new NearbyClusters(vectors, method, MAX_STEPS_PER_ITEM * vectors.size),
      'higher',
      onProgress,
    );
  } catch (error) {
    if (error instanceof TooSlow) return undefined;
    throw error;
  }
}

/**
 * For complete, average and weighted linkage in a few dimensions, in linear memory. Under these methods two
 * clusters are at least as far apart as their centres, so only those with nearby centres are measured.
 * The answers are those of a matrix: of tied clusters, the lowest is nearest.
 */
export class NearbyClusters {
  readonly sizes: Int32Array;
  private readonly keys: MergeKeys;
  private readonly centres: Centres;
  private readonly tree: KdTree;
  /** How far rounding may have moved a centre. */
  private readonly slack: number;

  constructor(
    private readonly vectors: Vectors,
    method: LinkageMethod,
    private readonly maxSteps = Infinity,
  ) {
    const { size, space, points } = vectors;
    const embedded = space.embed(points);
    // Measured from the first point, centres round as finely as the points are spread.
    const coords = embedded.map((value, at) => value / 2 - embedded[at % space.width] / 2);
    this.sizes = new Int32Array(size).fill(1);
    this.keys = new MergeKeys(size, method, pairDistance(vectors));
    this.centres = new Centres(coords, space.width, method);
    this.tree = new KdTree(
      { coords, dimension: space.width },
      { metric: space.p === 2 ? 'euclidean' : space.metric },
    );
    this.slack = 1e-12 * coords.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  }

  key(a: number, b: number): number {
    if (this.keys.steps > this.maxSteps) throw new TooSlow();
    return this.keys.key(a, b);
  }

  /** The nearest other cluster, if its key is below `bound`; else -1. */
  nearest(cluster: number, bound: number): number {
    if (bound === 0) return -1;
    const { tree } = this;
    const centre = this.centres.of(cluster);
    const first = tree.nearest(centre, { filter: (other) => other !== cluster });
    if (first < 0) return -1;
    let least = Math.min(bound, this.key(cluster, first));
    if (least === 0) return first;
    let best = -1;
    for (const other of tree.within(centre, this.reachOf(least))) {
      if (other === cluster || tree.distance(other, centre) > this.reachOf(least)) continue;
      const key = this.key(cluster, other);
      if (key >= bound || key > least || (key === least && best >= 0 && best < other)) continue;
      least = key;
      best = other;
    }
    return best;
  }

  merge(kept: number, gone: number): void {
    this.keys.merge(kept, gone);
    this.centres.merge(kept, gone);
    this.sizes[kept] += this.sizes[gone];
    this.sizes[gone] = 0;
    this.tree.remove(gone);
    this.tree.move(kept, this.centres.of(kept));
  }

  /** How far apart the centres of two clusters with this key can be. The centres are at half scale, which cannot overflow. */
  private reachOf(key: number): number {
    const { space, isAngular } = this.vectors;
    let reach = isAngular ? Math.sqrt(2 * key) : key;
    // An arc is never shorter than its chord, and they are alike when they are short.
    if (space.metric === 'haversine') reach /= space.distanceOf(1e-20) * 1e10;
    return (reach / 2) * (1 + 1e-9) + this.slack;
  }
}
