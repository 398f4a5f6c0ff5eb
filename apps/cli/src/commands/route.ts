import { routeJob, type RouteOptions } from '@nnchain/jobs';
import { Command, Option } from 'commander';
import { addNetworkOptions, coordinatesBeside } from '../network-flags';
import {
  addInputOptions,
  addOutputOptions,
  addSearchOptions,
  numberFlag,
  type OutputOptions,
} from '../options';
import { runJob } from '../run-job';

export function routeCommand(): Command {
  const profile = new Option('--profile <name>', 'who travels (default: car)');
  const cost = new Option('--cost <name>', 'what to keep small');
  const command = new Command('route')
    .description('find a short legal route through stops on real streets')
    .argument('<network>', '.osm.pbf, .osm, GeoJSON lines, or a DIMACS .gr file')
    .argument('<stops>', 'CSV, .xlsx, JSON, GeoJSON, GPX or KML; - for standard input')
    .addOption(profile.choices(['car', 'bicycle', 'foot']))
    .addOption(cost.choices(['distance', 'time']).default('distance'))
    .option('--open', 'do not return to the first stop')
    .option('--start <stop>', 'the first stop: its name or id, or else its index from 0')
    .option('--end <stop>', 'the last stop of an open route');
  addSearchOptions(command)
    .addHelpText(
      'after',
      '\nExample:\n  nnchain route examples/town.osm examples/deliveries.csv --svg route.svg',
    )
    .action(run);
  addNetworkOptions(command, { snap: false })
    .option(
      '--join <metres>',
      "in GeoJSON, a line's end joins any vertex this near (default: 0.1)",
      numberFlag({ min: 0 }),
    )
    .option('--join-crossings', 'in GeoJSON, also join lines that cross with no shared vertex');
  return addInputOptions(addOutputOptions(command, routeJob.formats));
}

function run(
  network: string,
  stops: string,
  options: RouteOptions & OutputOptions & { coordinates?: string },
): Promise<void> {
  const coordinates = options.coordinates ?? coordinatesBeside(network);
  return runJob(routeJob, { network, coordinates, stops }, options);
}
