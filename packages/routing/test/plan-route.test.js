import { costTable, createRoads, planRoute, readOsm } from '@nnchain/routing';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { metres, osmOf, pairs, placeOf, plainRouter, project } from './plain-router.js';
import { roadsOf, sumAlong, town } from './town.js';

function expectTable(actual, expected) {
  const gaps = actual.flatMap((row, i) => row.map((cost, j) => Math.abs(cost - expected[i][j])));
  expect(gaps.reduce((a, b) => Math.max(a, b), 0)).toBeLessThan(1e-5);
}

test.each([5, 70])(
  "costs of %i stops equal a plain Dijkstra's, with zero and parallel arcs",
  (count) => {
    const property = fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed);
      const { points, arcs: simple } = town(6, random);
      const arcs = [...simple, ...simple.filter(() => random() < 0.1)].map((arc) => ({
        ...arc,
        length: Math.floor(4 * random()),
      }));
      const stops = Array.from({ length: count }, () =>
        [0, 1].map(() => Math.floor(24 * random()) / 4),
      );
      const roads = roadsOf(points, arcs);
      const route = planRoute(roads, stops, { kicks: 0 });
      const places = pairs(route.snapped).map((point) =>
        placeOf(point, arcs, (node) => points[node]),
      );
      const expected = plainRouter(arcs).table(places);
      expectTable(costTable(roads, stops).matrix, expected);
      expect(route.length).toBeCloseTo(sumAlong(expected, route.order, true), 6);
      expect(route.duration).toBeCloseTo(2 * route.length, 6);
    });
    fc.assert(property, { numRuns: (100 / Math.sqrt(count)) >> 0 });
  },
);

test.each([
  [6, 12, 0],
  [60, 12, 0],
  [8, 0, 0.5],
  [8, 6, 0.4],
  [60, 6, 0.4],
])(
  "costs of %i stops equal a plain Dijkstra's, with %i turn restrictions and a share of %d for local traffic",
  (count, ruleCount, localShare) => {
    const property = fc.property(fc.nat(), (seed) => {
      const random = seededRandom(seed);
      const pick = (list) => list[Math.floor(random() * list.length)];
      const { points: grid, streets, arcs: bare } = town(5, random);
      const points = grid.map(([x, y]) => [x / 1000, y / 1000]);
      const areLocal = streets.map(({ isRim }) => !isRim && random() < localShare);
      const arcs = bare.map((arc) => ({
        ...arc,
        isLocal: areLocal[arc.way],
        length: metres(points[arc.from], points[arc.to]),
      }));
      const rules = Array.from({ length: ruleCount }, () => {
        const path = [pick(arcs)];
        for (let more = localShare ? 1 : pick([1, 1, 2, 3]); more > 0; more--) {
          const next = pick(
            arcs.filter(
              ({ from, to }) => from === path.at(-1).to && path.every((arc) => arc.from !== to),
            ),
          );
          if (next) path.push(next);
        }
        return { path, isOnly: random() < 0.2 };
      }).filter(
        ({ path }, at, all) =>
          path.length > 1 && all.findIndex((rule) => rule.path[0] === path[0]) === at,
      );
      const relations = rules.map(({ path, isOnly }) => ({
        from: path[0].way,
        via: path.length === 2 ? path[0].to : path.slice(1, -1).map(({ way }) => way),
        to: path.at(-1).way,
        restriction: isOnly ? 'only_straight_on' : 'no_left_turn',
      }));
      const isLegal = (history, arc) =>
        rules.every(({ path, isOnly }) =>
          path.every((next, at) => {
            const applies =
              at > 0 && path.slice(0, at).every((each, i) => each === history.at(i - at));
            return !applies || (isOnly ? arc === next : at < path.length - 1 || arc !== next);
          }),
        );
      const ways = streets.map(({ nodes, isOneWay }, way) => [
        nodes,
        { oneway: isOneWay ? 'yes' : 'no', access: areLocal[way] ? 'destination' : 'yes' },
      ]);
      const roads = readOsm(osmOf(points, ways, relations));
      const stops = Array.from({ length: count }, () => [random() / 250, random() / 250]);
      const route = planRoute(roads, stops, { kicks: 0 });
      const places = pairs(route.snapped).map((point) =>
        placeOf(point, arcs, (node) => points[node]),
      );
      const router = plainRouter(arcs, ruleCount ? isLegal : undefined, localShare ? 1 : 3);
      // Two public parts of one size would leave it open which is the main one.
      fc.pre(
        2 * arcs.filter(router.isMainStreet).length > arcs.filter((arc) => !arc.isLocal).length,
      );
      const expected = router.table(places);
      expectTable(costTable(roads, stops).matrix, expected);
      const path = pairs(route.path);
      const driven = path.slice(1).reduce((sum, point, at) => sum + metres(path[at], point), 0);
      expect(driven).toBeCloseTo(sumAlong(expected, route.order, true), 3);
    });
    fc.assert(property, { numRuns: (100 / Math.sqrt(count)) >> 0 });
  },
);

test('a stop goes to the nearest point of any street, however long that is', () => {
  const random = seededRandom(3);
  const points = Array.from({ length: 200 }, () => [random() ** 4, random() ** 4]);
  const arcs = points.map((_, from) => ({ from, to: (from + 1) % 200, length: 1 }));
  const stops = Array.from({ length: 100 }, () => [2 * random() - 0.5, random()]);
  planRoute(roadsOf(points, arcs), stops, { kicks: 0 }).offRoad.forEach((gap, stop) => {
    const gaps = arcs.map(({ from, to }) => project(stops[stop], points[from], points[to]).gap);
    expect(gap).toBeCloseTo(Math.min(...gaps), 12);
  });
});

const ring = createRoads({
  coordinates: [
    [0, 0],
    [4, 0],
    [4, 4],
    [0, 4],
    [9, 9],
  ],
  arcs: [
    [0, 1, 4],
    [1, 2, 4],
    [2, 3, 4],
    [3, 0, 4],
    [2, 4, 1],
  ],
});

test('a route has its path, its legs and its snapped stops', () => {
  const route = planRoute(ring, [
    [3, -1],
    [1, 0],
    [9, 9],
  ]);
  expect([...route.order]).toEqual([0, 2, 1]);
  expect(pairs(route.path).join(' ')).toBe('3,0 4,0 4,4 0,4 0,0 1,0 3,0');
  expect([...route.legStarts]).toEqual([0, 2, 5, 6]);
  expect([...route.legLengths]).toEqual([5, 9, 2]);
  expect([...route.offRoad]).toEqual([1, 0, Math.hypot(5, 5)]);
  expect(route.duration).toBeNaN();
});

test('no stop, one stop, and ends that share a place', () => {
  expect(planRoute(ring, [])).toMatchObject({ length: 0, legStarts: Int32Array.of(0) });
  expect(planRoute(ring, [[1, 0]], { closed: false, start: 0, end: 0 }).path).toEqual(
    Float64Array.of(1, 0),
  );
  const route = planRoute(
    ring,
    [
      [1, 0],
      [1, 0],
      [0, 1],
      [1, 0],
    ],
    { start: 3, end: 0 },
  );
  expect([[...route.order], route.length]).toEqual([[3, 1, 2, 0], 16]);
  expect(planRoute(ring, { nodes: [1, 0] }, { closed: false }).length).toBe(4);
});

test('bad input is refused by its name', () => {
  expectError(() => planRoute({}, []), 'ERR_TYPE', /roads must come from/);
  expectError(() => planRoute(ring, [[0, NaN]]), 'ERR_NOT_FINITE', /stops\[0\]\[1\]/);
  expectError(() => planRoute(ring, [[0, 0]], { start: 1 }), 'ERR_RANGE', /start is 1/);
  expectError(
    () => planRoute(ring, [], { cost: 'time' }),
    'ERR_UNSUPPORTED',
    /arcs\[0\] has no seconds/,
  );
  expectError(() => planRoute(ring, { nodes: [0, 4] }), 'ERR_INFEASIBLE', /nodes\[1\]/);
  const coordinates = [
    [0, 0],
    [1, 0],
  ];
  expectError(() => createRoads({ coordinates, arcs: [[0, 2, 1]] }), 'ERR_RANGE', /arcs\[0\]\[1\]/);
  expectError(
    () => createRoads({ coordinates, arcs: [[0, 1, -1]] }),
    'ERR_RANGE',
    /arcs\[0\]\[2\]/,
  );
  const oneArc = createRoads({ coordinates, arcs: [[0, 1, 1]] });
  expectError(() => planRoute(oneArc, coordinates), 'ERR_INFEASIBLE', /no street/);
});
