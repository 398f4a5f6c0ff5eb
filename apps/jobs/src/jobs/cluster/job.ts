import { cutTree } from '@nnchain/clustering';
import { DisjointSets } from '@nnchain/spatial-index/toolkit';
import { defineJob } from '../../define/job';
import { aboutPoints, libraryCall } from '../../define/library-call';
import { choice, number, text, toggle } from '../../define/option';
import { conflicts, refused } from '../../define/rules';
import { COLUMNS, MATRIX, metric, TABLE } from '../../define/shared-options';
import { counted, inFile, UsageError } from '../../messages';
import { named } from '../../names';
import { drawDendrogram } from './dendrogram';
import { toDistances } from './distances';
import { byDensity, byLimit } from './flat';
import { readHeight } from './height';
import { readItems } from './items';
import {
  geojson,
  isInMetres,
  newick,
  requirePlaces,
  result,
  summary,
  table,
  unitOf,
  type Solved,
} from './products';
import { drawScatter } from './scatter';
import { standardize } from './standardize';
import { touchingPairs } from './touching';
import { defaultMethod, treeOf } from './tree';

type Kind = 'linkage' | 'hdbscan' | 'dbscan' | 'balanced';

function kindOf({ method, maxSize }: Partial<Record<string, unknown>>): Kind {
  if (method === 'hdbscan' || method === 'dbscan' || method === 'balanced') return method;
  return method === undefined && maxSize !== undefined ? 'balanced' : 'linkage';
}

/** A rule's test, for options that only some kinds of method have. */
const onlyFor =
  (...kinds: Kind[]) =>
  (given: Partial<Record<string, unknown>>) =>
    kinds.includes(kindOf(given))
      ? undefined
      : `is for ${kinds.map((kind) => (kind === 'linkage' ? 'a linkage' : named('method', kind))).join(' or ')}`;

function requireLabels(format: string, options: { clusters?: number; height?: string }): void {
  if (kindOf(options) === 'linkage' && (options.clusters ?? options.height) === undefined)
    throw new UsageError(`${format} needs ${named('clusters')} or ${named('height')}`);
}

const NEWICK = {
  write: newick,
  check(_: unknown, options: object): void {
    if (kindOf(options) !== 'linkage') throw new UsageError('only a linkage has a tree to write');
  },
};

export const cluster = defineJob({
  name: 'cluster',
  title: 'Clusters',
  about: 'cluster places, measurements or the items of a distance matrix',
  files: {
    file: {
      label: 'Points',
      help: 'CSV, .xlsx, .npy, JSON, GeoJSON, GPX or KML',
      kinds: ['table'],
    },
  },
  options: {
    method: choice({
      label: 'Method',
      help: 'a linkage, or by density, or in groups of a limited size; default: ward for Euclidean points, else average',
      choices: [
        'single',
        'complete',
        'average',
        'weighted',
        'ward',
        'centroid',
        'median',
        'hdbscan',
        'dbscan',
        'balanced',
      ],
    }),
    clusters: number({
      label: 'Clusters',
      help: 'make this many clusters',
      value: 'count',
      integer: true,
      min: 1,
    }),
    height: text({
      label: 'Cut at height',
      help: 'cut the tree at this height; for lat/lon in metres, or with a unit: 500km',
      value: 'distance',
    }),
    minClusterSize: number({
      label: 'Smallest cluster',
      help: 'for hdbscan, the fewest rows that make a cluster; default: 5',
      hint: '5',
      value: 'count',
      integer: true,
      min: 2,
    }),
    radius: text({
      label: 'Radius',
      help: 'for dbscan, how near neighbours are, and for hdbscan, the least gap between clusters; for lat/lon in metres, or with a unit: 25km',
      hint: 'such as 25km',
      value: 'distance',
    }),
    minSamples: number({
      label: 'Rows in a dense spot',
      help: 'how many rows, counting itself, must be near a row for it to be in a dense spot; default: 5, or the smallest cluster',
      value: 'count',
      integer: true,
      min: 1,
    }),
    selection: choice({
      label: 'Stable or finest clusters',
      help: 'for hdbscan, the most stable clusters or the finest; default: eom',
      choices: ['eom', 'leaf'],
    }),
    maxSize: number({
      label: 'Largest group',
      help: 'make compact groups of at most this many rows, or this much weight',
      value: 'size',
      above: 0,
    }),
    weightColumn: text({
      label: 'Column of weights',
      help: `the column whose sum ${named('maxSize')} limits`,
      reads: true,
    }),
    seed: number({
      label: 'Seed',
      help: 'for groups of a limited size, chooses where the search starts',
      integer: true,
    }),
    contiguous: toggle({
      label: 'Keep regions in one piece',
      help: 'merge only polygons that share a border',
    }),
    picture: choice({
      label: 'Picture',
      help: 'draw the tree, or the rows coloured by cluster; default: map, but for a linkage of measurements or one that is not cut',
      choices: ['tree', 'map'],
    }),
    similarity: toggle({
      label: 'A matrix of similarities',
      help: 'the file is a matrix of similarities, such as correlations',
      reads: true,
    }),
    standardize: toggle({
      label: 'Standardize the columns',
      help: 'give each column a mean of 0 and a standard deviation of 1',
      reads: true,
    }),
    missing: choice({
      label: 'Empty cells',
      help: 'allow empty cells, and compare two rows on the columns that both have',
      value: 'rule',
      choices: ['pairwise'],
      reads: true,
    }),
    optimalOrder: toggle({
      label: 'Put like rows side by side',
      help: 'turn the branches so that adjacent rows are as alike as they can be',
    }),
    ...COLUMNS,
    metric: metric(['cosine', 'correlation']),
    ...MATRIX,
    ...TABLE,
  },
  rules: [
    conflicts('clusters', ['height']),
    conflicts('similarity', ['columns', 'metric']),
    refused(['height', 'optimalOrder', 'contiguous'], onlyFor('linkage')),
    refused(['clusters'], onlyFor('linkage', 'balanced')),
    refused(['radius', 'minSamples'], onlyFor('hdbscan', 'dbscan')),
    refused(['minClusterSize', 'selection'], onlyFor('hdbscan')),
    refused(['maxSize', 'weightColumn', 'seed'], onlyFor('balanced')),
    refused(['picture'], (given) =>
      given.picture === 'tree' ? onlyFor('linkage')(given) : undefined,
    ),
    refused(['method'], (given) =>
      given.method === 'dbscan' && given.radius === undefined
        ? `dbscan needs ${named('radius')}`
        : undefined,
    ),
    refused(['method'], (given) =>
      given.method === 'balanced' && (given.clusters ?? given.maxSize) === undefined
        ? `balanced needs ${named('clusters')} or ${named('maxSize')}`
        : undefined,
    ),
  ],
  examples: [
    {
      title: 'Five regions of Europe',
      given: { file: 'capitals.csv', clusters: '5' },
      out: 'regions.csv',
      svg: 'regions.svg',
    },
    {
      title: 'Where customers bunch together',
      given: { file: 'customers.csv', method: 'hdbscan', minClusterSize: '15' },
      out: 'bunches.geojson',
      svg: 'bunches.svg',
    },
    {
      title: 'Sales territories with even work',
      given: { file: 'customers.csv', clusters: '6', maxSize: '250', weightColumn: 'visits' },
      out: 'territories.csv',
    },
  ],

  async read(files, options, host) {
    const file = await readItems(files.file, options, host);
    const isMatrix = 'matrix' in file;
    if ((isMatrix || isInMetres(file)) && (options.standardize === true || options.missing)) {
      throw new UsageError(
        `${file.name} holds ${isMatrix ? 'distances' : 'latitudes and longitudes'}, which ${options.standardize ? named('standardize') : named('missing')} does not apply to; ${named('metric', 'euclidean')} reads plain numbers`,
      );
    }
    if (isMatrix) toDistances(file, options.similarity ?? false, host);
    else if (options.standardize) standardize(file, host);
    return file;
  },

  solve(file, options, host): Solved {
    const { method: given, clusters, height, optimalOrder, standardize: isStandardized } = options;
    if (given === 'hdbscan' || given === 'dbscan')
      return { ...byDensity(file, given, options, host), isStandardized };
    if (given === 'balanced' || options.maxSize !== undefined)
      return { ...byLimit(file, options, host), isStandardized };

    const level = height === undefined ? undefined : readHeight(height, unitOf(file));
    const cut = clusters === undefined ? level && { height: level.height } : { clusters };
    const rows = 'matrix' in file ? undefined : file;
    const connectivity = options.contiguous ? touchingPairs(rows?.table, file.name) : undefined;
    const method = given ?? defaultMethod(file, host);
    const tree = treeOf(file, method, { optimalOrder, connectivity }, host);
    if (connectivity) {
      const sets = new DisjointSets(tree.size);
      const pieces = tree.size - connectivity.filter(([a, b]) => sets.union(a, b) >= 0).length;
      if (pieces > (clusters ?? 1))
        host.warn(
          `${file.name}: the polygons are in ${counted(pieces, 'piece')} that do not touch, so with fewer clusters than that, some are not in one piece`,
        );
    }
    const labels = cut && inFile(file.name, () => cutTree(tree, cut));
    const suitsMap =
      labels !== undefined && (rows?.arePlaces === true || connectivity !== undefined);
    const showsTree = options.picture ? options.picture === 'tree' : !suitsMap;
    const note = level && `Cut at a height of ${level.words}`;
    return { file, size: tree.size, method, tree, labels, note, isStandardized, showsTree };
  },

  summary,
  call(
    { file, method, isStandardized },
    { clusters, maxSize, seed, radius, minSamples, minClusterSize, selection, contiguous },
  ) {
    if (
      'matrix' in file ||
      isStandardized === true ||
      contiguous === true ||
      file.weights ||
      file.points.coords.includes(NaN)
    )
      return undefined;
    const [{ metric }, inputs] = [file, { points: aboutPoints(isInMetres(file)) }];
    const reach = radius && readHeight(radius, unitOf(file)).height;
    if (method === 'balanced')
      return libraryCall('clustering', 'balancedClusters', inputs, {
        clusters,
        maxSize,
        metric,
        seed,
      });
    if (method === 'dbscan')
      return libraryCall('clustering', method, inputs, { radius: reach, minSamples, metric });
    if (method === 'hdbscan')
      return libraryCall('clustering', method, inputs, {
        minClusterSize,
        minSamples,
        selection,
        epsilon: reach,
        metric,
      });
    return isInMetres(file) && /ward|centroid|median/.test(method)
      ? undefined
      : libraryCall('clustering', 'linkage', inputs, { method, metric });
  },
  result,
  table,
  scene: (solved) =>
    solved.tree && solved.showsTree ? drawDendrogram(solved, solved.tree) : drawScatter(solved),
  outputs: {
    '.csv': { check: (_, options) => requireLabels('a CSV', options) },
    '.geojson': {
      write: geojson,
      check(file, options) {
        requireLabels('GeoJSON', options);
        requirePlaces(file);
      },
    },
    '.json': {},
    '.nwk': NEWICK,
    '.newick': NEWICK,
  },
});
