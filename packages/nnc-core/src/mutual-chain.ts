import { checkActive, contractError } from './contract';
import type { ChainProblem, ChainStats } from './problem';
import { Stack } from './stack';
import { Tally } from './tally';

export interface MutualProblem extends ChainProblem {
  /**
   * The item's best active partner, or -1 if it has none and never will. Pairs must be ranked
   * by one symmetric order. Where that order has ties, prefer `previous`, the item whose choice
   * this one is (-1 at the start of a chain).
   */
  nearest(item: number, previous: number): number;
  /**
   * `a` and `b` are each other's best. Either may stay active, perhaps standing for both, but
   * it must be no better a partner for any other item than `a` or `b` was.
   */
  settle(a: number, b: number): void;
}

/** Follows best partners until two agree, settles them, and goes on with the rest of the chain. */
export function mutualChain(problem: MutualProblem): ChainStats {
  const tally = new Tally(problem);
  const chain = new Stack(problem.size);
  let queries = 0;
  for (let start = 0; start < problem.size;) {
    if (chain.length === 0) {
      if (problem.isActive(start)) chain.push(start);
      else start++;
      continue;
    }
    const item = chain.top();
    const previous = chain.previous();
    const partner = problem.nearest(item, previous);
    queries++;
    if (partner === -1) {
      if (previous >= 0) throw contractError(`nearest(${item}) gave -1, yet ${previous} chose it`);
      chain.pop();
      start++;
    } else if (partner === previous) {
      tally.count();
      chain.pop();
      chain.pop();
      problem.settle(previous, item);
      // A settlement may take in further items from the end of the chain.
      while (chain.length > 0 && !problem.isActive(chain.top())) chain.pop();
    } else {
      checkActive(problem, 'nearest', item, partner);
      if (chain.has(partner)) throw loopError(item, partner);
      chain.push(partner);
    }
  }
  return tally.finish(queries);
}

function loopError(item: number, partner: number): RangeError {
  return contractError(
    `nearest(${item}) gave ${partner}, which is already in the chain: ` +
      'distances must be symmetric, never NaN, and have their ties broken consistently',
  );
}
