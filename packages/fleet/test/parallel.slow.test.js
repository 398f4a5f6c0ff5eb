import { planFleet } from '@nnchain/fleet';
import { planFleetAsync, solveVroomAsync } from '@nnchain/fleet/parallel';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { expect, test } from 'vitest';
import { randomProblem } from './random-problem.js';
import { checkPlan } from './rules.js';

function town(size, count) {
  const random = seededRandom(size);
  const locations = Array.from({ length: size + 1 }, () => [1000 * random(), 1000 * random()]);
  const stops = locations.slice(1).map((_, at) => ({ at: at + 1, delivery: 1 + (at % 3) }));
  return { locations, stops, vehicles: [{ start: 0, end: 0, capacity: 20, count }] };
}

test.each([Infinity, 55])(
  'threads improve their parts of a plan with %d vehicles, and a seed repeats',
  async (count) => {
    const problem = town(600, count);
    const effort = { iterations: 10_000, threads: 3 };
    const plan = await planFleetAsync(problem, effort);
    const [score, first] = [plan, planFleet(problem, { iterations: 0 })].map((each) =>
      checkPlan(problem, each),
    );
    expect(score.served - first.served || first.cost - score.cost).toBeGreaterThan(0);
    expect(await planFleetAsync(problem, effort)).toEqual(plan);
  },
);

test.each([1, 2, 3, 4])('threads keep all rules in problem %i', async (seed) => {
  const problem = randomProblem(seed, 300, true);
  checkPlan(problem, await planFleetAsync(problem, { iterations: 1000, threads: 2 }));
});

test('aborting gives the best plan so far', async () => {
  const problem = town(200, Infinity);
  const plan = await planFleetAsync(problem, {
    timeLimit: 1e7,
    threads: 2,
    signal: AbortSignal.timeout(300),
  });
  expect(checkPlan(problem, plan).served).toBe(200);
});

test('rejects bad input, and answers a VROOM request', async () => {
  await expect(planFleetAsync(town(5), { threads: 0 })).rejects.toMatchObject({
    code: 'ERR_RANGE',
  });
  const request = {
    vehicles: [{ id: 1, start_index: 0 }],
    jobs: [{ id: 1, location_index: 1 }],
    matrix: [
      [0, 4],
      [5, 0],
    ],
  };
  expect((await solveVroomAsync(request)).summary.cost).toBe(4);
});
