import type { Points } from '@nnchain/spatial-index';
import { inputError, readPolygon, type Polygon } from '@nnchain/spatial-index/toolkit';
import { Geometry } from '../exact/geometry';
import { inputPoint, Plane, type Point } from '../exact/planes';
import { numberEdges, type Numbers } from '../edge-numbers';
import { Faces } from './faces';
import { readSpeeds } from './speeds';
import { Edge, Vertex, type Event, type Source } from './parts';

/** Next to the largest coordinate, a smaller one would make products underflow. */
const SMALLEST = 2 ** -300;

const NO_EDGES: Edge[] = [];

/** The polygon's outline as it shrinks. It starts as the polygon, scaled by a power of two to about 1. */
export class Wavefront {
  readonly geometry: Geometry;
  readonly faces: Faces;
  readonly sources: Source[] = [];
  /** The vertices at time 0. */
  readonly vertices: Vertex[] = [];
  /** Where rings touch, which is a batch of events at time 0. */
  readonly touches: Event[] = [];
  /** The node of each of those events' points. */
  readonly touchNodes = new Map<Point, number>();
  /** By this time no edge is left that moves. */
  readonly lastTime: number;
  /** Whether the edges differ in speed. */
  readonly isWeighted: boolean;
  edgeCount: number;

  constructor(rings: readonly Points[], isFiltered: boolean, givenSpeeds?: ArrayLike<number>) {
    const polygon = readPolygon(rings);
    const xs = rangeOf(polygon.x);
    const ys = rangeOf(polygon.y);
    const largest = Math.max(-xs.least, xs.most, -ys.least, ys.most);
    const scale = largest > 0 ? 2 ** Math.ceil(Math.log2(largest)) : 1;
    const points = scaledPoints(polygon, scale);
    const numbers = numberEdges(rings, polygon);
    const { speeds, unit, isWeighted } = readSpeeds(givenSpeeds, numbers);
    this.isWeighted = isWeighted;
    this.lastTime = this.timeToSweep(
      xs.most / scale - xs.least / scale,
      ys.most / scale - ys.least / scale,
    );
    this.geometry = new Geometry(points, isFiltered);
    this.faces = new Faces(scale, scale / unit);
    this.edgeCount = points.length;
    this.addEdges(polygon, numbers, points, speeds);
    this.addVertices(polygon, numbers, points);
  }

  /** Takes away an edge that has shrunk to a point or become a ridge, and closes its part of the face. */
  remove(edge: Edge): void {
    const { edges } = edge.source;
    if (edges[edges.length - 1] === edge) edges.pop();
    else edges.splice(edges.indexOf(edge), 1);
    this.faces.link(edge.endCorner, edge.startCorner);
    this.edgeCount--;
  }

  /** No edge moves for longer than this in a box of this size. */
  timeToSweep(width: number, height: number): number {
    return this.isWeighted ? 1.01 * Math.hypot(width, height) : 0.51 * Math.min(width, height);
  }

  /** Adds a node and a face for each vertex as given, repeats included. */
  private addEdges(
    { next, ringOf, isReversed }: Polygon,
    { nodes, edges }: Numbers,
    points: Point[],
    speeds: number[] | undefined,
  ): void {
    const { faces } = this;
    const firstCorners = new Array<number>(nodes[points.length]).fill(-1);
    for (let at = 0; at < points.length; at++) {
      for (let node = nodes[at]; node < nodes[at + 1]; node++)
        faces.addNode(points[at].x.high, points[at].y.high, 0);
      const isBackward = isReversed[ringOf[at]];
      const start = faces.addCorner(isBackward ? nodes[at] : edges[at]);
      const end = faces.addCorner(isBackward ? edges[at] : nodes[next[at]]);
      faces.link(start, end);
      firstCorners[edges[at]] = start;
      const plane = Plane.ofEdge(points[at], points[next[at]], speeds ? speeds[at] : 1);
      const source: Source = { plane, edges: NO_EDGES };
      source.edges = [new Edge(source, start, end)];
      this.sources.push(source);
    }
    for (const corner of firstCorners) faces.addFace(corner);
  }

  private addVertices(
    { previous, previousInside }: Polygon,
    { nodes }: Numbers,
    points: Point[],
  ): void {
    const { sources, geometry } = this;
    for (let at = 0; at < points.length; at++) {
      const point = points[at];
      const vertex = Vertex.between(
        sources[previous[at]].edges[0],
        sources[at].edges[0],
        point,
        nodes[at],
        geometry,
      );
      this.vertices.push(vertex);
      if (previousInside[at] === previous[at]) continue;
      this.touches.push({ point, vertex, target: sources[previousInside[at]] });
      this.touchNodes.set(point, nodes[at]);
    }
  }
}

function scaledPoints({ x, y, ringOf, positions }: Polygon, scale: number): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < x.length; at++) {
    if (isTiny(x[at], x[at] / scale) || isTiny(y[at], y[at] / scale)) {
      const name = `rings[${ringOf[at]}][${positions[at]}]`;
      throw inputError(
        'ERR_RANGE',
        `${name} has a coordinate that is not 0, but under 1e-90 of the largest`,
      );
    }
    points.push(inputPoint(x[at] / scale, y[at] / scale));
  }
  return points;
}

function isTiny(given: number, scaled: number): boolean {
  return given !== 0 && Math.abs(scaled) < SMALLEST;
}

function rangeOf(values: number[]): { least: number; most: number } {
  const range = { least: Infinity, most: -Infinity };
  for (const value of values) {
    range.least = Math.min(range.least, value);
    range.most = Math.max(range.most, value);
  }
  return range;
}
