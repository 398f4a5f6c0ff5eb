import type { Budget } from '../budget';
import { bestRoute, MAX_EXACT_SIZE } from '../held-karp';
import type { Network } from '../network';
import { cutAtGap, throughGap, withGap } from '../costs/open-path';
import { fitted, type Route } from '../route';
import { searchTour } from '../search';
import type { Steps } from '../tasks/tasks';

/** Shortens a tour or a path that already fits its route. */
export function* searchSymmetric(
  network: Network,
  order: Int32Array,
  route: Route,
  budget: Budget,
): Steps<Int32Array> {
  if (order.length <= MAX_EXACT_SIZE) return bestRoute(network.costs, route);
  if (route.closed) return fitted(yield* searchTour(network, order, budget), route);
  const path = cutAtGap(yield* searchTour(withGap(network, route), throughGap(order), budget));
  return path[0] === route.end || path[path.length - 1] === route.start ? path.reverse() : path;
}
