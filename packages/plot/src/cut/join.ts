// Joins loose lines and arcs into outlines.
import {
  firstPoint,
  inMillimetres,
  lastPoint,
  redrawn,
  returnsToStart,
  type Stroke,
} from '../drawing';
import { distance, lengthOf, type XY } from '../geometry/lines';
import { representatives } from '../geometry/near-grid';
import {
  chained,
  closed,
  endOf,
  reversed,
  startOf,
  type Segment,
  type Subpath,
} from '../geometry/segments';

/** The default for how near, in millimetres, two ends must be to meet. */
export const TOLERANCE = 0.05;

/** The ends of stroke s are 2s and 2s + 1. */
export const endsOf = (strokes: Stroke[]): XY[] =>
  strokes.flatMap((stroke) => [firstPoint(stroke), lastPoint(stroke)]);

/** For each place where ends meet, those ends. The two ends of a stroke shorter than the tolerance are left out. */
export function meetingsOf(strokes: Stroke[], tolerance: number): number[][] {
  const places = representatives(endsOf(strokes), tolerance);
  const meetings = new Map<number, number[]>();
  places.forEach((place, end) => {
    if (place === places[end ^ 1] && lengthOf(strokes[end >> 1].lines[0]) <= 2 * tolerance) return;
    if (!meetings.get(place)?.push(end)) meetings.set(place, [end]);
  });
  return [...meetings.values()];
}

/** Strokes of one kind are joined wherever just two ends meet. Each has one subpath. One of no kind is left alone. */
export function joinOutlines(
  strokes: Stroke[],
  kindOf: (stroke: Stroke) => string | undefined,
  tolerance: number,
  mayReverse: boolean,
): Stroke[] {
  const kinds = new Map<string, Stroke[]>();
  const results = new Map<Stroke, Stroke | undefined>();
  for (const stroke of strokes) {
    const kind = returnsToStart(stroke) ? undefined : kindOf(stroke);
    if (kind !== undefined && !kinds.get(kind)?.push(stroke)) kinds.set(kind, [stroke]);
  }
  for (const loose of kinds.values()) {
    // Ends that meet exactly go first, so that a curve of very short lines stays in its order.
    const partners = new Int32Array(2 * loose.length).fill(-1);
    for (const gap of [Math.min(tolerance, 1e-6), tolerance])
      for (const meeting of meetingsOf(loose, gap)) {
        const free = meeting.filter((end) => partners[end] < 0);
        const [a, b] = free;
        if (free.length !== 2 || (!mayReverse && (a & 1) === (b & 1))) continue;
        [partners[a], partners[b]] = [b, a];
      }
    const isDone = new Uint8Array(loose.length);
    loose.forEach((stroke, at) => {
      if (isDone[at]) return;
      // Back to the chain's first end, or all the way round.
      let first = 2 * at;
      while (partners[first] >= 0 && (partners[first] ^ 1) !== 2 * at) first = partners[first] ^ 1;
      const isLoop = partners[first] >= 0;
      const parts: Subpath[] = [];
      for (
        let end = isLoop ? 2 * at : first;
        end >= 0 && !isDone[end >> 1];
        end = partners[end ^ 1]
      ) {
        const [subpath] = inMillimetres(loose[end >> 1]);
        parts.push(end & 1 ? reversed(subpath) : subpath);
        isDone[end >> 1] = 1;
        results.set(loose[end >> 1], undefined);
      }
      results.set(
        stroke,
        parts.length > 1 || isLoop ? redrawn(stroke, [outlineOf(parts, isLoop)]) : stroke,
      );
    });
  }
  return strokes.flatMap((stroke) => (results.has(stroke) ? (results.get(stroke) ?? []) : stroke));
}

/** A gap narrower than this is only rounding, so an end is moved across it. A wider one is bridged by a line. */
const ROUNDING = 1e-4;

function outlineOf(parts: Subpath[], isLoop: boolean): Subpath {
  const snapped = parts.map(({ segments }, at) => {
    const next =
      at + 1 < parts.length || isLoop
        ? startOf(parts[(at + 1) % parts.length].segments[0])
        : undefined;
    const last = segments[segments.length - 1];
    if (!next || distance(endOf(last), next) > ROUNDING) return { segments, isClosed: false };
    const moved: Segment = Array.isArray(last)
      ? [...last.slice(0, -1), next]
      : { ...last, to: next };
    return { segments: [...segments.slice(0, -1), moved], isClosed: false };
  });
  const whole = chained(snapped);
  return isLoop ? closed(whole.segments, startOf(whole.segments[0])) : whole;
}
