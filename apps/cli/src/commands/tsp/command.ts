import { multiFragmentTour } from '@nnchain/tsp';
import { Command, Option } from 'commander';
import { inMatrixTerms } from '../../input/matrix';
import { labelKey } from '../../input/matrix-layout';
import { counted, inFile, InputError, quoted, UsageError } from '../../messages';
import {
  addInputOptions,
  addOutputOptions,
  numberFlag,
  type InputOptions,
  type OutputOptions,
} from '../../options';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import { requireMap, TOUR_FORMATS, tourProducts } from './products';
import { solveInThread } from './solve-thread';
import { readStops, type Stops } from './stops';

interface TspOptions extends InputOptions, OutputOptions {
  constructOnly?: boolean;
  method: 'exact' | 'soft';
  timeLimit?: number;
  kicks?: number;
  seed?: number;
  open?: boolean;
  start?: string;
  end?: string;
}

export function tspCommand(): Command {
  const constructOnly = new Option('--construct-only', 'stop at the multi-fragment tour');
  const method = new Option('--method <name>', 'how the multi-fragment tour is built');
  const command = new Command('tsp')
    .description('find a short tour through points, or through the stops of a cost matrix')
    .argument('<file>', 'CSV, JSON, GeoJSON or TSPLIB; - for standard input')
    .option(
      '--time-limit <seconds>',
      'search for this long, reading included',
      numberFlag({ min: 0 }),
    )
    .option('--kicks <count>', 'a fixed amount of search', numberFlag({ min: 0, integer: true }))
    .option('--seed <number>', 'vary the search', numberFlag({ integer: true }))
    .option('--open', 'do not return to the first stop')
    .option('--start <stop>', 'the first stop: its name or id, or else its index from 0')
    .option('--end <stop>', 'the last stop of an open path')
    .addOption(constructOnly.conflicts(['timeLimit', 'kicks', 'open', 'start', 'end']))
    .addOption(method.choices(['exact', 'soft']).default('exact'))
    .addHelpText('after', '\nExample:\n  nnchain tsp examples/capitals.csv --svg tour.svg')
    .action(run);
  return addInputOptions(addOutputOptions(command, TOUR_FORMATS), { metric: true, matrix: true });
}

async function run(path: string, options: TspOptions): Promise<void> {
  const { method, timeLimit, kicks, seed } = options;
  const deadline = timeLimit === undefined ? undefined : Date.now() + 1000 * timeLimit;
  const outputs = new Outputs(options, TOUR_FORMATS, [path]);
  const stops = readStops(path, options);
  if (options.svg !== undefined || outputs.format === '.geojson') requireMap(stops);
  const { problem, metric, name } = stops;
  if (options.constructOnly) {
    const tour = withProgress('Building', (onProgress) =>
      inFile(
        name,
        () => multiFragmentTour(problem, { metric, method, onProgress }),
        (message) => inMatrixTerms(message, stops.labels()),
      ),
    );
    outputs.deliver(tourProducts(stops, tour, 'Multi-fragment tour', true));
    return;
  }
  const [start, end] = [options.start, options.end].map((text) =>
    text === undefined ? text : findStop(stops, text),
  );
  const closed = !options.open && (end === undefined || end === start);
  if (!closed && end !== undefined && end === start)
    throw new UsageError('an open path cannot end at its start');
  const tour = await solveInThread({
    name,
    problem,
    method,
    deadline,
    labels: 'matrix' in problem ? stops.labels() : undefined,
    options: { metric, kicks, seed, closed, start, end },
  });
  outputs.deliver(tourProducts(stops, tour, closed ? 'Tour' : 'Open path', closed));
}

/** A name or an id comes before an index. */
function findStop(stops: Stops, text: string): number {
  const found = (stops.labels() ?? []).flatMap((label, stop) =>
    labelKey(label) === labelKey(text) ? [stop] : [],
  );
  if (found.length === 1) return found[0];
  if (/^\d+$/.test(text) && Number(text) < stops.count) return Number(text);
  const advice = `give a name, or an index from 0 to ${stops.count - 1}`;
  throw new InputError(
    `${stops.name} has ${counted(found.length, 'stop')} named ${quoted(text)}; ${advice}`,
  );
}
