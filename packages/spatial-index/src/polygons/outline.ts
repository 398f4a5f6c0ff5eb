import { Determinant } from '../exact/predicates';
import { checkList } from '../input/checks';
import { inputError } from '../input/errors';
import { readPoints, type Points } from '../input/points';

const MAX_VERTICES = 2 ** 25;
const determinant = /* @__PURE__ */ new Determinant();

/**
 * A polygon's rings without their repeated vertices, one after another. Each vertex has an edge of
 * the same number, which leads to `next` of it.
 */
export class Outline {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly ringOf: number[] = [];
  /** Once `orient` has run, the inside is to the left of every edge. */
  readonly next: number[] = [];
  readonly previous: number[] = [];
  /** For each ring, its greatest vertex by x and then y, which is a corner of its convex hull. */
  readonly corners: number[] = [];
  /** Each vertex's position in the caller's ring. */
  readonly positions: number[] = [];
  /** For each ring, whether `orient` has turned it round. */
  readonly isReversed: boolean[] = [];

  constructor(rings: readonly Points[]) {
    const { length } = checkList(rings, 'rings');
    for (let ring = 0; ring < length; ring++) this.addRing(rings[ring], ring);
  }

  get size(): number {
    return this.x.length;
  }

  /** The edges as flat walls. */
  segments(): Float64Array {
    const segments = new Float64Array(4 * this.size);
    this.next.forEach((head, tail) => {
      segments.set([this.x[tail], this.y[tail], this.x[head], this.y[head]], 4 * tail);
    });
    return segments;
  }

  /** Turns the outer ring counter-clockwise, and the holes clockwise. */
  orient(): void {
    const { next, previous, ringOf, corners, isReversed } = this;
    for (let ring = 0; ring < corners.length; ring++) {
      const corner = corners[ring];
      isReversed.push(this.turn(previous[corner], corner, next[corner]) > 0 !== (ring === 0));
    }
    for (let at = 0; at < next.length; at++) {
      if (!isReversed[ringOf[at]]) continue;
      const head = next[at];
      next[at] = previous[at];
      previous[at] = head;
    }
  }

  /** 1 if the way through three vertices turns left, -1 if right, and 0 if they are in line. */
  turn(a: number, b: number, c: number): number {
    const { x, y } = this;
    return determinant.first(x[b], y[b], x[a], y[a]).second(x[c], y[c], x[a], y[a]).sign();
  }

  /** The sign of one vertex less another, by x and then y. Along a line, that is their order. */
  order(a: number, b: number): number {
    return Math.sign(this.x[a] - this.x[b] || this.y[a] - this.y[b]);
  }

  nameOf(vertex: number): string {
    return `rings[${this.ringOf[vertex]}][${this.positions[vertex]}]`;
  }

  placeOf(vertex: number): string {
    return `(${this.x[vertex]}, ${this.y[vertex]})`;
  }

  private addRing(points: Points, ring: number): void {
    const { x, y, positions } = this;
    const name = `rings[${ring}]`;
    const { coords, dimension, count } = readPoints(points, { name });
    if (dimension < 2) throw inputError('ERR_SHAPE', `${name}[0] has 1 coordinate, not 2`);
    const first = this.size;
    if (first + count > MAX_VERTICES)
      throw inputError(
        'ERR_TOO_LARGE',
        `there are ${first + count} vertices; the limit is ${MAX_VERTICES}`,
      );
    const isAt = (i: number, j: number): boolean =>
      coords[i * dimension] === coords[j * dimension] &&
      coords[i * dimension + 1] === coords[j * dimension + 1];
    let end = count;
    while (end > 1 && isAt(end - 1, 0)) end--;
    for (let i = 0; i < end; i++) {
      if (i > 0 && isAt(i, i - 1)) continue;
      x.push(coords[i * dimension]);
      y.push(coords[i * dimension + 1]);
      positions.push(i);
    }
    const last = this.size - 1;
    if (last - first < 2) {
      throw inputError('ERR_GEOMETRY', `${name} has fewer than 3 distinct vertices`);
    }
    let corner = first;
    for (let vertex = first; vertex <= last; vertex++) {
      this.ringOf.push(ring);
      this.next.push(vertex === last ? first : vertex + 1);
      this.previous.push(vertex === first ? last : vertex - 1);
      if (this.order(vertex, corner) > 0) corner = vertex;
    }
    this.corners.push(corner);
  }
}
