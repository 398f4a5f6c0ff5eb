import type { LinkageMethod } from '@nnchain/clustering';
import { clusterJob, type ClusterOptions } from '@nnchain/jobs';
import { Command, Option } from 'commander';
import { addInputOptions, addOutputOptions, numberFlag, type OutputOptions } from '../options';
import { runJob } from '../run-job';

/** As the keys of a record, so that the compiler refuses a list that differs from the library's. */
const METHODS = Object.keys({
  single: 0,
  complete: 0,
  average: 0,
  weighted: 0,
  ward: 0,
  centroid: 0,
  median: 0,
} satisfies Record<LinkageMethod, 0>);

export function clusterCommand(): Command {
  const method = new Option('--method <name>', 'default: ward for Euclidean points, else average');
  const clusters = new Option('--clusters <count>', 'cut the tree into this many clusters');
  const command = new Command('cluster')
    .description('cluster points, or the items of a distance matrix, hierarchically')
    .argument('<file>', 'CSV, .xlsx, .npy, JSON, GeoJSON, GPX or KML; - for standard input')
    .addOption(method.choices(METHODS))
    .addOption(clusters.argParser(numberFlag({ min: 1, integer: true })).conflicts('height'))
    .option(
      '--height <distance>',
      'cut the tree at this height; for lat/lon in metres, or with a unit: 500km',
    )
    .addOption(
      new Option(
        '--similarity',
        'the file is a matrix of similarities, such as correlations',
      ).conflicts(['columns', 'metric']),
    )
    .option('--standardize', 'give each column a mean of 0 and a standard deviation of 1')
    .addOption(
      new Option(
        '--missing <rule>',
        'allow empty cells, and compare two rows on the columns that both have',
      ).choices(['pairwise']),
    )
    .option(
      '--optimal-order',
      'turn the branches so that adjacent rows are as alike as they can be',
    )
    .addHelpText(
      'after',
      '\nExample:\n  nnchain cluster examples/capitals.csv --clusters 5 --out regions.csv --svg tree.svg',
    )
    .action((file: string, options: ClusterOptions & OutputOptions) =>
      runJob(clusterJob, { file }, options),
    );
  return addInputOptions(addOutputOptions(command, clusterJob.formats), {
    metric: true,
    matrix: true,
    moreMetrics: ['cosine', 'correlation'],
  });
}
