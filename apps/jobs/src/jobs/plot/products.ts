import type { Drawing, measureDrawing, orderDrawing } from '@nnchain/plot';
import { counted } from '../../messages';
import type { XY } from '../../scene/geometry';
import type { AnswerTable } from '../../write/answer-table';

type Measures = ReturnType<typeof measureDrawing>;

export interface Plot {
  /** As it was saved. */
  drawing: Drawing;
  ordered: ReturnType<typeof orderDrawing>;
  home?: XY;
  before: Measures;
  after: Measures;
}

/** A length in a drawing, with its unit. */
export function lengthIn({ format }: Drawing, value: number): string {
  const digits = value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return `${value.toLocaleString('en-US', digits)} ${format === 'svg' ? 'mm' : 'units'}`;
}

export function summary({ drawing, ordered, before, after }: Plot): string {
  const length = (value: number): string => lengthIn(drawing, value);
  const change = (key: 'lifts' | 'penChanges'): string =>
    `${before[key].toLocaleString('en-US')} → ${after[key].toLocaleString('en-US')}`;
  const saving =
    before.travel > 0 ? ` (${Math.floor(100 * (1 - after.travel / before.travel))}% less)` : '';
  return [
    `Plot of ${counted(before.lifts, 'stroke')} in ${counted(before.layers, 'layer')}, with ${counted(before.pens, 'pen')}: ink ${length(ordered.ink)}`,
    `Pen-up travel: ${length(before.travel)} → ${length(after.travel)}${saving}`,
    `Pen lifts: ${change('lifts')}${before.pens > 1 ? `; pen changes: ${change('penChanges')}` : ''}`,
  ].join('\n');
}

export function result({ ordered, before, after }: Plot): object {
  return {
    ink: ordered.ink,
    travelBefore: before.travel,
    travel: after.travel,
    layers: ordered.groups.map((group) => ({
      ...group,
      order: Array.from(group.order),
      starts: Array.from(group.starts),
    })),
  };
}

/** A row for the drawing as it was saved, and one for it in its new order. */
export function table({ before, after }: Plot): AnswerTable {
  const rows = [before, after];
  const columns: AnswerTable['columns'] = {
    drawing: (row) => ['as saved', 'ordered'][row],
    travel: (row) => rows[row].travel,
    lifts: (row) => rows[row].lifts,
    pen_changes: (row) => rows[row].penChanges,
  };
  return { count: rows.length, columns };
}
