import { checkCount, checkItem } from './contract';
import { mutualChain } from './mutual-chain';
import type { ChainStats, ProgressCallback } from './problem';

/** One side of a two-sided problem. Its items are numbered from 0. */
export interface Side {
  size: number;
  isActive(item: number): boolean;
  /** The item's best active partner on the other side, or -1 if it has none and never will. */
  best(item: number): number;
}

export interface TwoSidedProblem {
  left: Side;
  right: Side;
  /** The two are each other's best. Either may stay active, as one with room for more does. */
  settle(left: number, right: number): void;
  /** The most times that `settle` can be needed. Default: the two sizes together. */
  steps?: number;
  onProgress?: ProgressCallback | undefined;
}

/** The mutual chain between two sets. Chains start on the left, at the lowest active item. */
export function twoSidedChain(problem: TwoSidedProblem): ChainStats {
  const { left, right, steps, onProgress } = problem;
  // Right items are numbered after the left ones.
  const offset = checkCount(left.size, 'left.size');
  return mutualChain({
    size: offset + checkCount(right.size, 'right.size'),
    steps,
    onProgress,
    isActive: (item) => (item < offset ? left.isActive(item) : right.isActive(item - offset)),
    nearest(item, previous) {
      if (item < offset) {
        const partner = left.best(item);
        if (partner === -1) return -1;
        checkItem(right.size, 'left.best', item, partner);
        return partner + offset;
      }
      // A chain would start on the right only after every left item has finished.
      if (previous < 0) return -1;
      const partner = right.best(item - offset);
      if (partner !== -1) checkItem(offset, 'right.best', item - offset, partner);
      return partner;
    },
    settle: (a, b) => problem.settle(Math.min(a, b), Math.max(a, b) - offset),
  });
}
