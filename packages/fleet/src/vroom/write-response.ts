import type { FleetPlan, FleetRoute, Visit } from '../plan';
import type { FleetProblem } from '../problem';
import type {
  VroomRequest,
  VroomResponse,
  VroomRoute,
  VroomStep,
  VroomTask,
  VroomTotals,
} from './types';

const SUMS = ['cost', 'setup', 'service', 'duration', 'waiting_time', 'priority'] as const;

/**
 * VROOM's response for a plan. `problem` is what readVroomRequest made of the request.
 *
 * @example
 * ```js
 * import { planFleet } from '@nnchain/fleet';
 * import { readVroomRequest, writeVroomResponse } from '@nnchain/fleet/vroom';
 *
 * const request = {
 *   vehicles: [{ id: 1, start_index: 0 }],
 *   jobs: [{ id: 7, location_index: 1 }],
 *   matrices: { car: { durations: [[0, 60], [90, 0]] } },
 * };
 * const problem = readVroomRequest(request);
 * console.log(writeVroomResponse(request, problem, planFleet(problem)).summary.cost); // 60
 * ```
 */
export function writeVroomResponse(
  request: VroomRequest,
  problem: FleetProblem,
  plan: FleetPlan,
): VroomResponse {
  const { jobs = [], shipments = [] } = request;
  const hasDistances = Object.values(problem.profiles ?? {}).every(({ distances }) => distances);
  const routes = plan.routes.map((route) => writeRoute(request, problem, route, hasDistances));
  const unassigned = plan.unserved.flatMap(({ kind, index }): VroomResponse['unassigned'] =>
    kind === 'stop'
      ? [{ ...describe(jobs[index]), type: 'job' }]
      : (['pickup', 'delivery'] as const).map((type) => ({
          ...describe(shipments[index][type]),
          type,
        })),
  );
  const dimensions = plan.routes.at(0)?.load.length ?? request.vehicles[0].capacity?.length ?? 0;
  const totals = addUp(routes, dimensions, hasDistances);
  const computing_times = { loading: 0, solving: 0, routing: 0 };
  return {
    code: 0,
    summary: { ...totals, routes: routes.length, unassigned: unassigned.length, computing_times },
    unassigned,
    routes,
  };
}

function writeRoute(
  request: VroomRequest,
  problem: FleetProblem,
  route: FleetRoute,
  hasDistances: boolean,
): VroomRoute {
  const { jobs = [], shipments = [] } = request;
  const vehicle = request.vehicles[route.vehicle];
  const { start, end } = problem.vehicles[route.vehicle];
  const state = ({
    load,
    arrival,
    travelTime,
    distance,
  }: Pick<Visit, 'load' | 'arrival' | 'travelTime' | 'distance'>): Omit<VroomStep, 'type'> => ({
    setup: 0,
    service: 0,
    waiting_time: 0,
    load: load.length > 0 ? load : undefined,
    arrival: Math.round(arrival),
    duration: Math.round(travelTime),
    violations: [],
    distance: hasDistances ? Math.round(distance) : undefined,
  });
  const parts: Partial<VroomTotals>[] = [];
  const steps = route.visits.map((visit): VroomStep => {
    const { kind, index } = visit;
    const waiting_time = Math.round(visit.start) - Math.round(visit.arrival);
    if (kind === 'break') {
      const { id, description, service } = (vehicle.breaks ?? [])[index];
      return { type: kind, id, description, ...state(visit), service: service ?? 0, waiting_time };
    }
    const task = kind === 'stop' ? jobs[index] : shipments[index][kind];
    const byType = new Map(Object.entries(task.service_per_type ?? {}));
    const service = byType.get(vehicle.type as string) ?? task.service ?? 0;
    const setup = Math.max(0, Math.round(visit.departure - visit.start - service));
    if (kind !== 'stop')
      parts.push({ [kind]: shipments[index].amount, priority: shipments[index].priority });
    else {
      const { delivery, pickup, amount, priority } = jobs[index];
      parts.push({ delivery: delivery ?? (pickup ? undefined : amount), pickup, priority });
    }
    return {
      type: kind === 'stop' ? 'job' : kind,
      ...describe(task),
      job: task.id,
      ...state(visit),
      setup,
      service,
      waiting_time,
    };
  });
  // An open start or end is still a step, at the place of the nearest task.
  const tasks = steps.filter(({ type }) => type !== 'break');
  const first =
    start === undefined
      ? tasks[0]
      : { location: vehicle.start, location_index: vehicle.start_index };
  const last =
    end === undefined
      ? tasks[tasks.length - 1]
      : { location: vehicle.end, location_index: vehicle.end_index };
  const { load } = route.visits[route.visits.length - 1];
  steps.unshift({
    type: 'start',
    location: first.location,
    location_index: first.location_index,
    ...state({ load: route.load, arrival: route.departure, travelTime: 0, distance: 0 }),
  });
  steps.push({
    type: 'end',
    location: last.location,
    location_index: last.location_index,
    ...state({ ...route, load }),
  });
  parts.push({
    cost: Math.round(route.cost),
    duration: Math.round(route.travelTime),
    distance: Math.round(route.distance),
  });
  for (const { setup, service, waiting_time } of steps)
    parts.push({ setup, service, waiting_time });
  return withoutBlanks({
    vehicle: vehicle.id,
    description: vehicle.description,
    ...addUp(parts, load.length, hasDistances),
    steps: steps.map(withoutBlanks),
  });
}

function addUp(
  parts: Partial<VroomTotals>[],
  dimensions: number,
  hasDistances: boolean,
): VroomTotals {
  const sum = (read: (part: Partial<VroomTotals>) => number | undefined): number =>
    parts.reduce((total, part) => total + (read(part) ?? 0), 0);
  const loads = (key: 'delivery' | 'pickup'): number[] | undefined =>
    dimensions > 0
      ? Array.from({ length: dimensions }, (_, d) => sum((part) => part[key]?.[d]))
      : undefined;
  const sums = Object.fromEntries(SUMS.map((key) => [key, sum((part) => part[key])]));
  return withoutBlanks({
    ...(sums as Record<(typeof SUMS)[number], number>),
    delivery: loads('delivery'),
    amount: loads('delivery'),
    pickup: loads('pickup'),
    distance: hasDistances ? sum((part) => part.distance) : undefined,
    violations: [],
  });
}

function describe({
  id,
  description,
  location,
  location_index,
}: VroomTask): Pick<VroomStep, 'id' | 'description' | 'location' | 'location_index'> {
  return withoutBlanks({ id, description, location, location_index });
}

function withoutBlanks<T extends object>(fields: T): T {
  return Object.fromEntries(
    Object.entries(fields).filter(([, value]) => value !== undefined && value !== null),
  ) as T;
}
