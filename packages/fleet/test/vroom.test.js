import { planFleet } from '@nnchain/fleet';
import { readVroomRequest, solveVroom } from '@nnchain/fleet/vroom';
import { expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { checkPlan } from './rules.js';

const scaled = (unit) => [0, 1, 2].map((i) => [0, 1, 2].map((j) => unit * Math.abs(i - j)));
const van = { id: 5, start_index: 0, end_index: 0 };
const request = (vehicle = {}, more = {}) => ({
  vehicles: [{ ...van, ...vehicle }],
  jobs: [{ id: 1, location_index: 2 }],
  matrices: {
    car: { durations: scaled(900), distances: scaled(5000) },
    bike: { durations: scaled(2000) },
  },
  ...more,
});

test.each([
  [{}, 3600],
  [{ speed_factor: 2 }, 1800],
  [{ profile: 'bike' }, 8000],
  [{ end_index: undefined }, 1800],
  [{ costs: { fixed: 7, per_hour: 100, per_km: 3 } }, 167],
])('a vehicle with %j costs %i', (vehicle, cost) => {
  expect(solveVroom(request(vehicle)).summary.cost).toBe(cost);
});

test('takes a matrix of costs, the old key for a matrix, and matrices from a callback', () => {
  const matrices = { car: { durations: scaled(900), costs: scaled(1) } };
  expect(solveVroom(request({}, { matrices })).summary).toMatchObject({ cost: 4, duration: 3600 });
  expect(solveVroom(request({}, { matrices: undefined, matrix: scaled(2) })).summary.cost).toBe(8);
  const located = { vehicles: [{ id: 1, start: [0, 0] }], jobs: [{ id: 1, location: [3, 0] }] };
  const matricesFor = (places) => ({
    durations: places.map(([a]) => places.map(([b]) => Math.abs(a - b))),
  });
  expect(solveVroom(located, { matricesFor }).routes[0].steps[1]).toMatchObject({
    location: [3, 0],
    arrival: 3,
  });
});

test('setup is paid once at a place, and times can depend on the type of vehicle', () => {
  const jobs = [1, 2].map((id) => ({
    id,
    location_index: 1,
    setup: 60,
    service: 10,
    service_per_type: { slow: 30 },
  }));
  const { summary } = solveVroom(
    request({ type: 'slow', costs: { per_task_hour: 7200 } }, { jobs }),
  );
  expect(summary).toMatchObject({ setup: 60, service: 60, cost: 1800 + 240, distance: 10000 });
});

test('lists both ends of a shipment that is not served', () => {
  const shipments = [
    {
      amount: [2],
      pickup: { id: 1, location_index: 1 },
      delivery: { id: 2, location_index: 2, description: 'dock' },
    },
  ];
  expect(solveVroom(request({ capacity: [1] }, { shipments })).unassigned).toEqual([
    { id: 1, type: 'pickup', location_index: 1 },
    { id: 2, type: 'delivery', location_index: 2, description: 'dock' },
  ]);
});

test.each([
  [request({ soft_skills: [1] }), 'vehicles.0.soft_skills'],
  [request({}, { options: { g: true } }), 'options.g'],
  [request({}, { depots: [] }), 'depots'],
  [request({ time_window: [2, 1] }), 'vehicles.0.time_window'],
  [request({ start_index: 3 }), 'vehicles.0.start_index'],
  [request({ profile: 'truck' }), 'matrices.truck.durations'],
  [request({ profile: 'bike', max_distance: 5 }), 'vehicles.0.max_distance'],
  [
    request({ max_tasks: 0, steps: [{ type: 'start' }, { type: 'job', id: 1 }] }),
    'vehicles.0.steps',
  ],
  [request({ steps: [{ type: 'job', id: 9 }] }), 'vehicles.0.steps.0.id'],
  [request({}, { jobs: [1, 1].map((id) => ({ id, location_index: 1 })) }), 'jobs.1.id'],
  [request({}, { matrices: { car: { durations: scaled(-1) } } }), 'matrices.car.durations.2.0'],
])('refusal %# names its key', (given, key) => {
  const path = key.split('.').map((step) => (/^\d/.test(step) ? Number(step) : step));
  expect(() => solveVroom(given)).toThrow(expect.objectContaining({ path }));
});

describeWithData('the working days', () => {
  const read = (name) => JSON.parse(readData(`vrp/vroom/${name}.json`));

  test('given VROOM’s own routes as steps, the response is VROOM’s', () => {
    const [day, theirs] = [read('day-50a'), read('day-50a.solution')];
    for (const { vehicle, steps } of theirs.routes)
      day.vehicles.find(({ id }) => id === vehicle).steps = steps.map(({ type, id }) => ({
        type,
        id,
      }));
    const ours = solveVroom(day, { iterations: 0 });
    expect({
      ...ours,
      summary: { ...ours.summary, computing_times: theirs.summary.computing_times },
    }).toEqual(theirs);
  });

  test.each(['20a', '20b', '100a', '150a', '200a', '200b'])(
    'the plan for day %s keeps every rule',
    (name) => {
      const problem = readVroomRequest(read(`day-${name}`));
      const { served } = checkPlan(problem, planFleet(problem, { iterations: 2000 }));
      expect(served).toBeGreaterThan(0.9 * read('answers')[`day-${name}`].served);
    },
  );
});
