import { nameColumn } from '../read/name-column';
import type { AnswerTable } from '../write/answer-table';
import { extendedHeader, type Cell } from '../write/csv';

export interface RowsQuery {
  /** Words that a row must all hold. `cluster:3` wants that whole value in that column. */
  search: string;
  /** The position of the first row to give, among those found; or a row whose page is wanted. */
  from: number | { row: number };
  count: number;
}

export interface RowsPage {
  header: string[];
  /** How many rows were found, and the position of this page's first. */
  total: number;
  first: number;
  rows: { row: number; cells: string[] }[];
}

const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
const shown = (cell: Cell): string =>
  typeof cell === 'number' && !Number.isInteger(cell)
    ? String(Number(cell.toPrecision(7)))
    : String(cell);

/** An answer's table, a page at a time. The names come first, then the answer, and then the user's other columns. */
export class AnswerRows {
  private readonly header: string[];
  private readonly own: string[][] = [];
  private readonly makers: ((row: number) => Cell)[];
  private readonly order: Int32Array;
  private texts?: string[];
  private found: { search: string; rows: Int32Array };

  constructor({ count, source, columns, leading = [], order }: AnswerTable) {
    source?.forEachRow((cells) => this.own.push(cells));
    const names = source ? extendedHeader(source, Object.keys(columns)) : Object.keys(columns);
    const makers = [
      ...(source?.columns ?? []).map((_, at) => (row: number) => this.own[row][at]),
      ...Object.values(columns),
    ];
    const width = source?.columns.length ?? 0;
    const first = source && leading.length === 0 ? nameColumn(source) : -1;
    const rank = (column: number): number =>
      column === first || leading.includes(names[column]) ? 0 : column >= width ? 1 : 2;
    const sorted = [...names.keys()].sort((a, b) => rank(a) - rank(b));
    this.header = sorted.map((column) => names[column]);
    this.makers = sorted.map((column) => makers[column]);
    if (source) {
      this.header.unshift('#');
      this.makers.unshift((row) => `#${row + 1}`);
    }
    this.order = order ?? new Int32Array(count).map((_, row) => row);
    this.found = { search: '', rows: this.order };
  }

  page({ search, from, count }: RowsQuery): RowsPage {
    if (search !== this.found.search) this.found = { search, rows: this.find(search) };
    const { rows } = this.found;
    const first =
      typeof from === 'number'
        ? from
        : count * Math.floor(Math.max(0, rows.indexOf(from.row)) / count);
    const page = Array.from(rows.subarray(first, first + count), (row) => ({
      row,
      cells: this.cellsOf(row),
    }));
    return { header: this.header, total: rows.length, first, rows: page };
  }

  private cellsOf(row: number): string[] {
    return this.makers.map((make) => shown(make(row)));
  }

  private find(search: string): Int32Array {
    const [, name, value] = /^([^:]+):(.*)$/.exec(plain(search)) ?? ['', '', ''];
    const column = name ? this.header.findIndex((each) => plain(each) === name.trim()) : -1;
    if (column >= 0)
      return this.order.filter((row) => plain(shown(this.makers[column](row))) === value.trim());
    const words = plain(search).split(/\s+/);
    const texts = (this.texts ??= Array.from(this.order, (row) =>
      plain(this.cellsOf(row).join('\n')),
    ));
    return this.order.filter((_, at) => words.every((word) => texts[at].includes(word)));
  }
}
