// The rules of a plan, written from the README alone: a checker, and a brute force.
import assert from 'node:assert/strict';

const EPSILON = 1e-6;
const near = (a, b, what) =>
  assert(Math.abs(a - b) <= EPSILON * (1 + Math.abs(b) / 1e6), `${what}: ${a} is not ${b}`);
const atMost = (a, b, what) => assert(a <= b + EPSILON, `${what}: ${a} is over ${b}`);
const loadOf = (load, d, fallback = 0) => [load ?? []].flat()[d] ?? fallback;
const windowsOf = ({ windows }) => (windows?.length ? windows : [[-Infinity, Infinity]]);
const firstOpen = (item, time) =>
  Math.min(
    ...windowsOf(item).map(([from, until]) => (time <= until ? Math.max(from, time) : Infinity)),
  );

function travel(problem, vehicle, from, to) {
  if (from === undefined || to === undefined || from === to)
    return { time: 0, distance: 0, cost: 0 };
  const { durations, distances, costs, speed = 1 } = problem.profiles?.[vehicle.profile] ?? problem;
  const [a, b] = [from, to].map((at) => problem.locations?.[at]);
  const round =
    { nearest: Math.round, tenths: (x) => Math.floor(10 * x) / 10 }[problem.rounding] ?? Number;
  const distance =
    distances?.[from][to] ??
    (durations
      ? durations[from][to] * speed
      : round(Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)));
  const time = (durations?.[from][to] ?? distance / speed) / (vehicle.speedFactor ?? 1);
  const cost =
    costs?.[from][to] ??
    time * (vehicle.costPerTime ?? 1) + distance * (vehicle.costPerDistance ?? 0);
  return { time, distance, cost };
}

const jobOf = (problem, { kind, index }) =>
  (kind === 'stop' ? problem.stops : problem.shipments)[index];

function taskOf(problem, visit) {
  const job = jobOf(problem, visit);
  return { stop: job, pickup: job.from, delivery: job.to }[visit.kind];
}

function workOf(task, vehicle, from) {
  const setup = task.setupByType?.[vehicle.type] ?? task.setup ?? 0;
  return (task.serviceByType?.[vehicle.type] ?? task.service ?? 0) + (from === task.at ? 0 : setup);
}

/** The load at the start and after each visit. */
function loadsOf(problem, visits, dimensions) {
  const each = (read) => Array.from({ length: dimensions }, (_, d) => read(d));
  const stops = visits.filter(({ kind }) => kind === 'stop').map((visit) => jobOf(problem, visit));
  const loads = [each((d) => stops.reduce((sum, stop) => sum + loadOf(stop.delivery, d), 0))];
  for (const visit of visits) {
    const job = visit.kind === 'break' ? {} : jobOf(problem, visit);
    const sign = visit.kind === 'pickup' ? 1 : -1;
    loads.push(
      each(
        (d) =>
          loads.at(-1)[d] +
          loadOf(job.pickup, d) -
          loadOf(job.delivery, d) +
          sign * loadOf(job.amount, d),
      ),
    );
  }
  return loads;
}

/** Drives these visits, breaks included, as early as it can. Gives nothing if that breaks a rule. */
function drive(problem, vehicle, visits, departure = vehicle.shift?.[0] ?? 0) {
  const loads = loadsOf(problem, visits, 3);
  const fits = (load, most) => load.every((part, d) => part <= loadOf(most, d, Infinity) + EPSILON);
  if (!loads.every((load) => fits(load, vehicle.capacity))) return undefined;
  const totals = { time: 0, distance: 0, cost: vehicle.fixedCost ?? 0 };
  let [place, time, drivenAhead, stops] = [vehicle.start, departure, 0, 0];
  const goTo = (to) => {
    const leg = travel(problem, vehicle, place, to);
    for (const key in totals) totals[key] += leg[key];
    time += Math.max(0, leg.time - drivenAhead);
    drivenAhead = 0;
  };
  for (const [at, visit] of visits.entries()) {
    if (visit.kind === 'break') {
      const rest = vehicle.breaks[visit.index];
      const start = firstOpen(rest, time);
      if (start === Infinity || !fits(loads[at], rest.maxLoad)) return undefined;
      drivenAhead += start - time;
      time = start + (rest.service ?? 0);
      continue;
    }
    const task = taskOf(problem, visit);
    if (!(jobOf(problem, visit).skills ?? []).every((skill) => vehicle.skills?.includes(skill)))
      return undefined;
    const ends = visits.filter(
      ({ kind, index }) => index === visit.index && (kind === 'pickup' || kind === 'delivery'),
    );
    if (visit.kind !== 'stop' && ends.map(({ kind }) => kind).join() !== 'pickup,delivery')
      return undefined;
    goTo(task.at);
    time = firstOpen(task, time) + workOf(task, vehicle, place);
    totals.cost += workOf(task, vehicle, place) * (vehicle.costPerServiceTime ?? 0);
    place = task.at;
    stops++;
  }
  goTo(vehicle.end);
  const limits = [
    [time, vehicle.shift?.[1]],
    [stops, vehicle.maxStops],
    [totals.time, vehicle.maxTravelTime],
    [totals.distance, vehicle.maxDistance],
    [totals.cost],
  ];
  return limits.every(([value, most]) => value <= (most ?? 1e300) + EPSILON)
    ? { ...totals, end: time }
    : undefined;
}

function checkRoute(problem, route) {
  const vehicle = problem.vehicles[route.vehicle];
  const driven = drive(problem, vehicle, route.visits);
  assert(driven, 'the route breaks a rule');
  near(route.cost, driven.cost, 'cost');
  near(route.distance, driven.distance, 'distance');
  near(route.travelTime, driven.time, 'travelTime');
  near(route.arrival, driven.end, 'end');
  near(route.duration, route.arrival - route.departure, 'duration');
  const later = drive(problem, vehicle, route.visits, route.departure + 0.01);
  assert(!later || later.end > route.arrival + EPSILON, 'it could leave later');
  const breaks = route.visits.filter(({ kind }) => kind === 'break').map(({ index }) => index);
  assert.deepEqual(breaks.sort(), [...(vehicle.breaks ?? []).keys()]);

  const loads = loadsOf(problem, route.visits, route.load.length);
  [route, ...route.visits].forEach(({ load }, at) =>
    load.forEach((part, d) => near(part, loads[at][d], 'load')),
  );
  let [place, time, moving] = [vehicle.start, route.departure, 0];
  atMost(vehicle.shift?.[0] ?? 0, time, 'shift start');
  for (const visit of route.visits) {
    const item = visit.kind === 'break' ? vehicle.breaks[visit.index] : taskOf(problem, visit);
    atMost(time, visit.arrival, 'arrival');
    atMost(visit.arrival, visit.start, 'start');
    assert(
      windowsOf(item).some(([from, until]) => from <= visit.start && visit.start <= until),
      'outside its windows',
    );
    moving += visit.arrival - time;
    time = visit.departure;
    near(
      time - visit.start,
      visit.kind === 'break' ? (item.service ?? 0) : workOf(item, vehicle, place),
      'work',
    );
    if (visit.kind === 'break') continue;
    near(moving, travel(problem, vehicle, place, item.at).time, 'drive');
    [place, moving] = [item.at, 0];
  }
  near(
    moving + route.arrival - time,
    travel(problem, vehicle, place, vehicle.end).time,
    'last drive',
  );
}

function allVisits({ stops = [], shipments = [] }) {
  return [
    ...stops.map((_, index) => ({ kind: 'stop', index })),
    ...shipments.flatMap((_, index) => ['pickup', 'delivery'].map((kind) => ({ kind, index }))),
  ];
}

function priorityOf(problem, visits) {
  return visits.reduce(
    (sum, visit) => sum + (visit.kind === 'delivery' ? 0 : (jobOf(problem, visit).priority ?? 0)),
    0,
  );
}

/** Throws unless the plan keeps every rule and its figures are right. Returns its score. */
export function checkPlan(problem, plan) {
  const used = problem.vehicles.map(() => 0);
  for (const route of plan.routes) {
    checkRoute(problem, route);
    atMost(++used[route.vehicle], problem.vehicles[route.vehicle].count ?? 1, 'vehicles');
  }
  const served = plan.routes.flatMap(({ visits }) => visits.filter(({ kind }) => kind !== 'break'));
  const left = plan.unserved.flatMap(({ kind, index }) =>
    (kind === 'stop' ? ['stop'] : ['pickup', 'delivery']).map((kind) => ({ kind, index })),
  );
  const names = (visits) => visits.map(({ kind, index }) => kind + index).sort();
  assert.deepEqual(names([...served, ...left]), names(allVisits(problem)));
  near(
    plan.cost,
    plan.routes.reduce((sum, { cost }) => sum + cost, 0),
    'total',
  );
  return { priority: priorityOf(problem, served), served: served.length, cost: plan.cost };
}

/** The least cost of a route through these visits in this order, with the breaks anywhere. */
export function costWithBreaks(problem, vehicle, visits, first = 0, index = 0) {
  if (index === (vehicle.breaks?.length ?? 0))
    return drive(problem, vehicle, visits)?.cost ?? Infinity;
  let least = Infinity;
  for (let at = first; at <= visits.length; at++)
    least = Math.min(
      least,
      costWithBreaks(
        problem,
        vehicle,
        visits.toSpliced(at, 0, { kind: 'break', index }),
        at + 1,
        index + 1,
      ),
    );
  return least;
}

/** The best score of all plans. Each vehicle's breaks must be listed in the order in which they close. */
export function bruteForce(problem) {
  const visits = allVisits(problem);
  let costs = Array.from({ length: 2 ** visits.length }, (_, set) => (set === 0 ? 0 : Infinity));
  for (const vehicle of problem.vehicles) {
    const own = costs.map((_, set) => (set === 0 ? 0 : Infinity));
    const extend = (order, set) => {
      if (set > 0) own[set] = Math.min(own[set], costWithBreaks(problem, vehicle, order));
      visits.forEach((visit, at) => set & (1 << at) || extend([...order, visit], set | (1 << at)));
    };
    extend([], 0);
    for (let copy = 0; copy < (vehicle.count ?? 1); copy++)
      costs = costs.map((_, set, before) =>
        Math.min(
          ...own.map((cost, part) =>
            (part & set) === part ? cost + before[set ^ part] : Infinity,
          ),
        ),
      );
  }
  return costs
    .map((cost, set) => {
      const served = visits.filter((_, at) => set & (1 << at));
      return { priority: priorityOf(problem, served), served: served.length, cost };
    })
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => b.priority - a.priority || b.served - a.served || a.cost - b.cost)[0];
}
