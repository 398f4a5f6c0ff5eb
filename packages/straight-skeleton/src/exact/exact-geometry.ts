import { timesPowerOfTwo } from '@nnchain/spatial-index/toolkit';
import { FINE_ERROR } from './double-double';
import type { Exact, Plane, Point } from './planes';
import {
  approximate,
  bitLength,
  magnitude,
  negated,
  products,
  rootOf,
  signOf,
  whole,
  type RootSum,
} from './root-sum';

export const AXES = ['x', 'y', 'time'] as const;
export type Axis = (typeof AXES)[number];

/** The predicates without rounding. Lengths are counted in a unit that makes all the input whole. */
export class ExactGeometry {
  private knownBits = -1;

  constructor(private readonly vertices: readonly Point[]) {}

  /** Whether the point's three planes meet in just one point. */
  exists(point: Point): boolean {
    return signOf(this.ofPoint(point)[3]) !== 0;
  }

  compare(axis: Axis, a: Point, b: Point): number {
    const [first, second, at] = [this.ofPoint(a), this.ofPoint(b), AXES.indexOf(axis)];
    return signOf(products(first[at], second[3], second[at], first[3]));
  }

  side(plane: Plane, point: Point): number {
    const [a, b, speed, offset] = this.ofPlane(plane);
    const [x, y, time, divisor] = this.ofPoint(point);
    return signOf(products(products(a, x, speed, time, b, y), whole(1n), [], [], offset, divisor));
  }

  /** Sets a point's rounded coordinates from its exact ones. */
  round(point: Point): void {
    const exact = this.ofPoint(point);
    const bottom = approximate(exact[3]);
    point.error = 0;
    AXES.forEach((axis, at) => {
      const top = approximate(exact[at]);
      const shift = 128 + bitLength(bottom.value) - bitLength(top.value);
      const quotient = (top.value << BigInt(shift)) / bottom.value;
      const exponent = Number(bottom.bits - top.bits) - shift - this.bits;
      const high = Number(quotient);
      const low = Number(quotient - BigInt(high));
      point[axis].set(timesPowerOfTwo(high, exponent), timesPowerOfTwo(low, exponent));
      point.error += FINE_ERROR * Math.abs(point[axis].high) + 2 ** -1000;
    });
  }

  /** The unit is 2^−bits. */
  private get bits(): number {
    if (this.knownBits >= 0) return this.knownBits;
    let [bits, scale] = [0, 1];
    for (const { x, y } of this.vertices) {
      for (; (x.high * scale) % 1 !== 0 || (y.high * scale) % 1 !== 0; scale *= 2) bits++;
    }
    return (this.knownBits = bits);
  }

  private unitsOf({ x, y }: Point): bigint[] {
    const scale = 2 ** this.bits;
    return [BigInt(x.high * scale), BigInt(y.high * scale)];
  }

  private ofPoint(point: Point): Exact {
    if (point.exact) return point.exact;
    if (!point.planes) {
      const [x, y] = this.unitsOf(point);
      return (point.exact = [whole(x), whole(y), whole(0n), whole(1n)]);
    }
    // Cramer's rule, by the 2 × 2 minors of the last two planes.
    const [[a, b, speed, offset], q, r] = point.planes.map((plane) => this.ofPlane(plane));
    const minor = (i: number, j: number): RootSum => products(q[i], r[j], q[j], r[i]);
    const [ab, as, ao, bs, bo, so] = [
      minor(0, 1),
      minor(0, 2),
      minor(0, 3),
      minor(1, 2),
      minor(1, 3),
      minor(2, 3),
    ];
    const x = products(b, so, speed, bo, offset, bs);
    const y = products(a, so, speed, ao, offset, as);
    const time = products(a, bo, b, ao, offset, ab);
    const divisor = products(a, bs, b, as, speed, ab);
    return (point.exact =
      signOf(divisor) < 0
        ? [x, negated(y), negated(time), negated(divisor)]
        : [negated(x), y, time, divisor]);
  }

  private ofPlane(plane: Plane): Exact {
    if (plane.exact) return plane.exact;
    const [[x0, y0], [x1, y1]] = [this.unitsOf(plane.from), this.unitsOf(plane.to)];
    // In lowest terms, parallel edges share one radicand, and most ties cancel term by term.
    const common = greatestDivisor(magnitude(x1 - x0), magnitude(y1 - y0));
    const [dx, dy] = [(x1 - x0) / common, (y1 - y0) / common];
    if (!plane.isStanding) {
      // The equation is doubled until its speed is whole.
      let [speed, factor] = [plane.speed, 1n];
      for (; speed % 1 !== 0; speed *= 2) factor *= 2n;
      const length = rootOf(dx * dx + dy * dy);
      return (plane.exact = [
        whole(-dy * factor),
        whole(dx * factor),
        plane.speed === 1 ? length : products(whole(BigInt(speed)), length),
        whole((dy * x0 - dx * y0) * factor),
      ]);
    }
    const [x, y, , divisor] = this.ofPoint(plane.anchor);
    const offset = products(whole(-dx), x, whole(dy), y);
    return (plane.exact = [
      products(whole(dx), divisor),
      products(whole(dy), divisor),
      whole(0n),
      offset,
    ]);
  }
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}
