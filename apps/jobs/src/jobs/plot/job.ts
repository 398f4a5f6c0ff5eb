import { writeDrawing } from '@nnchain/plot';
import { defineJob } from '../../define/job';
import { BadValue, number, parsed, parseNumber, toggle } from '../../define/option';
import { SEARCH, TABLE } from '../../define/shared-options';
import { readDrawingFile, UNITS } from '../../read/drawing';
import type { XY } from '../../scene/geometry';
import { scene } from './picture';
import { CUTTING, MACHINE } from './options';
import { result, summary, table, type Plot } from './products';
import { checkDrill, solve } from './solve';

const GCODE = { write: (plot: Plot) => [writeDrawing(plot.forMachine(), 'gcode', plot.machine)] };
const DRILL = {
  write: ({ ordered }: Plot) => [writeDrawing(ordered.drawing, 'drill')],
  check: checkDrill,
};

function parseHome(text: string): XY {
  const parts = text.split(',');
  if (parts.length !== 2) throw new BadValue('It must be two numbers, such as 0,0.');
  return [parseNumber(parts[0]), parseNumber(parts[1])];
}

export const plot = defineJob({
  name: 'plot',
  title: 'Pen plot or cut',
  about:
    "order a drawing's strokes, so that a plotter, a cutter or a drill travels little between them",
  notes:
    'A feed, a power or a count of passes may be given for single layers or colours, as in 3000,cut=300,red=600. In lines of G-code, \\n starts a new line, and {power} and {feed} stand for those of the layer.',
  files: {
    file: {
      label: 'Drawing',
      help: 'SVG, DXF, G-code, an Excellon drill file, or GeoJSON lines',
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
      help: 'where the pen starts and ends, in mm: in SVG from the top left of the page',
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
    oneLayer: toggle({ label: 'Ignore layers', help: 'order the whole drawing as one layer' }),
    ...CUTTING,
    ...MACHINE,
    ...SEARCH,
    units: UNITS,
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
    {
      title: 'Brackets for a laser cutter',
      given: {
        file: 'brackets.dxf',
        engrave: 'marks',
        kerf: '0.2',
        feed: '400,marks=3000',
        power: '1000,marks=200',
      },
      out: 'brackets.gcode',
      svg: 'cuts.svg',
    },
  ],
  holdsThread: true,

  read: async ({ file }, options, host) => ({
    name: file.name,
    drawing: await readDrawingFile(file, options, host),
  }),
  solve,

  summary,
  result,
  table,
  scene,
  outputs: {
    '.svg': { write: ({ ordered }) => [writeDrawing(ordered.drawing, 'svg')] },
    '.geojson': { write: ({ ordered }) => [writeDrawing(ordered.drawing, 'geojson')] },
    '.dxf': { write: (plot) => [writeDrawing(plot.forMachine(), 'dxf')] },
    '.gcode': GCODE,
    '.nc': GCODE,
    '.ngc': GCODE,
    '.drl': DRILL,
    '.xln': DRILL,
    '.json': {},
  },
});
