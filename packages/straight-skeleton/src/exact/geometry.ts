import { Determinant } from '@nnchain/spatial-index/toolkit';
import { DoubleDouble, FINE_ERROR } from './double-double';
import { ExactGeometry, type Axis } from './exact-geometry';
import { Point, type Plane } from './planes';

/** A point whose error may be above this is worked out exactly. The input is scaled to about 1. */
const MOST_ERROR = 2 ** -50;

// Scratch space: a system of two equations, its determinant, and the parts of a sum.
const [a1, b1, c1, a2, b2, c2, divisor, sum, factor, term] = /* @__PURE__ */ Array.from(
  { length: 10 },
  () => new DoubleDouble(),
);
const determinant = /* @__PURE__ */ new Determinant();

/** Every decision about the wavefront. Rounded numbers decide only where their error bounds allow. */
export class Geometry {
  private readonly exact: ExactGeometry;

  /** Without `isFiltered`, rounded numbers decide nothing. That is the tests' oracle. */
  constructor(
    vertices: readonly Point[],
    readonly isFiltered: boolean,
  ) {
    this.exact = new ExactGeometry(vertices);
  }

  /** 1 if the second edge points to the left of the first, −1 if to the right, 0 if they are parallel. */
  turn(a: Plane, b: Plane): number {
    const rough = a.nx.high * b.ny.high - a.ny.high * b.nx.high;
    if (this.isFiltered && Math.abs(rough) > 2 ** -48) return rough > 0 ? 1 : -1;
    if (this.isFiltered && a.isOnGrid && b.isOnGrid) return 0;
    determinant.first(a.to.x.high, a.to.y.high, a.from.x.high, a.from.y.high);
    return determinant.second(b.to.x.high, b.to.y.high, b.from.x.high, b.from.y.high).sign();
  }

  /** The one point that three planes share, if there is one. */
  meet(p: Plane, q: Plane, r: Plane): Point | undefined {
    // Taking the equation of the fastest from the others removes time.
    if (q.speed > p.speed) return this.meet(q, p, r);
    if (r.speed > p.speed) return this.meet(r, q, p);
    if (p.speed === 0) return undefined;
    eliminate(q, p, a1, b1, c1);
    eliminate(r, p, a2, b2, c2);
    divisor.products(a1, b2, -1, a2, b1);
    const size =
      Math.abs(a1.high) +
      Math.abs(b1.high) +
      Math.abs(a2.high) +
      Math.abs(b2.high) +
      8 * FINE_ERROR;
    const divisorError = 4 * FINE_ERROR * size;
    const isOnGrid = this.isFiltered && p.isOnGrid && q.isOnGrid && r.isOnGrid;
    if (isOnGrid && divisor.high === 0) return undefined;
    const point = new Point([p, q, r]);
    if (this.isFiltered && Math.abs(divisor.high) > 4 * divisorError) {
      const { x, y, time } = point;
      x.products(b1, c2, -1, b2, c1).quotient(x, divisor);
      y.products(a2, c1, -1, a1, c2).quotient(y, divisor);
      time.products(p.nx, x, 1, p.ny, y).sum(time, 1, p.offset);
      if (p.speed !== 1) time.quotient(time, factor.set(p.speed, 0));
      // The divisor is then a power of two, and nothing was rounded.
      if (isOnGrid) {
        point.error = 0;
        return point;
      }
      const reach = Math.abs(x.high) + Math.abs(y.high);
      const topError =
        2 * (p.error + q.error + r.error) * size +
        8 * FINE_ERROR * (Math.abs(c1.high) + Math.abs(c2.high));
      const placeError = (topError + reach * divisorError) / Math.abs(divisor.high);
      point.error = 3 * placeError + 2 * p.error + 2 * FINE_ERROR * reach;
      // Other speeds take more operations.
      if (p.speed !== 1) point.error *= 4;
      if (point.error <= MOST_ERROR * (1 + reach)) return point;
    } else if (
      this.areParallel(p, q) ||
      this.areParallel(p, r) ||
      this.areParallel(q, r) ||
      !this.exact.exists(point)
    ) {
      return undefined;
    }
    this.exact.round(point);
    return point;
  }

  /** Works a point out again, as finely as pairs of doubles allow. */
  refine(point: Point): void {
    this.exact.round(point);
  }

  /** 1 if the point is ahead of the plane, −1 if it is behind, and 0 if it is on it. */
  side(plane: Plane, point: Point): number {
    if (point.planes?.includes(plane)) return 0;
    const { x, y, time } = point;
    const { speed } = plane;
    sum.products(plane.nx, x, 1, plane.ny, y).sum(sum, 1, plane.offset);
    if (speed <= 1) sum.sum(sum, -speed, time);
    else sum.sum(sum, -1, term.product(factor.set(speed, 0), time));
    if (this.isFiltered && plane.isOnGrid && point.error === 0) return Math.sign(sum.high) | 0;
    const size = Math.abs(x.high) + Math.abs(y.high) + speed * Math.abs(time.high);
    const error = (2 + speed) * point.error + 2 * plane.error + 4 * FINE_ERROR * size;
    if (this.isFiltered && Math.abs(sum.high) > error) return sum.high > 0 ? 1 : -1;
    return this.exact.side(plane, point);
  }

  /** Negative if `a` is the earlier, and 0 if they are simultaneous. */
  compareTimes(a: Point, b: Point): number {
    const rough = this.roughOrder(a.time, b.time, a.error + b.error);
    if (rough !== 0 || (this.isFiltered && a.error + b.error === 0)) return rough;
    // Thousands of events may share a time, so each tie is proved only once.
    const first = firstOfItsTime(a);
    const second = firstOfItsTime(b);
    if (first === second) return 0;
    const order =
      this.isFiltered && haveSamePlanes(a, b) ? 0 : this.exact.compare('time', first, second);
    if (order === 0) first.sameTime = second;
    return order;
  }

  /** The order along an edge of two simultaneous points on its plane. */
  compareAlong({ from, to }: Plane, a: Point, b: Point): number {
    const [dx, dy] = [to.x.high - from.x.high, to.y.high - from.y.high];
    const axis: Axis = Math.abs(dx) > Math.abs(dy) ? 'x' : 'y';
    const order =
      this.roughOrder(a[axis], b[axis], a.error + b.error) || this.exact.compare(axis, a, b);
    return (axis === 'x' ? dx : dy) > 0 ? order : -order;
  }

  /** 0 where it is too close to call. */
  private roughOrder(a: DoubleDouble, b: DoubleDouble, error: number): number {
    const difference = a.high - b.high + (a.low - b.low);
    if (!this.isFiltered || !(Math.abs(difference) > 2 * error)) return 0;
    return difference > 0 ? 1 : -1;
  }

  private areParallel(a: Plane, b: Plane): boolean {
    if (a.speed !== b.speed || a.isStanding !== b.isStanding || this.turn(a, b) !== 0) return false;
    return a.speed === 0 || a.nx.high * b.nx.high + a.ny.high * b.ny.high > 0;
  }
}

/** Sets a, b and c to the equation in x and y of the line that a plane shares with one that is no slower. */
function eliminate(
  plane: Plane,
  faster: Plane,
  a: DoubleDouble,
  b: DoubleDouble,
  c: DoubleDouble,
): void {
  if (plane.speed === faster.speed || plane.speed === 0) {
    const sign = plane.speed === 0 ? 0 : -1;
    a.sum(plane.nx, sign, faster.nx);
    b.sum(plane.ny, sign, faster.ny);
    c.sum(plane.offset, sign, faster.offset);
    return;
  }
  factor.quotient(factor.set(plane.speed, 0), term.set(faster.speed, 0));
  a.sum(plane.nx, -1, term.product(factor, faster.nx));
  b.sum(plane.ny, -1, term.product(factor, faster.ny));
  c.sum(plane.offset, -1, term.product(factor, faster.offset));
}

/** The commonest tie: all three edges of a triangle vanish together. */
function haveSamePlanes({ planes }: Point, other: Point): boolean {
  return planes?.every((plane) => other.planes?.includes(plane)) ?? false;
}

function firstOfItsTime(point: Point): Point {
  let at = point;
  for (; at.sameTime; at = at.sameTime) at.sameTime = at.sameTime.sameTime ?? at.sameTime;
  return at;
}
