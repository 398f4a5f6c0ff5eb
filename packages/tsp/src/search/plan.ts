import { PointCosts, type Costs } from '../costs';
import { greedyOrder } from '../greedy/greedy-order';
import type { Budget } from './budget';
import { directedGreedy, DirectedSearch } from './directed-search';
import { FiniteCosts } from './finite-costs';
import { searchPoints } from './point-search';
import type { Route } from './route';
import { searchSymmetric } from './symmetric-search';
import { tableNeighbours } from './table-neighbours';

/** How to build and to shorten a tour, for one kind of problem. */
export interface Plan {
  firstTour(): Int32Array;
  /** `order` must fit the route. */
  shorten(order: Int32Array): Int32Array;
}

/** A table's quadratic work is all done here or in `firstTour`, before the time limit can bite. */
export function planFor(costs: Costs, route: Route, budget: Budget): Plan {
  if (costs instanceof PointCosts) {
    return {
      firstTour: () => greedyOrder(costs, () => budget.allows(0)),
      shorten: (order) => searchPoints(costs, order, route, budget),
    };
  }
  const finite = new FiniteCosts(costs);
  if (finite.isSymmetric) {
    const network = { costs: finite, neighbours: tableNeighbours(finite) };
    return {
      firstTour: () => greedyOrder(costs, () => budget.allows(0)),
      shorten: (order) => searchSymmetric(network, order, route, budget),
    };
  }
  const search = new DirectedSearch(finite, route);
  return { firstTour: () => directedGreedy(finite), shorten: (order) => search.run(order, budget) };
}
