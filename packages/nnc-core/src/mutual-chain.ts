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

/**
 * Follows best partners until two agree, settles them, and goes on with the rest of the chain.
 *
 * @example
 * ```js
 * import { mutualChain } from '@nnchain/nnc-core';
 *
 * // Pairs off the closest two numbers, again and again.
 * const values = [1, 10, 4, 12];
 * const free = new Set(values.keys());
 * const gap = (a, b) => Math.abs(values[a] - values[b]);
 * const pairs = [];
 * mutualChain({
 *   size: values.length,
 *   isActive: (item) => free.has(item),
 *   nearest(item, previous) {
 *     let best = previous;
 *     for (const other of free)
 *       if (other !== item && (best < 0 || gap(item, other) < gap(item, best))) best = other;
 *     return best;
 *   },
 *   settle(a, b) {
 *     pairs.push([a, b].sort());
 *     free.delete(a);
 *     free.delete(b);
 *   },
 * });
 * console.log(pairs.join(' ')); // 0,2 1,3
 * ```
 */
export function mutualChain(problem: MutualProblem): ChainStats {
  const tally = new Tally(problem);
  const { size } = problem;
  const chain = new Int32Array(size);
  const isInChain = new Uint8Array(size);
  let queries = 0;
  for (let start = 0, length = 0; start < size;) {
    if (length === 0) {
      if (problem.isActive(start)) isInChain[(chain[length++] = start)] = 1;
      else start++;
      continue;
    }
    const item = chain[length - 1];
    const previous = length > 1 ? chain[length - 2] : -1;
    const partner = problem.nearest(item, previous);
    queries++;
    if (partner === -1) {
      if (previous >= 0) throw contractError(`nearest(${item}) gave -1, yet ${previous} chose it`);
      isInChain[item] = length = 0;
      start++;
    } else if (partner === previous) {
      tally.count();
      problem.settle(previous, item);
      isInChain[item] = isInChain[previous] = 0;
      length -= 2;
      // A settlement may take in further items from the end of the chain.
      while (length > 0 && !problem.isActive(chain[length - 1])) isInChain[chain[--length]] = 0;
    } else {
      if ((partner | 0) !== partner || isInChain[partner] !== 0 || !problem.isActive(partner))
        refuse(problem, item, partner);
      isInChain[(chain[length++] = partner)] = 1;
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
