import type { Graph, SiteIndex } from '@nnchain/graph-nn';
import { Deadline } from '@nnchain/spatial-index/toolkit';
import type { Effort } from '../search/budget';
import { shortenTour } from '../search/plans/shorten-tour';
import type { Tour } from '../tour';
import { RoadCosts } from './road-costs';

const NEIGHBOURS = 10;
/** The share of the progress that finding the neighbours stands for. */
const NEIGHBOUR_SHARE = 0.2;

/** The order after local search. Sites on one node count as one stop, and are visited together. */
export function shortenOnRoads(
  graph: Graph,
  usedIndex: SiteIndex,
  sites: Int32Array,
  tour: Tour,
  effort: Effort,
): Int32Array {
  const deadline = new Deadline(effort.timeLimit);
  // Stops are numbered along the tour, so those that are compared lie close together in memory.
  const stopOn = new Map<number, number>();
  const visitors: number[][] = [];
  for (const position of tour.order) {
    const stop = stopOn.get(sites[position]);
    if (stop === undefined) stopOn.set(sites[position], visitors.push([position]) - 1);
    else visitors[stop].push(position);
  }
  const nodes = Int32Array.from(stopOn.keys());
  const size = nodes.length;
  if (size <= 3) return new Int32Array(visitors.flat());

  const index = usedIndex.withSites(nodes);
  const costs = new RoadCosts(index, nodes, tour.length);
  const perStop = Math.min(NEIGHBOURS, size - 1);
  const stops = new Int32Array(perStop * size);
  for (const [stop, node] of nodes.entries()) {
    if (effort.signal?.aborted || deadline.hasPassed) return tour.order;
    const others = index.kNearest(node, perStop + 1).filter(({ site }) => site !== node);
    others.slice(0, perStop).forEach(({ site, distance }, rank) => {
      const other = (stops[perStop * stop + rank] = stopOn.get(site) as number);
      costs.remember(stop, other, distance);
    });
    costs.between(stop, (stop + 1) % size);
    effort.onProgress?.((NEIGHBOUR_SHARE * stop) / size, 1);
  }
  costs.limitSearches(graph);

  const onProgress = (done: number, total: number): void =>
    effort.onProgress?.(NEIGHBOUR_SHARE + ((1 - NEIGHBOUR_SHARE) * done) / total, 1);
  const start = nodes.map((_, stop) => stop);
  const order = shortenTour(costs, { perStop, stops }, start, {
    ...effort,
    timeLimit: deadline.timeLimit,
    onProgress,
  });
  return new Int32Array(Array.from(order).flatMap((stop) => visitors[stop]));
}
