import { counted, InputError, quoted } from '../messages';
import { named } from '../names';
import { isMissing, looksNumeric } from './cells/numbers';
import { normalName } from './column-names';
import { bare, mostly, sampleOf, type Table } from './table';

export function listOf(table: Table, columns: number[]): string {
  const names = columns
    .slice(0, 12)
    .map((column) => (table.hasHeader ? quoted(table.columns[column]) : column + 1));
  return (
    names.join(', ') + (columns.length > 12 ? `, … (${counted(columns.length, 'column')})` : '')
  );
}

export function unsettled(table: Table, cause: string): InputError {
  return new InputError(`${table.name}: ${cause}; choose the columns with ${named('columns')}`);
}

export function columnsWhere(
  table: Table,
  test: (name: string, column: number) => boolean,
): number[] {
  return [...table.columns.keys()].filter((column) => test(table.columns[column], column));
}

/** The column with this name, in any case, or -1. */
export function findColumn(table: Table, name: string): number {
  if (!table.hasHeader) return -1;
  const exact = columnsWhere(table, (each) => bare(each) === name);
  const found =
    exact.length > 0 ? exact : columnsWhere(table, (each) => normalName(each) === normalName(name));
  if (found.length <= 1) return found.at(0) ?? -1;
  throw unsettled(
    table,
    `columns ${found.map((c) => c + 1).join(' and ')} are each named ${quoted(name)}`,
  );
}

/** The column that a flag names, by its name or by its number from 1. */
export function requireColumn(table: Table, name: string): number {
  const found = findColumn(table, name);
  if (found >= 0) return found;
  if (/^[1-9]\d*$/.test(name) && Number(name) <= table.columns.length) return Number(name) - 1;
  const all = listOf(table, [...table.columns.keys()]);
  throw new InputError(`${table.name} has no column ${quoted(name)}; it has ${all}`);
}

export function numericColumns(table: Table): number[] {
  return columnsWhere(table, (_, column) => mostly(sampleOf(table, column), looksNumeric));
}

/** Judges each column by the cells that are not missing. If the sample has none, the first below it decides. */
export function sparseNumericColumns(table: Table): number[] {
  const known = table.columns.map((_, column) =>
    sampleOf(table, column).filter((cell) => !isMissing(cell)),
  );
  const blank = table.sampleIsWhole
    ? []
    : columnsWhere(table, (_, column) => known[column].length === 0);
  const visit = (cells: string[]): void => {
    for (const column of blank) {
      if (known[column].length === 0 && !isMissing(cells[column]))
        known[column].push(cells[column]);
    }
  };
  if (blank.length > 0) table.forEachRow(visit, () => undefined);
  return columnsWhere(table, (_, column) => mostly(known[column], looksNumeric));
}
