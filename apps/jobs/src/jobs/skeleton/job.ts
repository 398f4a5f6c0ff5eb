import { defineJob } from '../../define/job';
import { choice, number, parsed, parseNumbers, toggle, toggleOr } from '../../define/option';
import { conflicts } from '../../define/rules';
import { COLUMNS, TABLE } from '../../define/shared-options';
import { UNITS } from '../../read/drawing';
import { glbOf, objOf } from '../../write/mesh';
import { checkPlanar, drawingOf, readPolygons } from './drawings';
import { meshesOf, shellOf, texturedOf } from './meshes';
import * as products from './products';
import { solveAll } from './solved';

export const skeleton = defineJob({
  name: 'skeleton',
  title: 'Straight skeleton',
  about: 'find the straight skeletons of polygons: roofs, offsets and centre lines',
  notes:
    'Lon/lat is solved in metres, and written back as lon/lat. A .geojson output has the offsets and ' +
    "centre lines if you ask for any, and else the skeleton's faces. An .svg or .dxf output has the same as lines. An .obj or .glb output has the roofs, " +
    "with walls where a height is known. A building's own height, building:levels, roof:shape, roof:angle and roof:height come before the options.",
  files: {
    file: {
      label: 'Polygons',
      help: 'polygons in GeoJSON or WKT, outlines in SVG or DXF, or buildings in an OSM extract',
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
    roofShape: choice({
      label: 'Roof shape',
      help: 'the shape of the roofs',
      value: 'shape',
      choices: ['hipped', 'gabled', 'flat'],
    }),
    roofHeight: number({
      label: 'Roof height',
      help: 'the height from the eaves to the top, in place of a pitch',
      value: 'length',
      min: 0,
    }),
    height: number({
      label: 'Building height',
      help: 'add walls, so that the top of the roof is this high',
      value: 'length',
      above: 0,
    }),
    wallHeight: number({
      label: 'Wall height',
      help: 'add walls of this height',
      value: 'length',
      min: 0,
    }),
    levels: number({
      label: 'Levels',
      help: 'add walls for this many levels',
      value: 'count',
      min: 0,
    }),
    levelHeight: number({
      label: 'Height of a level',
      help: 'the height of one level (default: 3)',
      value: 'length',
      hint: '3',
      above: 0,
    }),
    overhang: number({
      label: 'Overhang',
      help: 'how far the roofs reach past the walls',
      value: 'length',
      min: 0,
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
  rules: [
    conflicts('lonlat', ['planar']),
    conflicts('height', ['wallHeight', 'levels']),
    conflicts('wallHeight', ['levels']),
    conflicts('roofHeight', ['pitch']),
    conflicts('roofShape', ['gables']),
  ],
  examples: [
    {
      title: 'A roof around a courtyard',
      given: { file: 'courtyard.geojson', offset: '1,-1' },
      svg: 'roof.svg',
    },
    {
      title: 'A village from OpenStreetMap, in 3D',
      given: { file: 'village.osm', gables: 'true', levels: '1', overhang: '0.4' },
      out: 'village.glb',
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
    '.obj': { write: (answer) => objOf(meshesOf(answer, shellOf)) },
    '.glb': { write: (answer) => glbOf(meshesOf(answer, texturedOf)) },
    '.json': {},
  },
});
