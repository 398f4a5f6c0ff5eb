import { multiFragmentTour } from '@nnchain/tsp';
import { Command, Option } from 'commander';
import { inFile } from '../../messages';
import {
  addInputOptions,
  addOutputOptions,
  type InputOptions,
  type OutputOptions,
} from '../../options';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import { requireMap, TOUR_FORMATS, tourProducts } from './products';
import { readStops } from './stops';

interface TspOptions extends InputOptions, OutputOptions {
  constructOnly?: boolean;
  method: 'exact' | 'soft';
}

export function tspCommand(): Command {
  const command = new Command('tsp')
    .description('find a short tour through points, or through the stops of a cost matrix')
    .argument('<file>', 'CSV, JSON, GeoJSON or TSPLIB; - for standard input')
    .option('--construct-only', 'stop at the multi-fragment tour')
    .addOption(
      new Option('--method <name>', 'how the multi-fragment tour is built')
        .choices(['exact', 'soft'])
        .default('exact'),
    )
    .addHelpText('after', '\nExample:\n  nnchain tsp examples/capitals.csv --svg tour.svg')
    .action(run);
  return addInputOptions(addOutputOptions(command, TOUR_FORMATS), { metric: true, matrix: true });
}

function run(path: string, options: TspOptions): void {
  const outputs = new Outputs(options, TOUR_FORMATS, [path]);
  const stops = readStops(path, options);
  if (options.svg !== undefined || outputs.format === '.geojson') requireMap(stops);
  const { problem, metric, name } = stops;
  const tour = withProgress('Building', (onProgress) =>
    inFile(name, () => multiFragmentTour(problem, { metric, method: options.method, onProgress })),
  );
  outputs.deliver(tourProducts(stops, tour, 'Multi-fragment tour', true));
}
