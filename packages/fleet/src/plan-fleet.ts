import { readProblem } from './model/read-problem';
import type { FleetPlan } from './plan';
import type { FleetProblem } from './problem';
import { report } from './report/report';
import { iterationsFor, startBudget, type Effort } from './search/effort';
import { checkGiven } from './search/first-solution';
import { Search, trivialSolution } from './search/search';

/**
 * Routes for several vehicles that keep every rule. It serves the highest total priority, then the
 * most stops, and then seeks the least cost.
 *
 * @example
 * ```js
 * import { planFleet } from '@nnchain/fleet';
 *
 * const { routes, cost } = planFleet({
 *   locations: [[0, 0], [0, 3], [4, 3], [0, -3]],
 *   stops: [{ at: 1, delivery: 2 }, { at: 2, delivery: 2 }, { at: 3, delivery: 3 }],
 *   vehicles: [{ start: 0, end: 0, capacity: 4, count: 2 }],
 * });
 * console.log(routes.length, cost); // 2 18
 * ```
 */
export function planFleet(problem: FleetProblem, effort: Effort = {}): FleetPlan {
  const budget = startBudget(effort);
  const model = readProblem(problem);
  checkGiven(model);
  let solution = trivialSolution(model);
  if (!solution) {
    const search = new Search(model);
    const { first, cooling } = search.start(budget);
    budget.totalWork = iterationsFor(model, first, effort, budget);
    solution = search.anneal(first, cooling, effort.seed ?? 1, budget).best;
  }
  const plan = report(model, solution);
  budget.finish();
  return plan;
}
