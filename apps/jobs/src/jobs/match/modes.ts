import { AutoIndex } from '@nnchain/graph-nn';
import { Space } from '@nnchain/spatial-index/toolkit';
import {
  graphMatching,
  greedyMatching,
  narcissisticMatching,
  proximityMatching,
} from '@nnchain/stable-matching';
import { along } from '../../scene/geometry';
import { pointsOf, type PointFile } from '../../read/points/points';
import type { Network } from '../../read/roads/network';
import { placesOf, type Places } from '../../read/roads/places';
import type { Table } from '../../read/table';
import type { Outcome, Side } from './outcome';
import {
  withCapacities,
  readSides,
  rightOptions,
  type Capacities,
  type MatchOptions,
} from './sides';

/** Two sides as they were read, and the solver that suits them. */
export interface Problem extends Omit<Outcome, 'matching'> {
  solve(onProgress?: (done: number, total: number) => void): Outcome['matching'];
}

export function withinOneFile(table: Table, options: MatchOptions): Problem {
  const file = pointsOf(table, options);
  const solve: Problem['solve'] = (onProgress) =>
    greedyMatching(file.points, { metric: file.metric, onProgress });
  return { solve, ...inStraightLines(file, file) };
}

export function byDistance(leftTable: Table, rightTable: Table, options: MatchOptions): Problem {
  const { left, right, capacities } = readSides(leftTable, rightTable, options);
  const solve: Problem['solve'] = (onProgress) =>
    proximityMatching(left.points, right.points, { metric: left.metric, capacities, onProgress });
  return {
    solve,
    places: total(capacities, right.points.count),
    ...inStraightLines(left, right),
  };
}

export function byAttributes(leftTable: Table, rightTable: Table, options: MatchOptions): Problem {
  // A metric keeps columns that are named like a latitude from being checked as one.
  const { left, right, capacities } = readSides(leftTable, rightTable, {
    ...options,
    metric: 'euclidean',
  });
  const [a, b] = [left.points, right.points];
  const k = a.dimension;
  return {
    solve: (onProgress) => narcissisticMatching(a, b, { capacities, onProgress }),
    left,
    right,
    places: total(capacities, b.count),
    measure: 'score',
    between: (i, j) =>
      a.coords
        .subarray(i * k, (i + 1) * k)
        .reduce((sum, value, axis) => sum + value * b.coords[j * k + axis], 0),
    inMetres: false,
    isLonLat: false,
  };
}

export function byRoad(
  leftTable: Table,
  rightTable: Table,
  network: Network,
  options: MatchOptions,
): Problem {
  const { graph, inMetres } = network;
  const left = placesOf(leftTable, network, options);
  const [right, capacities] = withCapacities(leftTable, rightTable, options, () =>
    placesOf(rightTable, network, rightOptions(options)),
  );
  const roads = new AutoIndex(graph);

  function sideOf({ table, nodes, snapped, account }: Places): Side {
    if (snapped) return { table, account, points: snapped.points };
    const places = graph.coordinates ? [...along(graph.coordinates, nodes)] : [];
    return {
      table,
      account,
      points: { coords: Float64Array.from(places.flat()), dimension: 2, count: places.length },
    };
  }

  return {
    solve: (onProgress) =>
      graphMatching(graph, left.nodes, right.nodes, { capacities, onProgress }),
    left: sideOf(left),
    right: sideOf(right),
    places: total(capacities, right.nodes.length),
    measure: 'distance',
    between: (i, j) => roads.distance(left.nodes[i], right.nodes[j]),
    inMetres,
    isLonLat: graph.metric === 'haversine',
    network,
  };
}

function inStraightLines(left: PointFile, right: PointFile): Omit<Problem, 'solve'> {
  const { metric, isLonLat } = left;
  const space = new Space(metric, left.points.dimension);
  const [a, b] = [space.embed(left.points), space.embed(right.points)];
  const between = (i: number, j: number): number => space.distance(a, i, b, j);
  return { left, right, measure: 'distance', between, inMetres: isLonLat, isLonLat };
}

function total(capacities: Capacities, count: number): number {
  return typeof capacities === 'number'
    ? capacities * count
    : capacities.reduce((a, b) => a + b, 0);
}
