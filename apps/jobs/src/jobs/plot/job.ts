import { measureDrawing, orderDrawing, readDrawing, writeDrawing } from '@nnchain/plot';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { defineJob } from '../../define/job';
import { BadValue, number, parsed, parseNumber, toggle } from '../../define/option';
import { SEARCH, TABLE } from '../../define/shared-options';
import { withProgress } from '../../host';
import { inFile, InputError } from '../../messages';
import { named } from '../../names';
import { looksLikeJson, readJson } from '../../read/json/json';
import { readPlainText, unpacked } from '../../read/open';
import { textOf } from '../../read/source';
import type { XY } from '../../scene/geometry';
import { scene } from './picture';
import { result, summary, table, type Plot } from './products';

/** A drawing is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 6e7;

function parseHome(text: string): XY {
  const parts = text.split(',');
  if (parts.length !== 2) throw new BadValue('It must be two numbers, such as 0,0.');
  return [parseNumber(parts[0]), parseNumber(parts[1])];
}

export const plot = defineJob({
  name: 'plot',
  title: 'Pen plot',
  about: "order a drawing's strokes, so that a plotter's pen travels little while it is up",
  files: {
    file: {
      label: 'Drawing',
      help: 'SVG, or GeoJSON lines',
      value: 'drawing',
      kinds: ['drawing', 'lines', 'polygons'],
    },
  },
  options: {
    reverse: toggle({
      label: 'Reverse strokes',
      help: 'draw each open stroke from its own start',
      default: true,
    }),
    rotate: toggle({
      label: 'Enter loops anywhere',
      help: 'enter each loop at its own start',
      default: true,
    }),
    home: parsed({
      label: 'Home (mm)',
      help: 'where the pen starts and ends, in mm from the top left of the page',
      value: 'x,y',
      hint: 'such as 0,0',
      parse: parseHome,
    }),
    merge: number({
      label: 'Join gaps up to (mm)',
      help: 'join strokes that end and begin this close together',
      value: 'mm',
      min: 0,
    }),
    ...SEARCH,
    encoding: TABLE.encoding,
    skipInvalid: toggle({
      group: 'Input',
      label: 'Skip bad shapes',
      help: 'go on without plotting the shapes that cannot be read',
    }),
  },
  examples: [
    {
      title: 'A garden for a pen plotter',
      given: { file: 'garden.svg' },
      out: 'ordered.svg',
      svg: 'moves.svg',
    },
  ],
  holdsThread: true,

  async read({ file }, options, host) {
    const { name } = file;
    const { skipInvalid = false } = options;
    const bytes = await unpacked(file);
    if (bytes.length > MAX_BYTES)
      throw new InputError(`${name} is past the limit of ${MAX_BYTES / 1e6} MB for a drawing`);
    const source = await readPlainText({ name, bytes }, options, host);
    const content = looksLikeJson(source) ? (readJson(source).value as object) : textOf(source);
    const drawing = inFile(
      name,
      () => readDrawing(content, { skipInvalid }),
      (message) =>
        rewordMessage(message, ([key]) => (key === 'skipInvalid' ? named(key) : undefined)),
    );
    for (const warning of drawing.warnings) host.warn(`${name}: ${warning}`);
    return { name, drawing };
  },

  solve({ name, drawing }, { reverse, rotate, home, merge, kicks, seed }, host): Plot {
    const before = measureDrawing(drawing, { home });
    if (before.lifts === 0) throw new InputError(`${name} has no visible strokes to plot`);
    const { signal, deadline } = host;
    const effort = { kicks, seed, timeLimit: deadline.timeLimit, signal };
    const ordered = withProgress(
      host,
      'Ordering',
      (onProgress) =>
        inFile(name, () =>
          orderDrawing(drawing, { reverse, rotate, home, merge, ...effort, onProgress }),
        ),
      { keepsBest: true },
    );
    return { drawing, ordered, home, before, after: measureDrawing(ordered.drawing, { home }) };
  },

  summary,
  result,
  table,
  scene,
  outputs: {
    '.svg': { write: ({ ordered }) => [writeDrawing(ordered.drawing, 'svg')] },
    '.geojson': { write: ({ ordered }) => [writeDrawing(ordered.drawing, 'geojson')] },
    '.json': {},
  },
});
