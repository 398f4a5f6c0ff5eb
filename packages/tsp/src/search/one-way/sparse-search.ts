import { joinNearestFragments, type EndpointIndex } from '../../greedy/exact-chain';
import { Budget, checkEffort } from '../budget';
import { bestRoute, MAX_EXACT_SIZE } from '../held-karp';
import { PenalisedCosts } from '../local/penalties';
import type { EdgeCosts, Neighbours, Network } from '../network';
import { doubled, DoubledCosts, oneWayLocks, undoubled } from './doubled';
import { CostsWithGap, withGap } from '../costs/open-path';
import { fitted, readRoute, type Route } from '../route';
import { bestStart, doubledTour, searchOneWay } from './search-one-way';
import { runSteps } from '../tasks/task-runner';
import type { SolveOptions } from '../../solve-tsp';
import { auction } from './auction';

/** Stops with finite one-way costs, too many for a table. Stop i is entered at end 2i and left at end 2i + 1. */
export interface OneWayStops {
  readonly size: number;
  between(from: number, to: number): number;
  /**
   * Up to `count` wanted ends that can be joined to `end`: entries for an exit, and exits for an
   * entry. They go by cost, and then by number.
   */
  nearest(end: number, count: number, isWanted: (other: number) => boolean): number[];
}

const CANDIDATES = 16;
const PER_END = 8;

/** Checks solveTsp's options for so many stops. A start or an end of -1 is free. */
export function checkSolveOptions(
  options: SolveOptions,
  size: number,
): { closed: boolean; start: number; end: number } {
  checkEffort(options);
  return readRoute(options, size);
}

/** The order of a short tour or path: solveTsp's search, on costs that are measured only when needed. */
export function solveOneWay(stops: OneWayStops, options: SolveOptions = {}): Int32Array {
  const route = checkSolveOptions(options, stops.size);
  if (stops.size <= MAX_EXACT_SIZE) return bestRoute(stops, route);
  const budget = new Budget(options);
  const candidates = candidatesOf(stops);
  const successors = candidates.filter((_, end) => end & 1).map((list) => list.map((to) => to / 2));
  const { next, penalties } = auction(stops, successors);
  const costs = new PenalisedCosts(new DoubledCosts(stops), penalties);
  const locks = oneWayLocks(stops.size, { closed: true, start: 0, end: -1 });
  const ring: Network = { costs, neighbours: bestOf(candidates, costs), locks, isOneWay: true };
  const greedy = doubled(undoubled(joinNearestFragments(new FreeEnds(stops))));
  const first = fitted(undoubled(bestStart(ring, greedy, next)), route);
  const network = route.closed ? ring : opened(ring, stops, penalties, route);
  const order = runSteps(searchOneWay(network, doubledTour(first, route), route, budget), budget);
  budget.finish();
  return order;
}

/** For each end: its nearest ends, and those that have it among theirs. */
function candidatesOf(stops: OneWayStops): number[][] {
  const nearest = Array.from({ length: 2 * stops.size }, (_, end) =>
    stops.nearest(end, CANDIDATES, (other) => other !== (end ^ 1)),
  );
  const lists = nearest.map((list) => [...list]);
  nearest.forEach((list, end) => {
    for (const other of list) if (!nearest[other].includes(end)) lists[other].push(end);
  });
  return lists;
}

function bestOf(candidates: number[][], costs: EdgeCosts): Neighbours {
  const stops = new Int32Array(candidates.length * PER_END).fill(-1);
  candidates.forEach((list, end) => {
    const ranked = list
      .map((other) => ({ other, cost: costs.between(end, other) }))
      .sort((a, b) => a.cost - b.cost);
    stops.set(
      ranked.slice(0, PER_END).map(({ other }) => other),
      end * PER_END,
    );
  });
  return { perStop: PER_END, stops };
}

/** The network with a gap. Its penalties keep it every end's cheapest neighbour. */
function opened(ring: Network, stops: OneWayStops, penalties: Float64Array, route: Route): Network {
  const extended = new Float64Array(penalties.length + 2);
  extended.set(penalties);
  extended[penalties.length + 1] = -penalties.reduce((most, each) => Math.max(most, each));
  const costs = new PenalisedCosts(new DoubledCosts(new CostsWithGap(stops)), extended);
  return { ...withGap(ring, route), costs, locks: oneWayLocks(stops.size + 1, route) };
}

/** The ends that the chain can still join. A stop's own two are the nearest of all, and are joined first. */
class FreeEnds implements EndpointIndex {
  readonly indices: Int32Array;
  lastKey = Infinity;
  private readonly isFree: Uint8Array;
  private readonly costs: DoubledCosts;

  constructor(private readonly stops: OneWayStops) {
    this.indices = new Int32Array(2 * stops.size).map((_, end) => end);
    this.isFree = new Uint8Array(2 * stops.size).fill(1);
    this.costs = new DoubledCosts(stops, -1);
  }

  nearest(end: number, skip: number): number {
    const isWanted = (other: number): boolean => other !== skip && this.isFree[other] === 1;
    const other = skip === end ? end ^ 1 : (this.stops.nearest(end, 1, isWanted).at(0) ?? -1);
    this.lastKey = other < 0 ? Infinity : this.costs.between(end, other);
    return other;
  }

  remove(end: number): void {
    this.isFree[end] = 0;
  }
}
