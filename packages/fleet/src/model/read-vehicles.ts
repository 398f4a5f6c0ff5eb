import { inputError } from '@nnchain/spatial-index/toolkit';
import type { Skill, Vehicle } from '../problem';
import {
  checkObject,
  readAmount,
  readLimit,
  readList,
  readPositive,
  readSkills,
  readWindow,
  readWindows,
  type LoadReader,
} from './fields';
import type { Tasks } from './model';
import type { TaskReader } from './read-tasks';
import type { TravelReader } from './read-travel';
import type { VehicleKind } from './vehicle-kind';
import type { Windows } from './windows';

const VEHICLE_KEYS = [
  'start',
  'end',
  'count',
  'capacity',
  'shift',
  'breaks',
  'skills',
  'fixedCost',
  'costPerTime',
  'costPerDistance',
  'costPerServiceTime',
  'maxStops',
  'maxTravelTime',
  'maxDistance',
  'profile',
  'speedFactor',
  'type',
  'visits',
] as const;

/** Loads with fractions may pass a capacity by this share, so that 0.1 and 0.2 fit in 0.3. */
const LOAD_TOLERANCE = 1e-11;

/** A checked vehicle. Two that have the same JSON are of one kind. */
export interface Rules {
  start: number;
  end: number;
  capacity: number[];
  shift: [number, number];
  breaks: { index: number; length: number; windows: Windows; maxLoad: number[] }[];
  skills: Skill[];
  fixedCost: number;
  costPerTime: number;
  costPerDistance: number;
  costPerServiceTime: number;
  maxStops: number;
  maxTravelTime: number;
  maxDistance: number;
  speedFactor: number;
  profile: string | undefined;
  type: string | undefined;
}

export function readRules(
  vehicle: Vehicle,
  name: string,
  travel: TravelReader,
  loads: LoadReader,
): Rules {
  checkObject(vehicle, name, VEHICLE_KEYS);
  const shift = readWindow(vehicle.shift ?? [0, Infinity], `${name}.shift`);
  if (vehicle.shift?.[0] === -Infinity)
    throw inputError('ERR_NOT_FINITE', `${name}.shift[0] is -Infinity`);
  const breaks = readList(vehicle.breaks, `${name}.breaks`).map((rest, index) => {
    const path = `${name}.breaks[${index}]`;
    checkObject(rest, path, ['service', 'windows', 'maxLoad']);
    return {
      index,
      length: readAmount(rest.service, `${path}.service`),
      windows: readWindows(rest.windows, `${path}.windows`),
      maxLoad: loads.read(rest.maxLoad, `${path}.maxLoad`, Infinity),
    };
  });
  breaks.sort((a, b) => a.windows[a.windows.length - 1] - b.windows[b.windows.length - 1]);
  return {
    start: travel.endOf(vehicle.start, `${name}.start`),
    end: travel.endOf(vehicle.end, `${name}.end`),
    capacity: loads.read(vehicle.capacity, `${name}.capacity`, Infinity),
    shift,
    breaks,
    skills: readSkills(vehicle.skills, `${name}.skills`),
    fixedCost: readAmount(vehicle.fixedCost, `${name}.fixedCost`),
    costPerTime: readAmount(vehicle.costPerTime, `${name}.costPerTime`, 1),
    costPerDistance: readAmount(vehicle.costPerDistance, `${name}.costPerDistance`),
    costPerServiceTime: readAmount(vehicle.costPerServiceTime, `${name}.costPerServiceTime`),
    maxStops: readLimit(vehicle.maxStops, `${name}.maxStops`, true),
    maxTravelTime: readLimit(vehicle.maxTravelTime, `${name}.maxTravelTime`),
    maxDistance: readLimit(vehicle.maxDistance, `${name}.maxDistance`),
    speedFactor: readPositive(vehicle.speedFactor, `${name}.speedFactor`),
    profile: vehicle.profile,
    type: vehicle.type,
  };
}

interface Context {
  tasks: Tasks;
  taskReader: TaskReader;
  travel: TravelReader;
  loads: LoadReader;
}

/** A kind with no members yet. `name` is the path of its first vehicle. */
export function createKind(id: number, rules: Rules, name: string, context: Context): VehicleKind {
  const { tasks, taskReader, loads } = context;
  const travel = context.travel.travelOf(rules.profile, `${name}.profile`);
  if (!travel.knowsDistances && (rules.maxDistance < Infinity || rules.costPerDistance > 0)) {
    const key = rules.costPerDistance > 0 ? 'costPerDistance' : 'maxDistance';
    throw inputError(
      'ERR_UNSUPPORTED',
      `${name}.${key} needs distances, but only durations are given`,
    );
  }
  const limitOf = (load: number[]): Float64Array =>
    Float64Array.from(
      { length: tasks.dimensions },
      (_, d) => (load.at(d) ?? Infinity) * (loads.hasFractions ? 1 + LOAD_TOLERANCE : 1),
    );
  const breaks = rules.breaks.map((rest) => ({
    ...rest,
    maxLoad: rest.maxLoad.length > 0 ? limitOf(rest.maxLoad) : undefined,
  }));
  const { services, setups } = taskReader.timesFor(rules.type);
  const timeScale = travel.timeScale / rules.speedFactor;
  const costs = travel.costs ?? travel.durations;
  const extraPerDistance = travel.costs ? 0 : rules.costPerDistance;
  const hasExtraCosts = extraPerDistance > 0 || rules.costPerServiceTime > 0;
  const skills = new Set(rules.skills);
  return {
    id,
    members: [],
    count: 0,
    start: rules.start,
    end: rules.end,
    capacity: limitOf(rules.capacity),
    shiftStart: rules.shift[0],
    shiftEnd: rules.shift[1],
    breaks,
    canServe: Uint8Array.from(taskReader.skillSets, (set) =>
      Number(set.every((skill) => skills.has(skill))),
    ),
    maxStops: Math.min(rules.maxStops, tasks.count),
    maxTravelTime: rules.maxTravelTime,
    maxDistance: rules.maxDistance,
    services,
    setups,
    durations: travel.durations,
    timeScale,
    distances: travel.distances,
    distanceScale: travel.distanceScale,
    fixedCost: rules.fixedCost,
    costs,
    costScale: travel.costs ? 1 : rules.costPerTime * timeScale,
    costsAreTimes: !travel.costs && !hasExtraCosts && rules.costPerTime === 1,
    hasExtraCosts,
    extraPerDistance,
    extraPerServiceTime: rules.costPerServiceTime,
    needsTimetable:
      breaks.length > 0 ||
      setups.some((time) => time > 0) ||
      tasks.windows.some((ends) => ends.length > 2),
    hasBreakLoads: breaks.some(({ maxLoad }) => maxLoad),
  };
}
