import type { PointSet } from '@nnchain/spatial-index';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { InputError, quoted } from '../../messages';
import { named } from '../../names';
import { bare, type Sheet } from '../table';

export interface MatrixFile {
  name: string;
  /** The diagonal is 0. An entry written as inf, or as null in JSON, is Infinity. */
  matrix: Float64Array[];
  labels: string[] | undefined;
  /** What the file had there, if it was not all zeros. */
  diagonal?: number[];
  /** Such as seconds, where the file says so. */
  unit?: string;
  /** `[lon, lat]` of each item, if a routing service gave them. */
  points?: PointSet;
  /** A line for the summary, which says how the file was read. */
  account: string;
}

const MAX_SIZE = 20_000;

export function checkMatrixSize(name: string, size: number): void {
  if (size > MAX_SIZE)
    throw new InputError(`${name} has ${size} columns; a matrix is limited to ${MAX_SIZE}`);
}

/** Labels match whatever their case, however their accents are encoded, and 1.0 matches 1. */
export function labelKey(label: string): string {
  return bare(label)
    .normalize()
    .toLowerCase()
    .replace(/^(\d+)[.,]0$/, '$1');
}

/**
 * Fills a half of the matrix that is all NaN, or all zeros, from the other half.
 * It returns whether it did. Zeros might be costs, so those draw a warning.
 */
export function mirrorHalf(matrix: Float64Array[], file: Pick<Sheet, 'name' | 'warn'>): boolean {
  const holds = (isLower: boolean, test: (cost: number) => boolean): boolean =>
    matrix.every((row, i) => (isLower ? row.subarray(0, i) : row.subarray(i + 1)).every(test));
  for (const isEmpty of [Number.isNaN, (cost: number) => cost === 0]) {
    const isLower = holds(true, isEmpty);
    if (isLower === holds(false, isEmpty)) continue;
    if (isEmpty(0))
      file.warn(
        `${file.name}: all is zero ${isLower ? 'below' : 'above'} the diagonal, so the other half counts both ways`,
      );
    matrix.forEach((row, i) => {
      for (let j = 0; j < i; j++) {
        if (isLower) row[j] = matrix[j][i];
        else matrix[j][i] = row[j];
      }
    });
    return true;
  }
  return false;
}

/** A package's message about a matrix, with labels or row numbers in place of its indices. */
export function inMatrixTerms(message: string, labels: string[] | undefined): string {
  const nameOf = (index: unknown): string =>
    labels ? quoted(labels[Number(index)]) : `row ${Number(index) + 1}`;
  return rewordMessage(message, (path, value) => {
    const [name, from, to] = path;
    if (name === 'stop') return nameOf(from);
    if (name === 'method') return named(name, value);
    const isEntry = name === 'matrix' && path.length === 3;
    return isEntry ? `the entry from ${nameOf(from)} to ${nameOf(to)}` : undefined;
  });
}
