import type { Metric, Points } from '@nnchain/spatial-index';
import {
  checkChoice,
  inputError,
  normalise,
  readPoints,
  Space,
  type PointSet,
} from '@nnchain/spatial-index/toolkit';
import { condensedDistances, squareDistances, type Distances } from './distances';

export type LinkageInput =
  Points | { matrix: readonly ArrayLike<number>[] } | { condensed: ArrayLike<number> };

/** Checked points, with the way to measure them. */
export interface Vectors {
  size: number;
  points: PointSet;
  space: Space;
  /** For cosine and correlation. The points are then unit vectors, and the space is Euclidean. */
  isAngular: boolean;
}

/** Above this dimension a k-d tree prunes too little to beat one pass over all pairs. */
export const MAX_TREE_DIMENSION = 12;
/** Up to this many points, all pairs take a moment, and break ties exactly as their matrix would. */
const FEW_POINTS = 3000;

export function suitsTree({ size, points }: Vectors): boolean {
  return size > FEW_POINTS && points.dimension <= MAX_TREE_DIMENSION;
}

const METRICS = ['euclidean', 'manhattan', 'chebyshev', 'haversine', 'cosine', 'correlation'];

export function readInput(
  input: unknown,
  given: Metric | 'cosine' | 'correlation' | undefined,
): Vectors | Distances {
  if (typeof input === 'object' && input !== null && ('matrix' in input || 'condensed' in input)) {
    if (given !== undefined)
      throw inputError('ERR_UNSUPPORTED', 'metric is for points, not for a matrix');
    return 'matrix' in input ? squareDistances(input.matrix) : condensedDistances(input.condensed);
  }
  if (typeof given === 'string') checkChoice(given, 'metric', METRICS);
  const isAngular = given === 'cosine' || given === 'correlation';
  const metric = isAngular ? 'euclidean' : (given ?? 'euclidean');
  const read = readPoints(input as Points, { metric });
  const points = isAngular ? unitVectors(read, given) : read;
  return { size: points.count, points, space: new Space(metric, points.dimension), isAngular };
}

/** A correlation is the cosine of two rows from which their means have been taken. */
function unitVectors(points: PointSet, metric: 'cosine' | 'correlation'): PointSet {
  const { count, dimension } = points;
  const coords = points.coords.slice();
  for (let i = 0; i < count; i++) {
    if (metric === 'correlation') centre(coords.subarray(i * dimension, (i + 1) * dimension));
    if (normalise(coords, i * dimension, dimension)) continue;
    const fault = metric === 'cosine' ? 'all zeros' : 'constant';
    throw inputError('ERR_RANGE', `points[${i}] is ${fault}, so it has no ${metric} distance`);
  }
  return { coords, count, dimension };
}

/** Measuring from the first value makes a constant row exactly zero, which its rounded mean may not. */
function centre(row: Float64Array): void {
  const [first] = row;
  let sum = 0;
  for (let at = 0; at < row.length; at++) sum += row[at] -= first;
  for (let at = 0; at < row.length; at++) row[at] -= sum / row.length;
}
