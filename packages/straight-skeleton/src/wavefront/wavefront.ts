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

/** The polygon's outline as it shrinks. It starts as the polygon, scaled by a power of two to about 1. */
export class Wavefront {
  readonly geometry: Geometry;
  readonly faces: Faces;
  readonly sources: Source[];
  /** The vertices at time 0. */
  readonly vertices: Vertex[];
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
    const { x, y, next, previous, previousInside } = polygon;
    const [[left, right], [bottom, top]] = [rangeOf(x), rangeOf(y)];
    const exponent = x.length > 0 ? Math.ceil(Math.log2(Math.max(-left, right, -bottom, top))) : 0;
    const scale = 2 ** exponent;
    const scaled = (value: number): number => value / scale;
    const points = x.map((_, at) => inputPoint(scaled(x[at]), scaled(y[at])));
    points.forEach((point, at) => {
      if (isTiny(x[at], point.x.high) || isTiny(y[at], point.y.high)) {
        const name = `rings[${polygon.ringOf[at]}][${polygon.positions[at]}]`;
        throw inputError(
          'ERR_RANGE',
          `${name} has a coordinate that is not 0, but under 1e-90 of the largest`,
        );
      }
    });
    const numbers = numberEdges(rings, polygon);
    const { speeds, unit, isWeighted } = readSpeeds(givenSpeeds, numbers);
    const width = scaled(right) - scaled(left);
    const height = scaled(top) - scaled(bottom);
    this.isWeighted = isWeighted;
    this.lastTime = this.timeToSweep(width, height);
    this.geometry = new Geometry(points, isFiltered);
    this.faces = new Faces(scale, scale / unit);
    this.sources = points.map((point, at) => ({
      plane: Plane.ofEdge(point, points[next[at]], speeds ? speeds[at] : 1),
      edges: [],
    }));
    this.edgeCount = points.length;
    this.addEdges(polygon, numbers, points);
    const { nodes } = numbers;
    const edgeOf = (at: number): Edge => this.sources[at].edges[0];
    this.vertices = points.map((point, at) =>
      Vertex.between(edgeOf(previous[at]), edgeOf(at), point, nodes[at], this.geometry),
    );
    this.vertices.forEach((vertex, at) => {
      if (previousInside[at] === previous[at]) return;
      this.touches.push({ point: points[at], vertex, target: this.sources[previousInside[at]] });
      this.touchNodes.set(points[at], nodes[at]);
    });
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
      this.sources[at].edges = [new Edge(this.sources[at], start, end)];
    }
    for (const corner of firstCorners) faces.addFace(corner);
  }
}

function isTiny(given: number, scaled: number): boolean {
  return given !== 0 && Math.abs(scaled) < SMALLEST;
}

function rangeOf(values: number[]): number[] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return [least, most];
}
