import type { XY } from './lines';

/** An affine map, as SVG's matrix(a b c d e f). */
export type Matrix = [number, number, number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function apply([a, b, c, d, e, f]: Matrix, [x, y]: XY): XY {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** `inner` first, and then `outer`. */
export function compose(outer: Matrix, inner: Matrix): Matrix {
  const linear: Matrix = [outer[0], outer[1], outer[2], outer[3], 0, 0];
  const column = (by: Matrix, at: number): XY => apply(by, [inner[at], inner[at + 1]]);
  return [...column(linear, 0), ...column(linear, 2), ...column(outer, 4)];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const det = a * d - b * c;
  return [d / det, -b / det, -c / det, a / det, (c * f - d * e) / det, (b * e - a * f) / det];
}

/** By how much lengths grow, on average. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}
