import { createGraph, type Graph } from '@nnchain/graph-nn';
import type { Roads } from '@nnchain/routing';
import type { PointSet } from '@nnchain/spatial-index';
import { requireCoordinates, type Network } from '../read/roads/network';
import { Frame } from './frame';
import { along, xyOf, type XY } from './geometry';
import { mapOf, sizeFor, type SceneBuilder } from './builder';
import { GREY } from './colours';

/** Closer than this, as for a single point, the whole network is shown instead. */
const MOST_ZOOM = 1e4;
const ARCS_TO_A_NAME = 12;

/** A picture that is fitted around `extent`, with the streets that show in it drawn in grey. */
export function streetMap(
  title: string,
  network: Network,
  extent: Omit<PointSet, 'count'>[],
): SceneBuilder {
  return mapOfStreets(title, network.graph, requireCoordinates(network, 'to draw'), extent);
}

const graphs = new WeakMap<Roads, Graph>();

/** The streets as a graph to draw. */
function graphOf(roads: Roads): Graph {
  const known = graphs.get(roads);
  if (known) return known;
  const { tails, heads, coordinates, metric } = roads;
  const edges = new Float64Array(3 * tails.length);
  for (let arc = 0; arc < tails.length; arc++)
    [edges[3 * arc], edges[3 * arc + 1]] = [tails[arc], heads[arc]];
  const graph = { ...createGraph({ nodeCount: coordinates.count, edges }), metric };
  graphs.set(roads, graph);
  return graph;
}

export function mapOfRoads(
  title: string,
  roads: Roads,
  extent: Omit<PointSet, 'count'>[],
): SceneBuilder {
  const picture = mapOfStreets(title, graphOf(roads), roads.coordinates, extent);
  return picture.detail(() => nameStreets(picture, roads));
}

/** A name in the middle of the first arc of each street, and then of every few. */
function nameStreets(picture: SceneBuilder, { names, tails, heads, coordinates }: Roads): void {
  if (!names) return;
  const seen = new Int32Array(names.list.length);
  const arcs = [...tails.keys()].filter(
    (arc) => names.list[names.ofArc[arc]] && seen[names.ofArc[arc]]++ % ARCS_TO_A_NAME === 0,
  );
  const middleOf = (at: number): XY => {
    const [from, to] = [tails, heads].map((ends) => xyOf(coordinates, ends[arcs[at]]));
    return [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  };
  picture.allLabels(
    arcs.map((arc) => names.list[names.ofArc[arc]]),
    middleOf,
    '#6a737d',
  );
}

function mapOfStreets(
  title: string,
  graph: Graph,
  coordinates: PointSet,
  extent: Omit<PointSet, 'count'>[],
): SceneBuilder {
  const isLonLat = graph.metric === 'haversine';
  const zoom = new Frame(extent, isLonLat).scale / new Frame([coordinates], isLonLat).scale;
  const picture = mapOf(title, zoom < MOST_ZOOM ? extent : [coordinates, ...extent], isLonLat);
  const { width, height } = picture.frame;
  // A bit for each side of the picture that a node lies beyond.
  const beyond = Uint8Array.from({ length: graph.nodeCount }, (_, node) => {
    const [x, y] = picture.place(xyOf(coordinates, node));
    return +(x < 0) | (+(x > width) << 1) | (+(y < 0) << 2) | (+(y > height) << 3);
  });
  const streets = [...trails(graph, (a, b) => (beyond[a] & beyond[b]) === 0)];
  const style = { colour: GREY, width: sizeFor(streets.length / 4, 1.2) };
  return picture.explain('line', GREY, 'street').lines(
    streets.map((nodes) => along(coordinates, nodes)),
    style,
  );
}

/** Walks that cover each wanted edge once. Alone, a very short edge would not be drawn at all. */
function* trails(graph: Graph, isWanted: (a: number, b: number) => boolean): Generator<number[]> {
  const { nodeCount, offsets, targets } = graph;
  const nextEdge = offsets.slice();
  const drawn = new Set<number>();

  function stepFrom(node: number): number {
    while (nextEdge[node] < offsets[node + 1]) {
      const other = targets[nextEdge[node]++];
      // Each edge is met a second time, from its other end, and is then forgotten.
      if (!isWanted(node, other) || drawn.delete(other * nodeCount + node)) continue;
      drawn.add(node * nodeCount + other);
      return other;
    }
    return -1;
  }

  for (let start = 0; start < nodeCount;) {
    const trail = [start];
    for (let node = stepFrom(start); node >= 0; node = stepFrom(node)) trail.push(node);
    if (trail.length > 1) yield trail;
    else start++;
  }
}
