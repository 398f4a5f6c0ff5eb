import { readFileSync } from 'node:fs';
import { planFleet } from '@nnchain/fleet';
import {
  createRoads,
  planRoute,
  readOsm,
  roadsFromGeoJSON,
  traceRoutes,
  travelTables,
  type RoadsInput,
} from '@nnchain/routing';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { dataPath } from '../data';
import type { Case, Suite } from '../suite';
import { city, randomNodes } from './roads-networks';

const ONE_WAY_SHARE = 0.3;

/** Moscow with some of its streets one-way. A street runs from one junction to the next. */
function oneWayMoscow(stopCount: number): { input: RoadsInput; stops: number[][] } {
  const graph = city('moscow');
  const { nodeCount, offsets, targets, weights } = graph;
  const coords = (graph.coordinates?.coords ?? new Float64Array()).map((value) => value / 1e6);
  const random = seededRandom(1);
  const isBend = (node: number): boolean => offsets[node + 1] - offsets[node] === 2;
  const isDone = new Uint8Array(targets.length);
  const arcs: number[] = [];
  for (let junction = 0; junction < nodeCount; junction++) {
    for (
      let first = offsets[junction];
      first < offsets[junction + 1] && !isBend(junction);
      first++
    ) {
      const draw = random();
      for (let from = junction, edge = first; !isDone[edge];) {
        const to = targets[edge];
        if (draw >= ONE_WAY_SHARE / 2) arcs.push(from, to, weights[edge]);
        if (draw < 1 - ONE_WAY_SHARE / 2) arcs.push(to, from, weights[edge]);
        let back = offsets[to];
        while (targets[back] !== from || isDone[back]) back++;
        isDone[edge] = isDone[back] = 1;
        if (isBend(to)) [from, edge] = [to, 2 * offsets[to] + 1 - back];
      }
    }
  }
  const stops = Array.from(randomNodes(graph, stopCount, 2), (node) =>
    [0, 1].map((axis) => coords[2 * node + axis] + 2e-4 * (random() - 0.5)),
  );
  const coordinates = { coords, dimension: 2 };
  return { input: { coordinates, arcs: Float64Array.from(arcs), metric: 'haversine' }, stops };
}

function moscow(size: number, more: Partial<Case> = {}): Case {
  return {
    series: 'routing/moscow',
    size,
    ...more,
    measure(stopwatch) {
      const { input, stops } = oneWayMoscow(size);
      const { length } = stopwatch.time(() => planRoute(createRoads(input), stops), { once: true });
      return { length };
    },
  };
}

/** 300 by 300 junctions of equal streets, where a hierarchy saves little. */
function grid(size: number, y: number): Case {
  return {
    series: 'routing/grid',
    size,
    limits: { y },
    measure(stopwatch) {
      const steps = Array.from({ length: 300 }, (_, at) => at / 1000);
      const roads = roadsFromGeoJSON(
        steps
          .flatMap((a) => [steps.map((b) => [11 + a, 48 + b]), steps.map((b) => [11 + b, 48 + a])])
          .map((coordinates) => ({ type: 'LineString', coordinates })),
      );
      const random = seededRandom(3);
      const stops = Array.from({ length: size }, () => [
        11 + 0.299 * random(),
        48 + 0.299 * random(),
      ]);
      return { length: stopwatch.time(() => planRoute(roads, stops), { once: true }).length };
    },
  };
}

/** 1,000 stops with loads and 40 vans, from the streets to each van's path. */
const moscowFleet: Case = {
  series: 'routing/moscow-fleet',
  size: 0,
  limits: { y: 60, unserved: 0 },
  measure(stopwatch) {
    const { input, stops: places } = oneWayMoscow(1001);
    const flat = input.arcs as Float64Array;
    const arcs = Array.from({ length: flat.length / 3 }, (_, arc) => [
      ...flat.subarray(3 * arc, 3 * arc + 3),
      flat[3 * arc + 2] / 8,
    ]);
    const stops = places.slice(1).map((_, at) => ({ at: at + 1, delivery: 1, service: 300 }));
    const vehicles = [{ start: 0, end: 0, count: 40, capacity: 30, shift: [0, 36_000] }];
    function work(): number {
      const roads = createRoads({ ...input, arcs });
      const { durations, distances } = travelTables(roads, places);
      const { routes, unserved } = planFleet({ durations, distances, stops, vehicles });
      traceRoutes(
        roads,
        places,
        routes.map(({ visits }) => [0, ...visits.map(({ index }) => index + 1), 0]),
      );
      return unserved.length;
    }
    return { unserved: stopwatch.time(work, { once: true }) };
  },
};

const readMonaco: Case = {
  series: 'routing/read-monaco',
  size: 0,
  measure(stopwatch) {
    const bytes = readFileSync(dataPath('osm/monaco.osm.pbf'));
    return { arcs: stopwatch.time(() => readOsm(bytes)).tails.length };
  },
};

export const routingSuite: Suite = {
  cases: [
    moscow(25),
    moscow(1000, { limits: { y: 25 } }),
    moscow(10_000, { limits: { y: 120, megabytes: 1500 } }),
    grid(40, 8),
    grid(1000, 50),
    moscowFleet,
    readMonaco,
  ],
};
