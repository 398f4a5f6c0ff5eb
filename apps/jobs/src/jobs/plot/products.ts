import type { Drawing, MachineOptions, measureDrawing, orderDrawing } from '@nnchain/plot';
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
  machine: MachineOptions;
  /** Before and after, where the work is for a machine with a known feed. */
  minutes?: number[];
  /** The drawing in the order for a machine's own file, which is that for cutting unless told otherwise. */
  forMachine(): Drawing;
}

/** A length in a drawing, with its unit. */
export function lengthIn({ format }: Drawing, value: number): string {
  const digits = value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
  return `${value.toLocaleString('en-US', digits)} ${format === 'geojson' ? 'units' : 'mm'}`;
}

export function summary({ drawing, ordered, before, after, minutes }: Plot): string {
  const length = (value: number): string => lengthIn(drawing, value);
  const change = (key: 'lifts' | 'penChanges'): string =>
    `${before[key].toLocaleString('en-US')} → ${after[key].toLocaleString('en-US')}`;
  const share = Math.floor(100 * Math.abs(1 - after.travel / before.travel));
  const saving =
    before.travel > 0 ? ` (${share}% ${after.travel > before.travel ? 'more' : 'less'})` : '';
  const travel = `${length(before.travel)} → ${length(after.travel)}${saving}`;
  const layers = counted(before.layers, 'layer');
  let lines = [
    `Plot of ${counted(before.lifts, 'stroke')} in ${layers}, with ${counted(before.pens, 'pen')}: ink ${length(ordered.ink)}`,
    `Pen-up travel: ${travel}`,
    `Pen lifts: ${change('lifts')}${before.pens > 1 ? `; pen changes: ${change('penChanges')}` : ''}`,
  ];
  if (drawing.format === 'drill')
    lines = [
      `${counted(before.lifts, 'hole')} for ${counted(before.layers, 'tool')}`,
      `Travel: ${travel}`,
    ];
  else if (ordered.isCut)
    lines = [
      `${counted(after.lifts, 'cut')} from ${counted(before.lifts, 'stroke')} in ${layers}, inner ones first: ${length(ordered.ink)} long`,
      `Travel between cuts: ${travel}`,
    ];
  if (ordered.doubled > 0) lines.push(`Doubled in the file: ${length(ordered.doubled)}`);
  if (minutes)
    lines.push(`Estimated time: ${minutes.map((each) => each.toFixed(1)).join(' → ')} minutes`);
  return lines.join('\n');
}

export function result({ ordered, before, after, minutes }: Plot): object {
  return {
    ink: ordered.ink,
    travelBefore: before.travel,
    travel: after.travel,
    ...(ordered.isCut || ordered.doubled > 0 ? { doubled: ordered.doubled } : {}),
    ...(minutes && { minutesBefore: minutes[0], minutes: minutes[1] }),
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
