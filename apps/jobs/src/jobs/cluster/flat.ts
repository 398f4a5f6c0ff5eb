// The methods that give clusters with no tree to cut.
import { balancedClusters, dbscan, hdbscan } from '@nnchain/clustering';
import { withProgress, type Host } from '../../host';
import { inFile, InputError } from '../../messages';
import { named } from '../../names';
import type { MatrixFile } from '../../read/matrix/matrix';
import { readHeight } from './height';
import type { Rows } from './items';
import { unitOf, type Solved } from './products';
import { inputOf, rewordFor } from './tree';

export interface FlatOptions {
  clusters?: number;
  radius?: string;
  minSamples?: number;
  minClusterSize?: number;
  selection?: 'eom' | 'leaf';
  maxSize?: number;
  seed?: number;
}

/** Decimal weights that add up to the limit, such as 0.1 and 0.2 to 0.3, may pass it by this share as doubles. */
const ROUNDING = 1e-13;

export function byDensity(
  file: Rows | MatrixFile,
  method: 'hdbscan' | 'dbscan',
  options: FlatOptions,
  host: Host,
): Solved {
  const { minSamples, minClusterSize, selection } = options;
  const radius =
    options.radius === undefined ? undefined : readHeight(options.radius, unitOf(file), 'radius');
  const { input, metric } = inputOf(file, 'single', host);
  const found = withProgress(host, 'Clustering', (onProgress) => {
    const shared = { minSamples, metric, onProgress };
    const solve = (): Pick<Solved, 'probabilities'> & { labels: Int32Array } =>
      method === 'dbscan'
        ? dbscan(input, { ...shared, radius: radius?.height ?? 0 })
        : hdbscan(input, { ...shared, minClusterSize, selection, epsilon: radius?.height });
    return inFile(file.name, solve, rewordFor(file));
  });
  const { labels, probabilities } = found;
  if (labels.every((label) => label < 0)) {
    const advice =
      method === 'dbscan'
        ? `raise ${named('radius')}, or lower ${named('minSamples')}`
        : `it may be one group, or lower ${named('minClusterSize')}`;
    host.warn(`${file.name}: no cluster was found, and every row is noise; ${advice}`);
  }
  const note =
    radius &&
    (method === 'dbscan'
      ? `Neighbours are within ${radius.words}`
      : `Clusters within ${radius.words} of each other are one`);
  return { file, size: labels.length, method, labels, probabilities, note };
}

export function byLimit(
  file: Rows | MatrixFile,
  { clusters, maxSize, seed }: FlatOptions,
  host: Host,
): Solved {
  if ('matrix' in file || file.points.coords.includes(NaN))
    throw new InputError(
      `${file.name}: groups of a limited size need points with no empty cells, and not distances`,
    );
  const { points, metric, weights } = file;
  const hasDecimals = weights?.some((weight) => !Number.isInteger(weight));
  const limit = maxSize && hasDecimals ? maxSize * (1 + ROUNDING) : maxSize;
  const { labels } = withProgress(host, 'Clustering', (onProgress) =>
    inFile(
      file.name,
      () =>
        balancedClusters(points, { clusters, maxSize: limit, weights, metric, seed, onProgress }),
      (message) => rewordFor(file)(message.replace(`at most ${limit}`, `at most ${maxSize}`)),
    ),
  );
  return { file, size: labels.length, method: 'balanced', labels };
}
