import { cutTree, linkage, type Linkage, type LinkageMethod } from '@nnchain/clustering';
import { Command, Option } from 'commander';
import { inMatrixTerms } from '../../input/matrix';
import { labelsOf } from '../../input/points';
import { readPointsOrMatrix } from '../../input/points-or-matrix';
import { readSource } from '../../input/source';
import { counted, formatLength, inFile, UsageError, warn } from '../../messages';
import {
  addInputOptions,
  addOutputOptions,
  numberFlag,
  type InputOptions,
  type OutputOptions,
} from '../../options';
import { csvOfRows, csvOfTable } from '../../output/csv';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import { drawDendrogram } from './dendrogram';

interface ClusterOptions extends InputOptions, OutputOptions {
  method?: LinkageMethod;
  clusters?: number;
  height?: number;
}

const FORMATS = ['.csv', '.json'] as const;
const METHODS: LinkageMethod[] = [
  'single',
  'complete',
  'average',
  'weighted',
  'ward',
  'centroid',
  'median',
];

export function clusterCommand(): Command {
  const method = new Option('--method <name>', 'default: ward for Euclidean points, else average');
  const clusters = new Option('--clusters <count>', 'cut the tree into this many clusters');
  const command = new Command('cluster')
    .description('cluster points, or the items of a distance matrix, hierarchically')
    .argument('<file>', 'CSV, JSON or GeoJSON; - for standard input')
    .addOption(method.choices(METHODS))
    .addOption(clusters.argParser(numberFlag({ min: 1, integer: true })).conflicts('height'))
    .option(
      '--height <distance>',
      'cut the tree at this height; in metres for lat/lon',
      numberFlag({ min: 0 }),
    )
    .addHelpText(
      'after',
      '\nExample:\n  nnchain cluster examples/capitals.csv --clusters 5 --out regions.csv --svg tree.svg',
    )
    .action(run);
  return addInputOptions(addOutputOptions(command, FORMATS), { metric: true, matrix: true });
}

function run(path: string, options: ClusterOptions): void {
  const outputs = new Outputs(options, FORMATS, [path]);
  const { clusters, height } = options;
  const cut =
    clusters === undefined ? (height === undefined ? undefined : { height }) : { clusters };
  if (outputs.format === '.csv' && !cut) throw new UsageError('a CSV needs --clusters or --height');
  const source = readSource(path, options);
  const file = readPointsOrMatrix(source, options, { anyDimension: true });
  const isMatrix = 'matrix' in file;
  const metric = isMatrix ? undefined : file.metric;
  const method = options.method ?? (metric === 'euclidean' ? 'ward' : 'average');
  if (isMatrix && file.hadDiagonal)
    warn(`${source.name}: the diagonal is not zero; these must be distances, not similarities`);
  const input = isMatrix ? { matrix: file.matrix } : file.points;
  const reword = (message: string): string =>
    inMatrixTerms(message, isMatrix ? file.labels : undefined);
  const tree = withProgress('Clustering', (onProgress) =>
    inFile(source.name, () => linkage(input, { method, metric, onProgress }), reword),
  );
  const labels = cut && inFile(source.name, () => cutTree(tree, cut));
  const inMetres = metric === 'haversine';
  const items = isMatrix
    ? counted(tree.size, 'item')
    : `${counted(tree.size, 'point')} (${inMetres ? 'great-circle' : `${file.points.dimension}D`})`;
  const title = `${method[0].toUpperCase()}${method.slice(1)} linkage of ${items}`;
  const clusterOf = (row: number): number => labels?.[row] ?? 0;
  const names = (): string[] | undefined => (isMatrix ? file.labels : labelsOf(file.table));
  outputs.deliver({
    result: { ...tree, labels },
    summary: `${title}\n${labels ? describeClusters(labels) : describeTop(tree, inMetres)}`,
    files: {
      '.csv'() {
        if (!isMatrix) return csvOfTable(file.table, { cluster: clusterOf });
        const rows = file.matrix.map((_, row) => [file.labels?.[row] ?? row + 1, clusterOf(row)]);
        return csvOfRows([file.labels ? 'name' : 'row', 'cluster'], rows);
      },
    },
    picture: () => drawDendrogram(tree, { title, names: names(), labels, inMetres }),
  });
}

function describeClusters(labels: Int32Array): string {
  const sizes = new Int32Array(labels.reduce((a, b) => Math.max(a, b), 0) + 1);
  for (const label of labels) sizes[label]++;
  const largest = sizes.sort().reverse().subarray(0, 10).join(', ');
  return `${counted(sizes.length, 'cluster')}; sizes ${largest}${sizes.length > 10 ? ', …' : ''}`;
}

function describeTop({ merges, size }: Linkage, inMetres: boolean): string {
  if (size < 2) return 'Nothing to merge';
  const heights = Array.from(
    { length: Math.min(5, size - 1) },
    (_, back) => merges[merges.length - 2 - 4 * back],
  );
  const shown = heights.map((height) => formatLength(height, inMetres)).join(', ');
  return `The last merges are at heights ${shown}; cut with --clusters or --height`;
}
