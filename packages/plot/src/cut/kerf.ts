// The beam has a width, so outlines are moved out and holes in.
import type { Nesting } from '@nnchain/tsp/toolkit';
import {
  areaPaths,
  ClipperOffset,
  EndType,
  FillRule,
  JoinType,
  union,
  type Paths64,
} from 'clipper2-ts';
import { inMillimetres, redrawn, type Stroke } from '../drawing';
import { areaOf, distance, type XY } from '../geometry/lines';
import { polyline, reversed, startOf, type Segment, type Subpath } from '../geometry/segments';
import {
  angleFrom,
  arcThrough,
  chordsOf,
  circle,
  circleOf,
  isCircular,
} from '../geometry/toolpath';

/** Clipper works in whole numbers, of which a millimetre has this many. */
const SCALE = 1e5;
/** How far, in millimetres, the polygon that is moved may be from the curve. */
const ERROR = 0.001;

/** For each stroke, how many loops lie round it. */
export function depthsOf({ inner, outwards }: Nesting): Int32Array {
  const depths = new Int32Array(inner.length);
  for (const loop of [...outwards].reverse())
    for (const each of inner[loop]) depths[each] = Math.max(depths[each], depths[loop] + 1);
  return depths;
}

/** Whether a loop crosses itself so that it has no one inside. A twist of less than `least` in area does not count. */
export function crossesItself({ lines: [line] }: Stroke, least: number): boolean {
  const [x0, y0] = line[0];
  const path = line.map(([x, y]) => ({
    x: Math.round(SCALE * (x - x0)),
    y: Math.round(SCALE * (y - y0)),
  }));
  const covered = Math.abs(areaPaths(union([path], FillRule.EvenOdd)));
  return Math.abs(covered - Math.abs(areaPaths([path]))) > least * SCALE ** 2;
}

/** A loop moved outwards by `by`, or inwards if that is negative, in its own direction. It may split, or vanish. */
export function offsetLoop(stroke: Stroke, by: number): Stroke[] {
  const [subpath] = inMillimetres(stroke);
  const isBackwards = areaOf(stroke.lines[0]) < 0;
  return offsetsOf(isBackwards ? reversed(subpath) : subpath, by).map((each) =>
    redrawn(stroke, [isBackwards ? reversed(each) : each]),
  );
}

function offsetsOf(subpath: Subpath, by: number): Subpath[] {
  const round = circleOf(subpath);
  if (round) return round.radii[0] + by > ERROR ? [circle(round.centre, round.radii[0] + by)] : [];
  const [x0, y0] = startOf(subpath.segments[0]);
  const path = subpath.segments
    .flatMap((segment) => chordsOf(segment, ERROR))
    .map(([x, y]) => ({ x: Math.round(SCALE * (x - x0)), y: Math.round(SCALE * (y - y0)) }));
  if (path.every(({ x, y }) => x === 0 && y === 0)) return [];
  const offset = new ClipperOffset(2, SCALE * ERROR);
  offset.addPath(path, JoinType.Round, EndType.Polygon);
  const rings: Paths64 = [];
  offset.execute(SCALE * by, rings);
  const circles = subpath.segments.flatMap((segment): Circle[] => [
    ...(isCircular(segment)
      ? [{ centre: segment.centre, radius: segment.radii[0] + by * Math.sign(segment.sweep) }]
      : []),
    { centre: startOf(segment), radius: Math.abs(by) },
  ]);
  return rings.map((ring) =>
    withArcs(
      polyline(
        ring.map(({ x, y }): XY => [x0 + x / SCALE, y0 + y / SCALE]),
        true,
      ),
      circles,
    ),
  );
}

interface Circle {
  centre: XY;
  radius: number;
}

/** An outline with more pieces than this keeps its lines, since each is tried on each circle. */
const MOST_CIRCLES = 1000;

/** Runs of lines that follow one of the circles become arcs of it again. */
function withArcs(subpath: Subpath, circles: Circle[]): Subpath {
  if (circles.length > MOST_CIRCLES) return subpath;
  const lines = subpath.segments as XY[][];
  const follows = ([a, b]: XY[], { centre, radius }: Circle): boolean => {
    const isOn = (point: XY): boolean => Math.abs(distance(point, centre) - radius) <= 3 * ERROR;
    return isOn(a) && isOn(b) && isOn([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]);
  };
  const turnOf = ([a, b]: XY[], { centre }: Circle): number => {
    const turn = angleFrom(centre, b) - angleFrom(centre, a);
    return Math.atan2(Math.sin(turn), Math.cos(turn));
  };
  const segments: Segment[] = [];
  for (let at = 0; at < lines.length;) {
    let longest = { end: at + 1, segment: lines[at] as Segment };
    for (const each of circles) {
      let [end, sweep] = [at, 0];
      while (end < lines.length && Math.abs(sweep) < Math.PI && follows(lines[end], each))
        sweep += turnOf(lines[end++], each);
      if (end > longest.end)
        longest = {
          end,
          segment: arcThrough(lines[at][0], lines[end - 1][1], Math.tan(sweep / 4)),
        };
    }
    segments.push(longest.segment);
    at = longest.end;
  }
  return { segments, isClosed: true };
}
