// A form with a column for each of the others, and their ranks in the cells: Name, Robot, Garden above Ann, 2, 1.
import { quoted } from '../../../messages';
import { isMissing, likelyValue } from '../../../read/cells/numbers';
import { isIdentifier, wordsOf } from '../../../read/column-names';
import { listOf } from '../../../read/columns';
import { labelKey } from '../../../read/matrix/matrix';
import { bare, CellError, mostly, type Row, type Table } from '../../../read/table';

export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(
  ' ',
);

type IsKnown = (key: string) => boolean;

const isBlank = (cell: string): boolean => isMissing(cell) || bare(cell) === '-';
const filledCells = (rows: Row[], column: number): string[] =>
  rows.map(({ cells }) => cells[column]).filter((cell) => !isBlank(cell));

/** The name that a title stands for. Google Forms puts it in brackets after the question. */
export function nameInTitle(title: string, isKnown: IsKnown = () => false): string {
  const text = bare(title);
  const inner = /\[([^[\]]+)\]$/.exec(text)?.[1];
  return inner === undefined || isKnown(labelKey(text)) ? text : inner.trim();
}

/** The rank in a cell such as 2, 2nd or "Second choice"; else NaN. */
function rankOf(cell: string): number {
  const value = likelyValue(cell);
  if (!Number.isNaN(value)) return Number.isInteger(value) && value > 0 ? value : NaN;
  const words = wordsOf(cell).filter((word) => !/^(choice|preference|rank)$/.test(word));
  if (words.length !== 1) return NaN;
  return ORDINALS.indexOf(words[0]) + 1 || Number(/^([1-9]\d*)(st|nd|rd|th)?$/.exec(words[0])?.[1]);
}

/** Whether a column is titled with a known name, and holds numbers or ranks, if anything. */
export function isRankColumn(table: Table, rows: Row[], column: number, isKnown: IsKnown): boolean {
  if (!table.hasHeader || !isKnown(labelKey(nameInTitle(table.columns[column], isKnown))))
    return false;
  const cells = filledCells(rows, column);
  return (
    cells.length === 0 ||
    mostly(cells, (cell) => rankOf(cell) > 0 || !Number.isNaN(likelyValue(cell)))
  );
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
): number[] {
  const titled = columns.filter((column) => isRankColumn(table, rows, column, isKnown));
  if (titled.every((column) => filledCells(rows, column).length === 0)) return [];
  const holdsNames = (column: number): boolean =>
    mostly(filledCells(rows, column), (cell) => isKnown(labelKey(cell)));
  if (columns.some(holdsNames)) return [];

  // A column whose ranks fit in among the others has a misspelt title. It is kept, so as to be reported.
  const doubtful = columns.filter(
    (column) =>
      !titled.includes(column) &&
      !isIdentifier(table.columns[column]) &&
      mostly(filledCells(rows, column), (cell) => rankOf(cell) <= columns.length),
  );
  const hasTies = (column: number): boolean =>
    rows.some(({ cells }) =>
      titled.some((other) => rankOf(cells[other]) === rankOf(cells[column])),
    );
  const unused = doubtful.filter(hasTies);
  if (unused.length > 0)
    table.warn(`${table.name}: passing over ${listOf(table, unused)}, which is no one's name`);
  return [...titled, ...doubtful.filter((column) => !unused.includes(column))];
}

/** A row's filled columns, best first. A cell with no rank of its own goes to `onFault`. */
export function inRankOrder(
  table: Table,
  { cells, at }: Row,
  columns: number[],
  onFault: (fault: CellError) => void,
): number[] {
  const byRank = new Map<number, number>();
  for (const column of columns.filter((each) => !isBlank(cells[each]))) {
    const rank = rankOf(cells[column]);
    const rival = byRank.get(rank);
    if (rank > 0 && rival === undefined) byRank.set(rank, column);
    else {
      const cause =
        rival === undefined
          ? 'is not a rank; write 1 for the first choice, or leave the cell empty'
          : `is also the rank of ${quoted(table.columns[rival])}, but ranks cannot be tied`;
      onFault(new CellError(table, at, column, `${quoted(bare(cells[column]))} ${cause}`));
    }
  }
  return [...byRank].sort(([a], [b]) => a - b).map(([, column]) => column);
}
