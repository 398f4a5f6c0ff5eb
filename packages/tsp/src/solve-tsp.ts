import type { Metric } from '@nnchain/spatial-index';
import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import type { Costs } from './costs';
import { readProblem, type Problem } from './problem';
import { Budget, checkEffort, EFFORT_NAMES, type Effort } from './search/budget';
import { readRoute, type RouteOptions } from './search/route';
import { runSteps } from './search/tasks/task-runner';
import { solveSteps } from './solve-steps';
import { readOrder, type Tour } from './tour';

export interface SolveOptions extends RouteOptions, Effort {
  /** For points only. Default: 'euclidean'. */
  metric?: Metric;
}

export const SOLVE_OPTION_NAMES = ['metric', 'closed', 'start', 'end', ...EFFORT_NAMES] as const;

/** The tour structure's positions must fit 30 bits. */
const MAX_SIZE = 20_000_000;

/**
 * A near-optimal tour or path: a greedy tour, shortened by local search and crossover.
 *
 * @example
 * ```js
 * import { solveTsp } from '@nnchain/tsp';
 *
 * const { length } = solveTsp([[0, 0], [4, 3], [4, 0], [0, 3]]);
 * console.log(length); // 14
 * ```
 */
export function solveTsp(problem: Problem, options: SolveOptions = {}): Tour {
  return solve(problem, undefined, options);
}

/**
 * A tour or path that is no longer than `order`, once that is made to begin and end as asked.
 *
 * @example
 * ```js
 * import { improveTour } from '@nnchain/tsp';
 *
 * const corners = [[0, 0], [4, 3], [4, 0], [0, 3]];
 * console.log(improveTour(corners, [0, 1, 2, 3]).length); // 14
 * ```
 */
export function improveTour(
  problem: Problem,
  order: ArrayLike<number>,
  options: SolveOptions = {},
): Tour {
  return solve(problem, { order }, options);
}

function solve(
  problem: Problem,
  given: { order: ArrayLike<number> } | undefined,
  options: SolveOptions,
): Tour {
  checkOptions(options, SOLVE_OPTION_NAMES);
  checkEffort(options);
  const budget = new Budget(options);
  const costs = readSearchable(problem, options.metric);
  const route = readRoute(options, costs.size);
  const order = given && readOrder(given.order, costs.size);
  return runSteps(solveSteps(costs, route, order, budget), budget);
}

/** Checks a problem, and that it is not too large for the search. */
export function readSearchable(problem: Problem, metric: Metric | undefined): Costs {
  const costs = readProblem(problem, metric);
  if (costs.size <= MAX_SIZE) return costs;
  const limit = `local search is limited to ${MAX_SIZE}; multiFragmentTour takes more`;
  throw inputError('ERR_TOO_LARGE', `the problem has ${costs.size} stops, but ${limit}`);
}
