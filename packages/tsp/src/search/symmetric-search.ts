import type { Budget } from './budget';
import { ChainedSearch } from './chained-search';
import { bestRoute, MAX_EXACT_SIZE } from './held-karp';
import type { Network } from './network';
import { cutAtGap, throughGap, withGap } from './open-path';
import { fitted, type Route } from './route';

/** Shortens a tour or a path that already fits its route. */
export function searchSymmetric(
  network: Network,
  order: Int32Array,
  route: Route,
  budget: Budget,
): Int32Array {
  if (order.length <= MAX_EXACT_SIZE) return bestRoute(network.costs, route);
  const kicks = budget.kicksFor(order.length);
  if (route.closed) return fitted(new ChainedSearch(network, order, budget).run(kicks), route);
  const path = cutAtGap(
    new ChainedSearch(withGap(network, route), throughGap(order), budget).run(kicks),
  );
  return path[0] === route.end || path[path.length - 1] === route.start ? path.reverse() : path;
}
