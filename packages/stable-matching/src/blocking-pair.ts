import type { Graph } from '@nnchain/graph-nn';
import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric, Points } from '@nnchain/spatial-index';
import { checkChoice, checkOptions } from '@nnchain/spatial-index/toolkit';
import { blockingCycle, blockingInLists, blockingRoommates } from './blocking/in-lists';
import { blockingInMarket, blockingInSet } from './blocking/sweep';
import { roadMarket } from './graph-matching';
import type { BlockingPair, MatchingOptions } from './matching';
import { attributeMarket } from './narcissistic-matching';
import type { PreferenceLists, TiedLists } from './preferences';
import { distanceMarket } from './proximity-matching';

type Capacities = Pick<MatchingOptions, 'capacities'>;
type Nodes = ArrayLike<number>;

/** The input of one of the matching functions, under the names of its arguments and options. */
export type MatchingProblem =
  | ({ kind: 'narcissistic'; left: Points; right: Points } & Capacities)
  | ({ kind: 'proximity'; left: Points; right: Points; metric?: Metric } & Capacities)
  | ({ kind: 'graph'; graph: Graph; leftNodes: Nodes; rightNodes: Nodes } & Capacities)
  | { kind: 'greedy'; points: Points; metric?: Metric }
  | ({ kind: 'lists'; leftLists: TiedLists; rightLists: TiedLists } & Capacities)
  | { kind: 'trading'; lists: PreferenceLists }
  | { kind: 'roommates'; lists: PreferenceLists };

/**
 * Two who would both strictly prefer each other to what they have, or undefined if the matching is
 * stable. It throws if `partners` is not a matching of the problem at all.
 *
 * @example
 * ```js
 * import { findBlockingPair } from '@nnchain/stable-matching';
 *
 * const problem = { kind: 'proximity', left: [[0], [9]], right: [[1], [8]] };
 * console.log(findBlockingPair(problem, [0, 1])); // undefined
 * console.log(findBlockingPair(problem, [1, 0])); // { left: 0, right: 0 }
 * ```
 */
export function findBlockingPair(
  problem: MatchingProblem,
  partners: ArrayLike<number>,
  { onProgress }?: { onProgress?: ProgressCallback },
): BlockingPair | undefined;
export function findBlockingPair(
  problem: MatchingProblem,
  partners: ArrayLike<number>,
  options: { onProgress?: ProgressCallback } = {},
): BlockingPair | undefined {
  const { onProgress } = checkOptions(options, ['onProgress']);
  const kinds = ['narcissistic', 'proximity', 'graph', 'greedy', 'lists', 'trading', 'roommates'];
  checkChoice((problem as MatchingProblem | undefined)?.kind, 'problem.kind', kinds);
  checkOptions<{ kind: string; metric?: unknown; capacities?: unknown }>(
    problem,
    ['metric', 'capacities'],
    'problem',
  );
  switch (problem.kind) {
    case 'narcissistic':
      return blockingInMarket(
        attributeMarket(problem.left, problem.right, problem),
        partners,
        onProgress,
      );
    case 'proximity':
      return blockingInMarket(
        distanceMarket(problem.left, problem.right, problem),
        partners,
        onProgress,
      );
    case 'graph': {
      const market = roadMarket(problem.graph, problem.leftNodes, problem.rightNodes, problem);
      return blockingInMarket(market, partners, onProgress);
    }
    case 'greedy':
      return blockingInSet(problem.points, problem.metric, partners, onProgress);
    case 'lists':
      return blockingInLists(problem.leftLists, problem.rightLists, problem.capacities, partners);
    case 'roommates':
      return blockingRoommates(problem.lists, partners);
    case 'trading':
      return blockingCycle(problem.lists, partners);
  }
}
