import { nearestNodes, type NearestNodes } from '@nnchain/graph-nn';
import type { PointSet } from '@nnchain/spatial-index';
import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { xyOf } from '../../scene/geometry';
import { accountOf } from '../account';
import { readNumbers } from '../cells/numbers';
import { normalName, roleOf } from '../column-names';
import { listOf, requireColumn } from '../columns';
import { accountOfNames, chooseNames } from '../name-column';
import { pointsOf, type PointFile } from '../points/points';
import { readingOfColumn, readingsByContent } from '../points/readings-by-content';
import { placeOfRow, type Table } from '../table';
import { requireCoordinates, type Network, type NetworkOptions } from './network';

/** The rows of a table, each on a node of a network. */
export interface Places {
  table: Table;
  nodes: Int32Array;
  /** The column to point to in a message about a row. */
  column: number;
  /** All the columns that were read. */
  columns: number[];
  /** A line for the summary, which says how the file was read. */
  account: string;
  /** If the rows had coordinates: those, and how far each is from its node. */
  snapped?: { points: PointSet; distances: Float64Array };
}

export const FAR_METRES = 200;
export const FAR_EDGES = 5;
const MOST_REPORTED = 5;
/** Rows that are all this many times too far are for another map. */
const OFF_THE_MAP = 50;
const NODE_COLUMN = /^(node|vertex)s?([ _.-]?(id|no|nr|number))?$/;

/** Reads a table of node ids, or of coordinates, which are snapped to the network. */
export function placesOf(table: Table, network: Network, options: NetworkOptions): Places {
  const { name, graph } = network;
  const column = nodeColumn(table, graph.coordinates !== undefined, options);
  return column < 0
    ? snap(table, network, options)
    : readIds(table, column, { name, nodeCount: graph.nodeCount }, options);
}

/** The column of node ids, or -1 if coordinates are to be read. */
export function nodeColumn(table: Table, canSnap: boolean, options: NetworkOptions): number {
  if (options.nodeColumn !== undefined) return requireColumn(table, options.nodeColumn);
  if (options.columns) {
    const isOne = options.columns.length === 1 && !/^(latlon|lonlat|xy)=/.test(options.columns[0]);
    const column = isOne ? requireColumn(table, options.columns[0]) : -1;
    return isOne && !readingOfColumn(table, column, true) ? column : -1;
  }
  const hasCoordinates =
    table.position !== undefined ||
    table.columns.some(roleOf) ||
    readingsByContent(table, {}).length > 0;
  if (table.columns.length === 1 && !hasCoordinates) return 0;
  const [first = -1, ...others] = [...table.columns.keys()].filter((column) =>
    NODE_COLUMN.test(normalName(table.columns[column])),
  );
  if (first >= 0 && hasCoordinates && canSnap) {
    table.warn(
      `${table.name}: using the coordinates, and not ${quoted(table.columns[first])}; see ${named('nodeColumn')}`,
    );
    return -1;
  }
  if (others.length === 0) return first;
  throw new InputError(
    `${table.name}: several columns may hold the nodes; choose one with ${named('nodeColumn')}`,
  );
}

export function readIds(
  table: Table,
  column: number,
  network: { name: string; nodeCount: number },
  options: NetworkOptions,
): Places {
  chooseNames([table], options);
  const { nodeCount } = network;
  const objection = (id: number): string | undefined =>
    Number.isInteger(id) && id >= 1 && id <= nodeCount
      ? undefined
      : `${network.name} has no node ${id}; its ids are 1 to ${nodeCount}`;
  const ids = readNumbers(table, [column], options, { objection });
  return {
    table,
    column,
    columns: [column],
    account: accountOf(table, `node ids from ${listOf(table, [column])}${accountOfNames(table)}`),
    nodes: Int32Array.from(ids, (id) => id - 1),
  };
}

function snap(table: Table, network: Network, options: NetworkOptions): Places {
  const { graph, name } = network;
  requireCoordinates(
    network,
    `to snap ${table.name} to (for node ids, set ${named('nodeColumn')})`,
  );
  const onGlobe = graph.metric === 'haversine';
  const { points, columns, account } = pointsOnNetwork(table, { ...network, onGlobe }, options);
  const snapAll = (all: PointSet): NearestNodes =>
    nearestNodes(graph, all, { component: options.snap ?? 'largest' });
  const { nodes, distances } = snapAll(points);
  const limit = options.far ?? (onGlobe ? FAR_METRES : FAR_EDGES * meanEdgeSpan(network));
  if (onGlobe && distances.every((gap) => gap > limit) && options.far === undefined) {
    const swapped = { ...points, coords: points.coords.map((_, at) => points.coords[at ^ 1]) };
    const isOnGlobe = swapped.coords.every((value, at) => at % 2 === 0 || Math.abs(value) <= 90);
    if (isOnGlobe && snapAll(swapped).distances.every((gap, row) => 10 * gap < distances[row])) {
      throw swapAdvice(table, name, columns);
    }
  }

  const part = options.snap !== 'any' ? "the network's largest component" : 'the network';
  warnOfFarRows(table, Math.min(...columns), distances, {
    limit,
    onGlobe,
    target: `the nearest node of ${part}`,
  });
  return {
    table,
    nodes,
    account,
    columns,
    column: Math.min(...columns),
    snapped: { points, distances },
  };
}

/** A table's points, which must be in the network's coordinate system. */
export function pointsOnNetwork(
  table: Table,
  network: Pick<Network, 'name' | 'crs'> & { onGlobe: boolean },
  options: NetworkOptions,
): PointFile {
  const { name, onGlobe } = network;
  // Under `crs` planar, the user has said that even GeoJSON points are projected.
  const metric = onGlobe ? 'haversine' : options.crs && table.position && 'euclidean';
  const file = pointsOf(table, { ...options, metric }, { arePlaces: true });
  const { points, isLonLat, crs } = file;
  if (
    crs?.isGeographic === false &&
    crs.name !== (network.crs?.name ?? (onGlobe ? 'degrees' : crs.name))
  ) {
    throw new InputError(
      `${table.name} is in ${crs.name}, but ${name} is not; save both in one system`,
    );
  }
  if (isLonLat && !onGlobe) {
    throw new InputError(
      `${table.name} has lat/lon, but ${name} is read as planar; if it is not, set ${named('crs', 'lonlat')}`,
    );
  }
  if (points.dimension !== 2) {
    throw new InputError(
      `${table.name} has ${counted(points.dimension, 'coordinate')} a row, not 2; see ${named('columns')} and ${named('nodeColumn')}`,
    );
  }
  return file;
}

export function swapAdvice(table: Table, name: string, columns: number[]): InputError {
  return new InputError(
    `${table.name}: every row is far from ${name}, but much nearer with latitude and longitude ` +
      `swapped; set ${columns.length > 1 ? named('columns', `lat=${columns[0] + 1},lon=${columns[1] + 1}`) : `${named('columns')} to the other order`}, or ${named('far')} to go on as it is`,
  );
}

export function warnOfFarRows(
  table: Table,
  column: number,
  distances: Float64Array,
  { limit, onGlobe, target }: { limit: number; onGlobe: boolean; target: string },
): void {
  const far = [...distances.keys()].filter((row) => distances[row] > limit);
  const shown = (gap: number): string =>
    onGlobe ? `${Math.round(gap)} m` : String(+gap.toPrecision(4));
  const nearest = distances.reduce((a, b) => Math.min(a, b), Infinity);
  if (onGlobe && far.length > 0 && nearest > OFF_THE_MAP * limit)
    throw new InputError(
      `${table.name}: every row is off the map, the nearest by ${Math.round(nearest / 1000).toLocaleString('en-US')} km; use streets that cover these places, or raise ${named('far')} to go on`,
    );
  for (const row of far.sort((a, b) => distances[b] - distances[a]).slice(0, MOST_REPORTED)) {
    const place = placeOfRow(table, row, column);
    table.warn(`${place}: snapped ${shown(distances[row])} to ${target}`);
  }
  if (far.length > MOST_REPORTED) {
    table.warn(
      `${table.name}: ${counted(far.length, 'row')} in all snapped farther than ${shown(limit)}; see ${named('far')}`,
    );
  }
}

/** The mean straight distance between an edge's ends, in the plane. */
function meanEdgeSpan(network: Network): number {
  const { nodeCount, offsets, targets } = network.graph;
  const coordinates = requireCoordinates(network, 'to snap to');
  let total = 0;
  for (let node = 0; node < nodeCount; node++) {
    const [x, y] = xyOf(coordinates, node);
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      const [otherX, otherY] = xyOf(coordinates, targets[edge]);
      total += Math.hypot(otherX - x, otherY - y);
    }
  }
  return total / Math.max(targets.length, 1);
}
