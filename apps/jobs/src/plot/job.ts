import {
  measureDrawing,
  orderDrawing,
  readDrawing,
  writeDrawing,
  type Drawing,
} from '@nnchain/plot';
import {
  withProgress,
  type Host,
  type InputFile,
  type Job,
  type JobOptions,
  type Products,
} from '../job';
import { counted, inFile, InputError } from '../messages';
import type { XY } from '../picture/lines';
import { looksLikeJson, readJson } from '../read/json/json';
import { readPlainText, unpacked } from '../read/open';
import { textOf } from '../read/source';
import { plotPicture } from './picture';

export interface PlotOptions extends JobOptions {
  reverse?: boolean;
  rotate?: boolean;
  /** In millimetres from the page's top left corner. */
  home?: XY;
  /** The widest gap, in millimetres, over which the pen stays down. */
  merge?: number;
  timeLimit?: number;
  kicks?: number;
  seed?: number;
}

/** A drawing is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 6e7;

/** Orders a drawing's strokes so that a plotter's pen travels little while it is up. */
export const plotJob: Job<{ file: InputFile }, PlotOptions> = {
  formats: ['.svg', '.geojson', '.json'],
  run,
};

async function run(
  { file }: { file: InputFile },
  options: PlotOptions,
  host: Host,
): Promise<Products> {
  const { name } = file;
  const { timeLimit, skipInvalid = false } = options;
  const deadline = timeLimit === undefined ? undefined : Date.now() + 1000 * timeLimit;
  const bytes = await unpacked(file);
  if (bytes.length > MAX_BYTES)
    throw new InputError(`${name} is past the limit of ${MAX_BYTES / 1e6} MB for a drawing`);
  const source = await readPlainText({ name, bytes }, options, host);
  const drawing = inFile(
    name,
    () =>
      readDrawing(looksLikeJson(source) ? (readJson(source).value as object) : textOf(source), {
        skipInvalid,
      }),
    (message) => message.replace('`skipInvalid`', '--skip-invalid'),
  );
  for (const warning of drawing.warnings) host.warn(`${name}: ${warning}`);
  return order(name, drawing, options, deadline, host);
}

function order(
  name: string,
  drawing: Drawing,
  options: PlotOptions,
  deadline: number | undefined,
  host: Host,
): Products {
  const { reverse, rotate, home, merge, kicks, seed } = options;
  const isSvg = drawing.format === 'svg';
  const before = measureDrawing(drawing, { home });
  if (before.lifts === 0) throw new InputError(`${name} has no visible strokes to plot`);
  const timeLimit = deadline && Math.max(0, deadline - Date.now());
  const ordering = { reverse, rotate, home, merge, kicks, seed, timeLimit, signal: host.signal };
  const ordered = withProgress(
    host,
    'Ordering',
    (onProgress) => inFile(name, () => orderDrawing(drawing, { ...ordering, onProgress })),
    { keepsBest: true },
  );
  const after = measureDrawing(ordered.drawing, { home });

  const length = (value: number): string =>
    `${value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })} ${isSvg ? 'mm' : 'units'}`;
  const change = (key: 'lifts' | 'penChanges'): string =>
    `${before[key].toLocaleString('en-US')} → ${after[key].toLocaleString('en-US')}`;
  const saving =
    before.travel > 0 ? ` (${Math.floor(100 * (1 - after.travel / before.travel))}% less)` : '';
  const summary = [
    `Plot of ${counted(before.lifts, 'stroke')} in ${counted(before.layers, 'layer')}, with ${counted(before.pens, 'pen')}: ink ${length(ordered.ink)}`,
    `Pen-up travel: ${length(before.travel)} → ${length(after.travel)}${saving}`,
    `Pen lifts: ${change('lifts')}${before.pens > 1 ? `; pen changes: ${change('penChanges')}` : ''}`,
  ];
  const captions = [
    `As saved: ${length(before.travel)} with the pen up`,
    `Ordered: ${length(after.travel)}`,
  ];
  return {
    result: {
      ink: ordered.ink,
      travelBefore: before.travel,
      travel: after.travel,
      layers: ordered.groups.map((group) => ({
        ...group,
        order: Array.from(group.order),
        starts: Array.from(group.starts),
      })),
    },
    summary: summary.join('\n'),
    files: {
      '.svg': () => [writeDrawing(ordered.drawing, 'svg')],
      '.geojson': () => [writeDrawing(ordered.drawing, 'geojson')],
    },
    picture: () => plotPicture([drawing, ordered.drawing], captions, home, isSvg),
  };
}
