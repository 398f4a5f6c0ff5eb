import { inputError } from '@nnchain/spatial-index/toolkit';
import { LoadReader } from '../model/fields';
import type { FleetProblem, Profile, Task, Vehicle } from '../problem';
import { checkRequest } from './check-request';
import type { VroomMatrices, VroomRequest, VroomTask, VroomVehicle } from './types';

export interface VroomOptions {
  /** Gives the matrices between these `[lon, lat]` locations, for a request that has none. */
  matricesFor?: (locations: number[][], profile: string) => VroomMatrices;
}

/** Numbers the locations: by their `_index` keys if the request has matrices, and else by their coordinates. */
class Locations {
  readonly list: number[][] = [];
  private readonly indices = new Map<string, number>();

  constructor(readonly matrixSize: number | undefined) {}

  /** `name` is the path of the coordinates. */
  indexOf(index: number | undefined, coordinates: number[] | undefined, name: string): number {
    if (this.matrixSize === undefined) {
      if (!coordinates)
        throw inputError('ERR_TYPE', `${name} is missing, and the request has no matrices`);
      const key = coordinates.join();
      if (!this.indices.has(key)) this.indices.set(key, this.list.push(coordinates) - 1);
      return this.indices.get(key) as number;
    }
    if (typeof index !== 'number')
      throw inputError('ERR_TYPE', `${name}_index is missing; matrices need it`);
    if (index < this.matrixSize) return index;
    throw inputError(
      'ERR_RANGE',
      `${name}_index is ${index}, but the matrices have ${this.matrixSize} rows`,
    );
  }
}

/**
 * A VROOM request as a problem for planFleet, with its jobs, shipments and vehicles in their order.
 *
 * @example
 * ```js
 * import { readVroomRequest } from '@nnchain/fleet/vroom';
 *
 * const { stops } = readVroomRequest({
 *   vehicles: [{ id: 1, start_index: 0 }],
 *   jobs: [{ id: 7, location_index: 1 }],
 *   matrices: { car: { durations: [[0, 60], [90, 0]] } },
 * });
 * console.log(stops[0].at); // 1
 * ```
 */
export function readVroomRequest(request: VroomRequest, options: VroomOptions = {}): FleetProblem {
  checkRequest(request);
  const jobs = request.jobs ?? [];
  const shipments = request.shipments ?? [];
  const given = request.matrices ?? (request.matrix && { car: { durations: request.matrix } });
  const locations = new Locations(given && Object.values(given).at(0)?.durations?.length);
  const loads = new LoadReader();
  const taskOf = (task: VroomTask, name: string): Task => ({
    at: locations.indexOf(task.location_index, task.location, `${name}.location`),
    service: task.service,
    setup: task.setup,
    serviceByType: task.service_per_type,
    setupByType: task.setup_per_type,
    windows: task.time_windows,
  });
  const ids = {
    job: indexIds(jobs, (at) => `jobs[${at}]`),
    pickup: indexIds(
      shipments.map(({ pickup }) => pickup),
      (at) => `shipments[${at}].pickup`,
    ),
    delivery: indexIds(
      shipments.map(({ delivery }) => delivery),
      (at) => `shipments[${at}].delivery`,
    ),
  };
  const problem = {
    stops: jobs.map((job, at) => ({
      ...taskOf(job, `jobs[${at}]`),
      delivery:
        job.delivery || job.pickup
          ? loads.read(job.delivery, `jobs[${at}].delivery`)
          : loads.read(job.amount, `jobs[${at}].amount`),
      pickup: loads.read(job.pickup, `jobs[${at}].pickup`),
      skills: job.skills,
      priority: job.priority,
    })),
    shipments: shipments.map((shipment, at) => ({
      from: taskOf(shipment.pickup, `shipments[${at}].pickup`),
      to: taskOf(shipment.delivery, `shipments[${at}].delivery`),
      amount: loads.read(shipment.amount, `shipments[${at}].amount`),
      skills: shipment.skills,
      // VROOM counts it for the pickup and again for the delivery.
      priority: 2 * (shipment.priority ?? 0),
    })),
    vehicles: request.vehicles.map((vehicle, at) => ({
      ...readVehicle(vehicle, `vehicles[${at}]`, locations, loads),
      visits: readSteps(vehicle, `vehicles[${at}].steps`, ids),
    })),
  };
  if (request.vehicles.length === 0) throw inputError('ERR_SHAPE', 'vehicles must not be empty');

  const profiles = new Map<string, Profile>();
  request.vehicles.forEach((vehicle, at) => {
    const key = vehicle.profile ?? 'car';
    const own = given && Object.hasOwn(given, key) ? given[key] : undefined;
    const matrices =
      profiles.get(key) ??
      (locations.matrixSize === undefined && !own
        ? options.matricesFor?.(locations.list, key)
        : own);
    profiles.set(key, checkMatrices(matrices, key, vehicle, `vehicles[${at}]`));
  });
  return { ...problem, profiles: Object.fromEntries(profiles) };
}

function indexIds(items: { id: number }[], nameOf: (at: number) => string): Map<number, number> {
  const indices = new Map<number, number>();
  items.forEach(({ id }, at) => {
    if (indices.has(id))
      throw inputError('ERR_RANGE', `${nameOf(at)}.id is ${id}, which is used twice`);
    indices.set(id, at);
  });
  return indices;
}

function readVehicle(
  vehicle: VroomVehicle,
  name: string,
  locations: Locations,
  loads: LoadReader,
): Vehicle {
  const [start, end] = (['start', 'end'] as const).map((key) => {
    const index = vehicle[`${key}_index`];
    return typeof index === 'number' || vehicle[key]
      ? locations.indexOf(index, vehicle[key], `${name}.${key}`)
      : undefined;
  });
  if (start === undefined && end === undefined)
    throw inputError('ERR_TYPE', `${name} must have a start or an end`);
  const breaks = vehicle.breaks ?? [];
  indexIds(breaks, (at) => `${name}.breaks[${at}]`);
  const costs = vehicle.costs ?? {};
  return {
    start,
    end,
    capacity: loads.read(vehicle.capacity, `${name}.capacity`),
    shift: vehicle.time_window,
    breaks: breaks.map((rest, at) => ({
      service: rest.service,
      windows: rest.time_windows,
      maxLoad: loads.read(rest.max_load, `${name}.breaks[${at}].max_load`),
    })),
    skills: vehicle.skills,
    fixedCost: costs.fixed,
    costPerTime: (costs.per_hour ?? 3600) / 3600,
    costPerServiceTime: (costs.per_task_hour ?? 0) / 3600,
    costPerDistance: (costs.per_km ?? 0) / 1000,
    maxStops: vehicle.max_tasks,
    maxTravelTime: vehicle.max_travel_time,
    maxDistance: vehicle.max_distance,
    profile: vehicle.profile ?? 'car',
    speedFactor: vehicle.speed_factor,
    type: vehicle.type,
  };
}

function readSteps(
  { steps }: VroomVehicle,
  name: string,
  ids: Record<'job' | 'pickup' | 'delivery', Map<number, number>>,
): Vehicle['visits'] {
  return steps?.map(({ type, id }, at) => {
    // Steps that are no task stay in the list, as breaks, so that the others keep their indices.
    if (type === 'start' || type === 'end' || type === 'break') return { kind: 'break', index: 0 };
    const index = ids[type].get(id ?? NaN);
    if (index === undefined)
      throw inputError(
        'ERR_RANGE',
        `${name}[${at}].id is ${String(id)}, but no ${type} has that id`,
      );
    return { kind: type === 'job' ? 'stop' : type, index };
  });
}

function checkMatrices(
  matrices: VroomMatrices | undefined,
  key: string,
  vehicle: VroomVehicle,
  name: string,
): VroomMatrices {
  if (!matrices?.durations) {
    const message = `matrices.${key}.durations is missing, and no routing server is asked`;
    throw inputError('ERR_UNSUPPORTED', message, ['matrices', key, 'durations']);
  }
  const costs = vehicle.costs ?? {};
  if (matrices.costs && ((costs.per_hour ?? 3600) !== 3600 || costs.per_km))
    throw inputError(
      'ERR_UNSUPPORTED',
      `${name}.costs has a rate for travel, but matrices.${key}.costs is given too`,
    );
  if (!matrices.distances && (costs.per_km || typeof vehicle.max_distance === 'number'))
    throw inputError(
      'ERR_UNSUPPORTED',
      `${name}.${costs.per_km ? 'costs.per_km' : 'max_distance'} needs matrices.${key}.distances`,
    );
  return matrices;
}
