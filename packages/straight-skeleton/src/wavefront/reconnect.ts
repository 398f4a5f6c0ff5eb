import type { Geometry } from '../exact/geometry';
import type { Faces } from './faces';
import { Vertex, type Edge, type Site } from './parts';
import type { Wavefront } from './wavefront';

/** An edge as seen from a site. */
interface HalfEdge {
  edge: Edge;
  /** 1 if it leaves the site, and −1 if it arrives. */
  sense: number;
}

/**
 * Makes a node of each site, and joins the edges around it in new pairs. Edges that have shrunk to
 * nothing go, and so do those that lie face to face. Returns the new vertices.
 */
export function reconnect(
  sites: readonly Site[],
  time: number,
  wavefront: Wavefront,
  haveMoved = true,
): Vertex[] {
  const { geometry, faces } = wavefront;
  const born: Vertex[] = [];
  for (const site of sites) {
    const { point, vertices } = site;
    const node = site.node >= 0 ? site.node : faces.addNode(point.x.high, point.y.high, time);
    for (const vertex of vertices) {
      vertex.isAlive = false;
      if (vertex.kind === 'cut') faces.place(vertex.incoming.endCorner, node);
      else if (haveMoved && vertex.node !== node) traceTo(node, vertex, faces);
    }
    const around: HalfEdge[] = [];
    for (const { incoming, outgoing } of vertices) {
      if (outgoing.end.site === site) wavefront.remove(outgoing);
      else around.push({ edge: outgoing, sense: 1 });
      if (incoming.start.site !== site) around.push({ edge: incoming, sense: -1 });
    }
    if (around.length > 2) around.sort((a, b) => counterClockwise(a, b, geometry));
    // What is not yet swept lies counter-clockwise of each outgoing edge, up to an incoming one.
    for (let at = 0; at < around.length; at++) {
      const { edge, sense } = around[at];
      if (sense > 0)
        born.push(
          Vertex.between(around[(at + 1) % around.length].edge, edge, point, node, geometry),
        );
    }
  }
  // A ridge is a loop of two edges, each of which leaves one of its two vertices.
  for (const vertex of born) if (vertex.kind === 'ridge') wavefront.remove(vertex.outgoing);
  return born.filter((vertex) => vertex.kind !== 'ridge');
}

/** Ends a wavefront in which nothing moves any more. */
export function traceForEver({ sources, faces, isWeighted }: Wavefront): void {
  const edges = sources.flatMap((source) => source.edges);
  if (!isWeighted || edges.some(({ source }) => source.plane.speed > 0))
    throw new Error('The wavefront has edges that move, but no events');
  for (const { start } of edges)
    traceTo(faces.addNode(start.birth.x.high, start.birth.y.high, Infinity), start, faces);
  for (const edge of edges) faces.link(edge.endCorner, edge.startCorner);
}

/** Adds the arc that a vertex has traced to the faces on both sides of it. */
function traceTo(node: number, { incoming, outgoing }: Vertex, faces: Faces): void {
  const up = faces.addCorner(node);
  const down = faces.addCorner(node);
  faces.link(incoming.endCorner, up);
  faces.link(down, outgoing.startCorner);
  incoming.endCorner = up;
  outgoing.startCorner = down;
}

/** By angle. Of two in the same direction, the outgoing one is first. */
function counterClockwise(a: HalfEdge, b: HalfEdge, geometry: Geometry): number {
  return (
    halfOf(a) - halfOf(b) ||
    a.sense * b.sense * geometry.turn(b.edge.source.plane, a.edge.source.plane) ||
    b.sense - a.sense
  );
}

/** Which half of the compass it points into. */
function halfOf({ edge, sense }: HalfEdge): number {
  const { from, to } = edge.source.plane;
  return sense * Math.sign(to.y.high - from.y.high || to.x.high - from.x.high);
}
