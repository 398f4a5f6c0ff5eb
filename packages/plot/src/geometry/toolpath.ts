// Paths as machines follow them: in lines and in arcs of circles.
import { distance, type XY } from './lines';
import { endOf, isLine, pointAt, startOf, type Arc, type Segment, type Subpath } from './segments';

/** How far, in millimetres, the lines that stand for a curve may be from it. */
export const CHORD_ERROR = 0.005;
const MOST_CHORDS = 2000;

export const isCircular = (segment: Segment): segment is Arc =>
  !Array.isArray(segment) &&
  Math.abs(segment.radii[0] - segment.radii[1]) <= 1e-7 * segment.radii[0];

export const angleFrom = (centre: XY, [x, y]: XY): number =>
  Math.atan2(y - centre[1], x - centre[0]);

export function circularArc(from: XY, to: XY, centre: XY, sweep: number): Arc {
  const radius = distance(from, centre);
  return {
    from,
    to,
    centre,
    radii: [radius, radius],
    tilt: 0,
    angle: angleFrom(centre, from),
    sweep,
  };
}

/** Part of an ellipse, in pieces of at most half a turn, since SVG cannot write a whole one. */
export function ellipticalArc(
  centre: XY,
  radii: XY,
  tilt: number,
  angle: number,
  sweep: number,
): Subpath {
  const whole: Arc = { from: centre, to: centre, centre, radii, tilt, angle, sweep };
  const isClosed = Math.abs(sweep) > 2 * Math.PI - 1e-9;
  const from = pointAt(whole, 0);
  const to = isClosed ? from : pointAt(whole, 1);
  if (Math.abs(sweep) <= 1.5 * Math.PI) return { segments: [{ ...whole, from, to }], isClosed };
  const half = { ...whole, sweep: sweep / 2 };
  const middle = pointAt(whole, 0.5);
  return {
    segments: [
      { ...half, from, to: middle },
      { ...half, from: middle, to, angle: angle + sweep / 2 },
    ],
    isClosed,
  };
}

export const circle = (centre: XY, radius: number): Subpath =>
  ellipticalArc(centre, [radius, radius], 0, 0, 2 * Math.PI);

/** One of the arcs of a subpath that is a whole circle. */
export function circleOf({ segments }: Subpath): Arc | undefined {
  const [first] = segments;
  if (!isCircular(first)) return undefined;
  let sweep = 0;
  for (const each of segments) {
    if (isCircular(each) && distance(each.centre, first.centre) < CHORD_ERROR) sweep += each.sweep;
    else if (!isLine(each) || distance(startOf(each), endOf(each)) > CHORD_ERROR) return undefined;
  }
  return Math.abs(Math.abs(sweep) - 2 * Math.PI) < 1e-3 ? first : undefined;
}

/** The points after its start of a polyline that stays within `error` of a segment. */
export function chordsOf(segment: Segment, error = CHORD_ERROR): XY[] {
  if (isLine(segment)) return [endOf(segment)];
  // A chord errs by an eighth of the second derivative, over the square of the number of chords.
  const bend = Array.isArray(segment)
    ? (segment.length - 1) *
      (segment.length - 2) *
      Math.max(
        ...segment
          .slice(2)
          .map(([x, y], at) =>
            Math.hypot(
              x - 2 * segment[at + 1][0] + segment[at][0],
              y - 2 * segment[at + 1][1] + segment[at][1],
            ),
          ),
      )
    : Math.max(...segment.radii) * segment.sweep ** 2;
  const length = Math.min(MOST_CHORDS, Math.max(1, Math.ceil(Math.sqrt(bend / (8 * error)))));
  return Array.from({ length }, (_, at) =>
    at + 1 < length ? pointAt(segment, (at + 1) / length) : endOf(segment),
  );
}

/** A segment as lines and circular arcs. An arc that is as good as straight becomes a line. */
export function movesOf(segment: Segment): Segment[] {
  if (isCircular(segment) && segment.radii[0] * segment.sweep ** 2 > CHORD_ERROR / 10)
    return [segment];
  return chordsOf(segment).map((to, at, all) => [at > 0 ? all[at - 1] : startOf(segment), to]);
}

/** The arc between two points whose `bulge` is the tangent of a quarter of its sweep. */
export function arcThrough(from: XY, to: XY, bulge: number): Segment {
  if (Math.abs(bulge) < 1e-7 || distance(from, to) === 0) return [from, to];
  const aside = (1 / bulge - bulge) / 4;
  const centre: XY = [
    (from[0] + to[0]) / 2 - aside * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + aside * (to[0] - from[0]),
  ];
  return circularArc(from, to, centre, 4 * Math.atan(bulge));
}
