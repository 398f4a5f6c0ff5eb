import { KdTree, type Points } from '@nnchain/spatial-index';
import {
  checkChoice,
  checkOptions,
  inputError,
  readPoints,
  Space,
} from '@nnchain/spatial-index/toolkit';
import { connectedComponents } from './components';
import { checkGraph, type Graph } from './graph';

export interface NearestNodes {
  /** The node nearest to each point. Ties go to the smaller node. */
  nodes: Int32Array;
  /** How far each point is from its node, in the graph's metric. */
  distances: Float64Array;
}

/**
 * Snaps points to the graph. With `component: 'largest'`, the nodes can all reach each other.
 *
 * @example
 * ```js
 * import { createGraph, nearestNodes } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 2, edges: [[0, 1, 9]], coordinates: [[0, 0], [9, 0]] });
 * console.log(nearestNodes(graph, [[8, 1]]).nodes[0]); // 1
 * ```
 */
export function nearestNodes(
  graph: Graph,
  points: Points,
  { component }?: { component?: 'any' | 'largest' },
): NearestNodes;
export function nearestNodes(
  graph: Graph,
  points: Points,
  options: { component?: 'any' | 'largest' } = {},
): NearestNodes {
  const { component = 'any' } = checkOptions(options, ['component']);
  checkGraph(graph);
  checkChoice(component, 'component', ['any', 'largest']);
  const { coordinates, metric } = graph;
  if (!coordinates?.count) throw inputError('ERR_UNSUPPORTED', 'the graph has no coordinates');
  const { dimension } = coordinates;
  const queries = readPoints(points, { metric });
  if (queries.count > 0 && queries.dimension !== dimension) {
    const message = `points have ${queries.dimension} coordinates, but the nodes have ${dimension}`;
    throw inputError('ERR_SHAPE', message);
  }
  const tree = new KdTree(coordinates, { metric });
  if (component === 'largest') {
    const { labels, largest } = connectedComponents(graph);
    labels.forEach((label, node) => label === largest || tree.remove(node));
  }
  const nodes = Int32Array.from({ length: queries.count }, (_, i) =>
    tree.nearest(queries.coords.subarray(i * dimension, (i + 1) * dimension)),
  );
  const space = new Space(metric, dimension);
  const [from, to] = [space.embed(queries), space.embed(coordinates)];
  return {
    nodes,
    distances: Float64Array.from(nodes, (node, i) => space.distance(from, i, to, node)),
  };
}
