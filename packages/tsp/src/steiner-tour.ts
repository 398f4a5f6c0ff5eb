import {
  AutoIndex,
  connectedComponents,
  DijkstraIndex,
  readNodes,
  SeparatorIndex,
  type Graph,
  type SiteIndex,
} from '@nnchain/graph-nn';
import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkChoice, checkOptions, Deadline, inputError } from '@nnchain/spatial-index/toolkit';
import { joinNearestFragments } from './greedy/exact-chain';
import { checkEffort } from './search/budget';
import { shortenOnRoads } from './steiner/shorten-on-roads';
import { SiteEndpoints } from './steiner/site-endpoints';
import { Stages } from './steiner/stages';
import { walkThrough, type SteinerTour } from './steiner/walk';

export interface SteinerOptions {
  /** Each gives the same greedy tour. 'auto', the default, builds separators only if that pays. */
  index?: 'auto' | 'dijkstra' | 'separator';
  /** Whether to shorten the greedy tour by local search. Default: false. */
  improve?: boolean;
  /** For `improve`, as in solveTsp. */
  kicks?: number;
  seed?: number;
  /** For `improve`: milliseconds from the call. The greedy tour is always finished. */
  timeLimit?: number;
  /** Once `aborted` is true, `improve` ends with the best tour so far. */
  signal?: { readonly aborted: boolean };
  onProgress?: ProgressCallback;
}

/**
 * A short closed walk through some of a graph's nodes: the greedy tour under path distances.
 *
 * @example
 * ```js
 * import { createGraph } from '@nnchain/graph-nn';
 * import { steinerTour } from '@nnchain/tsp';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 7]] });
 * console.log(steinerTour(graph, [0, 2]).length); // 24
 * ```
 */
export function steinerTour(
  graph: Graph,
  sites: ArrayLike<number>,
  options: SteinerOptions = {},
): SteinerTour {
  checkOptions(options, ['index', 'improve', 'kicks', 'seed', 'onProgress']);
  const nodes = readNodes(graph, sites, 'sites');
  const kind = checkChoice(options.index ?? 'auto', 'index', ['auto', 'dijkstra', 'separator']);
  const improve = checkChoice(options.improve ?? false, 'improve', [true, false]);
  const { kicks, seed, signal } = options;
  checkEffort(options);
  const deadline = new Deadline(options.timeLimit);
  checkConnected(graph, nodes);

  const stageCount = (kind === 'separator' ? 3 : 2) + (improve ? 2 : 0);
  const stages = new Stages(stageCount, options.onProgress);
  const index = indexOf(kind, graph, nodes, stages);
  const endpoints = new SiteEndpoints(index, nodes);
  const order = endpoints.positionsOf(joinNearestFragments(endpoints, stages.next()));
  let tour = walkThrough(graph, nodes, order, stages.next());
  if (improve && order.length > 3) {
    const effort = {
      kicks,
      seed,
      signal,
      timeLimit: deadline.timeLimit,
      onProgress: stages.next(),
    };
    const shorter = shortenOnRoads(graph, index, nodes, tour, effort);
    const improved = walkThrough(graph, nodes, shorter, stages.next());
    if (improved.length < tour.length) tour = improved;
  }
  stages.finish();
  return tour;
}

function indexOf(kind: string, graph: Graph, nodes: Int32Array, stages: Stages): SiteIndex {
  if (kind === 'separator') return new SeparatorIndex(graph, nodes, { onProgress: stages.next() });
  return kind === 'auto' ? new AutoIndex(graph, nodes) : new DijkstraIndex(graph, nodes);
}

function checkConnected(graph: Graph, nodes: Int32Array): void {
  const { labels } = connectedComponents(graph);
  const apart = nodes.findIndex((node) => labels[node] !== labels[nodes[0]]);
  if (apart < 0) return;
  throw inputError(
    'ERR_INFEASIBLE',
    `sites[0] (node ${nodes[0]}) and sites[${apart}] (node ${nodes[apart]}) are in different ` +
      'components of the graph, so no tour joins them',
  );
}
