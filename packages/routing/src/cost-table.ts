import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { weightsOf, type Cost, type Roads } from './network/roads';
import { progressIn } from './progress';
import { tableOf } from './search/table';
import { placeStops, type Stops } from './stops/place-stops';
import { SiteGraph } from './stops/site-graph';
import { Streets } from './stops/streets';

export interface CostTableOptions {
  /** Metres or seconds. Default: 'distance'. */
  cost?: Cost;
  /** Other stops, for the columns. Default: the same stops. */
  to?: Stops;
  onProgress?: (done: number, total: number) => void;
}

export interface TravelTables {
  /** Seconds and metres, as `[from][to]`, along the same paths. */
  durations: Float64Array[];
  distances: Float64Array[];
  /** Flat x and y: each stop's place on its street. */
  snapped: Float64Array;
  /** The metres from each stop to that place. */
  offRoad: Float64Array;
}

const MAX_STOPS = 10_000;

/**
 * The least legal cost from each stop to each: `matrix[from][to]`. `solveTsp` takes the result.
 *
 * @example
 * ```js
 * import { costTable, createRoads } from '@nnchain/routing';
 *
 * const roads = createRoads({ coordinates: [[0, 0], [9, 0]], arcs: [[0, 1, 9], [1, 0, 12]] });
 * console.log(costTable(roads, { nodes: [0, 1] }).matrix.join(' ')); // 0,9 12,0
 * ```
 */
export function costTable(
  roads: Roads,
  stops: Stops,
  options: CostTableOptions = {},
): { matrix: number[][] } {
  const { cost = 'distance', to, onProgress } = checkOptions(options, ['cost', 'to', 'onProgress']);
  weightsOf(roads, cost);
  const streets = Streets.of(roads, cost === 'time');
  const from = placeStops(streets, stops);
  const columns = to === undefined ? undefined : placeStops(streets, to, 'to');
  const targets = columns?.siteOf.map((site) => from.sites.length + site) ?? from.siteOf;
  checkSize(from.siteOf.length, targets.length);
  const report = progressIn(onProgress);
  const graph = new SiteGraph(streets, [...from.sites, ...(columns?.sites ?? [])], cost);
  const matrix = tableOf(graph, from.siteOf, targets, report).costs.map((row) => Array.from(row));
  report(1);
  return { matrix };
}

/**
 * The times and lengths of the quickest legal paths between stops, or with `cost: 'distance'` of the
 * shortest. `planFleet` takes the two tables as they are.
 *
 * @example
 * ```js
 * import { createRoads, travelTables } from '@nnchain/routing';
 *
 * const roads = createRoads({ coordinates: [[0, 0], [9, 0]], arcs: [[0, 1, 9, 2], [1, 0, 12, 3]] });
 * const { durations, distances } = travelTables(roads, { nodes: [0, 1] });
 * console.log(durations[1][0], distances[1][0]); // 3 12
 * ```
 */
export function travelTables(
  roads: Roads,
  stops: Stops,
  options: Omit<CostTableOptions, 'to'> = {},
): TravelTables {
  const { cost = 'time', onProgress } = checkOptions(options, ['cost', 'onProgress']);
  weightsOf(roads, cost);
  weightsOf(roads, 'time');
  const streets = Streets.of(roads, true);
  const { sites, siteOf, snapped, offRoad } = placeStops(streets, stops);
  checkSize(siteOf.length, siteOf.length);
  const report = progressIn(onProgress);
  const graph = new SiteGraph(streets, sites, cost, cost === 'time' ? 'distance' : 'time');
  const { costs, extras } = tableOf(graph, siteOf, siteOf, report);
  report(1);
  const [durations, distances] = cost === 'time' ? [costs, extras] : [extras, costs];
  return { durations, distances, snapped, offRoad };
}

function checkSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_STOPS ** 2) return;
  const stops = rows === columns ? rows : `${rows} by ${columns}`;
  const limit = `a table is limited to ${MAX_STOPS} each way; planRoute takes more`;
  throw inputError('ERR_TOO_LARGE', `there are ${stops} stops, but ${limit}`);
}
