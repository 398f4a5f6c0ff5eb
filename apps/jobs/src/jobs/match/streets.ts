import { costTable, snapStops } from '@nnchain/routing';
import { leastCostMatching } from '@nnchain/stable-matching';
import { inFile } from '../../messages';
import type { Table } from '../../read/table';
import type { Streets } from '../route/network';
import { stopsOf, warnOfSnaps } from '../route/stops';
import { checkPairCount, stableByTable } from './pair-table';
import type { Problem } from './problems';
import { placesIn, rightOptions, withCapacities, type MatchOptions } from './sides';

const TRAVEL = { foot: 'on foot', bicycle: 'by bicycle', car: 'by car' };

/** Measures the shortest legal way from each left row's place on its street to each right row's. */
export function byStreets(
  leftTable: Table,
  rightTable: Table,
  streets: Streets,
  options: MatchOptions & Required<Pick<MatchOptions, 'profile'>>,
): Problem {
  const { name, roads, crs } = streets;
  const left = { ...stopsOf(leftTable, streets, options), crs };
  const [right, capacities] = withCapacities(leftTable, rightTable, options, () =>
    stopsOf(rightTable, streets, rightOptions(options)),
  );
  checkPairCount(left.points.count, right.points.count);
  for (const side of [left, right]) {
    const { offRoad } = inFile(name, () => snapStops(roads, side.points));
    warnOfSnaps(streets, side, { offRoad, unjoined: new Float64Array() }, options.far);
  }
  const costs = inFile(name, () => costTable(roads, left.points, { to: right.points })).matrix;
  const isLonLat = roads.metric === 'haversine';
  return {
    stable: (run) => stableByTable(costs, capacities, run),
    total: (run) => leastCostMatching({ costs }, { capacities, ...run }),
    left,
    right,
    places: placesIn(capacities, right.points.count),
    measure: 'distance',
    between: (i, j) => costs[i][j],
    inMetres: isLonLat,
    isLonLat,
    streets: { roads, account: `Measured ${TRAVEL[options.profile]} along ${name}` },
  };
}
