import { inputError } from '@nnchain/spatial-index/toolkit';
import type { Costs } from './costs';
import type { Budget } from './search/budget';
import { bestRoute, MAX_EXACT_SIZE } from './search/held-karp';
import { planFor } from './search/plans/plan';
import { fitted, rotated, type Route } from './search/route';
import type { Steps } from './search/tasks/tasks';
import { lengthOf, type Tour } from './tour';

/** Solves a checked problem, from the given order or else from a greedy one. */
export function* solveSteps(
  costs: Costs,
  route: Route,
  given: Int32Array | undefined,
  budget: Budget,
): Steps<Tour> {
  const measured = (order: Int32Array): Tour => ({
    order,
    length: lengthOf(costs, order, route.closed),
  });
  let best: Tour;
  if (costs.size <= MAX_EXACT_SIZE) {
    best = measured(bestRoute(costs, route));
    if (given?.length) best = shorterOf(measured(fitted(given, route)), best);
  } else {
    const plan = planFor(costs, route, budget);
    const order =
      given ?? (route.closed ? plan.firstTour() : withoutLongestEdge(costs, plan.firstTour()));
    // Reading the result out of the search and measuring it takes about twice as long as this.
    const first = budget.deadline.reserve(2, () => measured(fitted(order, route)));
    const shortened = yield* plan.shorten(first.order);
    best = shortened === first.order ? first : shorterOf(first, measured(shortened));
  }
  checkFinite(costs, best);
  budget.finish();
  return best;
}

/** The search compares sums in another order than the length does, so the two can differ in the last bit. */
function shorterOf(start: Tour, result: Tour): Tour {
  return start.length < result.length ? start : result;
}

function withoutLongestEdge(costs: Costs, tour: Int32Array): Int32Array {
  let longest = { at: 0, cost: -Infinity };
  for (let at = 0; at < tour.length; at++) {
    const cost = costs.between(tour[at > 0 ? at - 1 : tour.length - 1], tour[at]);
    if (cost > longest.cost) longest = { at, cost };
  }
  return rotated(tour, longest.at);
}

function checkFinite(costs: Costs, { order, length }: Tour): void {
  if (Number.isFinite(length)) return;
  const next = (at: number): number => order[(at + 1) % order.length];
  const at = order.findIndex((stop, i) => costs.between(stop, next(i)) === Infinity);
  const cause =
    at < 0
      ? 'overflows when its costs are added'
      : `goes from stop ${order[at]} to stop ${next(at)}, at infinite cost`;
  const verdict =
    costs.size <= MAX_EXACT_SIZE ? 'there is no finite tour' : 'no finite tour was found';
  throw inputError('ERR_INFEASIBLE', `${verdict}: the best ${cause}`);
}
