import { checkOptions, Deadline } from '@nnchain/spatial-index/toolkit';
import { solveTsp, type SolveOptions } from '@nnchain/tsp';
import { checkSolveOptions, solveOneWay } from '@nnchain/tsp/toolkit';
import { addTo } from './network/groups';
import { weightsOf, type Cost, type Roads } from './network/roads';
import { progressIn } from './progress';
import { HubLabels } from './search/hub-labels';
import { NearestEnds } from './search/nearest-ends';
import { tableOf } from './search/table';
import { placeStops, type Stops } from './stops/place-stops';
import { SiteGraph } from './stops/site-graph';
import { Streets } from './stops/streets';
import { unjoinedCrossings } from './stops/unjoined-crossings';
import { traceLegs, type Legs } from './trace-legs';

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
/** The share of the progress that measuring the costs stands for. */
const COSTS_SHARE = 0.4;

/** A short legal route through all the stops. */
export function planRoute(roads: Roads, stops: Stops, options: RouteOptions = {}): Route {
  const { cost, timeLimit, kicks, seed, signal } = checkOptions(options, OPTION_NAMES);
  const deadline = new Deadline(timeLimit);
  const weights = weightsOf(roads, cost);
  const streets = Streets.of(roads);
  const placement = placeStops(streets, stops);
  const { siteOf, snapped, offRoad } = placement;
  const { closed, start, end } = checkSolveOptions(options, siteOf.length);
  const graph = new SiteGraph(streets, placement.sites, weights);

  const visits = visitsOf(siteOf, start, end);
  const sites = Int32Array.from(visits, ([stop]) => siteOf[stop]);
  const visitOf = (stop: number): number | undefined =>
    stop < 0 || visits.length === 0 ? undefined : visits.findIndex(([first]) => first === stop);
  const report = progressIn(options.onProgress);
  const reportCosts = (share: number): void => report(COSTS_SHARE * share);
  const costs =
    sites.length <= MAX_TABLE_SIZE
      ? tableOf(graph, sites, reportCosts)
      : new NearestEnds(new HubLabels(graph, sites, reportCosts));
  const search: SolveOptions = {
    ...{ closed, start: visitOf(start), end: visitOf(end), kicks, seed, signal },
    timeLimit: deadline.timeLimit,
    onProgress: (done, total) => report(COSTS_SHARE + ((1 - COSTS_SHARE) * done) / total),
  };
  const tour = Array.isArray(costs)
    ? solveTsp({ matrix: costs }, search).order
    : solveOneWay(costs, search);

  const order = Int32Array.from(Array.from(tour).flatMap((visit) => visits[visit]));
  const legs = traceLegs(roads, graph, placement, order, closed);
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
  };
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
