import { execFileSync } from 'node:child_process';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { expect, test } from 'vitest';
import { multiFragmentTour, solveTsp, tourLength } from '../src/index';
import { solveTspAsync } from '../src/parallel/index';

const random = seededRandom(5);
const cloud = (count, dimension = 2) => ({
  coords: Float64Array.from({ length: count * dimension }, random),
  dimension,
});
const oneWay = (size) => ({
  matrix: Array.from({ length: size }, () => Float64Array.from({ length: size }, random)),
});
const workersAlive = () => process.report.getReport().workers.length;

test.each([
  ['three stops', cloud(3), {}],
  ['a population', cloud(800), { kicks: 1200 }],
  [
    'an open path on the globe',
    cloud(1300),
    { kicks: 1200, metric: 'haversine', start: 4, closed: false },
  ],
  ['one-way costs with fixed ends', oneWay(500), { kicks: 1000, start: 1, end: 2 }],
  ['cells', cloud(25_000), { kicks: 500, end: 7 }],
])('%s: the same tour as solveTsp, on any number of threads', async (_, problem, options) => {
  const expected = solveTsp(problem, options);
  for (const threads of [1, 3])
    expect(await solveTspAsync(problem, { ...options, threads })).toEqual(expected);
  expect(workersAlive()).toBe(0);
});

test('an abort resolves with the best tour so far, while the caller goes on', async () => {
  const points = cloud(2000);
  const controller = new AbortController();
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  const onProgress = (done) => done > 0 && controller.abort();
  const tour = await solveTspAsync(points, { kicks: 1e6, signal: controller.signal, onProgress });
  clearInterval(timer);
  expect(ticks).toBeGreaterThan(3);
  expect(tour.length).toBe(tourLength(points, tour.order));
  expect(tour.length).toBeLessThan(0.9 * multiFragmentTour(points).length);
  expect(workersAlive()).toBe(0);
});

test('a signal that is aborted already gives the first tour', async () => {
  const points = cloud(600);
  expect(await solveTspAsync(points, { signal: { aborted: true } })).toEqual(
    multiFragmentTour(points),
  );
});

test('what onProgress throws rejects the call, and ends the workers', async () => {
  const onProgress = () => {
    throw new Error('enough');
  };
  await expect(solveTspAsync(cloud(600), { onProgress, threads: 2 })).rejects.toThrow('enough');
  expect(workersAlive()).toBe(0);
});

test.each([
  [{ size: 20, distance: () => 1 }, {}, 'ERR_UNSUPPORTED', /callback cannot be sent/],
  [
    {
      matrix: [
        [0, NaN],
        [1, 0],
      ],
    },
    {},
    'ERR_NOT_FINITE',
    /matrix\[0\]\[1\] is NaN/,
  ],
  [cloud(5), { threads: 0 }, 'ERR_RANGE', /threads is 0/],
])('rejects bad input with its code: %#', async (problem, options, code, message) => {
  await expect(solveTspAsync(problem, options)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
  expect(workersAlive()).toBe(0);
});

test('workers start under NODE_OPTIONS=--input-type=module', () => {
  const input = `import { solveTspAsync } from '@nnchain/tsp/parallel';
    console.log((await solveTspAsync([[0, 0], [3, 4]])).length);`;
  const env = { ...process.env, NODE_OPTIONS: '--input-type=module', FORCE_COLOR: '0' };
  const cwd = new URL('..', import.meta.url);
  expect(execFileSync(process.execPath, { input, env, cwd, encoding: 'utf8' })).toBe('10\n');
});
