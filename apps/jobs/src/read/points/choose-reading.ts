// Where the places are: every reading that the file offers is weighed, and the strongest is taken.
import { InputError } from '../../messages';
import { named } from '../../names';
import { isSurelyAngle } from '../cells/degrees';
import { parseGeometry } from '../cells/geometry-cells';
import { parseList, parsePair } from '../cells/list-cells';
import { normalName, roleOf } from '../column-names';
import { listOf, requireColumn, unsettled } from '../columns';
import type { InputOptions } from '../options';
import { bare, mostly, sampleOf, type Table } from '../table';
import { Evidence, isOnGlobe, type Candidate, type ColumnWishes, type Reading } from './reading';
import {
  pairReading,
  readingOfColumn,
  readingsByContent,
  type PairOrder,
} from './readings-by-content';
import { likelyCoordinate, readingsByName, samplePoints } from './readings-by-name';
import { measuredColumns, unnamedReading } from './unnamed-reading';

export function chooseReading(table: Table, options: InputOptions, wishes: ColumnWishes): Reading {
  if (options.columns) return chosenReading(table, options.columns);
  if (table.position) return featureReading(table, table.position);
  const measured = measuredColumns(table, wishes);
  // A short list beside as many numeric columns is more likely some tags than the point.
  const isTags = ({ kind, dimension }: Reading): boolean =>
    kind === 'list' && dimension <= measured.length;
  const areAllMeasured = wishes.anyDimension === true && areLettered(table, measured);
  const byName =
    areAllMeasured || (wishes.areVectors && measured.length > 2)
      ? []
      : readingsByName(table, wishes);
  const candidates = [...byName, ...readingsByContent(table, wishes)].filter(
    (each) => !isTags(each),
  );
  if (candidates.length === 0) return unnamedReading(table, measured, wishes);
  // Columns that are named but hold nothing explain nothing.
  const filled = candidates.filter((each) =>
    table.sample.some(({ cells }) => hasPoint(each, cells)),
  );
  const [best, ...others] = (filled.length > 0 ? filled : candidates).sort(
    (a, b) => b.evidence - a.evidence,
  );
  for (const other of others.filter((each) => !agree(table, best, each))) {
    const [taken, left] = [best, other].map(({ columns }) => listOf(table, columns));
    if (areRivals(best, other)) throw unsettled(table, `it has both ${taken} and ${left}`);
    if (other.evidence !== Evidence.WeakNames)
      table.warn(`${table.name}: using ${taken}, and not ${left}; see ${named('columns')}`);
  }
  const unused = wishes.anyDimension
    ? measured.filter((column) => !best.columns.includes(column))
    : [];
  if (unused.length > 0) {
    table.warn(
      `${table.name}: using ${listOf(table, best.columns)}, and not ${listOf(table, unused)}; see ${named('columns')}`,
    );
  }
  return best;
}

/** Columns named a to z, or x, y, z and w, are all alike: x and y are only two of them. */
function areLettered(table: Table, columns: number[]): boolean {
  const letters = columns.map((column) => normalName(table.columns[column]));
  const word = letters.every(({ length }) => length === 1) ? letters.join('') : '';
  return word.length > 3 && ('abcdefghijklmnopqrstuvwxyz'.endsWith(word) || word === 'xyzw');
}

/** Any two pairs of names are rivals, as are two readings with the same evidence. */
function areRivals(best: Candidate, other: Candidate): boolean {
  return other.evidence === best.evidence || other.evidence > Evidence.Content;
}

function likelyPoint({ kind, columns }: Reading, cells: string[]): number[] {
  const cell = bare(cells[columns[0]]);
  if (kind === 'columns') return columns.map((column) => likelyCoordinate(cells[column]));
  if (kind === 'list') return parseList(cell) ?? [NaN];
  if (kind === 'pair') return parsePair(cell)?.map(({ value }) => value) ?? [NaN];
  const shape = parseGeometry(cell);
  return typeof shape === 'string' ? [NaN] : shape.position;
}

function hasPoint(reading: Reading, cells: string[]): boolean {
  return !likelyPoint(reading, cells).some(Number.isNaN);
}

/** Two readings that find the same numbers in every row are one. */
function agree(table: Table, a: Reading, b: Reading): boolean {
  return table.sample.every(({ cells }) => {
    const [p, q] = [a, b].map((reading) => likelyPoint(reading, cells).sort((u, v) => u - v));
    return p.length === q.length && p.every((value, axis) => !(Math.abs(value - q[axis]) > 1e-4));
  });
}

/** GeoJSON is in degrees, unless its `crs` says otherwise. */
function featureReading(table: Table, columns: number[]): Reading {
  const { crs } = table;
  const isLonLat = !crs || (crs.isGeographic && samplePoints(table, columns).some(isOnGlobe));
  return { kind: 'columns', columns, dimension: 2, isLonLat, crs };
}

/** Each entry is a column, with its role in front if its name does not give it: lat=3, or latlon=2. */
function chosenReading(table: Table, entries: string[]): Reading {
  const [, order, pairName] = /^(latlon|lonlat|xy)=(.+)$/.exec(entries.join()) ?? [];
  if (order) return pairReading(table, requireColumn(table, pairName), order as PairOrder);
  const chosen = entries.map((entry) => {
    const [, prefix = '', name = entry] = /^(\w+)=(.+)$/.exec(entry) ?? [];
    const column = requireColumn(table, roleOf(prefix) ? name : entry);
    return { column, role: roleOf(prefix) ?? roleOf(table.columns[column]) };
  });
  const columns = chosen.map(({ column }) => column);
  if (new Set(columns).size < columns.length)
    throw new InputError(`${named('columns')} lists a column twice`);
  const whole = columns.length === 1 ? readingOfColumn(table, columns[0], true) : undefined;
  if (whole) return whole;
  const base = { kind: 'columns', dimension: columns.length } as const;
  const [lon, lat] = ['lon', 'lat'].map((wanted) => chosen.find(({ role }) => role === wanted));
  if (lon && lat && columns.length === 2)
    return { ...base, columns: [lon.column, lat.column], isLonLat: true };
  if (lon && lat)
    table.warn(`${table.name}: with a third column, lat and lon count as plain numbers`);
  if (
    columns.length === 2 &&
    columns.every((column) => mostly(sampleOf(table, column), isSurelyAngle))
  ) {
    const [a, b] = columns.map((column) => column + 1);
    throw new InputError(
      `${table.name}: say which angle is which, as in ${named('columns', `lat=${a},lon=${b}`)}`,
    );
  }
  return { ...base, columns, isLonLat: false };
}
