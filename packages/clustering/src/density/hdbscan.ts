import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric } from '@nnchain/spatial-index';
import { checkChoice, checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import { readInput, suitsTree, type LinkageInput } from '../input';
import { joinNearest } from '../join-nearest';
import { reachabilityTree } from './all-pairs';
import { condense, type CondensedTree } from './condense';
import type { Labelling } from './dbscan';
import { leaves, mostStable, ownersOf, undoCloseSplits } from './select';

export interface HdbscanOptions {
  /** The fewest items that make a cluster. It is at least 2. Default: 5. */
  minClusterSize?: number;
  /** Density is measured over so many points, counting the point itself. More gives more noise. Default: `minClusterSize`. */
  minSamples?: number;
  /** For points only. Default: 'euclidean'. */
  metric?: Metric | 'cosine' | 'correlation';
  /** 'eom' takes the most stable clusters, and 'leaf' the finest. Default: 'eom'. */
  selection?: 'eom' | 'leaf';
  /** Clusters that are closer than this are not split. Default: 0. */
  epsilon?: number;
  /** Whether the answer may be one cluster. Default: false. */
  allowSingleCluster?: boolean;
  onProgress?: ProgressCallback;
}

export interface Hdbscan extends Labelling {
  /** How strongly each item belongs to its cluster, from 0 to 1. Noise has 0. */
  probabilities: Float64Array;
  tree: CondensedTree;
  /** For each label, its cluster in the tree. */
  selected: Int32Array;
}

/**
 * Clusters of any shape and density, with no need to know how many there are. They are numbered by their first items.
 *
 * @example
 * ```js
 * import { hdbscan } from '@nnchain/clustering';
 *
 * const points = [[0, 0], [1, 0], [0, 1], [90, 90], [20, 0], [22, 0], [20, 2]];
 * console.log(hdbscan(points, { minClusterSize: 3 }).labels.join()); // 0,0,0,-1,1,1,1
 * ```
 */
export function hdbscan(input: LinkageInput, options: HdbscanOptions = {}): Hdbscan {
  const { metric, onProgress } = checkOptions(options, [
    'minClusterSize',
    'minSamples',
    'metric',
    'selection',
    'epsilon',
    'allowSingleCluster',
    'onProgress',
  ]);
  const minSize = checkNumber(options.minClusterSize ?? 5, 'minClusterSize', {
    min: 2,
    integer: true,
  });
  const minSamples = checkNumber(options.minSamples ?? minSize, 'minSamples', {
    min: 1,
    integer: true,
  });
  const selection = checkChoice(options.selection ?? 'eom', 'selection', ['eom', 'leaf']);
  const epsilon = checkNumber(options.epsilon ?? 0, 'epsilon', { min: 0 });
  const allowsRoot = checkChoice(options.allowSingleCluster ?? false, 'allowSingleCluster', [
    true,
    false,
  ]);
  const items = readInput(input, metric);

  const edges =
    'points' in items && suitsTree(items)
      ? joinNearest(items, { minSamples, onProgress })
      : reachabilityTree(items, minSamples, onProgress);
  const tree = condense(edges, items.size, minSize);
  const mayBeOne = allowsRoot && items.size > 1;
  let owners = ownersOf(tree, selection === 'eom' ? mostStable(tree, mayBeOne) : leaves(tree));
  if (epsilon > 0) owners = ownersOf(tree, undoCloseSplits(tree, owners, epsilon, mayBeOne));
  return { ...labelItems(tree, owners, epsilon), tree };
}

function labelItems(
  tree: CondensedTree,
  owners: Int32Array,
  epsilon: number,
): Omit<Hdbscan, 'tree'> {
  const { parents, births, lastClusters, lambdas } = tree;
  // A cluster ends when it splits, or when its last item leaves.
  const deaths = new Float64Array(parents.length);
  for (let item = 0; item < lambdas.length; item++)
    deaths[lastClusters[item]] = Math.max(deaths[lastClusters[item]], lambdas[item]);
  for (let cluster = 1; cluster < parents.length; cluster++)
    deaths[parents[cluster]] = births[cluster];
  // The root holds every item, so only its densest part counts as a cluster.
  const leastInRoot = epsilon > 0 ? 1 / epsilon : deaths[0];

  const labels = new Int32Array(lambdas.length).fill(-1);
  const probabilities = new Float64Array(lambdas.length);
  const labelOf = new Int32Array(parents.length).fill(-1);
  const selected: number[] = [];
  for (let item = 0; item < lambdas.length; item++) {
    const owner = owners[lastClusters[item]];
    if (owner < 0 || (owner === 0 && lambdas[item] < leastInRoot)) continue;
    if (labelOf[owner] < 0) labelOf[owner] = selected.push(owner) - 1;
    labels[item] = labelOf[owner];
    probabilities[item] = lambdas[item] >= deaths[owner] ? 1 : lambdas[item] / deaths[owner];
  }
  return { labels, probabilities, selected: Int32Array.from(selected) };
}
