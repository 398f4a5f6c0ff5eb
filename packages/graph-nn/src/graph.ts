import { checkList, checkNumber, inputError, type PointSet } from '@nnchain/spatial-index/toolkit';

/** The neighbours of node v are `targets[offsets[v]]` up to, but not including, `offsets[v + 1]`. */
export interface Adjacency {
  readonly nodeCount: number;
  readonly offsets: Int32Array;
  readonly targets: Int32Array;
}

/** An undirected graph. It is plain data, which must not be changed. */
export interface Graph extends Adjacency {
  /** Self loops are left out. Each edge is listed at both its ends. */
  readonly edgeCount: number;
  /** The weight of the edge to each of `targets`. */
  readonly weights: Float64Array;
  /** Whether every shortest path's weights add up with no rounding, in any order. */
  readonly hasExactSums: boolean;
  readonly coordinates: PointSet | undefined;
  /** How `coordinates` are measured: 'haversine' means that they are `[lon, lat]`. */
  readonly metric: 'euclidean' | 'haversine';
}

export const MAX_NODES = 2 ** 26;
export const MAX_EDGES = 2 ** 28;
/** No path's length can overflow. */
export const MAX_WEIGHT = 1e280;

export function checkSize(count: number, name: string, limit: number): void {
  if (count > limit)
    throw inputError('ERR_TOO_LARGE', `${name} is ${count}; the limit is ${limit}`);
}

export function checkGraph(graph: Graph): void {
  const { offsets, weights, nodeCount } = (graph as Partial<Graph> | null | undefined) ?? {};
  if (weights && offsets && offsets.length - 1 === nodeCount) return;
  const makers = 'createGraph, parseDimacs or graphFromGeoJSON';
  throw inputError('ERR_TYPE', `graph is not a Graph; make one with ${makers}`);
}

export function isNode(nodeCount: number, node: unknown): node is number {
  return Number.isInteger(node) && (node as number) >= 0 && (node as number) < nodeCount;
}

export function checkNode(nodeCount: number, node: unknown, name: string): number {
  if (isNode(nodeCount, node)) return node;
  const number = checkNumber(node, name, { integer: true });
  const nodes = nodeCount > 0 ? `the nodes are 0 to ${nodeCount - 1}` : 'the graph has no nodes';
  throw inputError('ERR_RANGE', `${name} is ${number}, but ${nodes}`);
}

/**
 * Checks a graph and a list of its nodes, which errors call `name`. Returns a copy of the list.
 *
 * @example
 * ```js
 * import { createGraph, readNodes } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 4], [1, 2, 1]] });
 * console.log(readNodes(graph, [2, 0], 'sites').join()); // 2,0
 * ```
 */
export function readNodes(graph: Graph, nodes: ArrayLike<number>, name: string): Int32Array {
  checkGraph(graph);
  checkSize(checkList(nodes, name).length, `${name}.length`, MAX_EDGES);
  const copy = new Int32Array(nodes.length);
  for (let at = 0; at < copy.length; at++) {
    const node = nodes[at];
    if (!isNode(graph.nodeCount, node)) checkNode(graph.nodeCount, node, `${name}[${at}]`);
    copy[at] = node;
  }
  return copy;
}
