import { mutualChain, type MutualProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { Fragments, relabel, winsTie } from './fragments';

/** The endpoints that are left, in a numbering of the index's own choosing. */
export interface EndpointIndex {
  /** Each point's index in the input. Ties go to the smaller one. */
  readonly indices: Int32Array;
  /** Rises with the distance of the pair that `nearest` found last. */
  readonly lastKey: number;
  /** The endpoint nearest to `end`, other than itself and `skip`; or -1. */
  nearest(end: number, skip: number): number;
  remove(end: number): void;
}

/**
 * The multi-fragment tour, in input indices. Greedy joins the two closest fragments, again and
 * again; joining any two that are each other's nearest gives the same tour.
 * `joined` gives fragments to start from: a point's entry, unless it is -1, is joined to it already.
 */
export function joinNearestFragments(
  index: EndpointIndex,
  onProgress?: ProgressCallback,
  joined?: Int32Array,
): Int32Array {
  return relabel(joinInIndex(index, onProgress, joined), index.indices);
}

/** The same tour, in the index's own numbering. */
export function joinInIndex(
  index: EndpointIndex,
  onProgress?: ProgressCallback,
  joined?: Int32Array,
): Int32Array {
  const problem = new NearestFragments(index, onProgress);
  joined?.forEach((other, point) => other >= 0 && problem.fragments.join(point, other));
  mutualChain(problem);
  return problem.fragments.toTour(index.indices);
}

class NearestFragments implements MutualProblem {
  readonly size: number;
  readonly steps: number;
  readonly fragments: Fragments;
  /** Endpoints only ever leave, so an endpoint's nearest stands for as long as it can be joined. */
  private readonly target: Int32Array;
  /** The key to the target. After that has gone, it is still a lower bound for the next one. */
  private readonly key: Float64Array;
  /** The closer end of the fragment that was asked last. */
  private asked = -1;

  constructor(
    private readonly index: EndpointIndex,
    readonly onProgress: ProgressCallback | undefined,
  ) {
    this.size = index.indices.length;
    this.steps = Math.max(this.size - 1, 0);
    this.fragments = new Fragments(this.size, index);
    this.target = new Int32Array(this.size).fill(-1);
    this.key = new Float64Array(this.size);
  }

  isActive(point: number): boolean {
    return this.fragments.isFragment(point);
  }

  nearest(fragment: number): number {
    this.asked = this.closerEnd(fragment);
    const target = this.target[this.asked];
    return target < 0 ? -1 : this.fragments.fragmentOf(target);
  }

  /** A chain settles the fragment that it has just asked. */
  settle(): void {
    this.fragments.join(this.asked, this.target[this.asked]);
  }

  /** The end from which a fragment is closest to another, with its target up to date. */
  private closerEnd(fragment: number): number {
    const { key, target } = this;
    const { indices } = this.index;
    const farEnd = this.fragments.otherEnd[fragment];
    const a = key[farEnd] < key[fragment] ? farEnd : fragment;
    const b = fragment + farEnd - a;
    this.refresh(a);
    if (a === b || key[a] < key[b]) return a;
    this.refresh(b);
    if (key[a] !== key[b]) return key[a] < key[b] ? a : b;
    return winsTie(indices[a], indices[target[a]], indices[b], indices[target[b]]) ? a : b;
  }

  private refresh(end: number): void {
    if (this.fragments.canJoin(end, this.target[end])) return;
    this.target[end] = this.index.nearest(end, this.fragments.otherEnd[end]);
    this.key[end] = this.index.lastKey;
  }
}
