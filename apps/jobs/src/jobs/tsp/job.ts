import { multiFragmentTour } from '@nnchain/tsp';
import { defineJob } from '../../define/job';
import { aboutPoints, libraryCall } from '../../define/library-call';
import { choice, number, toggle } from '../../define/option';
import { conflicts } from '../../define/rules';
import { COLUMNS, ends, MATRIX, metric, SEARCH, TABLE } from '../../define/shared-options';
import { withProgress, type Host } from '../../host';
import { inFile, refusalIn } from '../../messages';
import { named } from '../../names';
import { skippedIn } from '../../read/bad-rows';
import { findEnds, findLabel } from '../../read/find-label';
import { inMatrixTerms } from '../../read/matrix/matrix';
import { readSource } from '../../read/open';
import * as products from './products';
import { solveTour } from './solve';
import { readStops, type Stops } from './stops';

export const tsp = defineJob({
  name: 'tsp',
  title: 'Tour',
  about: 'find a short tour through points, or through the stops of a cost matrix',
  files: {
    file: {
      label: 'Places',
      help: 'CSV, .xlsx, JSON, GeoJSON, GPX, KML or TSPLIB',
      kinds: ['table'],
    },
  },
  options: {
    ...SEARCH,
    threads: number({
      label: 'Threads',
      help: "threads that search; default: the machine's cores",
      value: 'count',
      min: 1,
      integer: true,
    }),
    ...ends('path'),
    constructOnly: toggle({ label: 'Do not search', help: 'stop at the multi-fragment tour' }),
    method: choice({
      label: 'First tour',
      help: `how ${named('constructOnly')} builds its tour`,
      choices: ['exact', 'soft'],
      default: 'exact',
    }),
    ...COLUMNS,
    metric: metric(),
    ...MATRIX,
    ...TABLE,
  },
  rules: [
    conflicts('constructOnly', ['timeLimit', 'kicks', 'open', 'start', 'end']),
    conflicts('matrix', ['columns', 'metric']),
  ],
  examples: [{ title: "Europe's capitals", given: { file: 'capitals.csv' }, svg: 'tour.svg' }],

  read: async ({ file }, options, host) =>
    readStops(await readSource(file, options, host), options),

  async solve(stops, options, host): Promise<products.Solved> {
    const { method, kicks, seed, threads } = options;
    const { problem, metric, name } = stops;
    const reword = (message: string): string =>
      inMatrixTerms(message, 'matrix' in problem ? stops.labels() : undefined);
    if (options.constructOnly) {
      const tour = withProgress(host, 'Building', (onProgress) =>
        inFile(name, () => multiFragmentTour(problem, { metric, method, onProgress }), reword),
      );
      return { stops, tour, kind: 'Multi-fragment tour', closed: true };
    }
    const { closed, start, end } = findEnds(options, 'path', (text) => findStop(stops, text, host));
    const { timeLimit } = host.deadline;
    const settings = { metric, kicks, seed, closed, start, end, timeLimit, threads };
    const tour = await solveTour(problem, settings, host).catch((error: unknown) => {
      throw refusalIn(name, error, reword);
    });
    return { stops, tour, kind: closed ? 'Tour' : 'Open path', closed };
  },

  summary: products.summary,
  call(
    { stops: { metric, problem }, tour: { order }, closed },
    { constructOnly, start, end, timeLimit, kicks, seed },
  ) {
    const about = metric
      ? aboutPoints(metric === 'haversine')
      : 'matrix' in problem
        ? '{ matrix }, with a row of costs for each stop'
        : 'what parseTsplib gives';
    if (constructOnly) return libraryCall('tsp', 'multiFragmentTour', { stops: about }, { metric });
    const ends = { start: start && order[0], end: end && !closed ? order.at(-1) : undefined };
    return libraryCall(
      'tsp',
      'solveTsp',
      { stops: about },
      { metric, closed, ...ends, timeLimit: timeLimit && 1000 * timeLimit, kicks, seed },
    );
  },
  result: ({ stops, tour }) => ({ ...tour, skipped: skippedIn(stops.table) }),
  table: products.table,
  scene: products.scene,
  checkScene: products.requireMap,
  outputs: {
    '.csv': {},
    '.geojson': { write: products.geojson, check: products.requireMap },
    '.gpx': { write: products.gpx, check: products.requireGlobe },
    '.tour': { write: products.tsplib },
    '.json': {},
  },
});

function findStop(stops: Stops, text: string, host: Host): number {
  return findLabel(stops, stops.labels(), text, () => {
    if (stops.isTsplib)
      host.warn(
        `${named('start')} and ${named('end')} count from 0, and TSPLIB from 1, so ${text} is the node with id ${Number(text) + 1}`,
      );
  });
}
