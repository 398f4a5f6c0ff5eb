import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric } from '@nnchain/spatial-index';
import { checkNumber, checkOptions, denseGroups } from '@nnchain/spatial-index/toolkit';
import { MAX_TREE_DIMENSION, readInput, type LinkageInput } from '../input';
import { spreadClusters } from './all-pairs';

export interface DbscanOptions {
  /** Points at this distance or less are neighbours. For 'haversine' it is in metres. */
  radius: number;
  /** A point with so many neighbours, counting itself, is a core point. Default: 5. */
  minSamples?: number;
  /** For points only. Default: 'euclidean'. */
  metric?: Metric | 'cosine' | 'correlation';
  onProgress?: ProgressCallback;
}

export interface Labelling {
  /** Each item's cluster, from 0. Noise is -1. */
  labels: Int32Array;
}

/**
 * Clusters of a given density. Core points that are neighbours share a cluster, and their other neighbours
 * join it. As in scikit-learn, clusters are numbered by their first core point, and the lowest wins a shared neighbour.
 *
 * @example
 * ```js
 * import { dbscan } from '@nnchain/clustering';
 *
 * const points = [[0, 0], [1, 0], [2, 0], [50, 0], [9, 9], [9, 8]];
 * console.log(dbscan(points, { radius: 1, minSamples: 2 }).labels.join()); // 0,0,0,-1,1,1
 * ```
 */
export function dbscan(input: LinkageInput, options: DbscanOptions): Labelling {
  const { metric, onProgress } = checkOptions(options, [
    'radius',
    'minSamples',
    'metric',
    'onProgress',
  ]);
  const radius = checkNumber(options.radius, 'radius', { min: 0, max: Infinity });
  const minSamples = checkNumber(options.minSamples ?? 5, 'minSamples', { min: 1, integer: true });
  const items = readInput(input, metric);
  if (!('points' in items) || items.points.dimension > MAX_TREE_DIMENSION)
    return { labels: spreadClusters(items, radius, minSamples, onProgress) };
  // Unit vectors at a cosine distance of d are √(2d) apart, and never more than 2.
  const chord = radius < 2 ? Math.sqrt(2 * radius) : Infinity;
  const settings = {
    radius: items.isAngular ? chord : radius,
    minSamples,
    metric: items.space.metric,
    onProgress,
  };
  return { labels: denseGroups(items.points, settings) };
}
