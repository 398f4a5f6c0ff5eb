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
  onProgress?: (done: number, total: number) => void;
}

const MAX_STOPS = 10_000;

/** The least legal cost from each stop to each: `matrix[from][to]`. `solveTsp` takes the result. */
export function costTable(
  roads: Roads,
  stops: Stops,
  options: CostTableOptions = {},
): { matrix: number[][] } {
  const { cost, onProgress } = checkOptions(options, ['cost', 'onProgress']);
  const weights = weightsOf(roads, cost);
  const streets = Streets.of(roads);
  const { sites, siteOf } = placeStops(streets, stops);
  if (siteOf.length > MAX_STOPS) {
    const limit = `a table is limited to ${MAX_STOPS}; planRoute takes more`;
    throw inputError('ERR_TOO_LARGE', `there are ${siteOf.length} stops, but ${limit}`);
  }
  const report = progressIn(onProgress);
  const matrix = tableOf(new SiteGraph(streets, sites, weights), siteOf, report);
  report(1);
  return { matrix };
}
