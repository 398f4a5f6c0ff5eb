// The areas that open cuts enclose together, as where parts share edges or an outline has a gap.
import { KdTree } from '@nnchain/spatial-index';
import { returnsToStart, type Stroke } from '../drawing';
import { areaOf, distance, lengthOf, type XY } from '../geometry/lines';
import { angleFrom } from '../geometry/toolpath';
import { endsOf, meetingsOf } from './join';

export interface Region {
  /** It ends where it starts. */
  outline: XY[];
  /** The strokes along it. */
  strokes: number[];
}

export interface Gap {
  at: XY;
  width: number;
}

/** Loose ends this near, in millimetres, were probably meant to meet. */
const NEAR_MISS = 1;
/** The same for the two ends of one stroke, as a share of its length. */
const NEAR_MISS_SHARE = 0.01;

/** The faces of the graph of open strokes, and the gaps that had to be crossed to close them. */
export function regionsOf(all: Stroke[], tolerance: number): { regions: Region[]; gaps: Gap[] } {
  const numbers = [...all.keys()].filter((at) => !returnsToStart(all[at]));
  const strokes = numbers.map((at) => all[at]);
  const ends = endsOf(strokes);
  const exact = meetingsOf(strokes, tolerance);
  const misses = nearMisses(exact.filter(({ length }) => length === 1).flat(), ends, strokes);
  const missed = new Map(
    misses.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ]),
  );
  const meetings = withoutSpurs([...exact.filter(([end]) => !missed.has(end)), ...misses]);

  const lineFrom = (end: number): XY[] =>
    end & 1 ? [...strokes[end >> 1].lines[0]].reverse() : strokes[end >> 1].lines[0];
  // Arriving at an end, the face on the left goes on by the next end clockwise.
  const onward = new Map<number, number>();
  for (const meeting of meetings) {
    const headings = meeting.map((end) => ({
      end,
      heading: meeting.length > 2 ? headingOf(lineFrom(end), tolerance) : 0,
    }));
    // Doubled strokes leave at one angle, and must be in opposite orders at their two ends.
    const side = (end: number): number =>
      (ends[end][0] - ends[end ^ 1][0] || ends[end][1] - ends[end ^ 1][1]) < 0 ? end : -end;
    headings.sort((a, b) => a.heading - b.heading || side(a.end) - side(b.end));
    headings.forEach(({ end }, at) => onward.set(headings[(at + 1) % headings.length].end, end));
  }

  const regions: Region[] = [];
  const gaps = new Map<number, Gap>();
  for (const first of onward.keys()) {
    const leaving: number[] = [];
    for (
      let end = onward.get(first), arrival = first;
      end !== undefined;
      end = onward.get(arrival)
    ) {
      onward.delete(arrival);
      leaving.push(end);
      arrival = end ^ 1;
    }
    const outline = leaving.flatMap(lineFrom);
    outline.push(outline[0]);
    const crossed = leaving
      .filter((end) => missed.has(end))
      .map((end) => {
        const other = missed.get(end) ?? end;
        return {
          key: Math.min(end, other),
          at: ends[end],
          width: distance(ends[end], ends[other]),
        };
      });
    // A strip no wider than its gaps lies between the lines of a hatching.
    const widest = crossed.reduce((most, { width }) => Math.max(most, width), 0);
    if (areaOf(outline) <= widest * lengthOf(outline)) continue;
    regions.push({ outline, strokes: leaving.map((end) => numbers[end >> 1]) });
    for (const { key, ...gap } of crossed) gaps.set(key, gap);
  }
  return { regions, gaps: [...gaps.values()] };
}

function headingOf(line: XY[], tolerance: number): number {
  const ahead = line.find((point) => distance(point, line[0]) > tolerance) ?? line[1];
  const heading = Math.round(1e6 * angleFrom(line[0], ahead));
  return heading < -3141592 ? -heading : heading;
}

/** Pairs of loose ends, each of which is the other's nearest. */
function nearMisses(loose: number[], ends: XY[], strokes: Stroke[]): number[][] {
  if (loose.length < 2) return [];
  const tree = new KdTree(loose.map((end) => ends[end]));
  const nearest = loose.map(
    (end, at) => tree.kNearest(ends[end], 2).find((other) => other !== at) ?? at,
  );
  return loose.flatMap((end, at) => {
    const other = loose[nearest[at]];
    if (nearest[at] <= at || nearest[nearest[at]] !== at) return [];
    const own = other === (end ^ 1) ? NEAR_MISS_SHARE * lengthOf(strokes[end >> 1].lines[0]) : 0;
    return distance(ends[end], ends[other]) <= Math.max(NEAR_MISS, own) ? [[end, other]] : [];
  });
}

/** The meetings without the strokes that lead to a dead end. */
function withoutSpurs(meetings: number[][]): number[][] {
  const meetingOf = new Map<number, Set<number>>();
  const sets = meetings.map((meeting) => new Set(meeting));
  for (const set of sets) for (const end of set) meetingOf.set(end, set);
  const dead = sets.filter(({ size }) => size === 1);
  for (const set of dead)
    for (const end of set) {
      const far = meetingOf.get(end ^ 1);
      set.clear();
      if (far?.delete(end ^ 1) && far.size === 1) dead.push(far);
    }
  return sets.filter(({ size }) => size > 0).map((set) => [...set]);
}
