import {
  firstPoint,
  inMillimetres,
  isStroke,
  lastPoint,
  redrawn,
  type Item,
  type Stroke,
} from '../drawing';
import { distance } from '../geometry/lines';
import { chained } from '../geometry/segments';

/** Keeps the pen down between strokes that look alike, where the next begins within `gap` of the last one's end. */
export function mergeTouching(items: Item[], gap: number): Item[] {
  const continues = (before: Item, next: Item): boolean =>
    isStroke(before) &&
    isStroke(next) &&
    before.look !== undefined &&
    before.look === next.look &&
    before.layer === next.layer &&
    distance(lastPoint(before), firstPoint(next)) <= gap;
  const merged: Item[] = [];
  for (let from = 0, to = 1; from < items.length; from = to++) {
    while (to < items.length && continues(items[to - 1], items[to])) to++;
    merged.push(to - from > 1 ? asOne(items.slice(from, to) as Stroke[]) : items[from]);
  }
  return merged;
}

function asOne(run: Stroke[]): Stroke {
  const { matrix } = run[0];
  if (run.some((stroke) => stroke.matrix !== matrix))
    return redrawn(run[0], [chained(run.flatMap(inMillimetres))]);
  return redrawn(run[0], [chained(run.flatMap(({ subpaths }) => subpaths))], matrix);
}
