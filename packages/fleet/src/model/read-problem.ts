import { checkChoice, checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';
import type { FleetProblem, Vehicle } from '../problem';
import { checkObject, LoadReader, readLimit, readList } from './fields';
import type { Model, Tasks } from './model';
import { TaskReader } from './read-tasks';
import { TravelReader } from './read-travel';
import { createKind, readRules } from './read-vehicles';
import type { VehicleKind } from './vehicle-kind';
import { ANY_TIME, FOREVER } from './windows';

const PROBLEM_KEYS = [
  'locations',
  'metric',
  'rounding',
  'speed',
  'durations',
  'distances',
  'costs',
  'profiles',
  'stops',
  'shipments',
  'vehicles',
] as const;
const MAX_TASKS = 1_000_000;

/** Checks a problem, and lays it out for the search. */
export function readProblem(problem: FleetProblem): Model {
  checkObject(problem, 'problem', PROBLEM_KEYS);
  const size =
    checkList(problem.stops ?? [], 'stops').length +
    2 * checkList(problem.shipments ?? [], 'shipments').length;
  if (size > MAX_TASKS)
    throw inputError('ERR_TOO_LARGE', `the problem has ${size} stops; the limit is ${MAX_TASKS}`, [
      'stops',
    ]);
  const travel = new TravelReader(problem);
  const loads = new LoadReader();
  const taskReader = new TaskReader(problem, travel, loads);
  const vehicles = Array.from(checkList(problem.vehicles, 'vehicles') as ArrayLike<Vehicle>);
  const allRules = vehicles.map((vehicle, at) =>
    readRules(vehicle, `vehicles[${at}]`, travel, loads),
  );
  const tasks = taskReader.layOut();

  const kindsByRules = new Map<string, VehicleKind>();
  const given: Model['given'] = [];
  const isGiven = new Uint8Array(tasks.count);
  allRules.forEach((rules, vehicle) => {
    const name = `vehicles[${vehicle}]`;
    const count = Math.min(
      readLimit(vehicles[vehicle].count ?? 1, `${name}.count`, true),
      Math.max(1, tasks.count),
    );
    if (count === 0) return;
    const key = JSON.stringify(rules);
    const kind =
      kindsByRules.get(key) ??
      createKind(kindsByRules.size, rules, name, { tasks, taskReader, travel, loads });
    kindsByRules.set(key, kind);
    kind.members.push({ vehicle, count });
    kind.count += count;
    const route = readVisits(vehicles[vehicle].visits, `${name}.visits`, tasks, isGiven);
    if (route.length > 0) given.push({ vehicle, kind: kind.id, tasks: route });
  });

  const kinds = [...kindsByRules.values()];
  const hasMixedLoads =
    tasks.count > tasks.stopCount ||
    kinds.some((kind) => kind.hasBreakLoads) ||
    (tasks.deliveries.some((load) => load > 0) && tasks.pickups.some((load) => load > 0));
  const isTimed =
    tasks.count > tasks.stopCount ||
    tasks.windows.some((ends) => ends !== ANY_TIME) ||
    kinds.some(limitsTravel);
  return { tasks, kinds, hasMixedLoads, isTimed, given };
}

function limitsTravel(kind: VehicleKind): boolean {
  return (
    Math.min(kind.shiftEnd, kind.maxTravelTime, kind.maxDistance) < FOREVER ||
    kind.breaks.length > 0 ||
    kind.durations.hasGaps ||
    kind.distances.hasGaps
  );
}

function readVisits(
  visits: Vehicle['visits'],
  name: string,
  { stopCount, count }: Tasks,
  isGiven: Uint8Array,
): number[] {
  return readList(visits, name).flatMap((visit, at) => {
    const path = `${name}[${at}]`;
    checkObject(visit, path, ['kind', 'index']);
    const kind = checkChoice(visit.kind, `${path}.kind`, ['stop', 'pickup', 'delivery', 'break']);
    if (kind === 'break') return [];
    const max = (kind === 'stop' ? stopCount : (count - stopCount) / 2) - 1;
    const index = checkNumber(visit.index, `${path}.index`, { min: 0, max, integer: true });
    const task = kind === 'stop' ? index : stopCount + 2 * index + (kind === 'pickup' ? 0 : 1);
    if (isGiven[task]) throw inputError('ERR_RANGE', `${path} is visited twice`);
    isGiven[task] = 1;
    return [task];
  });
}
