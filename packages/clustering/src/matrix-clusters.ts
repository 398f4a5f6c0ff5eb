import { inputError } from '@nnchain/spatial-index/toolkit';
import type { Clusters } from './clusters';
import type { Distances } from './distances';
import { countBelow } from './gather';
import { isReducible, type LinkageMethod } from './methods';
import { KeyTable } from './table/key-table';

export const MAX_MATRIX_SIZE = 30_000;
/** So many single items keep their rows: about the length of a chain. */
const RECENT_ITEMS = 32;

function tooLarge(size: number, method: LinkageMethod, reason: string): Error {
  const gigabytes = ((4 * size * (size - 1)) / 1e9).toFixed(1);
  return inputError(
    'ERR_TOO_LARGE',
    `method '${method}' on ${size} items needs a matrix of up to ${gigabytes} GB, ${reason}. ` +
      "`method: 'single'` needs none, and on Euclidean points nor do 'ward', 'centroid' and 'median'",
  );
}

export function checkMatrixSize(size: number, method: LinkageMethod): void {
  if (size > MAX_MATRIX_SIZE)
    throw tooLarge(size, method, `past the limit of ${MAX_MATRIX_SIZE} items`);
}

/** The rising `list` without `item`, in the same memory. */
function without(list: Int32Array, item: number): Int32Array {
  const position = countBelow(list, item);
  return list.copyWithin(position, position + 1).subarray(0, -1);
}

/**
 * Clusters as rows of keys. Only a union needs a row, as a single item's can be read again.
 * Of tied clusters, the lowest is nearest.
 */
export class MatrixClusters implements Clusters {
  readonly indices: Int32Array;
  readonly sizes: Int32Array;
  lastKey = Infinity;
  /** A row has Infinity for its own cluster. */
  private readonly table: KeyTable;
  /** The single items, in rising order. */
  private singles: Int32Array;
  /** The single items that have a row, longest unused first. */
  private readonly recent = new Set<number>();

  constructor(
    private readonly distances: Distances,
    private readonly method: LinkageMethod,
  ) {
    const { size } = distances;
    this.sizes = new Int32Array(size).fill(1);
    this.indices = this.sizes.map((_, i) => i);
    this.singles = this.indices.slice();
    const refusal = (): Error => tooLarge(size, method, 'which could not be allocated');
    this.table = new KeyTable(size, RECENT_ITEMS, refusal);
  }

  key(a: number, b: number): number {
    return this.rowOf(a)[this.table.columnOf[b]];
  }

  nearest(cluster: number, bound: number): number {
    return this.least(this.rowOf(cluster), 0, bound);
  }

  nearestAfter(item: number): number {
    const row = this.readKeys(item, this.singles.subarray(item + 1));
    this.table.release(item);
    return this.least(row, item + 1, Infinity);
  }

  merge(kept: number, gone: number): void {
    const { sizes } = this;
    for (const part of [kept, gone]) if (sizes[part] === 1) this.keepRow(part);
    this.table.merge(kept, gone, this.method);
    for (const part of [kept, gone])
      if (this.recent.delete(part)) this.singles = without(this.singles, part);
    sizes[kept] += sizes[gone];
    sizes[gone] = 0;
  }

  private least(row: Float64Array, from: number, bound: number): number {
    const at = this.table.loops.firstLeast(row.subarray(from), bound);
    this.lastKey = at < 0 ? bound : row[from + at];
    return at < 0 ? -1 : this.table.clusters[from + at];
  }

  /** The cluster's key to every other that is left, by column. */
  private rowOf(cluster: number): Float64Array {
    if (this.sizes[cluster] === 1) this.keepRow(cluster);
    return this.table.rowOf(cluster);
  }

  private keepRow(item: number): void {
    const { recent, table } = this;
    if (!recent.delete(item)) {
      if (recent.size === RECENT_ITEMS) {
        const [oldest] = recent;
        recent.delete(oldest);
        table.release(oldest);
      }
      this.readKeys(item, this.singles)[table.columnOf[item]] = Infinity;
    }
    recent.add(item);
  }

  private readKeys(item: number, others: Int32Array): Float64Array {
    const { columnOf } = this.table;
    const row = this.table.take(item);
    this.distances.readRow(item, others, row, columnOf);
    if (isReducible(this.method)) return row;
    for (let at = 0; at < others.length; at++) {
      const column = columnOf[others[at]];
      row[column] *= row[column];
    }
    return row;
  }
}
