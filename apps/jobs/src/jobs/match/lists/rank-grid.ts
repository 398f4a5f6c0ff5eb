// A form with a column for each of the others, and their ranks in the cells: Name, Robot, Garden above Ann, 2, 1.
import { isIdentifier } from '../../../read/column-names';
import { listOf } from '../../../read/columns';
import { bare, mostly, type Row, type Table } from '../../../read/table';
import { nameKey, type IsKnown } from './names';
import { isMark, rankOf, type Scale } from './scale';

const filledCells = (rows: Row[], column: number, scale: Scale): string[] =>
  rows.map(({ cells }) => cells[column]).filter((cell) => !scale.isBlank(cell));

/** The name that a title stands for. Google Forms puts it in brackets after the question. */
export function nameInTitle(title: string, isKnown: IsKnown = () => false): string {
  const text = bare(title);
  const inner = /\[([^[\]]+)\]$/.exec(text)?.[1];
  return inner === undefined || isKnown(nameKey(text)) ? text : inner.trim();
}

/** Whether a column is titled with a known name, and holds numbers or ranks, if anything. */
export function isRankColumn(
  table: Table,
  rows: Row[],
  column: number,
  isKnown: IsKnown,
  scale: Scale,
): boolean {
  if (!table.hasHeader || !isKnown(nameKey(nameInTitle(table.columns[column], isKnown))))
    return false;
  const cells = filledCells(rows, column, scale);
  return cells.length === 0 || mostly(cells, (cell) => isMark(cell, scale));
}

/**
 * Those of `columns` that hold ranks, or none if the form lists names. Where names are numbers, they
 * cannot be told from ranks, and the cells are taken as names.
 */
export function rankColumns(
  table: Table,
  rows: Row[],
  columns: number[],
  isKnown: IsKnown,
  scale: Scale,
): number[] {
  const titled = columns.filter((column) => isRankColumn(table, rows, column, isKnown, scale));
  if (titled.every((column) => filledCells(rows, column, scale).length === 0)) return [];
  const holdsNames = (column: number): boolean =>
    mostly(filledCells(rows, column, scale), (cell) => isKnown(nameKey(cell)));
  if (columns.some(holdsNames)) return [];

  // A column whose ranks fit in among the others has a misspelt title. It is kept, so as to be reported.
  const doubtful = columns.filter(
    (column) =>
      !titled.includes(column) &&
      !isIdentifier(table.columns[column]) &&
      mostly(filledCells(rows, column, scale), (cell) =>
        scale.kind === 'rank' ? rankOf(cell) <= columns.length : !Number.isNaN(scale.costOf(cell)),
      ),
  );
  const hasTies = (column: number): boolean =>
    rows.some(({ cells }) =>
      titled.some((other) => rankOf(cells[other]) === rankOf(cells[column])),
    );
  const unused = doubtful.filter((column) => scale.kind === 'score' || hasTies(column));
  if (unused.length > 0)
    table.warn(`${table.name}: passing over ${listOf(table, unused)}, which is no one's name`);
  return [...titled, ...doubtful.filter((column) => !unused.includes(column))];
}
