import { tspJob, type TspOptions } from '@nnchain/jobs';
import { Command, Option } from 'commander';
import {
  addInputOptions,
  addOutputOptions,
  addSearchOptions,
  numberFlag,
  type OutputOptions,
} from '../options';
import { runJob } from '../run-job';

export function tspCommand(): Command {
  const constructOnly = new Option('--construct-only', 'stop at the multi-fragment tour');
  const method = new Option('--method <name>', 'how --construct-only builds its tour');
  const command = new Command('tsp')
    .description('find a short tour through points, or through the stops of a cost matrix')
    .argument('<file>', 'CSV, .xlsx, JSON, GeoJSON, GPX, KML or TSPLIB; - for standard input');
  addSearchOptions(command)
    .option(
      '--threads <count>',
      "threads that search; default: the machine's cores",
      numberFlag({ min: 1, integer: true }),
    )
    .option('--open', 'do not return to the first stop')
    .option('--start <stop>', 'the first stop: its name or id, or else its index from 0')
    .option('--end <stop>', 'the last stop of an open path')
    .addOption(constructOnly.conflicts(['timeLimit', 'kicks', 'open', 'start', 'end']))
    .addOption(method.choices(['exact', 'soft']).default('exact'))
    .addHelpText('after', '\nExample:\n  nnchain tsp examples/capitals.csv --svg tour.svg')
    .action((file: string, options: TspOptions & OutputOptions) =>
      runJob(tspJob, { file }, options),
    );
  return addInputOptions(addOutputOptions(command, tspJob.formats), { metric: true, matrix: true });
}
