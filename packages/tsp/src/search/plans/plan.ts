import { PointCosts, type Costs } from '../../costs';
import { greedyOrder } from '../../greedy/greedy-order';
import type { Budget } from '../budget';
import { directedGreedy, searchDirected } from '../one-way/table-search';
import { finiteCosts } from '../costs/finite-costs';
import { tableNeighbours } from '../neighbours/table-neighbours';
import { PointSearch } from './point-search';
import type { Route } from '../route';
import { searchSymmetric } from './symmetric-search';
import type { Steps } from '../tasks/tasks';

/** How to build and to shorten a tour, for one kind of problem. */
export interface Plan {
  firstTour(): Int32Array;
  /** `order` must fit the route. */
  shorten(order: Int32Array): Steps<Int32Array>;
}

export function planFor(costs: Costs, route: Route, budget: Budget): Plan {
  if (costs instanceof PointCosts) return new PointSearch(costs, route, budget);
  const { finite, isSymmetric } = finiteCosts(costs);
  if (!isSymmetric) {
    return {
      firstTour: () => directedGreedy(finite),
      shorten: (order) => searchDirected(finite, order, route, budget),
    };
  }
  return {
    firstTour: () => greedyOrder(costs, () => budget.allows()),
    *shorten(order) {
      const neighbours = tableNeighbours(finite, budget);
      if (!neighbours) return order;
      return yield* searchSymmetric({ costs: finite, neighbours }, order, route, budget);
    },
  };
}
