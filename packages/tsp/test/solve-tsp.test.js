import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import { distance, norms, places, pointKinds } from '../../../test-support/points.js';
import { improveTour, multiFragmentTour, parseTsplib, solveTsp, tourLength } from '../src/index';

const COSTS = {
  ties: (random) => Math.floor(3 * random()),
  fractions: (random) => random(),
  negative: (random) => Math.floor(100 * random()) - 70,
  huge: (random) => (random() < 0.3 ? 1e18 : random()),
  largest: (random) => (random() < 0.2 ? Number.MAX_VALUE : random()),
  missing: (random) => (random() < 0.3 ? Infinity : Math.floor(100 * random())),
};

/** Every kind of problem, each with an independent cost function. */
function problems(min, max) {
  const sized = (point) => fc.array(point, { minLength: min, maxLength: max, size: 'max' });
  const geometric = ([problem, metric]) => ({
    problem,
    metric,
    size: problem.length,
    cost: (i, j) => distance(metric, problem[i], problem[j]),
  });
  const tables = fc
    .tuple(
      fc.integer({ min, max }),
      fc.nat(),
      fc.constantFrom(...Object.keys(COSTS)),
      fc.boolean(),
      fc.boolean(),
    )
    .map(([size, seed, kind, isSymmetric, isCallback]) => {
      const random = seededRandom(seed);
      const matrix = Array.from({ length: size }, () =>
        Array.from({ length: size }, () => COSTS[kind](random)),
      );
      for (let i = 0; i < size; i++) {
        matrix[i][i] = NaN;
        for (let j = 0; isSymmetric && j < i; j++) matrix[i][j] = matrix[j][i];
      }
      const cost = (i, j) => matrix[i][j];
      return { problem: isCallback ? { size, distance: cost } : { matrix }, size, cost };
    });
  return fc.oneof(
    fc.tuple(fc.integer({ min: 1, max: 4 }).chain(pointKinds).chain(sized), norms).map(geometric),
    fc.tuple(sized(places), fc.constant('haversine')).map(geometric),
    { weight: 2, arbitrary: tables },
  );
}

const routes = fc.tuple(fc.nat(5), fc.nat(), fc.nat()).map(([kind, a, b]) => (size) => {
  if (size < 2) return { closed: kind < 2 };
  const start = a % size;
  const end = (start + 1 + (b % (size - 1))) % size;
  const open = { closed: false };
  return [{}, { start }, open, { ...open, start }, { end }, { start, end }][kind];
});

const isClosed = (route) => route.closed ?? route.end === undefined;

function expectValid({ order, length }, { problem, metric, size }, route) {
  expect(length).toBe(tourLength(problem, order, { metric, closed: isClosed(route) }));
  if (size > 0 && isClosed(route)) expect(order[0]).toBe(route.start ?? 0);
  if (route.start !== undefined) expect(order[0]).toBe(route.start);
  if (route.end !== undefined) expect(order.at(-1)).toBe(route.end);
}

/** The oracle: every permutation. */
function bruteForce({ size, cost }, route) {
  function extend(path, length) {
    if (path.length === size) {
      if (route.end !== undefined && path.at(-1) !== route.end) return Infinity;
      return length + (isClosed(route) && size > 1 ? cost(path.at(-1), path[0]) : 0);
    }
    const isNext = (stop) =>
      !path.includes(stop) && (path.length > 0 || stop === (route.start ?? stop));
    const lengthTo = (stop) => length + (path.length > 0 ? cost(path.at(-1), stop) : 0);
    return Math.min(
      ...[...Array(size).keys()]
        .filter(isNext)
        .map((stop) => extend([...path, stop], lengthTo(stop))),
    );
  }
  return extend([], 0);
}

/** A second oracle, for sizes that are past brute force and past solveTsp's own exact method. */
function optimum({ size, cost }, route) {
  const first = route.start ?? (isClosed(route) ? 0 : undefined);
  const memo = new Float64Array(size * 2 ** size).fill(NaN);
  function rest(visited, at) {
    if (visited === 2 ** size - 1)
      return isClosed(route) ? cost(at, first) : at === (route.end ?? at) ? 0 : Infinity;
    if (Number.isNaN(memo[visited * size + at])) {
      let best = Infinity;
      for (let next = 0; next < size; next++) {
        if (!(visited & (1 << next)))
          best = Math.min(best, table[at][next] + rest(visited | (1 << next), next));
      }
      memo[visited * size + at] = best;
    }
    return memo[visited * size + at];
  }
  const stops = [...Array(size).keys()];
  const table = stops.map((i) => stops.map((j) => cost(i, j)));
  return Math.min(...(first === undefined ? stops : [first]).map((stop) => rest(1 << stop, stop)));
}

function expectOptimal(instance, route, best) {
  const solve = () => solveTsp(instance.problem, { metric: instance.metric, ...route });
  if (best === Infinity) return expectError(solve, 'ERR_INFEASIBLE', /no finite tour/);
  const tour = solve();
  expectValid(tour, instance, route);
  expect(Math.abs(tour.length - best)).toBeLessThanOrEqual(1e-7 * Math.abs(best) + 1e-7);
}

test('up to 7 stops, every kind of problem and route equals brute force', () => {
  fc.assert(
    fc.property(problems(0, 7), routes, (instance, routeFor) => {
      const route = routeFor(instance.size);
      expectOptimal(instance, route, bruteForce(instance, route));
    }),
    { numRuns: 300 },
  );
});

test('from 11 to 14 stops, the exact method and the search both find the optimum', () => {
  fc.assert(
    fc.property(problems(11, 14), routes, (instance, routeFor) => {
      const route = routeFor(instance.size);
      expectOptimal(instance, route, optimum(instance, route));
    }),
    { numRuns: 120 },
  );
});

test('larger results keep to their route, repeat, and are no longer than their start', () => {
  fc.assert(
    fc.property(problems(20, 150), routes, fc.nat(), (instance, routeFor, seed) => {
      const { problem, metric, size } = instance;
      const route = routeFor(size);
      const options = { metric, ...route, seed, kicks: 30 };
      const tour = solveTsp(problem, options);
      expectValid(tour, instance, route);
      expect(solveTsp(problem, options)).toEqual(tour);
      const again = improveTour(problem, tour.order, options);
      expectValid(again, instance, route);
      expect(again.length).toBeLessThanOrEqual(tour.length);
      expectValid(improveTour(problem, [...Array(size).keys()], options), instance, route);
    }),
    { numRuns: 150 },
  );
});

test('one-way costs are followed the cheap way round', () => {
  const ring = {
    size: 200,
    distance: (i, j) => ((i - j + 200) % 200 === 7 ? 1 : 50 + ((i * j) % 9)),
  };
  expect(solveTsp(ring).length).toBe(200);
});

test('says which leg is infinite when it finds no finite tour', () => {
  const islands = { size: 40, distance: (i, j) => (i % 2 === j % 2 ? 1 : Infinity) };
  expectError(
    () => solveTsp(islands),
    'ERR_INFEASIBLE',
    /no finite tour was found.*from stop \d+ to stop \d+/,
  );
});

describe('stopping early', () => {
  const points = { coords: Float64Array.from({ length: 4000 }, seededRandom(1)), dimension: 2 };
  const greedy = multiFragmentTour(points);

  test('a time limit of 0 gives the multi-fragment tour', () => {
    expect(solveTsp(points, { timeLimit: 0 })).toEqual(greedy);
  });

  test('a time limit ends the search, on a clock that ticks once a reading', () => {
    let now = 0;
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now++);
    const { length } = solveTsp(points, { timeLimit: 1000 });
    clock.mockRestore();
    expect(length).toBeLessThan(0.9 * greedy.length);
    expect(Math.abs(now - 1000)).toBeLessThan(20);
  });

  test('an aborted signal gives the best tour so far', () => {
    const controller = new AbortController();
    const onProgress = (done) => done > 0 && controller.abort();
    const tour = solveTsp(points, { kicks: 1e6, signal: controller.signal, onProgress });
    expect(tour.length).toBe(tourLength(points, tour.order));
    expect(tour.length).toBeLessThan(0.9 * greedy.length);
  });
});

test.each([
  [{ start: 3 }, 'ERR_RANGE', 'start is 3, but must be at most 2'],
  [{ closed: true, end: 1 }, 'ERR_RANGE', 'a closed tour ends at its start'],
  [{ closed: false, start: 1, end: 1 }, 'ERR_RANGE', 'the path is open'],
  [{ timeLimit: -1 }, 'ERR_RANGE', 'timeLimit is -1'],
  [{ kicks: 0.5 }, 'ERR_RANGE', 'kicks is 0.5'],
  [{ seed: 'a' }, 'ERR_TYPE', 'seed is "a"'],
])('refuses %j', (options, code, message) => {
  expectError(() => solveTsp([[0], [1], [2]], options), code, message);
});

describeWithData('on TSPLIB', () => {
  test.each([
    'berlin52.tsp',
    'att532.tsp',
    'gr431.tsp',
    'fl417.tsp',
    'lu980.tsp',
    'brg180.tsp',
    'ftv170.atsp',
    'rbg323.atsp',
  ])('the default effort solves %s to within 0.2 percent', (file) => {
    const best = JSON.parse(readData('tsplib/optima.json'))[file.split('.')[0]];
    const { length } = solveTsp(parseTsplib(readData(`tsplib/${file}`)));
    expect(length).toBeGreaterThanOrEqual(best);
    expect(length).toBeLessThanOrEqual(1.002 * best);
  });
});

test('a shaken grid is solved to within 0.5% of its optimum, which is one unit a point', () => {
  const random = seededRandom(8);
  const shake = () => 1e-4 * random();
  const grid = Array.from({ length: 900 }, (_, at) => [
    (at % 30) + shake(),
    Math.floor(at / 30) + shake(),
  ]);
  expect(multiFragmentTour(grid).length).toBeGreaterThan(1.05 * 900);
  expect(solveTsp(grid).length).toBeLessThan(1.005 * 900);
});
