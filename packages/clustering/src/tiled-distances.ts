import type { Distances } from './distances';
import { countBelow, Gather } from './gather';

/** A tile of 32 rows and 16 columns fills one page of memory. */
const ROWS = 32;
const COLUMNS = 16;
/** The pairs of so many items take 1.6 GB. */
const MAX_SIZE = 20_000;

/** How far column j lies from the start of any row. */
function columnOffset(j: number): number {
  return (j & -COLUMNS) * ROWS + (j & (COLUMNS - 1));
}

/**
 * The upper triangle, in tiles. Half of an item's distances lie in its column. Stored row by row,
 * each of those would be on another page, and finding the pages would take most of the time.
 */
export class TiledDistances implements Distances {
  /** The pair i < j is at `starts[i] + columns[j]`. */
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly values: Float64Array;
  private readonly gather: Gather;

  /** Undefined if there is no room for so many items. */
  static allocate(size: number): TiledDistances | undefined {
    try {
      return size <= MAX_SIZE ? new TiledDistances(size) : undefined;
    } catch {
      return undefined;
    }
  }

  private constructor(readonly size: number) {
    const width = COLUMNS * Math.ceil(size / COLUMNS);
    this.starts = new Int32Array(size);
    this.columns = this.starts.map((_, j) => columnOffset(j));
    let length = 0;
    for (let first = 0; first < size; first += ROWS) {
      for (let i = first; i < Math.min(first + ROWS, size); i++)
        this.starts[i] = length + (i - first) * COLUMNS - columnOffset(first);
      length += ROWS * (width - first);
    }
    this.values = new Float64Array(length);
    this.gather = new Gather(this.values, size);
  }

  /** Stores the distances from i to the items after it. */
  writeRow(i: number, later: Float64Array): void {
    const { values, columns } = this;
    const start = this.starts[i];
    for (let at = 0; at < later.length; at++) values[start + columns[i + 1 + at]] = later[at];
  }

  readRow(i: number, items: Int32Array, row: Float64Array, places: Int32Array): void {
    const { gather, starts } = this;
    const start = starts[i];
    const below = countBelow(items, i);
    gather.read(starts, columnOffset(i), items.subarray(0, below), row, places);
    gather.read(this.columns, start, items.subarray(below), row, places);
  }
}
