import type { Table } from '../read/table';
import type { Chunks } from './chunks';
import { csvOfRows, csvOfTable, type Cell } from './csv';

/** An answer as rows. A row is known by its number from 0, which is also what a scene's marks carry. */
export interface AnswerTable {
  count: number;
  /** The user's own rows, whose columns come first. */
  source?: Table;
  /** The columns that the job gives, each as a function of the row's number. */
  columns: Record<string, (row: number) => Cell>;
  /** The columns that a viewer shows first. */
  leading?: string[];
  /** The rows to show, in order. Without it, all are shown as they came. */
  order?: Int32Array;
}

export function csvOfAnswer({ count, source, columns, order }: AnswerTable): Chunks {
  if (source) return csvOfTable(source, columns, order);
  const makers = Object.values(columns);
  function* rows(): Generator<Cell[]> {
    for (let at = 0; at < (order?.length ?? count); at++)
      yield makers.map((make) => make(order ? order[at] : at));
  }
  return csvOfRows(Object.keys(columns), rows());
}

/** The place of each row in `order`, from 0. */
export function placesIn(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((row, at) => (places[row] = at));
  return places;
}
