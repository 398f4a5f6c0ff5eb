import { KdTree } from '@nnchain/spatial-index';
import { checkOptions, inputError, Space, type PointSet } from '@nnchain/spatial-index/toolkit';
import { checkMetric, linkEdges } from './create-graph';
import { withExactSums } from './exact-sums';
import { GeoJSONLines } from './geojson-lines';
import { checkSize, MAX_NODES, type Graph } from './graph';

export interface GeoJSONOptions {
  /** 'euclidean' for projected coordinates. Default: 'haversine', with weights in metres. */
  metric?: Graph['metric'];
  /** Told of one-way tags, which are ignored, and of features that are not lines. */
  onWarning?: (message: string) => void;
}

/**
 * A graph from GeoJSON lines: a collection, an array of features, a feature or a geometry. Each
 * distinct vertex is a node, numbered as it first appears, so lines join where they share one.
 *
 * @example
 * ```js
 * import { graphFromGeoJSON } from '@nnchain/graph-nn';
 *
 * const graph = graphFromGeoJSON([{ type: 'LineString', coordinates: [[0, 0], [1, 0], [1, 1]] }]);
 * console.log(graph.nodeCount, graph.edgeCount); // 3 2
 * ```
 */
export function graphFromGeoJSON(features: object, options: GeoJSONOptions = {}): Graph {
  checkOptions(options, ['metric', 'onWarning']);
  const metric = checkMetric(options.metric ?? 'haversine');
  const space = new Space(metric, 2);
  const lines = new GeoJSONLines(features, space);
  if (lines.ends.length === 0 && lines.skipped > 0) {
    throw inputError('ERR_GEOMETRY', 'none of the features is a LineString or a MultiLineString');
  }
  if (lines.oneWay > 0) {
    options.onWarning?.(
      `one-way tags are ignored, as routing is undirected (${lines.oneWay} found)`,
    );
  }
  if (lines.skipped > 0) {
    options.onWarning?.(`features that are not lines are left out (${lines.skipped} found)`);
  }

  const count = lines.coords.length / 2;
  const vertices = { coords: new Float64Array(lines.coords), dimension: 2, count };
  const { nodeOf, coordinates } = mergeVertices(vertices, metric);
  const embedded = space.embed(vertices);
  const edges = new Float64Array(3 * (count - lines.ends.length));
  let [vertex, at] = [0, 0];
  for (const end of lines.ends) {
    while (++vertex < end) {
      edges[at++] = nodeOf[vertex - 1];
      edges[at++] = nodeOf[vertex];
      edges[at++] = space.distance(embedded, vertex - 1, embedded, vertex);
    }
  }
  // The grid is as fine as the coordinates are, so rounding to it loses nothing that was known.
  const graph = { ...linkEdges(coordinates.count, edges), coordinates, metric };
  return withExactSums(graph, { always: true });
}

function mergeVertices(
  vertices: PointSet,
  metric: Graph['metric'],
): { nodeOf: Int32Array; coordinates: PointSet } {
  const tree = new KdTree(vertices, { metric });
  const nodeOf = new Int32Array(vertices.count);
  const coords = new Float64Array(2 * vertices.count);
  const point = [0, 0];
  let count = 0;
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    coords[2 * count] = point[0] = vertices.coords[2 * vertex];
    coords[2 * count + 1] = point[1] = vertices.coords[2 * vertex + 1];
    // Of the vertices at one place, the tree gives the first.
    const first = tree.nearest(point);
    nodeOf[vertex] = first < vertex ? nodeOf[first] : count++;
  }
  checkSize(count, 'the number of nodes', MAX_NODES);
  return { nodeOf, coordinates: { coords: coords.slice(0, 2 * count), dimension: 2, count } };
}
