// Distances between rows with missing values, each on the columns that both rows have.
import { Space } from '@nnchain/spatial-index/toolkit';
import { InputError } from '../../messages';
import type { RowMetric, Rows } from './items';

/** Of the first `count` values of two rows. NaN if they have no such distance. */
type Measure = (a: Float64Array, b: Float64Array, count: number) => number;

/** The condensed matrix. */
export function pairwiseDistances(
  rows: Rows,
  onProgress: (done: number, total: number) => void,
): Float64Array {
  const { coords, count, dimension } = rows.points;
  const measure = measureOf(rows.metric, dimension);
  const condensed = new Float64Array((count * (count - 1)) / 2);
  const [a, b] = [new Float64Array(dimension), new Float64Array(dimension)];
  for (let i = 0, at = 0; i < count; i++) {
    if (i % 16 === 0) onProgress(at, condensed.length);
    for (let j = i + 1; j < count; j++) {
      let shared = 0;
      for (let axis = 0; axis < dimension; axis++) {
        a[shared] = coords[i * dimension + axis];
        b[shared] = coords[j * dimension + axis];
        if (!Number.isNaN(a[shared] + b[shared])) shared++;
      }
      condensed[at] = shared === 0 ? NaN : measure(a, b, shared);
      if (!Number.isNaN(condensed[at++])) continue;
      const flat = rows.metric === 'cosine' ? 'all zeros' : 'constant';
      const cause =
        shared === 0
          ? 'no column is filled in both'
          : `on the columns that both have, one is ${flat}`;
      throw new InputError(
        `${rows.placeOf(i)} and ${rows.placeOf(j)}: these rows have no distance, as ${cause}`,
      );
    }
  }
  return condensed;
}

function measureOf(metric: RowMetric, dimension: number): Measure {
  if (metric === 'cosine') return cosineDistance;
  if (metric === 'correlation')
    return (a, b, count) => cosineDistance(centred(a, count), centred(b, count), count);
  // A sum over fewer columns is scaled up to all of them, or rows with gaps would seem close to everything.
  const spaces = Array.from({ length: dimension + 1 }, (_, count) => new Space(metric, count));
  const scales = spaces.map(({ p }, count) => (dimension / count) ** (1 / p));
  return (a, b, count) => spaces[count].distance(a, 0, b, 0) * scales[count];
}

function centred(values: Float64Array, count: number): Float64Array {
  const first = values[0];
  let sum = 0;
  for (let at = 0; at < count; at++) sum += values[at] -= first;
  for (let at = 0; at < count; at++) values[at] -= sum / count;
  return values;
}

function cosineDistance(a: Float64Array, b: Float64Array, count: number): number {
  let dot = 0,
    squareA = 0,
    squareB = 0;
  for (let at = 0; at < count; at++) {
    dot += a[at] * b[at];
    squareA += a[at] * a[at];
    squareB += b[at] * b[at];
  }
  return Math.max(0, 1 - dot / (Math.sqrt(squareA) * Math.sqrt(squareB)));
}
