import { checkItem, contractError } from './contract';
import type { ChainProblem, ChainStats } from './problem';
import { Stack } from './stack';
import { Tally } from './tally';

export interface OneWayProblem extends ChainProblem {
  /** The items that chains start from, in order. Default: all of them, from 0 up. */
  starts?: ArrayLike<number> | undefined;
  /**
   * The item, active or not, that would stop this one as things stand; or -1 if none would.
   * `waiting` is the item that waits on this one, or -1. If the query makes that one certain,
   * the answer is not used, so the search need go no further than that takes.
   * `undefined` gives the chain up: its items stay active, and the next chain starts further on.
   */
  blocker(item: number, waiting: number): number | undefined;
  /**
   * Whether the item's latest answer, the active `blocker`, holds whatever becomes of that
   * blocker. It is asked again after the blocker's own query, which may have made it certain.
   */
  isCertain(item: number, blocker: number): boolean;
  /** The item's latest answer is final. This must make the item inactive. */
  settle(item: number, blocker: number): void;
}

/**
 * The chain for relations that are not symmetric: each item waits on its blocker until its own
 * fate is certain. Uncertain links must never close a cycle. Unless chains are given up, it
 * settles every item, in at most 3 queries an item.
 */
export function oneWayChain(problem: OneWayProblem): ChainStats {
  const tally = new Tally(problem);
  const chain = new Stack(problem.size);
  let queries = 0;
  const { starts } = problem;
  for (let start = 0; start < (starts?.length ?? problem.size);) {
    if (chain.length === 0) {
      const head = starts ? starts[start] : start;
      if (problem.isActive(head)) chain.push(head);
      else start++;
      continue;
    }
    const item = chain.top();
    const previous = chain.previous();
    const blocker = problem.blocker(item, previous);
    queries++;
    if (blocker === undefined) {
      while (chain.length > 0) chain.pop();
      start++;
      continue;
    }
    if (blocker !== -1) checkItem(problem.size, 'blocker', item, blocker);
    if (previous >= 0 && problem.isCertain(previous, item)) {
      tally.count();
      chain.pop();
      chain.pop();
      problem.settle(previous, item);
    } else if (blocker === -1 || !problem.isActive(blocker) || problem.isCertain(item, blocker)) {
      tally.count();
      chain.pop();
      problem.settle(item, blocker);
    } else if (chain.has(blocker)) {
      throw contractError(`blocker(${item}) gave ${blocker}, closing a cycle of uncertain links`);
    } else {
      chain.push(blocker);
    }
  }
  return tally.finish(queries);
}
