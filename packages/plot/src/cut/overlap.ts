// The part of one segment that another draws too.
import { distance, type XY } from '../geometry/lines';
import { isLine, pointAt, type Arc, type Segment } from '../geometry/segments';
import { angleFrom, isCircular } from '../geometry/toolpath';

/** From one parameter of a segment to another, between 0 and 1. */
export type Span = [number, number];

/** Lines whose directions differ by more than this, in radians, cross and do not overlap. */
export const MOST_ANGLE = 0.01;
const TURN = 2 * Math.PI;
const NONE: Span[] = [];

/** Lines and circular arcs may overlap in part, and other curves only as a whole. */
export function overlapsOf(segment: Segment, other: Segment, tolerance: number): Span[] {
  if (isLine(segment) !== isLine(other)) return NONE;
  if (isLine(segment)) return alongLine(segment as XY[], other as XY[], tolerance);
  if (isCircular(segment) && isCircular(other)) return alongCircle(segment, other, tolerance);
  const follows = (isBackwards: boolean): boolean =>
    [0, 1, 0.5, 0.25, 0.75].every(
      (t) => distance(pointAt(segment, t), pointAt(other, isBackwards ? 1 - t : t)) <= tolerance,
    );
  return follows(false) || follows(true) ? [[0, 1]] : NONE;
}

function alongLine(line: XY[], other: XY[], tolerance: number): Span[] {
  for (let axis = 0; axis < 2; axis++) {
    const middles = Math.abs(line[0][axis] + line[1][axis] - other[0][axis] - other[1][axis]);
    const sizes =
      Math.abs(line[0][axis] - line[1][axis]) + Math.abs(other[0][axis] - other[1][axis]);
    if (middles > sizes + 2 * tolerance) return NONE;
  }
  const length = distance(line[0], line[1]);
  const dx = (line[1][0] - line[0][0]) / length;
  const dy = (line[1][1] - line[0][1]) / length;
  const along = (at: number): number =>
    (other[at][0] - line[0][0]) * dx + (other[at][1] - line[0][1]) * dy;
  const aside = (at: number): number =>
    (other[at][1] - line[0][1]) * dx - (other[at][0] - line[0][0]) * dy;
  const slope = (aside(1) - aside(0)) / (along(1) - along(0));
  if (!(Math.abs(slope) <= MOST_ANGLE)) return NONE;
  const from = Math.max(0, Math.min(along(0), along(1)));
  const to = Math.min(length, Math.max(along(0), along(1)));
  const isNear = (at: number): boolean => Math.abs(aside(0) + slope * (at - along(0))) <= tolerance;
  return from < to && isNear(from) && isNear(to) ? [[from / length, to / length]] : NONE;
}

function alongCircle(arc: Arc, other: Arc, tolerance: number): Span[] {
  if (distance(arc.centre, other.centre) + Math.abs(arc.radii[0] - other.radii[0]) > tolerance)
    return NONE;
  const [sign, size] = [Math.sign(arc.sweep), Math.abs(arc.sweep)];
  const begin = angleFrom(other.centre, sign * other.sweep > 0 ? other.from : other.to);
  const ahead = (((sign * (begin - angleFrom(arc.centre, arc.from))) % TURN) + TURN) % TURN;
  return [ahead - TURN, ahead]
    .map((from): Span => [
      Math.max(0, from / size),
      Math.min(1, (from + Math.abs(other.sweep)) / size),
    ])
    .filter(([from, to]) => from < to);
}
