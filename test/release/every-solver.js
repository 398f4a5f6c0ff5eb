// Runs in a page, in a Web Worker and in Node, which must all agree.
import { cutTree, linkage } from '@nnchain/clustering';
import { planFleet, savingsRoutes } from '@nnchain/fleet';
import { createGraph, shortestPath } from '@nnchain/graph-nn';
import { motorcycleGraph, polygonMotorcycles } from '@nnchain/motorcycle';
import { orderDrawing, readDrawing, writeDrawing } from '@nnchain/plot';
import { createRoads, planRoute, readOsm } from '@nnchain/routing';
import { serverCover } from '@nnchain/server-cover';
import { closestPair, KdTree } from '@nnchain/spatial-index';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import * as matching from '@nnchain/stable-matching';
import { straightSkeleton } from '@nnchain/straight-skeleton';
import { multiFragmentTour, orderStrokes, solveTsp, steinerTour } from '@nnchain/tsp';

export function solveEverything() {
  const random = seededRandom(1);
  const draw = (count, dimension) =>
    Array.from({ length: count }, () => Array.from({ length: dimension }, random));
  const [left, right] = [draw(300, 2), draw(300, 2)];
  const edges = Array.from({ length: 380 }, (_, i) => [
    [i, i + 1, 1 + random()],
    [i, i + 20, 1 + random()],
  ]).flat();
  const graph = createGraph({ nodeCount: 400, edges });
  const arcs = edges.flatMap(([a, b, length]) => [
    [a, b, length, 1],
    [b, a, 2 * length, 1],
  ]);
  const osm = `<osm><node id="1" lon="0" lat="0"/><node id="2" lon="1" lat="0"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>`;
  const sites = [3, 77, 150, 201, 260, 399];
  const polygon = polygonMotorcycles([
    [
      [0, 0],
      [9, 0],
      [9, 9],
      [5, 2],
      [0, 9],
    ],
  ]);
  const lists = [
    [1, 0, 2],
    [2, 1, 0],
    [1, 2, 0],
  ];
  const line = (points) => points.map(([x]) => x);
  return {
    nearest: new KdTree(left).kNearest([0.5, 0.5], 5),
    closestPair: closestPair(left),
    greedy: ['exact', 'soft'].map((method) => multiFragmentTour(left, { method })),
    solved: solveTsp(left),
    savings: savingsRoutes(left, { capacity: 9 }),
    fleet: planFleet({
      locations: left,
      stops: sites.slice(0, 5).map((at) => ({ at })),
      vehicles: [{ start: 0, count: 3, maxStops: 2 }],
    }),
    strokes: orderStrokes(left.map((point, at) => [point, right[at]])),
    plot: writeDrawing(
      orderDrawing(
        readDrawing('<svg><path stroke="red" fill="none" d="M0 0h9M0 2h9M0 1h9"/></svg>'),
      ).drawing,
    ),
    path: shortestPath(graph, 0, 399),
    steiner: ['dijkstra', 'separator'].map((index) =>
      steinerTour(graph, sites, { index, improve: true }),
    ),
    motorcycles: motorcycleGraph(Float64Array.from(draw(200, 4).flat(), (value) => value - 0.5)),
    polygon: motorcycleGraph(polygon.motorcycles, { walls: polygon.walls }),
    skeleton: straightSkeleton([polygon.walls.map(([x, y]) => [x, y])]),
    matchings: [
      matching.narcissisticMatching(left, right),
      matching.narcissisticMatching(draw(100, 3), draw(100, 3)),
      matching.proximityMatching(left, right),
      matching.graphMatching(graph, sites, [0, 200], { capacities: [3, 3] }),
      matching.greedyMatching(left),
      matching.galeShapley(lists, lists),
      matching.topTradingCycles(lists),
    ],
    covers: [
      ...['chain', 'exact'].map((method) => serverCover(line(left), line(right), { method })),
      ...['greedy', 'refined'].map((method) => serverCover(left, right.slice(0, 20), { method })),
    ],
    route: planRoute(createRoads({ coordinates: draw(400, 2), arcs }), left.slice(0, 20)).order,
    osm: readOsm(new TextEncoder().encode(osm)).heads,
    clusters: ['single', 'average', 'ward', 'median'].map((method) =>
      cutTree(linkage(left, { method }), { clusters: 6 }),
    ),
  };
}

export function toText(results) {
  return JSON.stringify(results, (_, value) =>
    ArrayBuffer.isView(value) ? Array.from(value) : value,
  );
}
