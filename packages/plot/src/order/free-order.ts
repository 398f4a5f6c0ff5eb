import type { Deadline } from '@nnchain/spatial-index/toolkit';
import { orderStrokes, type StrokeOptions, type StrokeOrder } from '@nnchain/tsp';
import { polylineOf, returnsToStart, turned, type Item, type Stroke } from '../drawing';
import { distance, isSamePlace, type XY } from '../geometry/lines';
import { travelOf } from '../measure';
import { batchesOf } from './batches';

export interface Ordering extends Pick<
  StrokeOptions,
  'reverse' | 'rotate' | 'kicks' | 'seed' | 'signal' | 'onProgress'
> {
  home?: XY;
  oneLayer?: boolean;
  deadline: Deadline;
}

/** With more groups than this, they share one default amount of search. */
const FEW_GROUPS = 4;
const SHARED_KICKS = 40_000;

/** Orders each group of strokes that may change places. `groups` has the library's result for each. */
export function freeOrder(
  items: Item[],
  ordering: Ordering,
): { items: Item[]; groups: StrokeOrder[] } {
  const { home, deadline, reverse = true, rotate, seed, signal, onProgress } = ordering;
  const batches = batchesOf(items, ordering.oneLayer).map(({ unplotted, strokes }) => {
    // The library reverses all open strokes or none, so those that must keep their direction go apart.
    const isHeld = (stroke: Stroke): boolean =>
      reverse && stroke.isFixed && !returnsToStart(stroke);
    const parts = [strokes.filter((stroke) => !isHeld(stroke)), strokes.filter(isHeld)];
    return { unplotted, parts: parts.filter((part) => part.length > 0) };
  });
  const parts = batches.flatMap((batch) => batch.parts);
  const total = parts.reduce((sum, part) => sum + part.length, 0);
  const kicks =
    ordering.kicks ?? (parts.length > FEW_GROUPS && !deadline.isSet ? SHARED_KICKS : undefined);

  const plot: Item[] = [];
  const groups: StrokeOrder[] = [];
  let pen = home;
  let done = 0;
  for (const batch of batches) {
    for (const item of batch.unplotted) plot.push(item);
    for (const strokes of batch.parts) {
      const lines = strokes.map(polylineOf);
      const mayReverse =
        reverse && strokes.every((stroke) => !stroke.isFixed || returnsToStart(stroke));
      const result = orderStrokes(lines, {
        reverse: mayReverse,
        rotate,
        home: parts.length <= FEW_GROUPS ? home : undefined,
        kicks:
          kicks &&
          Math.min(Math.ceil((kicks * lines.length) / total), ordering.kicks ?? 10 * lines.length),
        timeLimit: deadline.isSet ? (deadline.left * lines.length) / (total - done) : undefined,
        seed,
        signal,
        onProgress: (steps, all) =>
          onProgress?.(Math.floor(done + (lines.length * steps) / all), total),
      });
      if (pen && mayReverse) beginNear(pen, lines, result);
      for (const at of result.order) plot.push(turned(strokes[at], result.starts[at]));
      pen = endsOf(lines, result, result.order[lines.length - 1])[1];
      groups.push(result);
      done += lines.length;
    }
  }

  // Each group is no worse than it was, but gathering a pen's strokes can lengthen the whole.
  if (travelOf(plot, home) <= travelOf(items, home)) return { items: plot, groups };
  return {
    items,
    groups: parts.map((part) => savedOrder(part, parts.length <= FEW_GROUPS ? home : undefined)),
  };
}

/** Where the pen goes down and where it lifts. */
function endsOf(lines: XY[][], { starts }: StrokeOrder, stroke: number): XY[] {
  const line = lines[stroke];
  const isClosed = isSamePlace(line[0], line[line.length - 1]);
  return [line[starts[stroke]], line[isClosed ? starts[stroke] : 1 - starts[stroke]]];
}

/** Turns a whole group round if its other end is nearer to the pen. */
function beginNear(pen: XY, lines: XY[][], result: StrokeOrder): void {
  const { order, starts } = result;
  const first = endsOf(lines, result, order[0])[0];
  const last = endsOf(lines, result, order[order.length - 1])[1];
  if (distance(pen, first) <= distance(pen, last)) return;
  order.reverse();
  lines.forEach((line, at) => {
    if (!isSamePlace(line[0], line[line.length - 1])) starts[at] = 1 - starts[at];
  });
}

function savedOrder(strokes: Stroke[], home: XY | undefined): StrokeOrder {
  const travel = travelOf(
    strokes.map((stroke) => ({ ...stroke, lines: [polylineOf(stroke)] })),
    home,
  );
  return { order: Int32Array.from(strokes.keys()), starts: new Int32Array(strokes.length), travel };
}
