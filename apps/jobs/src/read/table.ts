import { InputError } from '../messages';
import type { Crs } from './crs';

export interface Row {
  cells: string[];
  /** The row's line in a CSV file, or its position in a JSON array. */
  at: number;
}

/** Rows of text cells, whatever the format. Empty rows are left out. They are parsed on each visit. */
export interface Sheet {
  name: string;
  warn: (message: string) => void;
  /** How CSV made from it should be written, so that it opens where the input came from. */
  style: { separator: string; wasMarked: boolean; decimalComma: boolean };
  /** How the file was taken apart, for the summary: "CSV with semicolons". */
  format: string;
  /** Whether the format has numbers of its own, as JSON has. Those have no decimal comma. */
  isTyped?: boolean;
  /** Whether the file's first cell is in quotes. */
  startsWithQuote?: boolean;
  /** How many of the first columns describe the rows and measure nothing, if the format says. */
  annotations?: number;
  /** The first rows. */
  sample: Row[];
  /** Whether the sample is all of them. */
  sampleIsWhole: boolean;
  forEachRow(visit: (cells: string[], at: number) => void): void;
  /** One row, without a visit to all the others. */
  cellsAt(at: number): string[];
  /** The file, line and column of a cell. */
  place(at: number, column: number): string;
}

/** A sheet without its title and header. Each row has at least one cell for each column. */
export interface Table extends Sheet {
  /** As the user wrote them; without a header, column1, column2 and so on. */
  columns: string[];
  hasHeader: boolean;
  /** The `at` of the rows that were left out as invalid. `forEachRow` passes over them. */
  skipped: Set<number>;
  /** The same rows, by their number from 0 among all the rows. */
  skippedRows: number[];
  /** The `at` of each row that is left, once `readRows` has been through them. */
  rowPlaces?: Int32Array;
  /** A row that has the wrong shape goes to `onFault`. Without that, its fault is thrown. */
  forEachRow(
    visit: (cells: string[], at: number) => void,
    onFault?: (fault: CellError) => void,
  ): void;
  /** The columns that hold a GeoJSON file's positions. */
  position?: [number, number];
  crs?: Crs;
  /** The column of names that the user chose, or 'detect' if the choice was for another table. */
  chosenNames?: number | 'detect';
  /** A row of a JSON file, as it was written. */
  original?(at: number): Original;
}

export interface Original {
  id?: unknown;
  properties: Record<string, unknown>;
  geometry?: unknown;
}

export const SAMPLE_ROWS = 200;

/** A fault of one cell. Finding its place may be slow, so that waits until the message is read. */
export class CellError extends InputError {
  constructor(
    private readonly table: Pick<Sheet, 'place'> | Table,
    readonly at: number,
    readonly column: number,
    readonly reason: string,
  ) {
    super();
  }

  override get message(): string {
    const { table, at, column, reason } = this;
    const name = 'columns' in table && table.hasHeader ? (table.columns.at(column) ?? '') : '';
    const shown = name.slice(0, 40).replace(/\s+/g, ' ').trim();
    return `${table.place(at, column)}${shown && ` (${shown})`}: ${reason}`;
  }
}

export function throwFault(fault: CellError): never {
  throw fault;
}

/** The filled cells of one column of the sample, without the spaces around them. */
export function sampleOf({ sample }: Sheet, column: number): string[] {
  return sample.map(({ cells }) => bare(cells[column])).filter((cell) => cell !== '');
}

/** Whether at least half of the cells pass. The others are then bad rows, and not another reading. */
export function mostly(cells: string[], test: (cell: string) => unknown): boolean {
  return cells.length > 0 && 2 * cells.filter(test).length >= cells.length;
}

/** A cell without the spaces around it, or quotes that such spaces hid from the parser. */
export function bare(cell: string): string {
  const text = cell.trim();
  return text.length > 1 && text.startsWith('"') && text.endsWith('"')
    ? text.slice(1, -1).trim()
    : text;
}

/** The number of cells, not counting empty ones at the end. */
export function filledWidth(cells: string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1].trim() === '') width--;
  return width;
}

/** The value that is most frequent; of several, the last to get there. */
export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

/** Whether cells count up by one, as row numbers, years and pandas' column names do. */
export function countsUp(cells: string[]): boolean {
  return (
    cells.length > 1 &&
    cells.every(
      (cell, at) => /^\d+$/.test(bare(cell)) && Number(bare(cell)) === Number(bare(cells[0])) + at,
    )
  );
}

export function numberedColumns(count: number): string[] {
  return Array.from({ length: count }, (_, column) => `column${column + 1}`);
}

/** One column's cells, as written. With `only`, the array may have just those rows. */
export function readText(table: Table, column: number, only?: Set<number>): string[] {
  const texts: string[] = [];
  const { rowPlaces } = table;
  if (only && rowPlaces) for (const row of only) texts[row] = table.cellsAt(rowPlaces[row])[column];
  else table.forEachRow((cells) => texts.push(cells[column]));
  return texts;
}

/** The file, line and column of a cell, given its row's number from 0 among those that were read. */
export function placeOfRow(table: Table, row: number, column = 0): string {
  return table.rowPlaces ? table.place(table.rowPlaces[row], column) : table.name;
}
