import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric } from '@nnchain/spatial-index';
import { checkChoice, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { CentreClusters } from './centre-clusters';
import { mergeMutualNeighbours } from './chain-merges';
import { mergeClosestPairs } from './closest-merges';
import type { Joins } from './clusters';
import { MAX_MAGNITUDE, type Distances } from './distances';
import { readInput, suitsTree, type LinkageInput, type Vectors } from './input';
import { joinNearest } from './join-nearest';
import { mergeInIndexOrder } from './matrix-chain';
import { checkMatrixSize, MatrixClusters, MAX_MATRIX_SIZE } from './matrix-clusters';
import { mergeTable } from './merge-table';
import { isReducible, METHODS, usesCentres, type LinkageMethod } from './methods';
import { pointDistances } from './point-distances';
import { primTree } from './prim';
import { mergeNearby } from './sparse/nearby-clusters';
import { mergeTouching, type Connectivity } from './sparse/touching-clusters';

export interface LinkageOptions {
  /** Default: 'single', as in SciPy. */
  method?: LinkageMethod;
  /** For points only. Default: 'euclidean'. */
  metric?: Metric | 'cosine' | 'correlation';
  /** Only clusters that touch may merge, until none do. The merges are then in the order made, and heights may fall. */
  connectivity?: Connectivity;
  onProgress?: ProgressCallback;
}

export interface Linkage {
  /** Four numbers a merge: the two clusters, the height and the new size. Merge r makes cluster n + r. */
  merges: Float64Array;
  /** n, the number of items. */
  size: number;
}

/** Past this many points, rows of keys take over 100 MB. In a few dimensions there is no need for them. */
const MOST_FOR_ROWS = 10_000;
const FEW_DIMENSIONS = 4;

/**
 * Agglomerative clustering: each item starts alone, and the two closest clusters merge until one is left.
 *
 * @example
 * ```js
 * import { linkage } from '@nnchain/clustering';
 *
 * const points = [[0, 0], [10, 0], [0, 1], [10, 3]];
 * const tree = linkage(points, { method: 'single' });
 * console.log(tree.merges.slice(0, 4).join()); // 0,2,1,2
 * ```
 */
export function linkage(input: LinkageInput, options: LinkageOptions = {}): Linkage {
  const { metric, connectivity, onProgress } = checkOptions(options, [
    'method',
    'metric',
    'connectivity',
    'onProgress',
  ]);
  const method = checkChoice(options.method ?? 'single', 'method', METHODS);
  const items = readInput(input, metric);
  if (connectivity !== undefined) {
    if ('points' in items && usesCentres(method)) checkEuclidean(items, method);
    const keyed = mergeTouching(items, method, connectivity, onProgress);
    return {
      merges: mergeTable(usesCentres(method) ? withRoots(keyed) : keyed, { sort: false }),
      size: items.size,
    };
  }
  const joins =
    'points' in items
      ? joinPoints(items, method, onProgress)
      : joinPairs(items, method, onProgress);
  return { merges: mergeTable(joins, { sort: isReducible(method) }), size: items.size };
}

function joinPoints(vectors: Vectors, method: LinkageMethod, onProgress?: ProgressCallback): Joins {
  const { size, points } = vectors;
  const byPairs = (): Joins => joinPairs(pointDistances(vectors, onProgress), method, onProgress);
  if (method === 'single')
    return suitsTree(vectors) ? joinNearest(vectors, { onProgress }) : byPairs();
  if (!usesCentres(method)) {
    checkMatrixSize(size, method);
    if (size <= MOST_FOR_ROWS || points.dimension > FEW_DIMENSIONS) return byPairs();
    return mergeNearby(vectors, method, onProgress) ?? byPairs();
  }
  checkEuclidean(vectors, method);
  const merge = method === 'ward' ? mergeMutualNeighbours : mergeClosestPairs;
  const byTree = (): Joins => withRoots(merge(new CentreClusters(points, method), onProgress));
  return suitsTree(vectors) || size > MAX_MATRIX_SIZE ? byTree() : ifMemoryAllows(byPairs, byTree);
}

function ifMemoryAllows(preferred: () => Joins, smaller: () => Joins): Joins {
  try {
    return preferred();
  } catch (error) {
    if ((error as { code?: unknown } | undefined)?.code !== 'ERR_TOO_LARGE') throw error;
  }
  return smaller();
}

function joinPairs(
  distances: Distances,
  method: LinkageMethod,
  onProgress?: ProgressCallback,
): Joins {
  if (method === 'single') return primTree(distances, onProgress);
  checkMatrixSize(distances.size, method);
  const clusters = (): MatrixClusters => new MatrixClusters(distances, method);
  if (!isReducible(method)) return withRoots(mergeClosestPairs(clusters(), onProgress));
  return ifMemoryAllows(
    () => mergeInIndexOrder(clusters(), 'higher', onProgress),
    () => mergeInIndexOrder(clusters(), 'lower', onProgress),
  );
}

/** Turns squared heights into heights. */
function withRoots({ ends, lengths }: Joins): Joins {
  return { ends, lengths: lengths.map(Math.sqrt) };
}

function checkEuclidean({ points, space, isAngular }: Vectors, method: LinkageMethod): void {
  const { coords, dimension } = points;
  if (isAngular || space.metric === 'haversine' || space.p !== 2) {
    const others = "'single', 'complete', 'average' and 'weighted' take any metric";
    throw inputError('ERR_UNSUPPORTED', `method '${method}' is Euclidean only; ${others}`);
  }
  let at = 0;
  while (at < coords.length && Math.abs(coords[at]) <= MAX_MAGNITUDE) at++;
  if (at === coords.length) return;
  const name = `points[${Math.floor(at / dimension)}][${at % dimension}]`;
  checkNumber(coords[at], name, { min: -MAX_MAGNITUDE, max: MAX_MAGNITUDE });
}
