import { costTable, planRoute, readOsm, traceRoutes, travelTables } from '@nnchain/routing';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { osmOf } from './plain-router.js';
import { roadsOf, town } from './town.js';

const inDegrees = (points) => points.map(([x, y]) => [x / 1000, y / 1000]);

// A crossing, with a stop at the end of each arm: south, north, east and west.
const arms = inDegrees([
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
]);
const crossing = (tags) =>
  osmOf(
    [...arms, [0, 0, tags]],
    [
      [[0, 4, 1], { name: 'High St' }],
      [[2, 4, 3], { ref: 'B2' }],
    ],
  );
const fromSouth = (file, options) =>
  costTable(readOsm(file, options), arms.slice(0, 1), {
    to: arms.slice(1),
    cost: 'time',
  }).matrix[0].map((seconds) => +seconds.toFixed(1));

test('times count driving below the limit, turns and lights, unless delays are off', () => {
  const lights = crossing({ highway: 'traffic_signals' });
  expect(fromSouth(lights, { delays: false })).toEqual([26.7, 26.7, 26.7]);
  expect(fromSouth(crossing())).toEqual([33.4, 36.4, 38.4]);
  expect(fromSouth(lights)).toEqual([35.4, 38.4, 40.4]);
  expect(fromSouth(lights, { drivingSide: 'left', traffic: 2 })).toEqual([70.7, 80.7, 76.7]);
});

test('a leg lists its streets by name', () => {
  const [{ legStreets }] = traceRoutes(readOsm(crossing()), arms, [[0, 2, 2]]);
  const length = expect.closeTo(111.2, 1);
  expect(legStreets).toEqual([
    [
      { name: 'High St', length },
      { name: 'B2', length },
    ],
    [],
    [],
  ]);
});

test('the tables have the times and lengths of the paths that are traced', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(4, 40),
    fc.constantFrom('time', 'distance'),
    (seed, count, cost) => {
      const random = seededRandom(seed);
      const { points, streets } = town(8, random);
      const ways = streets.map(({ nodes, isOneWay }) => [
        nodes,
        {
          oneway: isOneWay ? 'yes' : 'no',
          maxspeed: 20 + 40 * random(),
          access: random() < 0.1 ? 'private' : 'yes',
        },
      ]);
      const roads = readOsm(
        osmOf(inDegrees(points.map((point) => point.map((value) => value + 0.3 * random()))), ways),
      );
      const stops = inDegrees(Array.from({ length: count }, () => [7 * random(), 7 * random()]));
      const { durations, distances } = travelTables(roads, stops, { cost });
      const order = Array.from({ length: 30 }, () => Math.floor(count * random()));
      const [{ legLengths, legDurations }] = traceRoutes(roads, stops, [order], { cost });
      order.slice(1).forEach((to, leg) => {
        expect(durations[order[leg]][to]).toBeCloseTo(legDurations[leg], 6);
        expect(distances[order[leg]][to]).toBeCloseTo(legLengths[leg], 6);
      });
    },
  );
  fc.assert(property, { numRuns: 30 });
});

test('a table by a hierarchy with a core is that of single searches', () => {
  const random = seededRandom(3);
  const { points, arcs } = town(70, random);
  const roads = roadsOf(
    points,
    arcs.map((arc) => ({ ...arc, length: 1 })),
  );
  const stops = Array.from({ length: 20 }, () => [69 * random(), 69 * random()]);
  const { matrix } = costTable(roads, stops);
  for (const [row, stop] of stops.entries())
    expect(costTable(roads, [stop], { to: stops }).matrix[0]).toEqual(
      matrix[row].map((cost) => expect.closeTo(cost, 8)),
    );
});

test('a signal that comes while costs are measured still gives a legal route', () => {
  const random = seededRandom(4);
  const { points, arcs } = town(12, random);
  const roads = roadsOf(
    points,
    arcs.map((arc) => ({ ...arc, length: 1 })),
  );
  const stops = Array.from({ length: 9 }, () => [11 * random(), 11 * random()]);
  const signal = { aborted: false };
  const onProgress = () => {
    for (const end = performance.now() + 300; !signal.aborted;)
      signal.aborted = performance.now() > end;
  };
  const { order, legLengths, orderedByStraightLines } = planRoute(roads, stops, {
    signal,
    onProgress,
    start: 3,
  });
  const { matrix } = costTable(roads, stops);
  expect([orderedByStraightLines, order[0], new Set(order).size]).toEqual([true, 3, 9]);
  order.forEach((stop, at) =>
    expect(legLengths.at(at - 1)).toBeCloseTo(matrix[order.at(at - 1)][stop], 8),
  );
});
