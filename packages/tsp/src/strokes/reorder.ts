import { Budget, type Effort } from '../search/budget';
import { cutAtGap, throughGap, withGap } from '../search/costs/open-path';
import { quickened } from '../search/costs/plane-costs';
import { identity } from '../search/tours/permutations';
import { searchTour } from '../search/search';
import { runSteps } from '../search/tasks/task-runner';
import type { Drawing, Plot } from './drawing';
import { endNeighbours } from './end-neighbours';
import { StrokeEnds } from './stroke-ends';

/** The tour search on a plot's strokes, which it may turn round, but whose loops keep their entries. */
export function reorder(drawing: Drawing, plot: Plot, effort: Effort): Plot {
  const budget = new Budget(effort);
  if (!budget.allows()) return plot;
  const ends = new StrokeEnds(drawing, plot);
  const costs = quickened(ends.points);
  const neighbours = endNeighbours(ends, costs, budget);
  if (!neighbours) return plot;
  const network = { costs, neighbours, locks: ends.locks, isOneWay: ends.isOneWay };
  const start = identity(costs.size);
  if (drawing.hasHome) return ends.plotOfTour(runSteps(searchTour(network, start, budget), budget));

  const open = withGap(network, { closed: false, start: -1, end: -1 });
  const gapNodes = open.costs.size - costs.size;
  const tour = runSteps(searchTour(open, throughGap(start, gapNodes), budget), budget);
  return ends.plotOfPath(cutAtGap(tour, gapNodes));
}
