import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkChoice, inputError, SlotTree, type Metric } from '@nnchain/spatial-index';
import { PointCosts, type TableCosts } from './costs';
import { joinNearestFragments } from './greedy/exact-chain';
import { ScanIndex } from './greedy/scan-index';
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

/** The greedy tour: edges are taken shortest first, unless they would make a branch or a cycle. */
export function multiFragmentTour(problem: Problem, options: MultiFragmentOptions = {}): Tour {
  const { onProgress } = options;
  const method = checkChoice(options.method ?? 'exact', 'method', ['exact', 'soft']);
  const costs = readProblem(problem, options.metric);
  let order: Int32Array;
  if (!(costs instanceof PointCosts)) {
    checkTable(costs, method);
    order = joinNearestFragments(new ScanIndex(costs), onProgress);
  } else if (method === 'soft') {
    order = joinFragmentsSoftly(softEndpoints(costs), onProgress).order;
  } else {
    const { points, metric } = costs.geometry();
    order = joinNearestFragments(new SlotTree(points, { metric }), onProgress);
  }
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
      `${costs.between(j, i)}: the multi-fragment tour needs symmetric costs; solveTsp does not`,
  );
}
