import { checkActive, contractError } from './contract';
import type { ChainProblem, ChainStats } from './problem';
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
  const { size } = problem;
  // The chain as links: each of its items holds the one before it, plus 2. The others hold 0.
  const links = new Int32Array(size);
  let queries = 0;
  for (let start = 0, item = -1; start < size;) {
    if (item < 0) {
      if (problem.isActive(start)) links[(item = start)] = 1;
      else start++;
      continue;
    }
    const previous = links[item] - 2;
    const partner = problem.nearest(item, previous);
    queries++;
    if (partner === -1) {
      if (previous >= 0) throw contractError(`nearest(${item}) gave -1, yet ${previous} chose it`);
      links[item] = 0;
      item = -1;
      start++;
    } else if (partner === previous) {
      tally.count();
      problem.settle(previous, item);
      links[item] = 0;
      item = previous;
      // A settlement may take in further items from the end of the chain.
      do {
        const below = links[item] - 2;
        links[item] = 0;
        item = below;
      } while (item >= 0 && !problem.isActive(item));
    } else {
      if ((partner | 0) !== partner || links[partner] !== 0 || !problem.isActive(partner))
        refuse(problem, item, partner);
      links[partner] = item + 2;
      item = partner;
    }
  }
  return tally.finish(queries);
}

function refuse(problem: MutualProblem, item: number, partner: number): never {
  checkActive(problem, 'nearest', item, partner);
  throw contractError(
    `nearest(${item}) gave ${partner}, which is already in the chain: ` +
      'distances must be symmetric, never NaN, and have their ties broken consistently',
  );
}
