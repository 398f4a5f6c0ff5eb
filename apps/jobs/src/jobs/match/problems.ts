import { AutoIndex } from '@nnchain/graph-nn';
import { Space } from '@nnchain/spatial-index/toolkit';
import {
  graphMatching,
  greedyMatching,
  leastCostMatching,
  narcissisticMatching,
  proximityMatching,
  type Matching,
} from '@nnchain/stable-matching';
import { along } from '../../scene/geometry';
import { pointsOf, type PointFile } from '../../read/points/points';
import type { Network } from '../../read/roads/network';
import { placesOf, type Places } from '../../read/roads/places';
import type { Table } from '../../read/table';
import type { Run } from './mode';
import type { Outcome, Side } from './outcome';
import { tabulate } from './pair-table';
import { withCapacities, readSides, rightOptions, placesIn, type MatchOptions } from './sides';

type Solver = (run: Run) => Matching;

/** Two sides as they were read, and a solver for each objective that suits them. */
export interface Problem extends Omit<Outcome, 'matching' | 'objective'> {
  stable: Solver;
  total?: Solver;
}

export function withinOneFile(table: Table, options: MatchOptions): Problem {
  const file = pointsOf(table, options);
  const stable: Solver = ({ onProgress }) =>
    greedyMatching(file.points, { metric: file.metric, onProgress });
  return { stable, ...inStraightLines(file, file) };
}

export function byDistance(leftTable: Table, rightTable: Table, options: MatchOptions): Problem {
  const { left, right, capacities } = readSides(leftTable, rightTable, options);
  const stable: Solver = ({ onProgress }) =>
    proximityMatching(left.points, right.points, { metric: left.metric, capacities, onProgress });
  return {
    stable,
    total: (run) =>
      leastCostMatching(left.points, right.points, { metric: left.metric, capacities, ...run }),
    places: placesIn(capacities, right.points.count),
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
  const between = (i: number, j: number): number =>
    a.coords
      .subarray(i * k, (i + 1) * k)
      .reduce((sum, value, axis) => sum + value * b.coords[j * k + axis], 0);
  return {
    stable: ({ onProgress }) => narcissisticMatching(a, b, { capacities, onProgress }),
    total(run) {
      const costs = tabulate(a.count, b.count, (i, j) => -between(i, j));
      return { partners: leastCostMatching({ costs }, { capacities, ...run }).partners };
    },
    left,
    right,
    places: placesIn(capacities, b.count),
    measure: 'score',
    between,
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
  const between = (i: number, j: number): number => roads.distance(left.nodes[i], right.nodes[j]);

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
    stable: ({ onProgress }) =>
      graphMatching(graph, left.nodes, right.nodes, { capacities, onProgress }),
    total(run) {
      const costs = tabulate(left.nodes.length, right.nodes.length, between);
      return leastCostMatching({ costs }, { capacities, ...run });
    },
    left: sideOf(left),
    right: sideOf(right),
    places: placesIn(capacities, right.nodes.length),
    measure: 'distance',
    between,
    inMetres,
    isLonLat: graph.metric === 'haversine',
    network,
  };
}

function inStraightLines(left: PointFile, right: PointFile): Omit<Problem, 'stable'> {
  const { metric, isLonLat } = left;
  const space = new Space(metric, left.points.dimension);
  const [a, b] = [space.embed(left.points), space.embed(right.points)];
  const between = (i: number, j: number): number => space.distance(a, i, b, j);
  return { left, right, measure: 'distance', between, inMetres: isLonLat, isLonLat };
}
