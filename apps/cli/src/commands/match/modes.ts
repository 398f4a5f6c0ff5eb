import { AutoIndex } from '@nnchain/graph-nn';
import { Space } from '@nnchain/spatial-index';
import {
  graphMatching,
  greedyMatching,
  narcissisticMatching,
  proximityMatching,
} from '@nnchain/stable-matching';
import { pointsOf, readTable, type PointFile } from '../../input/points';
import { along } from '../../output/lines';
import { withProgress } from '../../output/progress';
import { readNetwork, requireCoordinates } from '../../input/network';
import { readPlaces, type Places } from '../../input/places';
import type { Outcome, Side } from './outcome';
import {
  readCapacities,
  readSides,
  rightOptions,
  type Capacities,
  type MatchOptions,
} from './sides';

const LABEL = 'Matching';

export function matchWithin(path: string, options: MatchOptions): Outcome {
  const file = pointsOf(readTable(path, options), options);
  const matching = withProgress(LABEL, (onProgress) =>
    greedyMatching(file.points, { metric: file.metric, onProgress }),
  );
  return { matching, ...inStraightLines(file, file) };
}

export function matchByDistance(
  leftPath: string,
  rightPath: string,
  options: MatchOptions,
): Outcome {
  const { left, right, capacities } = readSides(leftPath, rightPath, options);
  const matching = withProgress(LABEL, (onProgress) =>
    proximityMatching(left.points, right.points, { metric: left.metric, capacities, onProgress }),
  );
  return {
    matching,
    places: total(capacities, right.points.count),
    ...inStraightLines(left, right),
  };
}

export function matchByAttributes(
  leftPath: string,
  rightPath: string,
  options: MatchOptions,
): Outcome {
  // A metric keeps columns that are named like a latitude from being checked as one.
  const { left, right, capacities } = readSides(leftPath, rightPath, {
    ...options,
    metric: 'euclidean',
  });
  const [a, b] = [left.points, right.points];
  const k = a.dimension;
  return {
    matching: withProgress(LABEL, (onProgress) =>
      narcissisticMatching(a, b, { capacities, onProgress }),
    ),
    left,
    right,
    places: total(capacities, b.count),
    measure: 'score',
    between: (i, j) =>
      left.columns.reduce(
        (sum, _, axis) => sum + a.coords[i * k + axis] * b.coords[j * k + axis],
        0,
      ),
    inMetres: false,
    isLonLat: false,
  };
}

export function matchByRoad(
  leftPath: string,
  rightPath: string,
  networkPath: string,
  options: MatchOptions,
  needsMap: boolean,
): Outcome {
  const network = readNetwork(networkPath, options);
  if (needsMap) requireCoordinates(network, 'to draw the matching by, or to write it as GeoJSON');
  const { graph, inMetres } = network;
  const left = readPlaces(leftPath, network, options);
  const right = readPlaces(rightPath, network, rightOptions(options));
  const capacities = readCapacities(left.table, right.table, options);
  const roads = new AutoIndex(graph);

  function sideOf({ table, nodes, snapped }: Places): Side {
    if (snapped) return { table, points: snapped.points };
    const places = graph.coordinates ? [...along(graph.coordinates, nodes)] : [];
    return {
      table,
      points: { coords: Float64Array.from(places.flat()), dimension: 2, count: places.length },
    };
  }

  return {
    matching: withProgress(LABEL, (onProgress) =>
      graphMatching(graph, left.nodes, right.nodes, { capacities, onProgress }),
    ),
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

function inStraightLines(left: PointFile, right: PointFile): Omit<Outcome, 'matching'> {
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
