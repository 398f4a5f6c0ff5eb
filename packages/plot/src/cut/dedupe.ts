// Draws a doubled line once.
import { inMillimetres, redrawn, type Stroke } from '../drawing';
import { distance, isSamePlace, lengthOf } from '../geometry/lines';
import {
  endOf,
  flattened,
  isLine,
  split,
  startOf,
  type Segment,
  type Subpath,
} from '../geometry/segments';
import { isCircular } from '../geometry/toolpath';
import { inkOf } from '../measure';
import { overlapsOf, type Span } from './overlap';
import { SegmentIndex } from './segment-index';

export interface Deduped {
  /** For each stroke, what is left of it. */
  pieces: Stroke[][];
  /** For each stroke that lost a part, the earlier ones that draw that part. */
  keepers: Map<number, Set<number>>;
  /** The length that was left out. */
  doubled: number;
}

/** A small drawing is looked at in this many places, and a large one in about one for each segment. */
const FEW_SAMPLES = 100_000;

/**
 * Each stroke loses what the earlier ones of its kind draw already, and what it draws twice itself.
 * One of no kind is left alone.
 */
export function dedupe(
  strokes: Stroke[],
  kindOf: (stroke: Stroke) => string | undefined,
  tolerance: number,
): Deduped {
  let count = 0;
  for (const { subpaths } of strokes) for (const { segments } of subpaths) count += segments.length;
  const samples = Math.max(count, Math.min(FEW_SAMPLES, 100 * count));
  const drawn = new DrawnSegments(
    inkOf(strokes) / samples || 1,
    samples + count,
    Math.max(tolerance, 1e-9),
  );
  const keepers = new Map<number, Set<number>>();
  let doubled = 0;
  const pieces = strokes.map((stroke, owner) => {
    const kind = kindOf(stroke);
    if (kind === undefined) return [stroke];
    const before = doubled;
    const keep = (other: number): unknown =>
      keepers.set(owner, (keepers.get(owner) ?? new Set<number>()).add(other));
    const remains = inMillimetres(stroke).map(({ segments }) => {
      const left: Segment[] = [];
      for (const segment of segments) {
        const parts = drawn.add(segment, kind, owner, keep);
        if (parts[0] !== segment)
          doubled += parts.reduce((sum, part) => sum - sizeOf(part), sizeOf(segment));
        left.push(...parts);
      }
      return left;
    });
    return doubled === before
      ? [stroke]
      : remains.flatMap(runsOf).map((run) => redrawn(stroke, [run]));
  });
  return { pieces, keepers, doubled };
}

function sizeOf(segment: Segment): number {
  if (isLine(segment)) return distance(startOf(segment), endOf(segment));
  if (isCircular(segment)) return segment.radii[0] * Math.abs(segment.sweep);
  return lengthOf(flattened({ segments: [segment], isClosed: false }));
}

/** The unbroken runs of some segments. The last goes on into the first if it ends there. */
function runsOf(segments: Segment[]): Subpath[] {
  const runs: Segment[][] = [];
  segments.forEach((segment, at) => {
    if (at > 0 && isSamePlace(endOf(segments[at - 1]), startOf(segment)))
      runs[runs.length - 1].push(segment);
    else runs.push([segment]);
  });
  if (runs.length > 1 && isSamePlace(endOf(segments[segments.length - 1]), startOf(segments[0])))
    runs[0] = (runs.pop() ?? []).concat(runs[0]);
  return runs
    .filter((run) => run.some((each) => sizeOf(each) > 0))
    .map((run) => ({ segments: run, isClosed: false }));
}

class DrawnSegments {
  private readonly segments: Segment[] = [];
  private readonly kinds: string[] = [];
  private readonly owners: number[] = [];
  /** For each, the last call that compared it. */
  private readonly seen: number[] = [];
  private calls = 0;
  private readonly index: SegmentIndex;

  constructor(
    step: number,
    count: number,
    private readonly tolerance: number,
  ) {
    this.index = new SegmentIndex(step, count, tolerance);
  }

  /** Adds and returns the parts of a segment that are not yet drawn. `keep` gets the owners of the others. */
  add(segment: Segment, kind: string, owner: number, keep: (owner: number) => void): Segment[] {
    const size = sizeOf(segment);
    if (size === 0) return [segment];
    // An overlap or a remnant that is shorter than this is only the error in where two segments end.
    const crumb = Math.min(this.tolerance / size, 0.25);
    const spans: Span[] = [];
    const call = ++this.calls;
    const compare = (other: number): void => {
      if (this.seen[other] === call || this.kinds[other] !== kind) return;
      this.seen[other] = call;
      for (const span of overlapsOf(segment, this.segments[other], this.tolerance)) {
        spans.push(span);
        if (span[1] - span[0] > crumb) keep(this.owners[other]);
      }
    };
    this.index.forEachNear(segment, compare);
    const parts =
      spans.length === 0 ? [segment] : gapsIn(spans, crumb).map((span) => partOf(segment, span));
    for (const part of parts) {
      this.index.add(part, this.segments.length);
      this.segments.push(part);
      this.kinds.push(kind);
      this.owners.push(owner);
      this.seen.push(0);
    }
    return parts;
  }
}

function gapsIn(spans: Span[], crumb: number): Span[] {
  const covered: Span[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = covered.at(-1);
    if (last && from <= last[1] + crumb) last[1] = Math.max(last[1], to);
    else covered.push([from, to]);
  }
  const ends = [0, ...covered.filter(([from, to]) => to - from > crumb).flat(), 1];
  return ends.flatMap((from, at): Span[] =>
    at % 2 === 0 && ends[at + 1] - from > crumb ? [[from, ends[at + 1]]] : [],
  );
}

function partOf(segment: Segment, [from, to]: Span): Segment {
  const start = to < 1 ? split(segment, to)[0] : segment;
  return from > 0 ? split(start, from / to)[1] : start;
}
