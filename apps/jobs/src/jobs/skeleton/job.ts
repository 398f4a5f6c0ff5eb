import { defineJob } from '../../define/job';
import { number, parsed, parseNumbers, toggle, toggleOr } from '../../define/option';
import { conflicts } from '../../define/rules';
import { COLUMNS, TABLE } from '../../define/shared-options';
import { UNITS } from '../../read/drawing';
import { glbOf, objOf } from '../../write/mesh';
import { checkPlanar, drawingOf, readPolygons } from './drawings';
import * as products from './products';
import { solveAll } from './solved';

export const skeleton = defineJob({
  name: 'skeleton',
  title: 'Straight skeleton',
  about: 'find the straight skeletons of polygons: roofs, offsets and centre lines',
  notes:
    'Lon/lat is solved in metres, and written back as lon/lat. A .geojson output has the offsets and ' +
    "centre lines if you ask for any, and else the skeleton's faces. An .svg or .dxf output has the same as lines. An .obj or .glb output has the roofs.",
  files: {
    file: {
      label: 'Polygons',
      help: 'polygons in GeoJSON or WKT, or outlines in SVG or DXF',
      kinds: ['polygons', 'drawing'],
    },
  },
  options: {
    offset: parsed({
      label: 'Offsets',
      help: 'mitred offsets, such as 1,2,-1; negative is outward',
      value: 'distances',
      hint: 'such as 1,2,-1',
      parse: (text) => parseNumbers(text),
    }),
    centreLines: toggle({ label: 'Centre lines', help: 'find the centre lines' }),
    prune: number({
      label: 'Prune branches under',
      help: 'centre lines without side branches shorter than this',
      value: 'length',
      min: 0,
    }),
    pitch: number({
      label: 'Roof pitch (degrees)',
      help: "the roofs' slope (default: 45)",
      value: 'degrees',
      hint: '45',
      min: 0,
    }),
    gables: toggleOr({
      label: 'Gables at the ends of wings',
      help: 'gables at the ends of wings, or on these edges, from 0',
      value: 'edges',
      parse: (text) => parseNumbers(text, { min: 0, integer: true }),
    }),
    lonlat: toggle({
      group: 'Input',
      label: 'Coordinates are lon/lat',
      help: 'the coordinates are longitude and latitude',
    }),
    planar: toggle({
      group: 'Input',
      label: 'Coordinates are planar',
      help: 'the coordinates are planar',
    }),
    units: UNITS,
    ...COLUMNS,
    ...TABLE,
  },
  rules: [conflicts('lonlat', ['planar'])],
  examples: [
    {
      title: 'A roof around a courtyard',
      given: { file: 'courtyard.geojson', offset: '1,-1' },
      svg: 'roof.svg',
    },
  ],

  read: ({ file }, options, host) => readPolygons(file, options, host),
  solve: solveAll,

  summary: products.summary,
  result: products.result,
  table: products.table,
  scene: products.scene,
  outputs: {
    '.geojson': { write: products.geojson },
    '.svg': { write: (answer) => drawingOf(answer, 'svg'), check: checkPlanar },
    '.dxf': { write: (answer) => drawingOf(answer, 'dxf'), check: checkPlanar },
    '.obj': { write: (answer) => objOf(products.meshes(answer)) },
    '.glb': { write: (answer) => glbOf(products.meshes(answer)) },
    '.json': {},
  },
});
