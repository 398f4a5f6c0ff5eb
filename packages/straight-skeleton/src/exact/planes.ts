// The wavefront lives in (x, y, time). A moving edge sweeps a plane there, and an event is a point
// where three planes meet. Both have rounded coordinates, and get exact ones when those are needed.
import { DoubleDouble, FINE_ERROR } from './double-double';
import type { RootSum } from './root-sum';

/** The coefficients of x, y, time and 1 in a plane's equation; or a point's x, y, time and their positive divisor. */
export type Exact = readonly [RootSum, RootSum, RootSum, RootSum];

const ZERO = /* @__PURE__ */ new DoubleDouble().set(0, 0);
/** Small sums of multiples of 1 / GRID are not rounded. */
const GRID = 2 ** 44;

export class Point {
  readonly x = new DoubleDouble();
  readonly y = new DoubleDouble();
  readonly time: DoubleDouble;
  /** A bound on the error of each coordinate. If it is 0, they are plain doubles. */
  error = NaN;
  exact: Exact | undefined = undefined;
  /** A point that is known to have the same time. These links form a union–find forest. */
  sameTime: Point | undefined = undefined;

  /** An input vertex has no planes. */
  constructor(readonly planes?: readonly [Plane, Plane, Plane]) {
    this.time = planes ? new DoubleDouble() : ZERO;
  }
}

/** The points with nx × x + ny × y + offset = speed × time, where (nx, ny) is a unit vector. */
export class Plane {
  readonly nx = new DoubleDouble();
  readonly ny = new DoubleDouble();
  readonly offset = new DoubleDouble();
  /** A bound on the error of the offset. */
  error = NaN;
  /** Whether it runs along an axis, with such short numbers that plain doubles work with it exactly. */
  isOnGrid = false;
  exact: Exact | undefined = undefined;

  /**
   * It is swept by the input edge from `from` to `to`, or it stands still at right angles to that
   * edge, facing along it. In both cases it passes through `anchor`. A speed is 0, or at least 1.
   */
  private constructor(
    readonly from: Point,
    readonly to: Point,
    readonly speed: number,
    readonly isStanding: boolean,
    readonly anchor: Point,
  ) {}

  static ofEdge(from: Point, to: Point, speed: number): Plane {
    const plane = new Plane(from, to, speed, false, from);
    const { nx, ny, offset: length } = plane;
    nx.set(from.y.high, -to.y.high);
    ny.set(to.x.high, -from.x.high);
    if (nx.high === 0 || ny.high === 0) {
      nx.set(Math.sign(nx.high), 0);
      ny.set(Math.sign(ny.high), 0);
      return plane.anchored();
    }
    length.products(nx, nx, 1, ny, ny).root(length);
    nx.quotient(nx, length);
    ny.quotient(ny, length);
    return plane.anchored();
  }

  static standing(edge: Plane, anchor: Point): Plane {
    const plane = new Plane(edge.from, edge.to, 0, true, anchor);
    plane.nx.set(edge.ny.high, edge.ny.low);
    plane.ny.set(-edge.nx.high, -edge.nx.low);
    return plane.anchored();
  }

  private anchored(): this {
    const { x, y, error } = this.anchor;
    this.offset.products(this.nx, x, 1, this.ny, y).negate();
    this.error = 2 * error + 2 * FINE_ERROR * (Math.abs(x.high) + Math.abs(y.high));
    this.isOnGrid =
      error === 0 &&
      this.speed <= 1 &&
      (this.nx.high === 0 || this.ny.high === 0) &&
      Number.isInteger(this.offset.high * GRID);
    return this;
  }
}

export function inputPoint(x: number, y: number): Point {
  const point = new Point();
  point.x.set(x, 0);
  point.y.set(y, 0);
  point.error = 0;
  return point;
}
