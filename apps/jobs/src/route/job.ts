import { planRoute } from '@nnchain/routing';
import {
  needsMap,
  withProgress,
  type Host,
  type InputFile,
  type Job,
  type JobOptions,
  type Products,
} from '../job';
import { inFile, UsageError } from '../messages';
import { findLabel } from '../read/find-label';
import { labelsOf, readTable } from '../read/points/points';
import type { NetworkFiles } from '../read/roads/network';
import { placeOfRow } from '../read/table';
import { readStreets, type StreetOptions } from './network';
import { FORMATS, productsOf, requireGlobe } from './products';
import { requireCoordinates, stopsOf, warnOfSnaps } from './stops';

export interface RouteOptions extends StreetOptions, JobOptions {
  timeLimit?: number;
  kicks?: number;
  seed?: number;
  open?: boolean;
  start?: string;
  end?: string;
}

interface Files extends NetworkFiles {
  stops: InputFile;
}

/** A short legal route through stops on real streets. */
export const routeJob: Job<Files, RouteOptions> = { formats: FORMATS, run };

async function run(files: Files, options: RouteOptions, host: Host): Promise<Products> {
  const { cost = 'distance', timeLimit, kicks, seed, profile = 'car' } = options;
  if (cost !== 'distance' && cost !== 'time') throw new UsageError('--cost is distance or time');
  const deadline = timeLimit === undefined ? undefined : Date.now() + 1000 * timeLimit;
  const streets = await readStreets(files, options, host);
  const { name, roads } = streets;
  if (streets.isDimacs && cost === 'time') {
    throw new UsageError(`${name} has one weight for each arc, which --cost does not apply to`);
  }
  if (needsMap(options)) requireCoordinates(streets, 'to draw or to write the route by');
  if (options.outputs?.includes('.gpx')) requireGlobe(streets);
  const stops = stopsOf(await readTable(files.stops, options, host), streets, options);
  const { table, points, nodes, columns } = stops;
  const [start, end] = [options.start, options.end].map((text) =>
    text === undefined
      ? text
      : findLabel({ name: table.name, count: points.count }, labelsOf(table), text),
  );
  const closed = !options.open && (end === undefined || end === start);
  if (!closed && end !== undefined && end === start)
    throw new UsageError('an open route cannot end at its start');

  const left = deadline && Math.max(0, deadline - Date.now());
  const effort = { timeLimit: left, kicks, seed, signal: host.signal };
  const route = withProgress(
    host,
    'Routing',
    (onProgress) =>
      inFile(
        name,
        () =>
          planRoute(roads, nodes ? { nodes } : points, {
            cost,
            closed,
            start,
            end,
            ...effort,
            onProgress,
          }),
        (message) =>
          message.replace(
            /stops\.nodes\[(\d+)\]/,
            (_, row) => `the node at ${placeOfRow(table, Number(row), columns[0])}`,
          ),
      ),
    { keepsBest: true },
  );
  warnOfSnaps(streets, stops, route, options.far);
  return productsOf({ streets, stops, route, closed, profile });
}
