import { mutualChain, type MutualProblem, type ProgressCallback } from '@nnchain/nnc-core';
import type { Metric, Points } from '@nnchain/spatial-index';
import { checkChoice, checkOptions, SlotTree } from '@nnchain/spatial-index/toolkit';
import type { Matching } from './matching';
import { matchSoftly } from './soft-greedy';

export interface GreedyOptions {
  /** Default: 'euclidean'. */
  metric?: Metric;
  /** Both give the same matching. 'exact', the default, is faster; 'soft' is the paper's chain. */
  method?: 'exact' | 'soft';
  onProgress?: ProgressCallback;
}

/**
 * Pairs off one set of points, closest pair first. `partners` is symmetric, and of an odd number
 * of points one gets -1.
 *
 * @example
 * ```js
 * import { greedyMatching } from '@nnchain/stable-matching';
 *
 * console.log(greedyMatching([[0, 0], [9, 0], [1, 0], [7, 0]]).partners.join()); // 2,3,0,1
 * ```
 */
export function greedyMatching(points: Points, options: GreedyOptions = {}): Matching {
  const { metric, method, onProgress } = checkOptions(options, ['metric', 'method', 'onProgress']);
  if (checkChoice(method ?? 'exact', 'method', ['exact', 'soft']) === 'soft')
    return { partners: matchSoftly(points, metric, onProgress) };
  const problem = new Singles(new SlotTree(points, { metric }), onProgress);
  mutualChain(problem);
  return { partners: problem.partners };
}

/** The points that have no partner yet, by slot. */
class Singles implements MutualProblem {
  readonly size: number;
  readonly steps: number;
  readonly partners: Int32Array;
  private readonly isTaken: Uint8Array;
  /** Points only ever leave, so a point's nearest stands until it is taken. */
  private readonly choices: Int32Array;

  constructor(
    private readonly tree: SlotTree,
    readonly onProgress: ProgressCallback | undefined,
  ) {
    this.size = tree.indices.length;
    this.steps = this.size >> 1;
    this.partners = new Int32Array(this.size).fill(-1);
    this.isTaken = new Uint8Array(this.size);
    this.choices = new Int32Array(this.size).fill(-1);
  }

  isActive(slot: number): boolean {
    return this.isTaken[slot] === 0;
  }

  nearest(slot: number): number {
    const known = this.choices[slot];
    if (known >= 0 && this.isActive(known)) return known;
    return (this.choices[slot] = this.tree.nearest(slot));
  }

  settle(a: number, b: number): void {
    const { tree, partners, isTaken } = this;
    partners[tree.indices[a]] = tree.indices[b];
    partners[tree.indices[b]] = tree.indices[a];
    isTaken[a] = isTaken[b] = 1;
    tree.remove(a);
    tree.remove(b);
  }
}
