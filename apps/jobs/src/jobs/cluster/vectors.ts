// The rows as plain vectors, in which straight-line distance says how alike they are.
import type { PointSet } from '@nnchain/spatial-index';
import { METRES_PER_DEGREE, normalise, seededRandom, Space } from '@nnchain/spatial-index/toolkit';
import type { MatrixFile } from '../../read/matrix/matrix';
import type { Rows } from './items';

const EARTH_RADIUS = (METRES_PER_DEGREE * 180) / Math.PI;
/** An item of a matrix is described by its distances to so many others. */
const LANDMARKS = 64;
/** Principal components are found from about so many numbers, in so many steps. */
const [SAMPLED_NUMBERS, POWER_STEPS] = [500_000, 40];

/** Places as points in space, in metres. */
export function onTheGlobe(points: PointSet): PointSet {
  const coords = new Space('haversine', 2).embed(points).map((value) => EARTH_RADIUS * value);
  return { coords, count: points.count, dimension: 3 };
}

/** A missing value becomes its column's mean. */
export function vectorsOf(file: Rows | MatrixFile): PointSet {
  if ('matrix' in file) {
    const { length: count } = file.matrix;
    const dimension = Math.min(count, LANDMARKS);
    const entry = (at: number): number =>
      file.matrix[Math.floor(at / dimension)][Math.floor(((at % dimension) * count) / dimension)];
    return {
      coords: new Float64Array(count * dimension).map((_, at) => entry(at)),
      count,
      dimension,
    };
  }
  const { points, metric } = file;
  if (metric === 'haversine') return onTheGlobe(points);
  const { count, dimension } = points;
  const means = meansOf(points);
  const coords = points.coords.map((value, at) =>
    Number.isNaN(value) ? means[at % dimension] : value,
  );
  for (let row = 0; row < count && (metric === 'cosine' || metric === 'correlation'); row++) {
    const values = coords.subarray(row * dimension, (row + 1) * dimension);
    const mean =
      metric === 'cosine' ? 0 : values.reduce((sum, value) => sum + value, 0) / dimension;
    values.set(values.map((value) => value - mean));
    normalise(coords, row * dimension, dimension);
  }
  return { coords, count, dimension };
}

function meansOf({ coords, dimension }: PointSet): Float64Array {
  const [sums, counts] = [new Float64Array(dimension), new Float64Array(dimension)];
  coords.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    sums[at % dimension] += value;
    counts[at % dimension]++;
  });
  return sums.map((sum, axis) => sum / (counts[axis] || 1));
}

/** The points along the two directions in which they vary most, by power iteration, with the share of the variance that those hold. */
export function principalComponents(points: PointSet): { flat: PointSet; share: number } {
  const { coords, count, dimension } = points;
  const means = meansOf(points);
  const centred = (row: number): Float64Array =>
    means.map((mean, axis) => coords[row * dimension + axis] - mean);
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, value, axis) => sum + value * b[axis], 0);
  const random = seededRandom(1);
  const size = Math.min(count, Math.ceil(SAMPLED_NUMBERS / (dimension + 20)));
  const sample = Array.from({ length: size }, (_, at) =>
    centred(size < count ? Math.floor(count * random()) : at),
  );
  const axes: Float64Array[] = [];
  while (axes.length < 2) {
    let axis = means.map(() => random() - 0.5);
    for (let step = 0; step < POWER_STEPS; step++) {
      const next = new Float64Array(dimension);
      const add = (vector: Float64Array, times: number): void =>
        vector.forEach((value, at) => (next[at] += times * value));
      for (const row of sample) add(row, dot(row, axis));
      for (const earlier of axes) add(earlier, -dot(next, earlier));
      normalise((axis = next), 0, dimension);
    }
    axes.push(axis);
  }
  const flat = new Float64Array(2 * count);
  let total = 0;
  for (let row = 0; row < count; row++) {
    const values = centred(row);
    total += dot(values, values);
    flat.set(
      axes.map((axis) => dot(values, axis)),
      2 * row,
    );
  }
  return {
    flat: { coords: flat, count, dimension: 2 },
    share: Math.min(1, dot(flat, flat) / total || 1),
  };
}

/** For each cluster, its row that is nearest to its mean; in a matrix, the one with the least sum of distances to the others. */
export function typicalRows(
  file: Rows | MatrixFile,
  labels: Int32Array,
  sizes: Int32Array,
): Int32Array {
  const offCentre =
    'matrix' in file
      ? (row: number) =>
          file.matrix[row].reduce(
            (sum, distance, other) => (labels[other] === labels[row] ? sum + distance : sum),
            0,
          )
      : distanceToMean(vectorsOf(file), labels, sizes);
  const rows = new Int32Array(sizes.length).fill(-1);
  const least = new Float64Array(sizes.length);
  labels.forEach((label, row) => {
    const distance = label < 0 ? NaN : offCentre(row);
    if (label < 0 || (rows[label] >= 0 && !(distance < least[label]))) return;
    rows[label] = row;
    least[label] = distance;
  });
  return rows;
}

function distanceToMean(
  { coords, dimension }: PointSet,
  labels: Int32Array,
  sizes: Int32Array,
): (row: number) => number {
  const means = new Float64Array(sizes.length * dimension);
  labels.forEach((label, row) => {
    for (let axis = 0; label >= 0 && axis < dimension; axis++)
      means[label * dimension + axis] += coords[row * dimension + axis] / sizes[label];
  });
  const space = new Space('euclidean', dimension);
  return (row) => space.key(coords, row, means, labels[row]);
}
