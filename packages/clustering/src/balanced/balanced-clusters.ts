import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric, Points } from '@nnchain/spatial-index';
import {
  checkList,
  checkNumber,
  checkOptions,
  inputError,
  seededRandom,
  Space,
} from '@nnchain/spatial-index/toolkit';
import type { Labelling } from '../density/dbscan';
import { readInput } from '../input';
import { groupByWeight } from './by-weight';
import { equalMeans, type Task } from './equal-means';

export interface BalancedOptions {
  /** How many groups to make. Default: as few as `maxSize` allows. */
  clusters?: number;
  /** The most points in a group, or with `weights`, the most weight. Default: the groups are as equal as they can be, or with weights, within about 5% of that. */
  maxSize?: number;
  /** One for each point, such as its sales. */
  weights?: ArrayLike<number>;
  /** Default: 'euclidean'. */
  metric?: Metric | 'cosine' | 'correlation';
  /** Chooses where the search starts. Default: 1. */
  seed?: number;
  onProgress?: ProgressCallback;
}

/** With weights and no limit, a group may be this many times the mean. */
const LEEWAY = 1.05;

/**
 * Compact groups, of which none is larger than a limit. They are numbered by their first points.
 *
 * @example
 * ```js
 * import { balancedClusters } from '@nnchain/clustering';
 *
 * const guests = [[0], [1], [2], [3], [4], [20]];
 * console.log(balancedClusters(guests, { clusters: 2, maxSize: 3 }).labels.join()); // 0,0,0,1,1,1
 * ```
 */
export function balancedClusters(points: Points, options: BalancedOptions): Labelling {
  const { metric, onProgress } = checkOptions(options, [
    'clusters',
    'maxSize',
    'weights',
    'metric',
    'seed',
    'onProgress',
  ]);
  const items = readInput(points, metric);
  if (!('points' in items))
    throw inputError('ERR_UNSUPPORTED', 'balanced clusters need points, and not a matrix');
  const { size } = items;
  const weights = options.weights === undefined ? undefined : readWeights(options.weights, size);
  const { clusters, maxSize } = readLimits(options, size, weights);
  const random = seededRandom(checkNumber(options.seed ?? 1, 'seed', { integer: true }));
  if (size === 0) return { labels: new Int32Array(0) };

  // On the globe, the groups are found among the points in space.
  const embedded = {
    coords: items.space.embed(items.points),
    count: size,
    dimension: items.space.width,
  };
  const space = items.space.p === 2 ? new Space('euclidean', embedded.dimension) : items.space;
  const task = {
    points: embedded,
    space,
    clusters,
    maxSize,
    random,
    onStep: () => onProgress?.(0, size),
  };
  const labels = weights
    ? packWeights(task, weights, options)
    : equalMeans(task, options.maxSize === undefined).labels;
  onProgress?.(size, size);
  const numbers = new Map<number, number>();
  return {
    labels: labels.map((label) => numbers.get(label) ?? numbers.set(label, numbers.size).size - 1),
  };
}

/** Whichever of the count and the limit the caller has left open gives way until the weights fit. */
function packWeights(task: Task, weights: Float64Array, options: BalancedOptions): Int32Array {
  const { maxSize, points } = task;
  for (let { clusters } = task; ; clusters = Math.min(points.count, Math.ceil(1.02 * clusters))) {
    const labels = groupByWeight({ ...task, clusters }, weights, options.maxSize !== undefined);
    if (labels) return labels;
    if (options.clusters === undefined) continue;
    const advice = 'raise `clusters` or `maxSize`';
    throw inputError(
      'ERR_INFEASIBLE',
      `no way was found to pack the weights into ${clusters} groups of at most ${maxSize}; ${advice}`,
    );
  }
}

function readWeights(given: unknown, size: number): Float64Array {
  const list = checkList(given, 'weights');
  if (list.length !== size)
    throw inputError(
      'ERR_SHAPE',
      `weights has ${list.length} entries, but there are ${size} points`,
    );
  return Float64Array.from(list, (weight, at) =>
    checkNumber(weight, `weights[${at}]`, { min: 0, max: 1e150 }),
  );
}

function readLimits(
  options: BalancedOptions,
  size: number,
  weights?: Float64Array,
): { clusters: number; maxSize: number } {
  const total = weights?.reduce((sum, weight) => sum + weight, 0) ?? size;
  let maxSize =
    options.maxSize === undefined
      ? undefined
      : checkNumber(options.maxSize, 'maxSize', { min: weights ? 0 : 1, max: Infinity });
  if (maxSize !== undefined && !weights) maxSize = Math.min(Math.floor(maxSize), Math.max(size, 1));
  const heavy = weights?.findIndex((weight) => weight > (maxSize ?? Infinity)) ?? -1;
  if (heavy >= 0)
    throw inputError(
      'ERR_INFEASIBLE',
      `weights[${heavy}] is ${weights?.[heavy]}, which is past \`maxSize\` alone`,
    );
  if (options.clusters === undefined && maxSize === undefined)
    throw inputError('ERR_TYPE', 'balancedClusters needs `clusters`, `maxSize` or both');
  const fewest = Math.ceil(total / (maxSize ?? Infinity)) || 1;
  const clusters = checkNumber(options.clusters ?? Math.min(fewest, size), 'clusters', {
    min: Math.min(size, 1),
    max: Math.max(size, 1),
    integer: true,
  });
  if (size > 0 && maxSize !== undefined && total > clusters * maxSize * (1 + 1e-12))
    throw inputError(
      'ERR_INFEASIBLE',
      `${clusters} groups of at most ${maxSize} cannot hold ${total}; raise \`clusters\` to ${fewest}, or raise \`maxSize\``,
    );
  return {
    clusters,
    maxSize: maxSize ?? (weights ? (LEEWAY * total) / clusters : Math.ceil(size / clusters)),
  };
}
