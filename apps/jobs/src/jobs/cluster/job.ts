import { cutTree } from '@nnchain/clustering';
import { defineJob } from '../../define/job';
import { choice, number, text, toggle } from '../../define/option';
import { conflicts } from '../../define/rules';
import { COLUMNS, MATRIX, metric, TABLE } from '../../define/shared-options';
import { inFile, UsageError } from '../../messages';
import { named } from '../../names';
import { drawDendrogram } from './dendrogram';
import { toDistances } from './distances';
import { readHeight } from './height';
import { readItems } from './items';
import { isInMetres, newick, result, summary, table, type Solved } from './products';
import { standardize } from './standardize';
import { defaultMethod, treeOf } from './tree';

export const cluster = defineJob({
  name: 'cluster',
  title: 'Clusters',
  about: 'cluster points, or the items of a distance matrix, hierarchically',
  files: {
    file: {
      label: 'Points',
      help: 'CSV, .xlsx, .npy, JSON, GeoJSON, GPX or KML',
      kinds: ['table'],
    },
  },
  options: {
    method: choice({
      label: 'Linkage',
      help: 'default: ward for Euclidean points, else average',
      choices: ['single', 'complete', 'average', 'weighted', 'ward', 'centroid', 'median'],
    }),
    clusters: number({
      label: 'Clusters',
      help: 'cut the tree into this many clusters',
      value: 'count',
      integer: true,
      min: 1,
    }),
    height: text({
      label: 'Cut at height',
      help: 'cut the tree at this height; for lat/lon in metres, or with a unit: 500km',
      value: 'distance',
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
  rules: [conflicts('clusters', ['height']), conflicts('similarity', ['columns', 'metric'])],
  examples: [
    {
      title: 'Five regions of Europe',
      given: { file: 'capitals.csv', clusters: '5' },
      out: 'regions.csv',
      svg: 'tree.svg',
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
    const { clusters, height } = options;
    const unit = 'matrix' in file ? file.unit : isInMetres(file) ? 'metres' : undefined;
    const level = height === undefined ? undefined : readHeight(height, unit);
    const cut = clusters === undefined ? level && { height: level.height } : { clusters };
    const method = options.method ?? defaultMethod(file, host);
    const tree = treeOf(file, method, options.optimalOrder, host);
    const labels = cut && inFile(file.name, () => cutTree(tree, cut));
    return { file, method, tree, labels, level: level?.words, isStandardized: options.standardize };
  },

  summary,
  result,
  table,
  scene: drawDendrogram,
  outputs: {
    '.csv': {
      check(_, { clusters, height }) {
        if ((clusters ?? height) === undefined)
          throw new UsageError(`a CSV needs ${named('clusters')} or ${named('height')}`);
      },
    },
    '.json': {},
    '.nwk': { write: newick },
    '.newick': { write: newick },
  },
});
