// What the page offers for each job: its files, its main options and its downloads.
import type { Field } from './fields';
import type { Kind } from './guess';
import type { JobName, Options } from './messages';

export interface Role {
  /** The job's own name for this file. */
  key: string;
  label: string;
  kinds: Kind[];
  isOptional?: boolean;
}

export interface Entry {
  title: string;
  about: string;
  roles: Role[];
  fields: Field[];
  /** The options that settle how its files are read. */
  reading: Field[];
  /** The formats that these options give nothing to write in. */
  withheld?(options: Options): string[];
}

const ENCODING: Field = { key: 'encoding', label: 'Encoding', type: 'text', hint: 'detected' };
const SKIP: Field = { key: 'skipInvalid', label: 'Skip bad rows', type: 'switch' };
const TABLE: Field[] = [
  { key: 'columns', label: 'Columns', type: 'names', hint: 'such as x,y or lat=3,lon=2' },
  { key: 'separator', label: 'Separator', type: 'choice', choices: ['', ',', ';', '|'] },
  { key: 'decimal', label: 'Decimal mark', type: 'choice', choices: ['', 'point', 'comma'] },
  { key: 'sheet', label: 'Sheet', type: 'text', hint: 'a name, or a number from 1' },
  ENCODING,
  SKIP,
];
const METRICS = ['', 'euclidean', 'manhattan', 'chebyshev', 'haversine'];
const METRIC: Field = {
  key: 'metric',
  label: 'Distance',
  type: 'choice',
  choices: METRICS,
};
const CRS: Field = {
  key: 'crs',
  label: 'Street coordinates',
  type: 'choice',
  choices: ['', 'lonlat', 'planar'],
};
const MATRIX: Field = { key: 'matrix', label: 'It is a matrix', type: 'switch' };
const TIME: Field = {
  key: 'timeLimit',
  label: 'Seconds to search',
  type: 'number',
  min: 0,
  hint: 'automatic',
};
const ENDS: Field[] = [
  { key: 'start', label: 'First stop', type: 'text', hint: 'a name, or an index from 0' },
  { key: 'end', label: 'Last stop', type: 'text', hint: 'a name, or an index from 0' },
  { key: 'open', label: 'Do not return to the start', type: 'switch' },
];

const places = (key: string, label: string): Role => ({ key, label, kinds: ['places'] });

export const CATALOGUE: Record<JobName, Entry> = {
  tsp: {
    title: 'Tour',
    about: 'A short round trip through places, as the crow flies or by a matrix of costs.',
    roles: [places('file', 'Places')],
    fields: [TIME, ...ENDS],
    reading: [METRIC, MATRIX, ...TABLE],
  },
  route: {
    title: 'Route on streets',
    about: 'A short legal route through stops, on OpenStreetMap streets or GeoJSON lines.',
    roles: [
      { key: 'network', label: 'Streets', kinds: ['streets', 'lines'] },
      places('stops', 'Stops'),
    ],
    fields: [
      {
        key: 'profile',
        label: 'Travel by',
        type: 'choice',
        choices: ['', 'bicycle', 'foot'],
        hint: 'car',
      },
      { key: 'cost', label: 'Keep small', type: 'choice', choices: ['distance', 'time'] },
      ...ENDS,
    ],
    reading: [
      CRS,
      { key: 'joinCrossings', label: 'Join crossing lines', type: 'switch' },
      ...TABLE,
    ],
  },
  plot: {
    title: 'Pen plot',
    about: "A drawing's strokes in an order that keeps a plotter's pen-up travel short.",
    roles: [{ key: 'file', label: 'Drawing', kinds: ['drawing', 'lines', 'polygons'] }],
    fields: [
      TIME,
      { key: 'merge', label: 'Join gaps up to (mm)', type: 'number', min: 0 },
      { key: 'reverse', label: 'Reverse strokes', type: 'switch', isOn: true },
      { key: 'rotate', label: 'Enter loops anywhere', type: 'switch', isOn: true },
    ],
    reading: [ENCODING, { ...SKIP, label: 'Skip bad shapes' }],
  },
  skeleton: {
    title: 'Straight skeleton',
    about: 'The roofs, offsets and centre lines of polygons in GeoJSON or WKT.',
    roles: [{ key: 'file', label: 'Polygons', kinds: ['polygons'] }],
    fields: [
      { key: 'offset', label: 'Offsets', type: 'numbers', hint: 'such as 1,2,-1' },
      { key: 'pitch', label: 'Roof pitch (degrees)', type: 'number', min: 0, hint: 'no 3D roof' },
      { key: 'gables', label: 'Gables at the ends of wings', type: 'switch' },
      { key: 'centreLines', label: 'Centre lines', type: 'switch' },
    ],
    reading: [
      { key: 'planar', label: 'Coordinates are planar', type: 'switch' },
      { key: 'lonlat', label: 'Coordinates are lon/lat', type: 'switch' },
      ENCODING,
      { ...SKIP, label: 'Skip bad polygons' },
    ],
    withheld: ({ pitch, gables }) => ((pitch ?? gables) === undefined ? ['.obj', '.glb'] : []),
  },
  motorcycle: {
    title: 'Motorcycle graph',
    about: "Where rays crash into each other's traces. A table needs x, y, vx and vy.",
    roles: [
      { key: 'file', label: 'Motorcycles or polygons', kinds: ['motorcycles', 'polygons'] },
      { key: 'walls', label: 'Walls', kinds: ['lines', 'places'], isOptional: true },
    ],
    fields: [],
    reading: TABLE,
  },
  match: {
    title: 'Stable matching',
    about: 'Pairs in which no two would rather have each other. One file alone is paired off.',
    roles: [
      places('left', 'Applicants'),
      { ...places('right', 'Places to fill'), isOptional: true },
      { key: 'network', label: 'Streets', kinds: ['lines'], isOptional: true },
    ],
    fields: [
      {
        key: 'by',
        label: 'Prefer by',
        type: 'choice',
        choices: ['distance', 'attributes', 'lists'],
      },
      { key: 'capacity', label: 'Capacity', type: 'count', min: 0, hint: 'from the file, or 1' },
    ],
    reading: [METRIC, CRS, ...TABLE],
    withheld: ({ by }) => (by === 'distance' ? [] : ['.geojson']),
  },
  cover: {
    title: 'Cover',
    about: 'A radius for each server, so that every client is covered at a low cost.',
    roles: [places('clients', 'Clients'), places('servers', 'Servers')],
    fields: [
      { key: 'alpha', label: 'Cost: radius to the power', type: 'number', min: 0, hint: '1' },
      {
        key: 'method',
        label: 'Method',
        type: 'choice',
        choices: ['', 'exact', 'chain', 'greedy', 'refined'],
      },
      { key: 'rows', label: 'The CSV lists', type: 'choice', choices: ['servers', 'clients'] },
    ],
    reading: [METRIC, ...TABLE],
  },
  cluster: {
    title: 'Clusters',
    about: 'A tree of clusters of points, or of the items of a distance matrix.',
    roles: [places('file', 'Points')],
    fields: [
      { key: 'clusters', label: 'Number of clusters', type: 'count', min: 1 },
      { key: 'height', label: 'Or cut at a height', type: 'text', hint: 'such as 2.5 or 500km' },
      {
        key: 'method',
        label: 'Linkage',
        type: 'choice',
        choices: ['', 'single', 'complete', 'average', 'weighted', 'ward', 'centroid', 'median'],
      },
      { key: 'standardize', label: 'Standardize the columns', type: 'switch' },
      {
        key: 'missing',
        label: 'Empty cells',
        type: 'choice',
        choices: ['', 'pairwise'],
        hint: 'refused',
      },
      { key: 'optimalOrder', label: 'Put alike rows side by side', type: 'switch' },
    ],
    reading: [
      { ...METRIC, choices: [...METRICS, 'cosine', 'correlation'] },
      MATRIX,
      { key: 'similarity', label: 'Similarities', type: 'switch' },
      ...TABLE,
    ],
    withheld: ({ clusters, height }) => ((clusters ?? height) === undefined ? ['.csv'] : []),
  },
};
