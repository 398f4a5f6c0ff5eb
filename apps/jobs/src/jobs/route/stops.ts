import type { Route } from '@nnchain/routing';
import type { PointSet } from '@nnchain/spatial-index';
import { counted, InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { xyOf } from '../../scene/geometry';
import {
  FAR_EDGES,
  FAR_METRES,
  nodeColumn,
  pointsOnNetwork,
  readIds,
  swapAdvice,
  warnOfFarRows,
} from '../../read/roads/places';
import { placeOfRow, type Table } from '../../read/table';
import type { StreetOptions, Streets } from './network';

export interface RouteStops {
  table: Table;
  points: PointSet;
  /** If the rows name nodes of a DIMACS graph. */
  nodes?: Int32Array;
  columns: number[];
  account: string;
}

const MOST_CROSSINGS = 5;

export function stopsOf(table: Table, streets: Streets, options: StreetOptions): RouteStops {
  const { name, roads, isDimacs, hasCoordinates, crs } = streets;
  if (!isDimacs && options.nodeColumn !== undefined) {
    throw new UsageError(
      `${named('nodeColumn')} is for DIMACS networks; give the stops as coordinates`,
    );
  }
  const column = isDimacs ? nodeColumn(table, hasCoordinates, options) : -1;
  if (column >= 0) {
    const { nodes, columns, account } = readIds(
      table,
      column,
      { name, nodeCount: roads.coordinates.count },
      options,
    );
    const coords = Float64Array.from(
      Array.from(nodes, (node) => xyOf(roads.coordinates, node)).flat(),
    );
    return {
      table,
      nodes,
      columns,
      account,
      points: { coords, dimension: 2, count: nodes.length },
    };
  }
  requireCoordinates(
    streets,
    `to snap ${table.name} to (for node ids, set ${named('nodeColumn')})`,
  );
  const stops = pointsOnNetwork(
    table,
    { name, crs, onGlobe: roads.metric === 'haversine' },
    options,
  );
  if (roads.metric === 'haversine' && options.far === undefined) checkAxes(streets, stops);
  return stops;
}

export function requireCoordinates({ name, hasCoordinates }: Streets, purpose: string): void {
  if (hasCoordinates) return;
  throw new InputError(
    `${name} has no coordinates ${purpose}; give its .co file with ${named('coordinates')}`,
  );
}

/** Refuses stops that all lie outside the network's bounds, but inside with their two axes swapped. */
function checkAxes({ name, roads }: Streets, { table, points, columns }: RouteStops): void {
  const [lows, highs] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  roads.coordinates.coords.forEach((value, at) => {
    lows[at & 1] = Math.min(lows[at & 1], value - 0.01);
    highs[at & 1] = Math.max(highs[at & 1], value + 0.01);
  });
  const isInside = (point: number[]): boolean =>
    point.every((value, axis) => value >= lows[axis] && value <= highs[axis]);
  const places = Array.from({ length: points.count }, (_, row) => xyOf(points, row));
  if (!places.some(isInside) && places.some(([x, y]) => isInside([y, x])))
    throw swapAdvice(table, name, columns);
}

/** Warns of stops that are far from their street, and of crossings that cut a stop off. */
export function warnOfSnaps(
  { name, roads }: Streets,
  { table, columns }: RouteStops,
  { offRoad, unjoined }: Pick<Route, 'offRoad' | 'unjoined'>,
  far?: number,
): void {
  const onGlobe = roads.metric === 'haversine';
  const column = Math.min(...columns);
  const limit = far ?? (onGlobe ? FAR_METRES : FAR_EDGES * meanSpan(roads));
  warnOfFarRows(table, column, offRoad, {
    limit,
    onGlobe,
    target: 'the nearest street that a round trip can use',
  });
  const count = unjoined.length / 3;
  for (let at = 0; at < Math.min(count, MOST_CROSSINGS); at++) {
    const [row, x, y] = Array.from(
      unjoined.subarray(3 * at, 3 * at + 3),
      (value) => +value.toFixed(7),
    );
    table.warn(
      `${placeOfRow(table, row, column)}: its street is cut off, as lines of ${name} cross with no shared vertex ` +
        `at ${onGlobe ? `lon ${x}, lat ${y}` : `${x}, ${y}`}; if they meet there, set ${named('joinCrossings')}`,
    );
  }
  if (count > MOST_CROSSINGS)
    table.warn(`${table.name}: ${counted(count, 'stop')} in all are cut off so`);
}

function meanSpan({ tails, heads, coordinates }: Streets['roads']): number {
  const total = tails.reduce((sum, tail, arc) => {
    const [[x, y], [otherX, otherY]] = [xyOf(coordinates, tail), xyOf(coordinates, heads[arc])];
    return sum + Math.hypot(otherX - x, otherY - y);
  }, 0);
  return total / tails.length;
}
