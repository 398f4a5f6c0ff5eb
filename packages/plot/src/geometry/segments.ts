// The pieces of a path. Each kind can be sampled, cut and reversed, and stays of its kind.
import { isSamePlace, type XY } from './lines';
import { apply, IDENTITY, type Matrix } from './matrix';

/** A line, or a Bézier curve with one or two control points, by all its points. */
type Bezier = XY[];

/** Part of an ellipse. Angles are in radians, and `sweep` is signed. */
export interface Arc {
  from: XY;
  to: XY;
  centre: XY;
  radii: XY;
  tilt: number;
  angle: number;
  sweep: number;
}

export type Segment = Bezier | Arc;

/** What the pen draws without lifting. */
export interface Subpath {
  segments: Segment[];
  /** Whether it ends with Z. Its last segment then ends where the first begins. */
  isClosed: boolean;
}

export const startOf = (segment: Segment): XY =>
  Array.isArray(segment) ? segment[0] : segment.from;
export const endOf = (segment: Segment): XY =>
  Array.isArray(segment) ? segment[segment.length - 1] : segment.to;
export const isLine = (segment: Segment): boolean => Array.isArray(segment) && segment.length === 2;

/** From the parameters of SVG's A command, as its implementation notes have it. */
export function arcOf(from: XY, [rx, ry, degrees, isLarge, isForward, x, y]: number[]): Segment {
  const to: XY = [x, y];
  if (rx === 0 || ry === 0 || isSamePlace(from, to)) return [from, to];
  const tilt = (degrees * Math.PI) / 180;
  const half = turned([(from[0] - x) / 2, (from[1] - y) / 2], -tilt);
  const excess = Math.hypot(half[0] / rx, half[1] / ry);
  const radii: XY = [Math.abs(rx) * Math.max(1, excess), Math.abs(ry) * Math.max(1, excess)];
  // On the unit circle the chord runs from (u, v) to (-u, -v), and the centre is beside its middle.
  const [u, v] = [half[0] / radii[0], half[1] / radii[1]];
  const aside = (isLarge === isForward ? -1 : 1) * Math.sqrt(Math.max(0, 1 / (u * u + v * v) - 1));
  const offset = turned([aside * v * radii[0], -aside * u * radii[1]], tilt);
  const angle = Math.atan2(v + aside * u, u - aside * v);
  const turn = Math.atan2(aside * u - v, -u - aside * v) - angle;
  const sweep = isForward ? turn + 2 * Math.PI * +(turn < 0) : turn - 2 * Math.PI * +(turn > 0);
  const centre: XY = [(from[0] + x) / 2 + offset[0], (from[1] + y) / 2 + offset[1]];
  return { from, to, centre, radii, tilt, angle, sweep };
}

function turned([x, y]: XY, angle: number): XY {
  return [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
}

/** The parts before and after the parameter t, from 0 to 1. */
export function split(segment: Segment, t: number): [Segment, Segment] {
  if (!Array.isArray(segment)) {
    const { angle, sweep } = segment;
    const [at, middle] = [angle + t * sweep, pointAt(segment, t)];
    return [
      { ...segment, to: middle, sweep: t * sweep },
      { ...segment, from: middle, angle: at, sweep: (1 - t) * sweep },
    ];
  }
  // De Casteljau's construction.
  const [before, after]: Bezier[] = [[], []];
  for (let row = segment; row.length > 0;) {
    before.push(row[0]);
    after.unshift(row[row.length - 1]);
    row = row
      .slice(1)
      .map(([x, y], i) => [row[i][0] + t * (x - row[i][0]), row[i][1] + t * (y - row[i][1])]);
  }
  return [before, after];
}

export function reversed({ segments, isClosed }: Subpath): Subpath {
  const turn = (each: Segment): Segment =>
    Array.isArray(each)
      ? [...each].reverse()
      : {
          ...each,
          from: each.to,
          to: each.from,
          angle: each.angle + each.sweep,
          sweep: -each.sweep,
        };
  return { segments: segments.map(turn).reverse(), isClosed };
}

/** A curve is sampled at this many points, and an arc at one for each of these angles. */
const CURVE_STEPS = 16;
const ARC_STEP = Math.PI / 60;

function stepsOf(segment: Segment): number {
  if (Array.isArray(segment)) return segment.length === 2 ? 1 : CURVE_STEPS;
  return Math.max(2, Math.ceil(Math.abs(segment.sweep) / ARC_STEP - 1e-6));
}

export function vertexCount({ segments }: Subpath): number {
  return segments.reduce((sum, segment) => sum + stepsOf(segment), 1);
}

/** The point at the parameter t, from 0 to 1. */
export function pointAt(segment: Segment, t: number): XY {
  if (Array.isArray(segment)) {
    const s = 1 - t;
    const [a, b] = segment;
    if (segment.length === 2) return [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
    return segment.length === 3
      ? blend(segment, [s * s, 2 * s * t, t * t])
      : blend(segment, [s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t]);
  }
  const { centre, radii, tilt, angle, sweep } = segment;
  const at = angle + t * sweep;
  const offset: XY = [radii[0] * Math.cos(at), radii[1] * Math.sin(at)];
  const [x, y] = tilt === 0 ? offset : turned(offset, tilt);
  return [centre[0] + x, centre[1] + y];
}

/** The weighted sum of some points. */
export function blend(points: XY[], weights: number[]): XY {
  let [x, y] = [0, 0];
  for (let at = 0; at < points.length; at++) {
    x += weights[at] * points[at][0];
    y += weights[at] * points[at][1];
  }
  return [x, y];
}

/** A polyline along a subpath, with every corner among its vertices. */
export function flattened({ segments }: Subpath): XY[] {
  const line = [startOf(segments[0])];
  for (const segment of segments) {
    const steps = stepsOf(segment);
    for (let step = 1; step < steps; step++) line.push(pointAt(segment, step / steps));
    line.push(endOf(segment));
  }
  return line;
}

/** A loop that begins at this vertex of its flattened form. */
export function rotated({ segments }: Subpath, vertex: number): Subpath {
  let [at, step] = [0, vertex];
  while (step >= stepsOf(segments[at])) step -= stepsOf(segments[at++]);
  const parts = step > 0 ? split(segments[at], step / stepsOf(segments[at])) : undefined;
  const rest = [...segments.slice(at + 1), ...segments.slice(0, at)];
  return {
    segments: parts ? [parts[1], ...rest, parts[0]] : [segments[at], ...rest],
    isClosed: true,
  };
}

export function polyline(points: XY[], isClosed: boolean): Subpath {
  const segments = points.slice(1).map((point, at): Segment => [points[at], point]);
  return isClosed ? closed(segments, points[0]) : { segments, isClosed };
}

export function closed(segments: Segment[], start: XY): Subpath {
  const end = segments.length > 0 ? endOf(segments[segments.length - 1]) : undefined;
  return {
    segments: end && isSamePlace(end, start) ? segments : [...segments, [end ?? start, start]],
    isClosed: true,
  };
}

/** One open subpath through all of these, with a line across each gap. */
export function chained(subpaths: Subpath[]): Subpath {
  const segments: Segment[] = [];
  for (const subpath of subpaths) {
    const begin = startOf(subpath.segments[0]);
    const end = segments.length > 0 ? endOf(segments[segments.length - 1]) : begin;
    if (!isSamePlace(end, begin)) segments.push([end, begin]);
    for (const segment of subpath.segments) segments.push(segment);
  }
  return { segments, isClosed: false };
}

export function transformed(subpath: Subpath, matrix: Matrix): Subpath {
  if (matrix === IDENTITY) return subpath;
  const segments = subpath.segments.map((segment) =>
    Array.isArray(segment)
      ? segment.map((at) => apply(matrix, at))
      : transformedArc(segment, matrix),
  );
  return { segments, isClosed: subpath.isClosed };
}

/** The map of the unit circle to the new ellipse is taken apart into a turn, a stretch and a turn. */
function transformedArc(arc: Arc, matrix: Matrix): Arc {
  const linear: Matrix = [matrix[0], matrix[1], matrix[2], matrix[3], 0, 0];
  const [a, b] = apply(linear, turned([arc.radii[0], 0], arc.tilt));
  const [c, d] = apply(linear, turned([0, arc.radii[1]], arc.tilt));
  const sign = a * d < b * c ? -1 : 1;
  const even: XY = [(a + sign * d) / 2, (b - sign * c) / 2];
  const odd: XY = [(a - sign * d) / 2, (b + sign * c) / 2];
  const [mean, excess] = [Math.hypot(...even), Math.hypot(...odd)];
  const turn = Math.atan2(even[1], even[0]);
  const tilt = excess < 1e-12 * mean ? 0 : (turn + Math.atan2(odd[1], odd[0])) / 2;
  return {
    from: apply(matrix, arc.from),
    to: apply(matrix, arc.to),
    centre: apply(matrix, arc.centre),
    radii: [mean + excess, mean - excess],
    tilt,
    angle: sign * arc.angle + turn - tilt,
    sweep: sign * arc.sweep,
  };
}
