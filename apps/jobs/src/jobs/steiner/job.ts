import { connectedComponents } from '@nnchain/graph-nn';
import { steinerTour } from '@nnchain/tsp';
import { defineJob } from '../../define/job';
import { choice, toggle } from '../../define/option';
import { conflicts } from '../../define/rules';
import {
  COLUMNS,
  FAR,
  NETWORK,
  PLACE_FORMATS,
  SEARCH,
  SNAP,
  TABLE,
} from '../../define/shared-options';
import { withProgress } from '../../host';
import { inFile, InputError } from '../../messages';
import { named } from '../../names';
import { skippedIn } from '../../read/bad-rows';
import { readTable } from '../../read/points/points';
import { readNetwork, requireCoordinates, type Network } from '../../read/roads/network';
import { placesOf, type Places } from '../../read/roads/places';
import { placeOfRow } from '../../read/table';
import * as products from './products';

const requireMap = ({ network }: { network: Network }): unknown =>
  requireCoordinates(network, 'to draw the route by, or to write it as GeoJSON');

export const steiner = defineJob({
  name: 'steiner',
  title: 'Tour on a network',
  about: 'find a short round trip through stops on an undirected network; to drive it, see route',
  files: {
    network: { label: 'Network', help: 'GeoJSON lines, or a DIMACS .gr file', kinds: ['lines'] },
    stops: {
      label: 'Stops',
      help: `${PLACE_FORMATS}, with coordinates or node ids`,
      kinds: ['table'],
    },
  },
  options: {
    constructOnly: toggle({ label: 'Do not search', help: 'stop at the multi-fragment tour' }),
    index: choice({
      label: 'Index',
      help: 'how nearest stops are found',
      choices: ['auto', 'dijkstra', 'separator'],
      default: 'auto',
    }),
    ...SEARCH,
    ...NETWORK,
    snap: SNAP,
    far: FAR,
    ...COLUMNS,
    ...TABLE,
  },
  rules: [
    conflicts('constructOnly', ['kicks', 'seed', 'timeLimit']),
    conflicts('nodeColumn', ['columns']),
  ],
  examples: [
    {
      title: 'Stops on a network of paths',
      given: { network: 'town-streets.geojson', stops: 'town-stops.csv' },
      svg: 'route.svg',
    },
  ],
  holdsThread: true,

  async read(files, options, host) {
    const network = await readNetwork(files, options, host);
    const stops = placesOf(await readTable(files.stops, options, host), network, options);
    checkConnected(network, stops);
    return { network, stops };
  },

  solve({ network, stops }, { index, kicks, seed, constructOnly }, host): products.Solved {
    const improve = !constructOnly;
    const { signal, deadline } = host;
    const settings = { index, improve, kicks, seed, signal, timeLimit: deadline.timeLimit };
    const tour = withProgress(
      host,
      'Routing',
      (onProgress) =>
        inFile(network.name, () =>
          steinerTour(network.graph, stops.nodes, { ...settings, onProgress }),
        ),
      { keepsBest: improve },
    );
    return { network, stops, tour, kind: improve ? 'Tour' : 'Multi-fragment tour' };
  },

  summary: products.summary,
  result: ({ stops, tour }) => ({ ...tour, skipped: skippedIn(stops.table) }),
  table: products.table,
  scene: products.scene,
  checkScene: requireMap,
  outputs: { '.csv': {}, '.geojson': { write: products.geojson, check: requireMap }, '.json': {} },
});

/** The library checks this too, but knows neither the file's lines nor its ids. */
function checkConnected({ graph, name }: Network, { table, nodes, column, snapped }: Places): void {
  const { labels } = connectedComponents(graph);
  const apart = nodes.findIndex((node) => labels[node] !== labels[nodes[0]]);
  if (apart < 0) return;
  const [first, second] = [0, apart].map(
    (row) => `node ${nodes[row] + 1} (${placeOfRow(table, row, column)})`,
  );
  const advice = snapped ? `; use ${named('snap', 'largest')}` : '';
  throw new InputError(
    `${first} and ${second} are in different components of ${name}, so no route joins them${advice}`,
  );
}
