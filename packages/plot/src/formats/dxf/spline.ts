// Splines as cubic Bézier curves. Those of degree three or less with no weights come out exactly.
import { distance, type XY } from '../../geometry/lines';
import { blend, pointAt, type Segment } from '../../geometry/segments';

const MOST_HALVINGS = 6;
/** A curve may miss the spline by this share of its own size. */
const ERROR = 1e-5;

export function nurbs(degree: number, knots: number[], points: XY[], weights: number[]): Segment[] {
  const segments: Segment[] = [];
  let pen: XY | undefined;
  for (let span = degree; span < points.length; span++) {
    if (knots[span + 1] <= knots[span]) continue;
    // De Boor's algorithm, in homogeneous coordinates.
    const at = (t: number): XY => {
      const row = points.slice(span - degree, span + 1).map(([x, y], i) => {
        const weight = weights.at(span - degree + i) ?? 1;
        return [weight * x, weight * y, weight];
      });
      for (let level = 1; level <= degree; level++)
        for (let i = degree; i >= level; i--) {
          const low = knots[span - degree + i];
          const share = (t - low) / (knots[span + 1 + i - level] - low);
          for (let axis = 0; axis < 3; axis++)
            row[i][axis] = (1 - share) * row[i - 1][axis] + share * row[i][axis];
        }
      const [x, y, weight] = row[degree];
      return [x / weight, y / weight];
    };
    const follow = (from: number, to: number, halvings: number): void => {
      const along = (share: number): XY => at(from + share * (to - from));
      const through = [pen ?? along(0), along(1 / 3), along(2 / 3), along(1)];
      const curve =
        degree === 1
          ? [through[0], through[3]]
          : [
              through[0],
              blend(through, [-5 / 6, 3, -1.5, 1 / 3]),
              blend(through, [1 / 3, -1.5, 3, -5 / 6]),
              through[3],
            ];
      const allowed = ERROR * (distance(through[0], through[1]) + distance(through[1], through[3]));
      if (
        degree > 1 &&
        halvings < MOST_HALVINGS &&
        [1 / 6, 1 / 2, 5 / 6].some((t) => distance(pointAt(curve, t), along(t)) > allowed)
      ) {
        follow(from, (from + to) / 2, halvings + 1);
        follow((from + to) / 2, to, halvings + 1);
      } else {
        segments.push(curve);
        pen = through[3];
      }
    };
    follow(knots[span], knots[span + 1], 0);
  }
  return segments;
}

/** So many points from the other end make a closed curve smooth where it closes. */
const WRAP = 12;

/** The cubic spline through some points, by chord length. An end with no tangent has no curvature. */
export function splineThrough(
  given: XY[],
  isClosed: boolean,
  tangents: (XY | undefined)[],
): Segment[] {
  const points = given.filter((point, at) => at === 0 || distance(point, given[at - 1]) > 0);
  if (isClosed && points.length > 2) {
    if (distance(points[0], points[points.length - 1]) === 0) points.pop();
    const { length } = points;
    const round = Array.from(
      { length: length + 1 + 2 * WRAP },
      (_, at) => points[(at + WRAP * (length - 1)) % length],
    );
    return splineThrough(round, false, []).slice(WRAP, -WRAP);
  }
  const last = points.length - 1;
  if (last < 1) return [];
  const chords = points.slice(1).map((point, at) => distance(points[at], point));
  const slopes = chords.map((chord, at) =>
    blend([points[at], points[at + 1]], [-1 / chord, 1 / chord]),
  );
  // The derivatives at the points solve a tridiagonal system, by elimination and then substitution.
  const uppers: number[] = [];
  const derivatives: XY[] = [];
  for (let at = 0; at <= last; at++) {
    const isEnd = at === 0 || at === last;
    const tangent = isEnd ? tangents[+(at > 0)] : undefined;
    const lower = at === 0 || tangent ? 0 : isEnd ? 1 : chords[at];
    const upper = at === last || tangent ? 0 : isEnd ? 1 : chords[at - 1];
    const right =
      tangent ??
      blend([slopes[Math.max(0, at - 1)], slopes[Math.min(at, last - 1)]], [3 * lower, 3 * upper]);
    const pivot = tangent
      ? Math.hypot(...tangent)
      : 2 * (lower + upper) - lower * (uppers.at(-1) ?? 0);
    uppers.push(upper / pivot);
    derivatives.push(blend([right, derivatives.at(-1) ?? right], [1 / pivot, -lower / pivot]));
  }
  for (let at = last - 1; at >= 0; at--)
    derivatives[at] = blend([derivatives[at], derivatives[at + 1]], [1, -uppers[at]]);
  return chords.map((chord, at) => [
    points[at],
    blend([points[at], derivatives[at]], [1, chord / 3]),
    blend([points[at + 1], derivatives[at + 1]], [1, -chord / 3]),
    points[at + 1],
  ]);
}
