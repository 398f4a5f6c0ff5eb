import { checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';
import { countBelow, Gather } from './gather';

/** The distances between items. */
export interface Distances {
  readonly size: number;
  /** Sets `row[places[j]]` to the distance from i, for each j of the rising `items` but i itself. */
  readRow(i: number, items: Int32Array, row: Float64Array, places: Int32Array): void;
}

/** Ward's method squares a distance and multiplies it by a size, which must not overflow. */
export const MAX_MAGNITUDE = 1e140;

function isDistance(value: unknown): value is number {
  return typeof value === 'number' && value >= 0 && value <= MAX_MAGNITUDE;
}

function refuseDistance(value: unknown, name: string): number {
  return checkNumber(value, name, { min: 0, max: MAX_MAGNITUDE });
}

/** A square matrix. Each entry is checked as it is read, and the diagonal never is. */
export function squareDistances(matrix: unknown): Distances {
  const rows = checkList(matrix, 'matrix') as ArrayLike<ArrayLike<unknown>>;
  for (let i = 0; i < rows.length; i++) {
    const { length } = checkList(rows[i], `matrix[${i}]`);
    if (length !== rows.length)
      throw inputError('ERR_SHAPE', `matrix[${i}] has ${length} entries, not ${rows.length}`);
  }
  function between(i: number, j: number): number {
    const value = rows[i][j];
    if (!isDistance(value)) return refuseDistance(value, `matrix[${i}][${j}]`);
    if (value === rows[j][i]) return value;
    const back = refuseDistance(rows[j][i], `matrix[${j}][${i}]`);
    // A matrix that was computed both ways may differ in its last digits. The upper triangle counts.
    if (Math.abs(value - back) <= 1e-12 * value) return i < j ? value : back;
    throw inputError(
      'ERR_ASYMMETRIC',
      `matrix[${i}][${j}] is ${value}, but matrix[${j}][${i}] is ${back}; distances must be symmetric`,
    );
  }
  return {
    size: rows.length,
    readRow(i, items, row, places) {
      for (let at = 0; at < items.length; at++)
        if (items[at] !== i) row[places[items[at]]] = between(i, items[at]);
    },
  };
}

/** The upper triangle, row by row, as SciPy's pdist gives it. */
export function condensedDistances(condensed: unknown): Distances {
  const values = checkList(condensed, 'condensed');
  const size = (1 + Math.sqrt(1 + 8 * values.length)) / 2;
  if (!Number.isInteger(size)) {
    throw inputError(
      'ERR_SHAPE',
      `condensed has ${values.length} entries, which is not n(n − 1)/2 for any n`,
    );
  }
  return new CondensedDistances(values, size);
}

/** Where each item's row lies in a condensed matrix: the pair i < j is at `starts[i] + j`. */
export function rowStarts(size: number): Int32Array | Float64Array {
  const starts = size <= 2 ** 16 ? new Int32Array(size) : new Float64Array(size);
  return starts.map((_, i) => i * size - (i * (i + 3)) / 2 - 1);
}

class CondensedDistances implements Distances {
  private readonly starts: Int32Array | Float64Array;
  private readonly column: Gather | undefined;

  constructor(
    private readonly values: ArrayLike<unknown>,
    readonly size: number,
  ) {
    this.starts = rowStarts(size);
    this.column = values instanceof Float64Array ? new Gather(values, size) : undefined;
  }

  readRow(i: number, items: Int32Array, row: Float64Array, places: Int32Array): void {
    const { values, starts, column } = this;
    const start = starts[i];
    let at = 0;
    if (column && starts instanceof Int32Array) {
      const found = column.read(starts, i, items.subarray(0, countBelow(items, i)), row, places);
      while (at < found.length && found[at] >= 0 && found[at] <= MAX_MAGNITUDE) at++;
    }
    for (; at < items.length; at++) {
      const j = items[at];
      if (j === i) continue;
      const place = j < i ? starts[j] + i : start + j;
      const value = values[place];
      if (typeof value === 'number' && value >= 0 && value <= MAX_MAGNITUDE) row[places[j]] = value;
      else refuseDistance(value, `condensed[${place}]`);
    }
  }
}
