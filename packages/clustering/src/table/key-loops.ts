/** Which rows to read a column from. Each list has an entry for each slot of the table. */
export interface Slots {
  /** When a merge made the slot's cluster, or 0. */
  madeAt: Int32Array;
  /** That cluster's column. */
  columns: Int32Array;
  /** Scratch space, with two entries for each slot and two more. */
  chosen: Int32Array;
}

/**
 * The loops over rows of keys, where nearly all the time after the distances goes. Every array
 * must lie in `buffer`. A loop that writes a row of odd length may also write the number after it.
 */
export interface KeyLoops {
  buffer: ArrayBuffer;
  /** For each of `count` slots made after `since`, sets `row[columns[slot]]` to `column[slot * stride]`. */
  readColumn(
    slots: Slots,
    count: number,
    since: number,
    column: Float64Array,
    stride: number,
    row: Float64Array,
  ): void;
  /** Sets `values[to + at]` to `values[from + columns[at]]`, in rising order. */
  moveRow(values: Float64Array, from: number, to: number, columns: Int32Array): void;
  /** Where the first least key is, if it is below `bound`; else -1. */
  firstLeast(row: Float64Array, bound: number): number;

  // Lance and Williams's formulas. Each turns `row` into that of its cluster's union with another.
  farthest(row: Float64Array, goneRow: Float64Array): void;
  mean(row: Float64Array, goneRow: Float64Array, keptWeight: number, goneWeight: number): void;
  ward(
    row: Float64Array,
    goneRow: Float64Array,
    sizes: Float64Array,
    keptSize: number,
    goneSize: number,
    between: number,
  ): void;
}
