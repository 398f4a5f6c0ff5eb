import { checkActive, contractError } from './contract';
import type { ChainProblem, ChainStats } from './problem';
import { Tally } from './tally';

/** Two distinct active items. A problem adds what it ranks pairs by. */
export interface Pair {
  a: number;
  b: number;
}

export interface SoftProblem<P extends Pair> extends ChainProblem {
  /**
   * A hard answer, the item with its best partner; or a soft one, any pair that is better than
   * that. Undefined if the item has no partner and never will.
   */
  query(item: number): P | undefined;
  /** A strict order on pairs, with no ties between different ones. */
  isBetter(pair: P, other: P): boolean;
  /** The two are each other's best. The rule for what stays active is the mutual chain's. */
  settle(pair: P): void;
}

export interface SoftChainStats extends ChainStats {
  /** Nodes added, plus settlements: three a settlement, and one if a start is left unpaired. */
  iterations: number;
}

/** A chain of ever better pairs. A pair is settled when neither of its items can better it. */
export function softChain<P extends Pair>(problem: SoftProblem<P>): SoftChainStats {
  const tally = new Tally(problem);
  // The chain's first node is the lone item `start`; these are the nodes after it.
  const pairs: P[] = [];
  let queries = 0;
  let iterations = 0;

  function ask(item: number): P | undefined {
    const answer = problem.query(item);
    queries++;
    if (answer === undefined) return undefined;
    checkActive(problem, 'query', item, answer.a);
    checkActive(problem, 'query', item, answer.b);
    if (answer.a === answer.b) throw contractError(`query(${item}) paired ${answer.a} with itself`);
    return answer;
  }

  let startIsInChain = false;
  for (let start = 0; start < problem.size;) {
    const top = pairs.at(-1);
    if (top === undefined) {
      const first = problem.isActive(start) ? ask(start) : undefined;
      if (first === undefined) {
        startIsInChain = false;
        start++;
        continue;
      }
      iterations += startIsInChain ? 1 : 2;
      startIsInChain = true;
      pairs.push(first);
      continue;
    }
    const fromA = ask(top.a);
    const fromB = ask(top.b);
    if (fromA === undefined || fromB === undefined) {
      throw contractError(`query gave no answer for ${top.a} or ${top.b}, yet they are a pair`);
    }
    const best = problem.isBetter(fromB, fromA) ? fromB : fromA;
    iterations++;
    if (holds(top, best.a) && holds(top, best.b)) {
      tally.count();
      // Only the node before the top can share an item with it.
      pairs.pop();
      startIsInChain = pairs.pop() !== undefined;
      problem.settle(best);
    } else if (!problem.isBetter(best, top) || pairs.length > 2 * problem.size) {
      throw contractError(
        `query led from the pair (${top.a}, ${top.b}) to (${best.a}, ${best.b}), which is no better`,
      );
    } else {
      pairs.push(best);
    }
  }
  return { ...tally.finish(queries), iterations };
}

function holds(pair: Pair, item: number): boolean {
  return pair.a === item || pair.b === item;
}
