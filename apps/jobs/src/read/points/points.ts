import type { Metric, PointSet } from '@nnchain/spatial-index';
import type { Host, InputFile } from '../../host';
import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../account';
import { hintOf } from '../column-names';
import { listOf } from '../columns';
import type { Crs } from '../crs';
import { csvSheet } from '../csv/csv-sheet';
import { csvTable } from '../csv/csv-table';
import { looksLikeJson, readJson } from '../json/json';
import { jsonTable } from '../json/json-table';
import { accountOfNames, chooseNames, idColumn, nameColumn } from '../name-column';
import type { InputOptions } from '../options';
import { readSource } from '../open';
import type { Source } from '../source';
import { placeOfRow, readText, type Table } from '../table';
import { chooseReading } from './choose-reading';
import { readCoordinates } from './coordinates';
import { isOnGlobe, type ColumnWishes, type Reading } from './reading';

/** Points with the rows that they came from: point i is row i. */
export interface PointFile {
  table: Table;
  /** With `isLonLat`, these are `[lon, lat]`. */
  points: PointSet;
  /** One for each axis, or one that holds them all. */
  columns: number[];
  isLonLat: boolean;
  metric: Metric;
  crs: Crs | undefined;
  /** A line for the summary, which says how the file was read. */
  account: string;
}

/** A CSV, JSON or GeoJSON file as a table. */
export function tableOf(source: Source, options: InputOptions): Table {
  return looksLikeJson(source)
    ? jsonTable(readJson(source))
    : csvTable(csvSheet(source, options), options);
}

export async function readTable(
  file: InputFile,
  options: InputOptions,
  host: Host,
): Promise<Table> {
  return tableOf(await readSource(file, options, host), options);
}

export function pointsOf(
  table: Table,
  options: InputOptions,
  wishes: ColumnWishes = {},
): PointFile {
  chooseNames([table], options);
  const reading = chooseReading(table, options, wishes);
  const { columns, dimension } = reading;
  const metric = options.metric ?? (reading.isLonLat ? 'haversine' : 'euclidean');
  const isLonLat = metric === 'haversine';
  if (isLonLat && dimension !== 2) {
    throw new InputError(
      `${table.name}: haversine needs two columns; name them with ${named('columns', 'lon=1,lat=2')}`,
    );
  }
  const isSettled = options.metric !== undefined && reading.kind === 'geometry';
  if (reading.doubt && !isSettled) table.warn(`${table.name}: ${reading.doubt}`);
  const isX = hintOf(table.columns[columns[0]])?.role === 'x';
  if (isLonLat && !reading.isLonLat && reading.kind === 'columns' && !options.columns && !isX) {
    table.warn(
      `${table.name}: taking ${quoted(table.columns[columns[0]])} as the longitude; if it is not, set ${named('columns', 'lat=…,lon=…')}`,
    );
  }
  const coords = readCoordinates(table, reading, isLonLat, options, wishes);
  const isUnsaid = !isLonLat && !options.metric && !reading.crs && reading.kind === 'columns';
  if (isUnsaid && dimension === 2 && (isX || !wishes.anyDimension))
    warnOfDegrees(table, columns, coords, isX);
  if (isLonLat) warnOfZeros(table, columns[0], coords);
  const points = { coords, dimension, count: coords.length / dimension };
  const crs = reading.crs ?? table.crs;
  const isMeasured =
    reading.kind === 'list' || (reading.kind === 'columns' && columns !== table.position);
  const areMeasurements =
    wishes.anyDimension === true && isMeasured && !isLonLat && !(isX && dimension <= 3);
  return {
    table,
    points,
    columns,
    isLonLat,
    metric,
    crs,
    account: accountOf(
      table,
      placesIn(table, reading, isLonLat, areMeasurements) + accountOfNames(table),
    ),
  };
}

/** Geocoders write 0, 0 for an address that they cannot find. It lies in the sea, far from any land. */
function warnOfZeros(table: Table, column: number, coords: Float64Array): void {
  const rows: number[] = [];
  for (let at = 0; at < coords.length; at += 2) {
    const offset = Math.abs(coords[at]) + Math.abs(coords[at + 1]);
    if (offset === 0) rows.push(at / 2);
    else if (offset < 5) return;
  }
  if (rows.length === 0 || rows.length === coords.length / 2) return;
  const all = rows.length > 1 ? ` (${counted(rows.length, 'row')} in all)` : '';
  table.warn(
    `${placeOfRow(table, rows[0], column)}: 0, 0 is read as a place, but often stands for one that was not found${all}`,
  );
}

/** Plain numbers are planar. But GIS programs export degrees as X and Y too. */
function warnOfDegrees(table: Table, columns: number[], coords: Float64Array, isX: boolean): void {
  const sample = Array.from({ length: Math.min(coords.length / 2, 1000) }, (_, i) => [
    coords[2 * i],
    coords[2 * i + 1],
  ]);
  const values = sample.flat();
  const isPrecise = values.some(
    (value) => !Number.isInteger(4 * value) && !Number.isInteger(10 * value),
  );
  const isLocal = sample.every(([x, y]) => Math.hypot(x - coords[0], y - coords[1]) < 1);
  if (!isPrecise || !values.some((value) => Math.abs(value) > (isLocal ? 2 : 10))) return;
  const [a, b] = columns.map((column) => column + 1);
  const flags = [
    sample.every(isOnGlobe)
      ? isX
        ? named('metric', 'haversine')
        : named('columns', `lon=${a},lat=${b}`)
      : [],
    !isX && sample.every(([y, x]) => isOnGlobe([x, y]))
      ? named('columns', `lat=${a},lon=${b}`)
      : [],
  ].flat();
  if (flags.length === 0) return;
  table.warn(
    `${table.name}: the columns ${listOf(table, columns)} are read as planar, but look like degrees; if they are, set ${flags.join(' or ')}`,
  );
}

function placesIn(
  table: Table,
  { kind, columns, dimension, isLatFirst, crs }: Reading,
  isLonLat: boolean,
  areMeasurements: boolean,
): string {
  const from = (some: number[]): string =>
    `${table.hasHeader ? '' : some.length > 1 ? 'columns ' : 'column '}${listOf(table, some)}`;
  if (areMeasurements) return `${counted(dimension, 'number')} for each row from ${from(columns)}`;
  const planar = `${dimension === 2 ? 'planar ' : ''}coordinates${crs && !crs.isGeographic ? ` (${crs.name})` : ''}`;
  const both = isLonLat ? (isLatFirst ? 'latitude, longitude' : 'longitude, latitude') : planar;
  if (columns === table.position) return both;
  if (kind === 'columns' && isLonLat)
    return `latitude from ${from([columns[1]])}, longitude from ${from([columns[0]])}`;
  return `${both} from ${kind === 'geometry' ? 'the geometries in ' : ''}${from(columns)}`;
}

/** A name for each row, if the table has a column for that. With `only`, just for those rows. */
export function labelsOf(
  table: Table,
  { preferId = false, only }: { preferId?: boolean; only?: Set<number> } = {},
): string[] | undefined {
  const column = preferId ? idColumn(table) : nameColumn(table);
  return column < 0 ? undefined : readText(table, column, only);
}
