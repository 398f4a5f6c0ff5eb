import { planFleet } from '@nnchain/fleet';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomProblem } from './random-problem.js';
import { bruteForce, checkPlan } from './rules.js';

const seeds = fc.noBias(fc.nat());
const line = [[0], [10], [20], [30]];
const van = { start: 0, end: 0 };

test('finds the best plan of a few stops, under all rules together', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const problem = randomProblem(seed, seed % 6);
      const best = bruteForce(problem);
      expect(checkPlan(problem, planFleet(problem))).toEqual({
        ...best,
        cost: expect.closeTo(best.cost, 6),
      });
    }),
    { numRuns: 120 },
  );
});

test('breaks no rule, even where a detour is quicker or a way is missing', () => {
  fc.assert(
    fc.property(seeds, fc.constantFrom(0, 600), (seed, iterations) => {
      const problem = randomProblem(seed, 6 + (seed % 50), true);
      checkPlan(problem, planFleet(problem, { iterations }));
    }),
    { numRuns: 120 },
  );
});

test('the checker sees a plan that is wrong', () => {
  const problem = { locations: line, stops: [{ at: 1, delivery: 2 }], vehicles: [van] };
  const plan = planFleet(problem);
  for (const change of [{ capacity: 1 }, { shift: [0, 19] }, { breaks: [{}] }, { count: 0 }])
    expect(() => checkPlan({ ...problem, vehicles: [{ ...van, ...change }] }, plan)).toThrow();
  expect(() => checkPlan(problem, { ...plan, routes: [], cost: 0 })).toThrow();
});

test('leaves late to save waiting, and takes a break on the way', () => {
  const { routes } = planFleet({
    locations: line,
    stops: [{ at: 3, service: 5, windows: [[100, 200]] }],
    vehicles: [{ ...van, breaks: [{ service: 10, windows: [[80, 80]] }] }],
  });
  expect(routes[0]).toMatchObject({ departure: 60, arrival: 135, duration: 75, travelTime: 60 });
  expect(routes[0].visits).toMatchObject([
    { kind: 'break', start: 80, distance: 20 },
    { kind: 'stop', arrival: 100, start: 100 },
  ]);
});

test('loads with fractions fill a vehicle', () => {
  const stops = [0.1, 0.2].map((delivery) => ({ at: 1, delivery }));
  expect(
    planFleet({ locations: line, stops, vehicles: [{ ...van, capacity: 0.3 }] }).unserved,
  ).toEqual([]);
});

test.each([
  ['vehicles', {}, { count: 0 }],
  ['skills', { skills: ['crane'] }, {}],
  ['capacity', { pickup: 5 }, { capacity: 4 }],
  ['maxStops', {}, { maxStops: 0 }],
  ['window', { windows: [[0, 29]] }, {}],
  ['shift', {}, { shift: [0, 59] }],
  ['maxTravelTime', {}, { maxTravelTime: 59 }],
  ['maxDistance', {}, { maxDistance: 59 }],
  ['breaks', {}, { shift: [0, 65], breaks: [{ service: 10 }] }],
])('says that %s keeps a stop out', (cause, stop, vehicle) => {
  const plan = planFleet({
    locations: line,
    stops: [{ at: 3, ...stop }],
    vehicles: [{ ...van, ...vehicle }],
  });
  expect(plan.unserved).toMatchObject([{ kind: 'stop', index: 0, cause }]);
});

test('tells a fleet that is full from one that is busy, and from a missing road', () => {
  const stops = [1, 3].map((at) => ({ at, delivery: 1, priority: at, windows: [[30, 30]] }));
  const unserved = (capacity) =>
    planFleet({ locations: line, stops, vehicles: [{ ...van, capacity }] }).unserved;
  expect(unserved(1)).toMatchObject([{ index: 0, cause: 'full' }]);
  expect(unserved(2)).toMatchObject([{ index: 0, cause: 'busy' }]);
  const durations = [
    [0, 1],
    [Infinity, 0],
  ];
  expect(planFleet({ durations, stops: [{ at: 1 }], vehicles: [van] }).unserved[0].cause).toBe(
    'unreachable',
  );
});

describe('effort', () => {
  const problem = randomProblem(5, 60);

  test('a seed repeats, and the problem is not changed', () => {
    const before = structuredClone(problem);
    const [a, b] = [1, 2].map(() => planFleet(problem, { iterations: 500, seed: 7 }));
    expect(a).toEqual(b);
    expect(problem).toEqual(before);
  });

  test('a signal ends the search with a valid plan, and progress rises to its total', () => {
    const signal = { aborted: false };
    const reports = [];
    const onProgress = (done, total) => (signal.aborted = reports.push(done / total) > 3);
    checkPlan(problem, planFleet(problem, { iterations: 1e6, signal, onProgress }));
    expect(reports).toEqual([0, 0.001, 0.002, 0.003, 1]);
  });

  test('a time limit of 0 still gives a plan', () => {
    expect(checkPlan(problem, planFleet(problem, { timeLimit: 0 })).served).toBeGreaterThan(0);
  });

  test('starts from given routes, and leaves them with their vehicles', () => {
    const visits = [2, 0, 1].map((index) => ({ kind: 'stop', index }));
    const stops = [1, 2, 3].map((at) => ({ at }));
    const { routes } = planFleet(
      { locations: line, stops, vehicles: [van, { ...van, visits }] },
      { iterations: 0 },
    );
    expect(routes).toMatchObject([{ vehicle: 1, visits, cost: 80 }]);
  });
});

test.each([
  [{ stops: [{ at: 1, windows: [[5, 4]] }] }, 'ERR_RANGE', ['stops', 0, 'windows', 0]],
  [{ stops: [{ at: 4 }] }, 'ERR_RANGE', ['stops', 0, 'at']],
  [{ stops: [null] }, 'ERR_TYPE', ['stops', 0]],
  [{ stops: [{ at: 1, service: NaN }] }, 'ERR_NOT_FINITE', ['stops', 0, 'service']],
  [{ stops: [{ at: 1, window: [[1, 2]] }] }, 'ERR_UNSUPPORTED', ['stops', 0, 'window']],
  [{ stops: [{ at: 1, delivery: [1, 2], pickup: 1 }] }, 'ERR_SHAPE', ['stops', 0, 'pickup']],
  [{ shipments: [{ from: { at: 1 } }] }, 'ERR_TYPE', ['shipments', 0, 'to']],
  [{ vehicles: [{ capacity: -1 }] }, 'ERR_RANGE', ['vehicles', 0, 'capacity']],
  [{ vehicles: [{ profile: 'bike' }] }, 'ERR_RANGE', ['vehicles', 0, 'profile']],
  [
    { vehicles: [{ maxStops: 0, visits: [{ kind: 'stop', index: 0 }] }] },
    'ERR_INFEASIBLE',
    ['vehicles', 0, 'visits'],
  ],
  [{ speed: 0 }, 'ERR_RANGE', ['speed']],
  [{ durations: [[0]] }, 'ERR_SHAPE', ['durations']],
  [{ durations: line.map(() => [0, -1, 0, 0]) }, 'ERR_RANGE', ['durations', 0, 1]],
  [{ locations: undefined }, 'ERR_TYPE', ['locations']],
])('refuses %j with its path', (change, code, path) => {
  const problem = { locations: line, stops: [{ at: 1 }], vehicles: [van], ...change };
  expect(() => planFleet(problem)).toThrow(expect.objectContaining({ code, path }));
});
