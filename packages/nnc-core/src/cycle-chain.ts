import { checkActive } from './contract';
import type { ChainProblem, ChainStats } from './problem';
import { Stack } from './stack';
import { Tally } from './tally';

export interface CycleProblem extends ChainProblem {
  /** The active item that this one points at, which may be itself. */
  next(item: number): number;
  /**
   * Each item of `cycle` points at the one after it, and the last at the first. This must make
   * them all inactive. The array is valid during the call only.
   */
  settle(cycle: Int32Array): void;
}

/**
 * Follows pointers until they close a cycle, settles it, and goes on with the rest of the chain.
 *
 * @example
 * ```js
 * import { cycleChain } from '@nnchain/nnc-core';
 *
 * const waiting = new Set([0, 1]);
 * const { settled } = cycleChain({
 *   size: 2,
 *   isActive: (item) => waiting.has(item),
 *   next: (item) => 1 - item,
 *   settle: (cycle) => cycle.forEach((item) => waiting.delete(item)),
 * });
 * console.log(settled); // 1
 * ```
 */
export function cycleChain(problem: CycleProblem): ChainStats {
  const tally = new Tally(problem);
  const chain = new Stack(problem.size);
  let queries = 0;
  for (let start = 0; start < problem.size;) {
    if (chain.length === 0) {
      if (problem.isActive(start)) chain.push(start);
      else start++;
      continue;
    }
    const next = problem.next(chain.top());
    queries++;
    checkActive(problem, 'next', chain.top(), next);
    if (chain.has(next)) {
      tally.count();
      const end = chain.length;
      while (chain.has(next)) chain.pop();
      problem.settle(chain.items.subarray(chain.length, end));
    } else {
      chain.push(next);
    }
  }
  return tally.finish(queries);
}
