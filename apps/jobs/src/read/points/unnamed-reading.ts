// When nothing marks the places, the numeric columns stand for them, unless they are something else.
import { InputError, quoted } from '../../messages';
import { named } from '../../names';
import { likelyValue, looksNumeric } from '../cells/numbers';
import {
  isAddressName,
  isIdentifier,
  isQuantityName,
  isSubjectName,
  normalName,
  roleOf,
  wordsOf,
} from '../column-names';
import {
  columnsWhere,
  listOf,
  numericColumns,
  requireColumn,
  sparseNumericColumns,
  unsettled,
} from '../columns';
import { nameColumn } from '../name-column';
import { countsUp, mostly, sampleOf, type Table } from '../table';
import type { ColumnWishes, Reading } from './reading';

const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
const isRising = (cells: string[]): boolean =>
  cells.every((cell, row) => row === 0 || +cell > +cells[row - 1]);
const areSerials = (cells: string[]): boolean =>
  cells.every((cell) => /^\d+$/.test(cell)) && new Set(cells).size === cells.length;
/** "1 High St" or "Hauptstraße 12a". */
const STREET =
  /^\d+\w? \p{L}+ \p{L}|\p{L}(stra(ß|ss)e|str\.|weg|straat|gatan|katu) \d|^(rue|calle|via|rua) /iu;
const SEQUENCE =
  /^(chr|chrom|chromosome(name)?|chromosomescaffoldname|seqnames?|contig|scaffold|strand)$/;
const LOCUS =
  /^(gene|chrom|tx|transcript|exon|peak|effective)?(start|end|stop|length|len|width|pos|position|bp|tss)(position|pos)?(bp)?$/;
const ALONG_A_LINE = /^(km|m|mi|miles?|pos|position|chainage|station|offset|distance|value)$/;

/** The numeric columns that are data, and neither ids nor wanted for something else. */
export function measuredColumns(
  table: Table,
  { exclude = [], reserved, keepsSparse }: ColumnWishes,
): number[] {
  const numeric = keepsSparse ? sparseNumericColumns(table) : numericColumns(table);
  const others = new Set([...exclude, ...annotationsOf(table), table.chosenNames]);
  if (reserved !== undefined) others.add(requireColumn(table, reserved));
  return numeric.filter((column) => !others.has(column) && !isId(table, column));
}

/** Beside a chromosome or a strand, a start or a length says where a gene is, and measures nothing. */
function annotationsOf(table: Table): number[] {
  const keys = table.columns.map((name) => wordsOf(name).join(''));
  const isGenome = keys.some((key) => SEQUENCE.test(key));
  return columnsWhere(
    table,
    (_, column) =>
      column < (table.annotations ?? 0) ||
      (isGenome && (SEQUENCE.test(keys[column]) || LOCUS.test(keys[column]))),
  );
}

/** A name such as "no" or "index" marks an id only if the cells are like ids: NO is also a gas. */
function isId(table: Table, column: number): boolean {
  const name = table.columns[column];
  if (!/^(no|index|num|number)$/.test(normalName(name))) return isIdentifier(name);
  const cells = sampleOf(table, column);
  if (!cells.every((cell) => Number.isInteger(likelyValue(cell)))) return false;
  if (normalName(name) !== 'no') return true;
  const hasSiblings = table.columns.some((other) =>
    /^(no[2x₂]|o3|co2?|so2|yes)$/.test(normalName(other)),
  );
  return column === 0
    ? areSerials(cells) && (!hasSiblings || countsUp(cells))
    : !hasSiblings && (name !== 'NO' || isRising(cells));
}

/** `numeric` are the measured columns. */
export function unnamedReading(table: Table, numeric: number[], wishes: ColumnWishes): Reading {
  const isWide = wishes.anyDimension === true && numeric.length > 2;
  const lone = isWide ? undefined : loneCoordinate(table, numeric);
  if (lone !== undefined)
    return { kind: 'columns', columns: [lone], dimension: 1, isLonLat: false };
  const columns = withoutRowNumbers(table, numeric, wishes);
  if (!wishes.anyDimension || columns.length === 0) refuseOtherData(table, columns, wishes);
  if (columns.length > (table.hasHeader ? 2 : 3) && !wishes.anyDimension) {
    throw unsettled(table, `any of the columns ${listOf(table, columns)} may be coordinates`);
  }
  const isGuess = table.hasHeader || columns.length < table.columns.length;
  const guess = isGuess
    ? `using the columns ${listOf(table, columns)}; see ${named('columns')}`
    : undefined;
  const doubt = wishes.anyDimension ? doubtOfMeasurements(table, columns) : guess;
  return { kind: 'columns', columns, dimension: columns.length, isLonLat: false, doubt };
}

/** Names the columns that are left out, apart from the rows' names, and those that may not be measurements. */
function doubtOfMeasurements(table: Table, columns: number[]): string | undefined {
  const [used, label] = [new Set(columns), nameColumn(table)];
  const isLabel = (name: string, column: number): boolean =>
    (column === 0 && name === '') ||
    (column === label && !sampleOf(table, column).some(looksNumeric));
  const unused = columnsWhere(table, (name, column) => !used.has(column) && !isLabel(name, column));
  const titled = columns.filter((column) => (roleOf(table.columns[column]) ?? 'z') !== 'z');
  const doubts = [
    unused.length > 0
      ? `using the columns ${listOf(table, columns)}, and not ${listOf(table, unused)}`
      : [],
    titled.length > 0 ? `taking ${listOf(table, titled)} as measured, like the other columns` : [],
  ].flat();
  return doubts.length > 0 ? `${doubts.join('; ')}; see ${named('columns')}` : undefined;
}

/** A column x with no other numbers is a line. Any other coordinate without its partner is refused. */
function loneCoordinate(table: Table, numeric: number[]): number | undefined {
  // In Spanish, longitud is any length.
  const isLength = (name: string): boolean => /longitud(?!e)/i.test(name);
  const lone = columnsWhere(table, (name) => (roleOf(name) ?? 'z') !== 'z' && !isLength(name));
  if (lone.length === 0) return undefined;
  const isAxis = /^[xy]$/.test(roleOf(table.columns[lone[0]]) ?? '');
  if (lone.length === 1 && isAxis && numeric.every((column) => column === lone[0])) return lone[0];
  throw unsettled(
    table,
    `${listOf(table, lone)} is one coordinate, but no column is named as the other`,
  );
}

/** Refuses columns that are counts or weights of places whose coordinates the file does not have. */
function refuseOtherData(table: Table, columns: number[], { arePlaces }: ColumnWishes): void {
  const nameOf = (column: number): string => (table.hasHeader ? table.columns[column] : '');
  const quantities = columns.filter((column) => isQuantityName(nameOf(column)));
  const isLine = columns.length === 1 && ALONG_A_LINE.test(normalName(nameOf(columns[0])));
  const numeric = new Set(numericColumns(table));
  const streets = columnsWhere(table, (_, column) =>
    mostly(sampleOf(table, column), (cell) => STREET.test(cell.slice(0, 200))),
  );
  const addresses = columnsWhere(
    table,
    (_, column) => isAddressName(nameOf(column)) && !numeric.has(column),
  );
  const hasStreets =
    streets.length > 0 ||
    addresses.some((column) => /^(ad|an|str|dir|ind|end)/i.test(nameOf(column)));
  const areCounts = columns.every((column) =>
    sampleOf(table, column).every((cell) => /^\d{1,5}$/.test(cell)),
  );
  const isUnlikely =
    quantities.length > 0 ||
    (columns.length < 2 && !isLine) ||
    (hasStreets && areCounts && !isLine);
  const shown = addresses.length > 0 ? addresses : streets;
  if (shown.length > 0 && isUnlikely && (arePlaces ?? (hasStreets || columns.length === 0))) {
    throw new InputError(
      `${table.name} has addresses (${listOf(table, shown)}), but no coordinates; addresses need geocoding first. ` +
        `If some columns are coordinates, choose them with ${named('columns')}`,
    );
  }
  if (columns.length === 0) throw unsettled(table, 'no column holds coordinates');
  if (!arePlaces) return;
  if (quantities.length > 0)
    throw unsettled(
      table,
      `no column is named as a coordinate, and ${listOf(table, quantities)} cannot be taken for one`,
    );
  if (columns.length === 1 && table.hasHeader && table.columns.length > 2 && !isLine) {
    throw unsettled(
      table,
      `no column is named as a coordinate, and only ${listOf(table, columns)} is numeric`,
    );
  }
}

/** Drops a first column that numbers the rows, and asks or warns about one that may. */
function withoutRowNumbers(table: Table, numeric: number[], wishes: ColumnWishes): number[] {
  if (numeric.length < 2 || table.sample.length < 3) return numeric;
  const first = sampleOf(table, numeric[0]);
  if (!areSerials(first)) return numeric;
  const name = table.columns[numeric[0]];
  const others = numeric.slice(1);
  if (/.(id|no|nr)$/.test(normalName(name))) return others;
  if (numeric.length < 3) return numeric;
  if (countsUp(first)) return others;
  if (table.hasHeader) {
    if (numeric[0] > 0 || !wishes.anyDimension) return numeric;
    // The reading's own doubt names a column that is left out.
    if (isSubjectName(name)) return others;
    const guess = 'data; if they are labels, leave it out';
    table.warn(
      `${table.name}: the whole numbers in ${quoted(name)} are taken as ${guess}; see ${named('columns')}`,
    );
    return numeric;
  }
  const areAllWhole = others.every((column) => sampleOf(table, column).every(isWhole));
  if (areAllWhole && !(first.length > 5 && isRising(first))) return numeric;
  throw unsettled(table, `with no header, column ${numeric[0] + 1} may be an id or a coordinate`);
}
