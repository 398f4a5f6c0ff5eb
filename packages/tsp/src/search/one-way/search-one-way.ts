import type { Budget } from '../budget';
import { cutAtGap, throughGap } from '../costs/open-path';
import { cycleLength, type Network } from '../network';
import { fitted, type Route } from '../route';
import { searchTour } from '../search';
import type { Steps } from '../tasks/tasks';
import { joinSubtours } from '../tours/join-subtours';
import { linksOf } from '../tours/links';
import { doubled, undoubled } from './doubled';

/** The closed tour of doubled nodes for a tour, or for a path and its gap. */
export function doubledTour(order: Int32Array, route: Route): Int32Array {
  return doubled(route.closed ? order : throughGap(order));
}

/**
 * The assignment problem is close to the one-way tour problem, so its cycles, joined into one, are
 * often a good start. This gives that tour or `tour`, whichever is shorter.
 */
export function bestStart(network: Network, tour: Int32Array, next: Int32Array): Int32Array {
  const links = new Int32Array(4 * next.length).map((_, at) => (at >> 1) ^ 1);
  next.forEach((to, from) => {
    links[4 * from + 3] = 2 * to;
    links[4 * to + 1] = 2 * from + 1;
  });
  const joined = joinSubtours(network, links, linksOf(tour, new Int32Array(2 * tour.length)));
  return cycleLength(network.costs, joined) < cycleLength(network.costs, tour) ? joined : tour;
}

/** Shortens a tour of doubled nodes, and gives its stops in the order that fits the route. */
export function* searchOneWay(
  network: Network,
  start: Int32Array,
  route: Route,
  budget: Budget,
): Steps<Int32Array> {
  const order = undoubled(yield* searchTour(network, start, budget));
  return route.closed ? fitted(order, route) : cutAtGap(order);
}
