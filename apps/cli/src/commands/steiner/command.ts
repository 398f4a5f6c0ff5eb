import { connectedComponents } from '@nnchain/graph-nn';
import { steinerTour, type SteinerOptions } from '@nnchain/tsp';
import { Command, Option } from 'commander';
import { placeOfRow } from '../../input/table';
import { inFile, InputError } from '../../messages';
import { addInputOptions, addOutputOptions, numberFlag, type OutputOptions } from '../../options';
import { Outputs } from '../../output/outputs';
import { withProgress } from '../../output/progress';
import {
  addNetworkOptions,
  networkFiles,
  readNetwork,
  requireCoordinates,
  type Network,
  type NetworkOptions,
} from '../../input/network';
import { readPlaces, type Places } from '../../input/places';
import { ROUTE_FORMATS, routeProducts } from './products';

interface Options
  extends NetworkOptions, OutputOptions, Pick<SteinerOptions, 'index' | 'kicks' | 'seed'> {
  constructOnly?: boolean;
}

export function steinerCommand(): Command {
  const command = new Command('steiner')
    .description('find a short round trip through stops on a road network')
    .argument('<network>', 'GeoJSON lines, or a DIMACS .gr file')
    .argument('<stops>', 'CSV, JSON or GeoJSON, with coordinates or node ids; - for standard input')
    .addOption(
      new Option('--construct-only', 'stop at the multi-fragment tour').conflicts([
        'kicks',
        'seed',
      ]),
    )
    .addOption(
      new Option('--index <name>', 'how nearest stops are found')
        .choices(['auto', 'dijkstra', 'separator'])
        .default('auto'),
    )
    .option(
      '--kicks <count>',
      'kicks for the local search to try (default: by size)',
      numberFlag({ min: 0, integer: true }),
    )
    .option('--seed <number>', 'for the local search', numberFlag({ integer: true }))
    .addHelpText(
      'after',
      '\nExample:\n  nnchain steiner examples/town-streets.geojson examples/town-stops.csv --svg route.svg',
    )
    .action(run);
  return addInputOptions(addOutputOptions(addNetworkOptions(command), ROUTE_FORMATS));
}

function run(networkPath: string, stopsPath: string, options: Options): void {
  const outputs = new Outputs(options, ROUTE_FORMATS, [
    ...networkFiles(networkPath, options),
    stopsPath,
  ]);
  const network = readNetwork(networkPath, options);
  if (options.svg !== undefined || outputs.format === '.geojson') {
    requireCoordinates(network, 'to draw the route by, or to write it as GeoJSON');
  }
  const stops = readPlaces(stopsPath, network, options);
  checkConnected(network, stops);
  const { index, kicks, seed } = options;
  const improve = !options.constructOnly;
  const tour = withProgress('Routing', (onProgress) =>
    inFile(network.name, () =>
      steinerTour(network.graph, stops.nodes, { index, improve, kicks, seed, onProgress }),
    ),
  );
  outputs.deliver(routeProducts(network, stops, tour, improve ? 'Tour' : 'Multi-fragment tour'));
}

/** The library checks this too, but knows neither the file's lines nor its ids. */
function checkConnected({ graph, name }: Network, { table, nodes, column, snapped }: Places): void {
  const { labels } = connectedComponents(graph);
  const apart = nodes.findIndex((node) => labels[node] !== labels[nodes[0]]);
  if (apart < 0) return;
  const [first, second] = [0, apart].map(
    (row) => `node ${nodes[row] + 1} (${placeOfRow(table, row, column)})`,
  );
  const advice = snapped ? '; use --snap largest' : '';
  throw new InputError(
    `${first} and ${second} are in different components of ${name}, so no route joins them${advice}`,
  );
}
