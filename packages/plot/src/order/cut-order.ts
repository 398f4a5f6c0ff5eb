import { Deadline } from '@nnchain/spatial-index/toolkit';
import type { StrokeOrder } from '@nnchain/tsp';
import { orderStrokesAfter } from '@nnchain/tsp/toolkit';
import { planCuts, type CutSettings } from '../cut/plan-cuts';
import { isStroke, polylineOf, returnsToStart, turned, type Item, type Stroke } from '../drawing';
import { counted, decimal } from '../words';
import { freeOrder, type Ordering } from './free-order';

export interface CutOrder {
  items: Item[];
  groups: StrokeOrder[];
  doubled: number;
  warnings: string[];
}

/** Between one wall and the next: first the engraving, and then the cuts from the inside out. */
export function cutOrder(
  items: Item[],
  isEngraved: (stroke: Stroke) => boolean,
  settings: CutSettings,
  ordering: Ordering,
): CutOrder {
  const { deadline, home, rotate, kicks, seed, signal, onProgress } = ordering;
  const result: CutOrder = { items: [], groups: [], doubled: 0, warnings: [] };
  const total = items.filter(isStroke).length;
  let [done, filled] = [0, 0];
  for (const section of sectionsOf(items)) {
    const strokes = section.filter(isStroke);
    const engraved = strokes.filter(isEngraved);
    const outlines = strokes.filter((stroke) => !isEngraved(stroke));
    filled += outlines.filter(({ fill }) => fill !== undefined).length;
    const { cuts, inner, doubled, warnings } = planCuts(outlines, settings);
    /** The effort for the next so many strokes. */
    const effortFor = (count: number): Pick<Ordering, 'deadline' | 'onProgress'> => {
      const before = done;
      done += count;
      return {
        deadline: new Deadline(
          deadline.isSet ? (deadline.left * count) / (total - before) || 0 : undefined,
        ),
        onProgress: (steps, all) => onProgress?.(Math.floor(before + (count * steps) / all), total),
      };
    };
    const first = freeOrder(engraved, { ...ordering, ...effortFor(engraved.length) });
    const effort = effortFor(outlines.length);
    const reverse = settings.reverse && cuts.every((cut) => !cut.isFixed || returnsToStart(cut));
    const lines = cuts.map((cut) => polylineOf(cut));
    const group = orderStrokesAfter(lines, inner, {
      reverse,
      rotate,
      home,
      kicks,
      seed,
      signal,
      timeLimit: effort.deadline.timeLimit,
      onProgress: effort.onProgress,
    });
    for (const item of section) if (!isStroke(item)) result.items.push(item);
    for (const item of first.items) result.items.push(item);
    for (const at of group.order) result.items.push(turned(cuts[at], group.starts[at]));
    result.groups = result.groups.concat(first.groups, cuts.length > 0 ? [group] : []);
    result.doubled += doubled;
    result.warnings.push(...warnings);
  }
  if (filled > 0)
    result.warnings.push(
      `only the outline is cut of ${counted(filled, 'filled shape')}; \`engrave\` keeps a layer's or a colour's fills`,
    );
  if (result.doubled > 0 && !settings.dedupe)
    result.warnings.push(
      `${decimal(result.doubled, 2)} mm of the lines are doubled, and will be cut twice; \`dedupe\` cuts them once`,
    );
  return result;
}

/** Each wall begins a section. */
function sectionsOf(items: Item[]): Item[][] {
  const sections: Item[][] = [[]];
  for (const item of items)
    if (!isStroke(item) && item.isWall) sections.push([item]);
    else sections[sections.length - 1].push(item);
  return sections;
}
