import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric } from '@nnchain/spatial-index';
import { checkChoice, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { PointCosts, type TableCosts } from './costs';
import { greedyTour } from './greedy/greedy-order';
import { joinFragmentsSoftly } from './greedy/soft-chain';
import { softEndpoints } from './greedy/soft-endpoints';
import { readProblem, type Problem } from './problem';
import { lengthOf, type Tour } from './tour';

export interface MultiFragmentOptions {
  /** For points only. Default: 'euclidean'. */
  metric?: Metric;
  /** Both give the same tour. 'exact', the default, is faster; 'soft' needs coordinates. */
  method?: 'exact' | 'soft';
  onProgress?: ProgressCallback;
}

/**
 * The greedy tour: edges are taken shortest first, unless they would make a branch or a cycle.
 *
 * @example
 * ```js
 * import { multiFragmentTour } from '@nnchain/tsp';
 *
 * const { length } = multiFragmentTour([[0, 0], [4, 3], [4, 0], [0, 3]]);
 * console.log(length); // 14
 * ```
 */
export function multiFragmentTour(problem: Problem, options: MultiFragmentOptions = {}): Tour {
  const { onProgress } = checkOptions(options, ['metric', 'method', 'onProgress']);
  const method = checkChoice(options.method ?? 'exact', 'method', ['exact', 'soft']);
  const costs = readProblem(problem, options.metric);
  if (!(costs instanceof PointCosts)) checkTable(costs, method);
  if (method === 'exact' || !(costs instanceof PointCosts)) return greedyTour(costs, onProgress);
  const { order } = joinFragmentsSoftly(softEndpoints(costs), onProgress);
  return { order, length: lengthOf(costs, order, true) };
}

function checkTable(costs: TableCosts, method: string): void {
  if (method === 'soft') {
    throw inputError('ERR_UNSUPPORTED', "method 'soft' needs coordinates, not a table of costs");
  }
  const pair = costs.findAsymmetry();
  if (pair === undefined) return;
  const [i, j] = pair;
  throw inputError(
    'ERR_ASYMMETRIC',
    `${costs.nameOf(i, j)} is ${costs.between(i, j)}, but ${costs.nameOf(j, i)} is ` +
      `${costs.between(j, i)}: the multi-fragment tour needs symmetric costs; a full solve does not`,
  );
}
