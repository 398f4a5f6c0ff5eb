import { joinNearestFragments } from '../../greedy/exact-chain';
import { ScanIndex } from '../../greedy/scan-index';
import type { Budget } from '../budget';
import { PenalisedCosts } from '../local/penalties';
import type { EdgeCosts, Neighbours, Network } from '../network';
import { assign } from './assignment';
import { DoubledCosts, oneWayLocks, undoubled } from './doubled';
import { CostsWithGap } from '../costs/open-path';
import { tableNeighbours } from '../neighbours/table-neighbours';
import type { Route } from '../route';
import { bestStart, doubledTour, searchOneWay } from './search-one-way';
import type { Steps } from '../tasks/tasks';

/** The multi-fragment tour with one-way edges. */
export function directedGreedy(costs: EdgeCosts): Int32Array {
  return undoubled(joinNearestFragments(new ScanIndex(new DoubledCosts(costs, -1, Infinity))));
}

/**
 * Shortens a tour or a path that already fits its route, on a full table of one-way costs. The
 * prices of the assignment problem pick the neighbours.
 */
export function* searchDirected(
  stopCosts: EdgeCosts,
  order: Int32Array,
  route: Route,
  budget: Budget,
): Steps<Int32Array> {
  const costs = route.closed ? stopCosts : new CostsWithGap(stopCosts);
  const locks = oneWayLocks(costs.size, route);
  const { next, rowPrices, columnPrices } = assign(withLocks(costs, locks), budget);
  const penalties = new Float64Array(locks.length).map((_, node) =>
    node & 1 ? -rowPrices[node >> 1] : -columnPrices[node >> 1],
  );
  const neighbours = directedNeighbours(costs, penalties, budget);
  if (!neighbours) return order;
  const reduced = new PenalisedCosts(new DoubledCosts(costs), penalties);
  const network: Network = { costs: reduced, neighbours, locks, isOneWay: true };

  const tour = doubledTour(order, route);
  return yield* searchOneWay(network, next ? bestStart(network, tour, next) : tour, route, budget);
}

/** The costs with a stop's own entry forbidden, and every rival of a locked edge. */
function withLocks(costs: EdgeCosts, locks: Int32Array): EdgeCosts {
  const between = (from: number, to: number): number => {
    const locked = locks[2 * from + 1];
    return from === to || (locked >= 0 && locked !== 2 * to) ? Infinity : costs.between(from, to);
  };
  return { size: costs.size, between };
}

function directedNeighbours(
  costs: EdgeCosts,
  penalties: Float64Array,
  budget: Budget,
): Neighbours | undefined {
  const apart = (a: number, b: number): number => costs.between(a >> 1, b >> 1);
  return tableNeighbours(new DoubledCosts(costs, Infinity, Infinity), budget, apart, penalties);
}
