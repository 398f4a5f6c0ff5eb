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
import { crsOf } from '../read/crs';
import { looksLikeJson, readJson } from '../read/json/json';
import { readPlainText, unpacked } from '../read/open';
import { headOf, textOf } from '../read/source';
import type { Chunks } from '../write/chunks';
import { isStroke, lengthOf, penLines, penUpMoves, type Drawn, type Item } from './drawing';
import {
  flattenedFeatures,
  reorderedFeatures,
  strokesOfGeoJson,
  svgOfLines,
  type FeatureLine,
} from './geojson-lines';
import { asSaved, joinTouching, orderDrawing } from './order';
import { plotPicture } from './picture';
import { readSvg } from './svg/read-svg';
import { svgOf } from './svg/write-svg';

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

/** A drawing, and how to write it in a new order. */
interface Opened<Origin> {
  name: string;
  isSvg: boolean;
  items: Item<Origin>[];
  toSvg(plot: Drawn<Origin>[]): Chunks;
  toGeoJson(plot: Drawn<Origin>[]): Chunks;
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
  if (headOf(source).startsWith('<')) {
    const items = readSvg(textOf(source), name, host.warn, skipInvalid);
    return order(
      { name, isSvg: true, items, toSvg: svgOf, toGeoJson: flattenedFeatures },
      options,
      deadline,
      host,
    );
  }
  if (!looksLikeJson(source)) throw new InputError(`${name} is neither SVG nor GeoJSON`);
  const json = readJson(source);
  const items = strokesOfGeoJson(json, skipInvalid);
  return order<FeatureLine>(
    {
      name,
      isSvg: false,
      items,
      toSvg: svgOfLines,
      toGeoJson: (plot) => reorderedFeatures(plot, crsOf(json.value)),
    },
    options,
    deadline,
    host,
  );
}

function order<Origin>(
  drawing: Opened<Origin>,
  options: PlotOptions,
  deadline: number | undefined,
  host: Host,
): Products {
  const { name, isSvg, items } = drawing;
  const { reverse, rotate, home, merge, kicks, seed } = options;
  if (!items.some(isStroke)) throw new InputError(`${name} has no visible strokes to plot`);
  const ordering = { reverse, rotate, home, kicks, seed, deadline, signal: host.signal };
  const ordered = withProgress(
    host,
    'Ordering',
    (onProgress) => inFile(name, () => orderDrawing(items, { ...ordering, onProgress })),
    { keepsBest: true },
  );
  const plot = merge === undefined ? ordered.plot : joinTouching(ordered.plot, merge);
  const [before, after] = [asSaved(items), plot].map((each) => measure(each, home));

  const length = (value: number): string =>
    `${value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })} ${isSvg ? 'mm' : 'units'}`;
  const change = (key: 'lifts' | 'penChanges'): string =>
    `${before[key].toLocaleString('en-US')} → ${after[key].toLocaleString('en-US')}`;
  const saving =
    before.travel > 0 ? ` (${Math.floor(100 * (1 - after.travel / before.travel))}% less)` : '';
  const summary = [
    `Plot of ${counted(before.lifts, 'stroke')} in ${counted(before.layers, 'layer')}, with ${counted(before.pens, 'pen')}: ink ${length(after.ink)}`,
    `Pen-up travel: ${length(before.travel)} → ${length(after.travel)}${saving}`,
    `Pen lifts: ${change('lifts')}${before.pens > 1 ? `; pen changes: ${change('penChanges')}` : ''}`,
  ];
  const captions = [
    `As saved: ${length(before.travel)} with the pen up`,
    `Ordered: ${length(after.travel)}`,
  ];
  return {
    result: {
      ink: after.ink,
      travelBefore: before.travel,
      travel: after.travel,
      layers: ordered.groups.map((group) => ({
        ...group,
        order: Array.from(group.order),
        starts: Array.from(group.starts),
      })),
    },
    summary: summary.join('\n'),
    files: { '.svg': () => drawing.toSvg(plot), '.geojson': () => drawing.toGeoJson(plot) },
    picture: () => plotPicture([asSaved(items), plot], captions, home, isSvg),
  };
}

function measure(
  plot: Drawn[],
  home: XY | undefined,
): Record<'ink' | 'travel' | 'lifts' | 'layers' | 'pens' | 'penChanges', number> {
  const drawn = penLines(plot);
  return {
    ink: lengthOf(drawn.map(({ line }) => line)),
    travel: lengthOf(penUpMoves(plot, home)),
    lifts: drawn.length,
    layers: new Set(drawn.map(({ stroke }) => stroke.layer.name)).size,
    pens: new Set(drawn.map(({ stroke }) => stroke.pen)).size,
    penChanges: drawn.filter(({ stroke }, at) => at > 0 && stroke.pen !== drawn[at - 1].stroke.pen)
      .length,
  };
}
