import { savingsRoutes } from '@nnchain/fleet';
import { readPoints, seededRandom, Space } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';

/** Clarke and Wright as published: sort all pairs, and join those that can still be joined. */
function sortedSavings(points, { demands, capacity, depot, metric }) {
  const space = new Space(metric, points[0].length);
  const coords = space.embed(readPoints(points, { metric }));
  const distance = (i, j) => space.distance(coords, i, coords, j);
  const stops = [...points.keys()].filter((i) => i !== depot);
  const pairs = stops.flatMap((i) =>
    stops
      .filter((j) => i < j)
      .map((j) => [distance(depot, i) + distance(depot, j) - distance(i, j), i, j]),
  );
  pairs.sort((a, b) => b[0] - a[0] || a[1] - b[1] || a[2] - b[2]);
  const routeOf = points.map((_, i) => ({ stops: [i], load: demands[i] }));
  const degrees = points.map(() => 0);
  const links = [];
  let length = stops.reduce((sum, i) => sum + 2 * distance(depot, i), 0);
  for (const [saving, i, j] of pairs) {
    const [a, b] = [routeOf[i], routeOf[j]];
    if (a === b || degrees[i] === 2 || degrees[j] === 2 || a.load + b.load > capacity) continue;
    const joined = { stops: [...a.stops, ...b.stops], load: a.load + b.load };
    for (const stop of joined.stops) routeOf[stop] = joined;
    degrees[i]++;
    degrees[j]++;
    links.push(`${i}-${j}`);
    length -= saving;
  }
  return { links: links.sort(), length, stops };
}

function expectSameAsSorted(points, options) {
  const { order, routeStarts, length } = savingsRoutes(points, options);
  const links = [...order.keys()]
    .filter((at) => !routeStarts.includes(at))
    .map((at) => [order[at - 1], order[at]].sort((a, b) => a - b).join('-'));
  const expected = sortedSavings(points, options);
  expect(links.sort()).toEqual(expected.links);
  expect([...order].sort((a, b) => a - b)).toEqual(expected.stops);
  expect(Math.abs(length - expected.length)).toBeLessThan(1e-9 * (1 + length));
}

test.each([
  ['euclidean', 1],
  ['euclidean', 2],
  ['euclidean', 3],
  ['manhattan', 2],
  ['chebyshev', 2],
  ['haversine', 2],
])(
  'makes the links of the sorted method, ties included: %s in %i dimensions',
  (metric, dimension) => {
    const sizes = fc.integer({ min: 1, max: 120 });
    fc.assert(
      fc.property(
        fc.nat(),
        fc.noBias(sizes),
        fc.constantFrom(1, 3, 8, 80),
        fc.constantFrom(4, 9, 30, Infinity),
        (seed, length, side, capacity) => {
          const random = seededRandom(seed);
          const int = (below) => Math.floor(random() * below);
          const points = Array.from({ length }, () =>
            Array.from({ length: dimension }, () => int(side)),
          );
          expectSameAsSorted(points, {
            demands: points.map(() => int(5)),
            capacity,
            depot: int(length),
            metric,
          });
        },
      ),
      { numRuns: 40 },
    );
  },
);

test('has no routes for no stops', () => {
  for (const points of [[], [[1, 1]]])
    expect(savingsRoutes(points, { capacity: 1 })).toEqual({
      order: Int32Array.of(),
      routeStarts: Int32Array.of(0),
      length: 0,
    });
});

test('refuses bad demands', () => {
  const call = (options) => () => savingsRoutes([[0], [1]], options);
  expectError(call({ demands: [9, 3], capacity: 2 }), 'ERR_INFEASIBLE', /demands\[1\] is 3/);
  expectError(call({ demands: [0, -1], capacity: 2 }), 'ERR_RANGE', /demands\[1\]/);
  expectError(call({ demands: [0], capacity: 2 }), 'ERR_SHAPE', /2 points/);
  expectError(call({ capacity: 2, depot: 2 }), 'ERR_RANGE', /depot/);
  expectError(call(), 'ERR_TYPE', /capacity/);
});
