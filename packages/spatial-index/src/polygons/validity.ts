import { inputError } from '../input/errors';
import { Quotient } from '../exact/predicates';
import { EdgeIndex } from './edge-index';
import type { Outline } from './outline';

const FEW_EDGES = 64;

/** A point that several rings share: a vertex that is there, and all the edges that reach it. */
interface Touch {
  vertex: number;
  edges: Set<number>;
}

/** An edge as seen from a touch: the vertex that it leads to or comes from. */
interface HalfEdge {
  edge: number;
  tip: number;
  isOutgoing: boolean;
}

/**
 * Refuses an oriented outline unless it bounds an area. Different rings may touch at points.
 * Returns, for each vertex, the one before it along the boundary of the inside: at a touch, that
 * is on another ring.
 */
export function checkOutline(outline: Outline): number[] {
  // Most polygons are buildings: one ring, too short for an index to pay.
  if (outline.corners.length === 1 && outline.size <= FEW_EDGES) {
    checkAllPairs(outline);
    return [...outline.previous];
  }
  const index = new EdgeIndex(outline);
  const touches = new Map<string, Touch>();
  index.forEachClosePair((a, b) => {
    const vertex = contactOf(outline, a, b);
    if (vertex < 0) return;
    const place = outline.placeOf(vertex);
    const touch = touches.get(place) ?? { vertex, edges: new Set() };
    touch.edges.add(a).add(b);
    touches.set(place, touch);
  });
  const previous = [...outline.previous];
  for (const touch of touches.values()) relink(outline, touch, previous);
  checkHoles(outline, index, touches);
  return previous;
}

function checkAllPairs(outline: Outline): void {
  const { x, y, next, size } = outline;
  const areApart = (axis: number[], a: number, b: number): boolean =>
    Math.max(axis[a], axis[next[a]]) < Math.min(axis[b], axis[next[b]]);
  for (let a = 0; a < size; a++) {
    for (let b = a + 1; b < size; b++) {
      if (areApart(x, a, b) || areApart(x, b, a) || areApart(y, a, b) || areApart(y, b, a))
        continue;
      if (!isPlainlyClear(outline, a, b)) contactOf(outline, a, b);
    }
  }
}

/** Whether the edges are neighbours that turn, or the second lies wholly to one side of the first. */
function isPlainlyClear(outline: Outline, a: number, b: number): boolean {
  const { next } = outline;
  const before = next[a] === b ? 0 : outline.turn(a, next[a], b);
  const after = next[b] === a ? 0 : outline.turn(a, next[a], next[b]);
  return next[a] === b || next[b] === a ? before !== after : before !== 0 && before === after;
}

/** The vertex at which edges of two rings touch, or -1. Any other meeting is refused. */
function contactOf(outline: Outline, a: number, b: number): number {
  const { next, ringOf } = outline;
  const refuse = (verb: string, place: string): Error => {
    const subject = ringOf[a] === ringOf[b] ? 'intersects itself' : `${verb} rings[${ringOf[a]}]`;
    const [first, second] = [a, b].map((e) => `${outline.nameOf(e)} to ${outline.nameOf(next[e])}`);
    const message = `rings[${ringOf[b]}] ${subject} at ${place}, on the edges ${first} and ${second}`;
    return inputError('ERR_GEOMETRY', message);
  };
  if (next[a] === b || next[b] === a) {
    const [from, joint, to] = next[a] === b ? [a, b, next[b]] : [b, a, next[a]];
    const doublesBack = outline.order(from, joint) === outline.order(to, joint);
    if (!doublesBack || outline.turn(from, joint, to) !== 0) return -1;
    throw refuse('overlaps', outline.placeOf(joint));
  }
  const ends = [a, next[a], b, next[b]];
  const otherOf = (at: number): number => (at < 2 ? b : a);
  const sides = ends.map((end, at) => outline.turn(otherOf(at), next[otherOf(at)], end));
  if (sides[0] * sides[1] < 0 && sides[2] * sides[3] < 0) {
    throw refuse('crosses', crossingOf(outline, a, b));
  }
  const contacts = ends.filter((end, at) => {
    const edge = otherOf(at);
    return sides[at] === 0 && outline.order(end, edge) * outline.order(end, next[edge]) <= 0;
  });
  if (contacts.length === 0) return -1;
  if (ringOf[a] !== ringOf[b] && contacts.every((end) => outline.order(end, contacts[0]) === 0)) {
    return contacts[0];
  }
  throw refuse('overlaps', outline.placeOf(contacts[0]));
}

function crossingOf({ x, y, next }: Outline, a: number, b: number): string {
  const share = new Quotient();
  share.top.first(x[b], y[b], x[a], y[a]).second(x[next[b]], y[next[b]], x[b], y[b]);
  share.bottom.first(x[next[a]], y[next[a]], x[a], y[a]).second(x[next[b]], y[next[b]], x[b], y[b]);
  const place = [x, y].map((axis) => axis[a] + share.evaluate().rough * (axis[next[a]] - axis[a]));
  return `(${place.map((value) => Number(value.toPrecision(12))).join(', ')})`;
}

/** Around a touch, inside and outside must alternate. Each wedge of the inside is linked up. */
function relink(outline: Outline, { vertex, edges }: Touch, previous: number[]): void {
  const halfEdges = [...edges]
    .flatMap((edge): HalfEdge[] => [
      { edge, tip: outline.next[edge], isOutgoing: true },
      { edge, tip: edge, isOutgoing: false },
    ])
    .filter(({ tip }) => outline.order(tip, vertex) !== 0)
    .sort(
      (a, b) =>
        outline.order(a.tip, vertex) - outline.order(b.tip, vertex) ||
        outline.turn(vertex, b.tip, a.tip),
    );
  halfEdges.forEach(({ edge, isOutgoing }, at) => {
    const following = halfEdges[(at + 1) % halfEdges.length];
    if (following.isOutgoing === isOutgoing) {
      const rings = [outline.ringOf[edge], outline.ringOf[following.edge]].sort((a, b) => a - b);
      const cause = `rings[${rings[1]}] is on the wrong side of rings[${rings[0]}]`;
      throw inputError('ERR_GEOMETRY', `${cause} where they meet at ${outline.placeOf(vertex)}`);
    }
    if (isOutgoing && outline.order(edge, vertex) === 0) previous[edge] = following.tip;
  });
}

/**
 * A hole is in place if it sees the inner side of the edge to its right, and that edge's ring is
 * in place. One that touches a ring which reaches further right was checked against it there.
 */
function checkHoles(outline: Outline, index: EdgeIndex, touches: Map<string, Touch>): void {
  const { y, next, ringOf, corners } = outline;
  const beyond = index.edgesBeyondCorners();
  for (let ring = 1; ring < corners.length; ring++) {
    const corner = corners[ring];
    const edge = beyond[ring];
    if (edge >= 0 && y[next[edge]] > y[edge]) continue;
    const touching = [...(touches.get(outline.placeOf(corner))?.edges ?? [])];
    const vouches = (other: number): boolean =>
      ringOf[other] === 0 || outline.order(corners[ringOf[other]], corner) > 0;
    if (touching.some(vouches)) continue;
    const where =
      edge >= 0 && ringOf[edge] > 0 ? `inside rings[${ringOf[edge]}]` : 'outside rings[0]';
    throw inputError(
      'ERR_GEOMETRY',
      `rings[${ring}] is a hole, but at ${outline.placeOf(corner)} it lies ${where}`,
    );
  }
}
