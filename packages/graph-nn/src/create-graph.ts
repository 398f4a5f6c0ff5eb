import type { Points } from '@nnchain/spatial-index';
import {
  checkChoice,
  checkList,
  checkNumber,
  inputError,
  readPoints,
} from '@nnchain/spatial-index/toolkit';
import { withExactSums } from './exact-sums';
import {
  checkNode,
  checkSize,
  isNode,
  MAX_EDGES,
  MAX_NODES,
  MAX_WEIGHT,
  type Graph,
} from './graph';

export interface GraphInput {
  nodeCount: number;
  /** `[u, v, weight]` for each edge, or a flat typed array in that order. */
  edges: readonly ArrayLike<number>[] | Float64Array | Float32Array | Int32Array | Uint32Array;
  /** A point for each node. Only snapping needs them. */
  coordinates?: Points;
  /** 'haversine' if the coordinates are `[lon, lat]`. Default: 'euclidean'. */
  metric?: Graph['metric'];
}

/**
 * An undirected graph, whose nodes are numbered from 0 and whose weights are at least 0.
 *
 * @example
 * ```js
 * import { createGraph } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 7]] });
 * console.log(graph.edgeCount); // 2
 * ```
 */
export function createGraph(input: GraphInput): Graph {
  if (Object(input) !== input) {
    throw inputError('ERR_TYPE', 'createGraph takes an object with nodeCount and edges');
  }
  const nodeCount = checkNumber(input.nodeCount, 'nodeCount', { min: 0, integer: true });
  checkSize(nodeCount, 'nodeCount', MAX_NODES);
  const metric = checkMetric(input.metric ?? 'euclidean');
  const edges = readEdges(input.edges, nodeCount);
  let coordinates: Graph['coordinates'];
  if (input.coordinates !== undefined) {
    const points = readPoints(input.coordinates, { metric, name: 'coordinates' });
    if (points.count !== nodeCount) {
      const message = `coordinates has ${points.count} points, but nodeCount is ${nodeCount}`;
      throw inputError('ERR_SHAPE', message);
    }
    coordinates = { ...points, coords: points.coords.slice() };
  }
  return withExactSums({ ...linkEdges(nodeCount, edges), coordinates, metric });
}

export function checkMetric(metric: unknown): Graph['metric'] {
  return checkChoice(metric, 'metric', ['euclidean', 'haversine']);
}

/** Adjacency lists from checked triples of u, v and weight. */
export function linkEdges(
  nodeCount: number,
  edges: Float64Array,
): Omit<Graph, 'coordinates' | 'metric' | 'hasExactSums'> {
  const offsets = new Int32Array(nodeCount + 1);
  for (let at = 0; at < edges.length; at += 3) {
    if (edges[at] === edges[at + 1]) continue;
    offsets[edges[at]]++;
    offsets[edges[at + 1]]++;
  }
  for (let node = 0; node < nodeCount; node++) offsets[node + 1] += offsets[node];
  const targets = new Int32Array(offsets[nodeCount]);
  const weights = new Float64Array(targets.length);
  // Each list is filled from its end, which leaves its offset at its start.
  for (let at = edges.length - 3; at >= 0; at -= 3) {
    const u = edges[at];
    const v = edges[at + 1];
    if (u === v) continue;
    targets[--offsets[u]] = v;
    targets[--offsets[v]] = u;
    weights[offsets[u]] = weights[offsets[v]] = edges[at + 2];
  }
  return { nodeCount, edgeCount: targets.length / 2, offsets, targets, weights };
}

function readEdges(edges: GraphInput['edges'], nodeCount: number): Float64Array {
  const list = checkList(edges, 'edges');
  const isFlat = !Array.isArray(list);
  const count = isFlat ? list.length / 3 : list.length;
  if (!Number.isInteger(count)) {
    throw inputError('ERR_SHAPE', `edges has ${list.length} numbers, not a multiple of 3`);
  }
  checkSize(count, 'the number of edges', MAX_EDGES);
  const triples = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) {
    const item: unknown = isFlat ? list : list[i];
    const row =
      isFlat || Array.isArray(item) ? (item as unknown[]) : checkList(item, `edges[${i}]`);
    if (!isFlat && row.length !== 3) {
      throw inputError('ERR_SHAPE', `edges[${i}] has ${row.length} items, not [u, v, weight]`);
    }
    const at = isFlat ? 3 * i : 0;
    for (let end = 0; end < 2; end++) {
      const node = row[at + end];
      triples[3 * i + end] = isNode(nodeCount, node)
        ? node
        : checkNode(nodeCount, node, `edges[${i}][${end}]`);
    }
    const weight = row[at + 2];
    triples[3 * i + 2] =
      typeof weight === 'number' && weight >= 0 && weight <= MAX_WEIGHT
        ? weight
        : checkNumber(weight, `the weight edges[${i}][2]`, { min: 0, max: MAX_WEIGHT });
  }
  return triples;
}
