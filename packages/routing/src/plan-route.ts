import { checkOptions, Deadline } from '@nnchain/spatial-index/toolkit';
import { solveTsp, type SolveOptions } from '@nnchain/tsp';
import { checkSolveOptions, solveOneWay } from '@nnchain/tsp/toolkit';
import { addTo } from './network/groups';
import { weightsOf, type Cost, type Roads } from './network/roads';
import { progressIn } from './progress';
import { Hierarchy } from './search/contraction';
import { HubLabels } from './search/hub-labels';
import { NearestEnds } from './search/nearest-ends';
import { tableOf } from './search/table';
import { placeStops, type Stops } from './stops/place-stops';
import { SiteGraph } from './stops/site-graph';
import { Streets } from './stops/streets';
import { unjoinedCrossings } from './stops/unjoined-crossings';
import { LegTracer, type Legs } from './trace-legs';

export interface RouteOptions extends Omit<SolveOptions, 'metric'> {
  /** What is kept small. Default: 'distance'. */
  cost?: Cost;
}

export interface Route extends Legs {
  order: Int32Array;
  /** In metres. */
  length: number;
  /** In seconds; NaN if an arc on the way has no time. */
  duration: number;
  /** Flat x and y: each stop's place on its street. */
  snapped: Float64Array;
  /** The metres from each stop to that place. */
  offRoad: Float64Array;
  /** Flat triples of a stop, x and y: the stop's own street is cut off, as lines cross there unjoined. */
  unjoined: Float64Array;
  /** Set if the time limit or the signal came before the costs were measured. The legs are still legal. */
  orderedByStraightLines?: true;
}

const OPTION_NAMES = [
  'cost',
  'closed',
  'start',
  'end',
  'timeLimit',
  'kicks',
  'seed',
  'signal',
  'onProgress',
] as const;
/** With more places than this, costs are looked up when they are asked for. */
const MAX_TABLE_SIZE = 2000;
/** A larger core, as a grid leaves, takes longer to contract than a table of up to so many places takes to fill. */
const MAX_LABELLED_CORE = 4000;
const MAX_GRID_TABLE_SIZE = 6000;
/** The share of the progress that measuring the costs stands for. */
const COSTS_SHARE = 0.4;
/** Milliseconds for which measuring goes on in any case, so that a small route is never ordered without it. */
const GRACE = 250;

/**
 * A short legal route through all the stops.
 *
 * @example
 * ```js
 * import { createRoads, planRoute } from '@nnchain/routing';
 *
 * const coordinates = [[0, 0], [4, 0], [4, 3]];
 * const roads = createRoads({ coordinates, arcs: [[0, 2, 5], [2, 1, 3], [1, 0, 4]] });
 * console.log(planRoute(roads, coordinates).order.join()); // 0,2,1
 * ```
 */
export function planRoute(roads: Roads, stops: Stops, options: RouteOptions = {}): Route {
  const { cost = 'distance', timeLimit, kicks, seed, signal } = checkOptions(options, OPTION_NAMES);
  const deadline = new Deadline(timeLimit);
  weightsOf(roads, cost);
  const streets = Streets.of(roads, cost === 'time');
  const placement = placeStops(streets, stops);
  const { siteOf, snapped, offRoad } = placement;
  const { closed, start, end } = checkSolveOptions(options, siteOf.length);
  const graph = new SiteGraph(streets, placement.sites, cost);

  const visits = visitsOf(siteOf, start, end);
  const sites = Int32Array.from(visits, ([stop]) => siteOf[stop]);
  const visitOf = (stop: number): number | undefined =>
    stop < 0 || visits.length === 0 ? undefined : visits.findIndex(([first]) => first === stop);
  const report = progressIn(options.onProgress);
  const grace = new Deadline(GRACE);
  const costs = measureCosts(graph, sites, (share) => {
    report(COSTS_SHARE * share);
    return !grace.hasPassed || !(deadline.hasPassed || signal?.aborted);
  });
  const search: SolveOptions = {
    ...{ closed, start: visitOf(start), end: visitOf(end), kicks, seed, signal },
    timeLimit: deadline.timeLimit,
    onProgress: (done, total) => report(COSTS_SHARE + ((1 - COSTS_SHARE) * done) / total),
  };
  let tour: Int32Array;
  if (costs instanceof NearestEnds) tour = solveOneWay(costs, search);
  else if (costs) tour = solveTsp({ matrix: costs }, search).order;
  else {
    const points = visits.map(([stop]) => snapped.subarray(2 * stop, 2 * stop + 2));
    tour = solveTsp(points, {
      ...search,
      metric: roads.metric,
      timeLimit: GRACE,
      signal: undefined,
      kicks: 0,
    }).order;
  }

  const order = Int32Array.from(Array.from(tour).flatMap((visit) => visits[visit]));
  const legs = new LegTracer(streets, graph, placement).trace(order, closed);
  const [length, duration] = [legs.legLengths, legs.legDurations].map((list) =>
    list.reduce((a, b) => a + b, 0),
  );
  report(1);
  return {
    order,
    length,
    duration,
    ...legs,
    snapped,
    offRoad,
    unjoined: unjoinedCrossings(streets, placement),
    ...(!costs && { orderedByStraightLines: true }),
  };
}

/** The costs between the sites, or nothing once `goesOn`, which is told the progress, says no. */
function measureCosts(
  graph: SiteGraph,
  sites: Int32Array,
  goesOn: (share: number) => boolean,
): Float64Array[] | NearestEnds | undefined {
  const stopped = new Error('stopped');
  const report = (share: number): void => {
    if (!goesOn(share)) throw stopped;
  };
  try {
    if (sites.length <= MAX_TABLE_SIZE) return tableOf(graph, sites, sites, report).costs;
    const hierarchy = new Hierarchy(graph, sites.length, (share) => report(share / 2));
    const reportRest = (share: number): void => report((1 + share) / 2);
    return hierarchy.coreSize > MAX_LABELLED_CORE && sites.length <= MAX_GRID_TABLE_SIZE
      ? tableOf(graph, sites, sites, reportRest, hierarchy).costs
      : new NearestEnds(new HubLabels(graph, hierarchy, sites, reportRest));
  } catch (error) {
    if (error === stopped) return undefined;
    throw error;
  }
}

/** The stops at one site are visited together. The start leads its visit, and the end has one of its own. */
function visitsOf(siteOf: Int32Array, start: number, end: number): number[][] {
  const visits = new Map<number, number[]>();
  if (start >= 0 && start < siteOf.length && start !== end) addTo(visits, siteOf[start], start);
  siteOf.forEach((site, stop) => {
    if (stop === end) addTo(visits, -1, stop);
    else if (stop !== start) addTo(visits, site, stop);
  });
  return [...visits.values()];
}
