import type { Metric, PointSet } from '@nnchain/spatial-index';
import { counted, InputError } from '../messages';
import type { InputOptions } from '../options';
import { coordinateColumns, labelColumn, type ColumnWishes } from './columns';
import { csvSheet } from './csv-sheet';
import { csvTable } from './csv-table';
import { looksLikeJson, readJson } from './json';
import { jsonTable } from './json-table';
import { readNumbers } from './numbers';
import { readSource, type Source } from './source';
import { readText, type Table } from './table';

/** Points with the rows that they came from: point i is row i. */
export interface PointFile {
  table: Table;
  /** With `isLonLat`, these are `[lon, lat]`. */
  points: PointSet;
  columns: number[];
  isLonLat: boolean;
  metric: Metric;
}

/** A CSV, JSON or GeoJSON file as a table. */
export function tableOf(source: Source, options: InputOptions): Table {
  return looksLikeJson(source)
    ? jsonTable(readJson(source))
    : csvTable(csvSheet(source, options), options);
}

export function readTable(path: string, options: InputOptions): Table {
  return tableOf(readSource(path, options), options);
}

function offTheGlobe(value: number, axis: number): string | undefined {
  if (Math.abs(value) <= (axis === 0 ? 360 : 90)) return undefined;
  const planar = 'if they are planar, set --metric euclidean';
  if (axis === 0) return `the longitude ${value} is past ±360; ${planar}`;
  return `the latitude ${value} is past ±90, so latitude and longitude may be swapped; ${planar}`;
}

export function pointsOf(
  table: Table,
  options: InputOptions,
  wishes: ColumnWishes = {},
): PointFile {
  const { columns, isLonLat: isNamedSo } = coordinateColumns(table, options, wishes);
  const metric = options.metric ?? (isNamedSo ? 'haversine' : 'euclidean');
  const isLonLat = metric === 'haversine';
  const dimension = columns.length;
  if (isLonLat && dimension !== 2) {
    throw new InputError(
      `${table.name}: haversine needs two columns; name them with --columns lon=1,lat=2`,
    );
  }
  const coords = readNumbers(
    table,
    columns,
    options,
    isLonLat ? { isSmall: true, objection: offTheGlobe } : {},
  );
  return {
    table,
    points: { coords, dimension, count: coords.length / dimension },
    columns,
    isLonLat,
    metric,
  };
}

/** Throws unless two files' points can be measured against each other. */
export function checkSameSpace(a: PointFile, b: PointFile): void {
  const [first, second] = [a, b].map(({ isLonLat, points }) =>
    isLonLat ? 'lat/lon' : counted(points.dimension, 'plain coordinate'),
  );
  if (first === second) return;
  throw new InputError(
    `${a.table.name} has ${first}, but ${b.table.name} has ${second}; see --columns and --metric`,
  );
}

/** A name for each row, if the table has a column for that. */
export function labelsOf(table: Table, wishes?: { preferId: boolean }): string[] | undefined {
  const column = labelColumn(table, wishes);
  return column < 0 ? undefined : readText(table, column);
}
