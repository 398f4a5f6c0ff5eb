import { Budget, type Effort } from '../budget';
import type { EdgeCosts, Neighbours } from '../network';
import { searchSymmetric } from './symmetric-search';
import { runSteps } from '../tasks/task-runner';

/** The local search alone, on a closed tour with symmetric costs. The result starts at stop 0. */
export function shortenTour(
  costs: EdgeCosts,
  neighbours: Neighbours,
  order: Int32Array,
  effort: Effort,
): Int32Array {
  const budget = new Budget(effort);
  const shorter = runSteps(
    searchSymmetric({ costs, neighbours }, order, { closed: true, start: 0, end: -1 }, budget),
    budget,
  );
  budget.finish();
  return shorter;
}
