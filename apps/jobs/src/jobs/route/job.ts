import { planRoute } from '@nnchain/routing';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { defineJob } from '../../define/job';
import { aboutPoints, libraryCall } from '../../define/library-call';
import { choice, number, toggle } from '../../define/option';
import { conflicts } from '../../define/rules';
import {
  COLUMNS,
  ends,
  FAR,
  NETWORK,
  PLACE_FORMATS,
  SEARCH,
  TABLE,
  TIMING,
} from '../../define/shared-options';
import { withProgress } from '../../host';
import { inFile, UsageError } from '../../messages';
import { named } from '../../names';
import { findEnds, findLabel } from '../../read/find-label';
import { warnOfOrderColumns } from '../../read/order-columns';
import { labelsOf, readTable } from '../../read/points/points';
import { placeOfRow } from '../../read/table';
import { rememberStreets, type Streets } from './network';
import * as products from './products';
import { requireCoordinates, stopsOf, warnOfSnaps } from './stops';

const requireMap = ({ streets }: { streets: Streets }): void =>
  requireCoordinates(streets, 'to draw or to write the route by');

export const route = defineJob({
  name: 'route',
  title: 'Route on streets',
  about: 'find a short legal route through stops on real streets',
  files: {
    network: {
      label: 'Streets',
      help: '.osm.pbf, .osm, GeoJSON lines, or a DIMACS .gr file',
      kinds: ['streets', 'lines'],
    },
    stops: { label: 'Stops', help: PLACE_FORMATS, kinds: ['table'] },
  },
  options: {
    profile: choice({
      label: 'Travel by',
      help: 'who travels (default: car)',
      hint: 'car',
      choices: ['car', 'bicycle', 'foot'],
      reads: true,
    }),
    cost: choice({
      label: 'Keep small',
      help: 'what to keep small',
      choices: ['distance', 'time'],
      default: 'distance',
    }),
    ...ends('route'),
    ...SEARCH,
    ...NETWORK,
    ...TIMING,
    far: FAR,
    join: number({
      group: 'Network',
      label: 'Join ends within (m)',
      help: "in GeoJSON, a line's end joins any vertex this near (default: 0.1)",
      value: 'metres',
      min: 0,
    }),
    joinCrossings: toggle({
      group: 'Network',
      label: 'Join crossing lines',
      help: 'in GeoJSON, also join lines that cross with no shared vertex',
    }),
    ...COLUMNS,
    ...TABLE,
  },
  rules: [conflicts('nodeColumn', ['columns'])],
  examples: [
    {
      title: 'Deliveries in a town',
      given: { network: 'town.osm', stops: 'deliveries.csv' },
      svg: 'route.svg',
    },
  ],
  holdsThread: true,

  async read(files, options, host) {
    const streets = await rememberStreets(files, options, host);
    const stops = stopsOf(await readTable(files.stops, options, host), streets, options);
    warnOfOrderColumns(stops.table, stops.columns);
    return { streets, stops };
  },

  solve({ streets, stops }, options, host): products.Plan {
    const { cost, kicks, seed, profile = 'car' } = options;
    const { name, roads } = streets;
    if (streets.isDimacs && cost === 'time') {
      throw new UsageError(
        `${name} has one weight for each arc, which ${named('cost')} does not apply to`,
      );
    }
    const { table, points, nodes, columns } = stops;
    const chosen = findEnds(options, 'route', (text) =>
      findLabel({ name: table.name, count: points.count, table }, labelsOf(table), text),
    );
    const { signal, deadline } = host;
    const settings = { cost, ...chosen, timeLimit: deadline.timeLimit, kicks, seed, signal };
    const reword = (message: string): string =>
      rewordMessage(message, ([, key, row]) =>
        key === 'nodes' ? `the node at ${placeOfRow(table, Number(row), columns[0])}` : undefined,
      );
    const route = withProgress(
      host,
      'Routing',
      (onProgress) =>
        inFile(
          name,
          () => planRoute(roads, nodes ? { nodes } : points, { ...settings, onProgress }),
          reword,
        ),
      { keepsBest: true },
    );
    if (route.orderedByStraightLines)
      host.warn(
        'there was no time to measure the streets, so the stops are ordered by straight lines',
      );
    warnOfSnaps(streets, stops, route, options.far);
    return { streets, stops, route, closed: chosen.closed, profile };
  },

  summary: products.summary,
  call({ route: { order }, closed, profile, stops }, { cost, start, end, timeLimit, kicks, seed }) {
    const ends = { start: start && order[0], end: end && !closed ? order.at(-1) : undefined };
    const inputs = {
      roads: `what readOsm gives with the profile "${profile}", or roadsFromGeoJSON`,
      stops: aboutPoints(true),
    };
    return stops.nodes
      ? undefined
      : libraryCall('routing', 'planRoute', inputs, {
          cost,
          closed,
          ...ends,
          timeLimit: timeLimit && 1000 * timeLimit,
          kicks,
          seed,
        });
  },
  result: products.result,
  table: products.table,
  scene: products.scene,
  checkScene: requireMap,
  outputs: {
    '.csv': {},
    '.geojson': { write: products.geojson, check: requireMap },
    '.gpx': {
      write: products.gpx,
      check(input) {
        requireMap(input);
        products.requireGlobe(input.streets);
      },
    },
    '.json': {},
  },
});
