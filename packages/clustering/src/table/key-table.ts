import type { LinkageMethod } from '../methods';
import type { KeyLoops, Slots } from './key-loops';
import { updateRow } from './lance-williams';
import { scriptLoops } from './script-loops';
import { wasmLoops } from './wasm-loops';

/** The table is compacted when no more than this share of its columns is in use. */
export const MIN_FILL = 0.85;
/** For fewer items, starting WebAssembly takes longer than it saves. */
const MIN_WASM_SIZE = 256;

/**
 * Rows start an odd number of cache lines apart. With an even number, the keys of one column would
 * all compete for the same few places in the cache.
 */
export function strideOf(width: number): number {
  return 8 * (Math.ceil(width / 8) | 1);
}

/**
 * The most room that the rows can take. With w columns, at least MIN_FILL · w clusters are left, so at
 * most size − MIN_FILL · w merges have made unions. This is the peak of w times that, with some to spare.
 */
export function mostKeys(size: number, singleRows: number): number {
  return Math.ceil(size ** 2 / (4 * MIN_FILL)) + (singleRows + 16) * strideOf(size + 1);
}

/**
 * A column for each cluster, in rising order, and a row for each cluster that needs one.
 *
 * A merge writes only the union's own row. Any other row catches up when it is next used: it reads
 * its keys to the newer unions from their rows, and gets Infinity in the columns that have closed.
 * Now and then the closed columns are cut out, so rows stay dense and the table stays small.
 */
export class KeyTable {
  /** The cluster in each column, and the column of each cluster. */
  clusters: Int32Array;
  readonly columnOf: Int32Array;
  readonly loops: KeyLoops;

  /** The size of the cluster in each column, and then the rows, each in a slot. */
  private readonly sizes: Float64Array;
  private readonly values: Float64Array;
  private stride: number;
  /** A spare slot has -1 for its column. */
  private readonly slots: Slots;
  private slotCount = 0;
  private readonly slotOf: Int32Array;
  private spareSlots: number[] = [];

  /** Counted in merges: the time now, and when each cluster's row was last complete. */
  private time = 0;
  private readonly completeAt: Int32Array;
  /** The column that each merge since the last compaction has closed. */
  private closed: number[] = [];

  /** Besides the unions, at most `singleRows` items may have a row at a time. */
  constructor(
    size: number,
    singleRows: number,
    private readonly refusal: () => Error,
  ) {
    this.clusters = new Int32Array(size).map((_, cluster) => cluster);
    this.columnOf = this.clusters.slice();
    this.slotOf = new Int32Array(size);
    this.completeAt = new Int32Array(size);
    const stride = (this.stride = strideOf(size + 1));
    // Memory that is never touched costs nothing.
    const length = 3 * stride + mostKeys(size, singleRows);
    this.loops = (size >= MIN_WASM_SIZE ? wasmLoops(length) : undefined) ?? scriptLoops(length);
    const { buffer } = this.loops;
    if (buffer.byteLength < 24 * stride) throw refusal();
    this.slots = {
      madeAt: new Int32Array(buffer, 0, stride),
      columns: new Int32Array(buffer, 4 * stride, stride),
      chosen: new Int32Array(buffer, 8 * stride, 2 * stride),
    };
    this.sizes = new Float64Array(buffer, 16 * stride, stride).fill(1);
    this.values = new Float64Array(buffer, 24 * stride);
  }

  /** Gives a single item a row, whose keys to the other single items the caller must write. */
  take(item: number): Float64Array {
    const slot = this.spareSlots.pop() ?? this.slotCount++;
    if (this.slotCount * this.stride > this.values.length) throw this.refusal();
    this.assign(item, slot, 0);
    this.completeAt[item] = 0;
    return this.rowIn(slot);
  }

  release(cluster: number): void {
    const slot = this.slotOf[cluster];
    this.slots.columns[slot] = -1;
    this.slots.madeAt[slot] = 0;
    this.spareSlots.push(slot);
  }

  /** The cluster's row, brought up to date. It is good until the next merge. */
  rowOf(cluster: number): Float64Array {
    const { closed, time } = this;
    const row = this.rowIn(this.slotOf[cluster]);
    const since = this.completeAt[cluster];
    if (since === time) return row;
    this.completeAt[cluster] = time;
    const column = this.values.subarray(this.columnOf[cluster]);
    this.loops.readColumn(this.slots, this.slotCount, since, column, this.stride, row);
    for (let at = Math.max(0, closed.length - (time - since)); at < closed.length; at++)
      row[closed[at]] = Infinity;
    return row;
  }

  /** Both must have rows. The union takes over the column and the row of `kept`. */
  merge(kept: number, gone: number, method: LinkageMethod): void {
    const { columnOf, sizes } = this;
    const row = this.rowOf(kept);
    const goneRow = this.rowOf(gone);
    updateRow(method, this.loops, {
      kept: columnOf[kept],
      gone: columnOf[gone],
      row,
      goneRow,
      sizes,
    });
    sizes[columnOf[kept]] += sizes[columnOf[gone]];
    this.slots.madeAt[this.slotOf[kept]] = this.completeAt[kept] = ++this.time;
    this.release(gone);
    this.closed.push(columnOf[gone]);
    if (this.closed.length >= (1 - MIN_FILL) * this.clusters.length) this.compact();
  }

  private assign(cluster: number, slot: number, madeAt: number): void {
    this.slotOf[cluster] = slot;
    this.slots.columns[slot] = this.columnOf[cluster];
    this.slots.madeAt[slot] = madeAt;
  }

  private rowIn(slot: number): Float64Array {
    return this.values.subarray(slot * this.stride, slot * this.stride + this.clusters.length);
  }

  /** Cuts out the closed columns and the spare slots. Each number moves down, if it moves at all. */
  private compact(): void {
    const { clusters, columnOf, loops, slotCount, stride } = this;
    const { madeAt, columns, chosen } = this.slots;
    for (const column of this.closed) clusters[column] = -1;
    this.clusters = clusters.filter((cluster) => cluster >= 0);
    this.stride = strideOf(this.clusters.length);
    const open = chosen.subarray(0, this.clusters.length);
    this.clusters.forEach((cluster, column) => {
      open[column] = columnOf[cluster];
      columnOf[cluster] = column;
    });
    loops.moveRow(this.sizes, 0, 0, open);
    this.slotCount = 0;
    for (let slot = 0; slot < slotCount; slot++) {
      if (columns[slot] < 0) continue;
      loops.moveRow(this.values, slot * stride, this.slotCount * this.stride, open);
      this.assign(clusters[columns[slot]], this.slotCount++, madeAt[slot]);
    }
    this.closed = [];
    this.spareSlots = [];
  }
}
