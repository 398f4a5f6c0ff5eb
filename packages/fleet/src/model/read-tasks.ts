import { checkNumber } from '@nnchain/spatial-index/toolkit';
import type { FleetProblem, Shipment, Skill, Stop, Task } from '../problem';
import {
  checkObject,
  readAmount,
  readList,
  readSkills,
  readWindows,
  type LoadReader,
} from './fields';
import type { Tasks } from './model';
import type { TravelReader } from './read-travel';
import { ANY_TIME } from './windows';

const MAX_PRIORITY = 1_000_000;
const TASK_KEYS = ['at', 'service', 'setup', 'windows', 'serviceByType', 'setupByType'] as const;
const STOP_KEYS = [...TASK_KEYS, 'delivery', 'pickup', 'skills', 'priority'] as const;
const SHIPMENT_KEYS = ['from', 'to', 'amount', 'skills', 'priority'] as const;

export interface WorkTimes {
  services: Float64Array;
  setups: Float64Array;
}

/** Checks the stops and shipments, and lays them out as tasks. */
export class TaskReader {
  /** Each set of skills that some job needs. */
  readonly skillSets: Skill[][] = [];
  private readonly skillSetIds = new Map<string, number>();
  private readonly stopCount: number;
  private readonly sources: { task: Task; name: string }[] = [];
  private readonly jobs: {
    job: number;
    skillSet: number;
    priority: number;
    unloaded: number[];
    loaded: number[];
  }[] = [];
  private readonly places: number[] = [];
  private readonly times = new Map<string | undefined, WorkTimes>();

  constructor(
    problem: FleetProblem,
    private readonly travel: TravelReader,
    private readonly loads: LoadReader,
  ) {
    readList(problem.stops, 'stops').forEach((stop, index) => {
      const name = `stops[${index}]`;
      checkObject(stop, name, STOP_KEYS);
      this.addJob(
        stop,
        name,
        loads.read(stop.delivery, `${name}.delivery`),
        loads.read(stop.pickup, `${name}.pickup`),
      );
      this.addTask(stop, name);
    });
    this.stopCount = this.sources.length;
    readList(problem.shipments, 'shipments').forEach((shipment, index) => {
      const name = `shipments[${index}]`;
      checkObject(shipment, name, SHIPMENT_KEYS);
      this.addJob(shipment, name, [], loads.read(shipment.amount, `${name}.amount`));
      for (const end of ['from', 'to'] as const)
        this.addTask(checkObject(shipment[end], `${name}.${end}`, TASK_KEYS), `${name}.${end}`);
    });
  }

  /** To be called once every load has been read. */
  layOut(): Tasks {
    const { stopCount, sources } = this;
    const { dimensions } = this.loads;
    const count = sources.length;
    const windows = sources.map(({ task, name }) => readWindows(task.windows, `${name}.windows`));
    windows.push(ANY_TIME);
    const tasks = {
      stopCount,
      count,
      places: Int32Array.from(this.places),
      windows,
      opens: Float64Array.from(windows, (ends) => ends[0]),
      closes: Float64Array.from(windows, (ends) => ends[ends.length - 1]),
      dimensions,
      deliveries: new Float64Array(count * dimensions),
      pickups: new Float64Array(count * dimensions),
      changes: new Float64Array(count * dimensions),
      skillSets: new Int32Array(count),
      worths: new Float64Array(count),
    };
    for (const { job, skillSet, priority, unloaded, loaded } of this.jobs) {
      const size = job < stopCount ? 1 : 2;
      tasks.skillSets.fill(skillSet, job, job + size);
      tasks.worths[job] = priority * (count + 1) + size;
      tasks.deliveries.set(unloaded, job * dimensions);
      if (job < stopCount) tasks.pickups.set(loaded, job * dimensions);
      for (let d = 0; d < dimensions; d++) {
        const change = (loaded.at(d) ?? 0) - (unloaded.at(d) ?? 0);
        tasks.changes[job * dimensions + d] = change;
        if (job >= stopCount) tasks.changes[(job + 1) * dimensions + d] = -change;
      }
    }
    return tasks;
  }

  /** Each task's times, for vehicles of this type. */
  timesFor(type: string | undefined): WorkTimes {
    const read = (key: 'service' | 'setup'): Float64Array => {
      const times = new Float64Array(this.sources.length + 1);
      this.sources.forEach(({ task, name }, at) => {
        times[at] = readAmount(task[key], `${name}.${key}`);
        const byType = task[`${key}ByType`];
        if (type !== undefined && byType && Object.hasOwn(byType, type))
          times[at] = readAmount(byType[type], `${name}.${key}ByType.${type}`);
      });
      return times;
    };
    const times = this.times.get(type) ?? { services: read('service'), setups: read('setup') };
    this.times.set(type, times);
    return times;
  }

  private addTask(task: Task, name: string): void {
    this.sources.push({ task, name });
    this.places.push(this.travel.placeOf(task.at, `${name}.at`));
  }

  private addJob(
    source: Stop | Shipment,
    name: string,
    unloaded: number[],
    loaded: number[],
  ): void {
    const skills = readSkills(source.skills, `${name}.skills`);
    const key = JSON.stringify(skills);
    const skillSet = this.skillSetIds.get(key) ?? this.skillSets.push(skills) - 1;
    this.skillSetIds.set(key, skillSet);
    const priority = checkNumber(source.priority ?? 0, `${name}.priority`, {
      min: 0,
      max: MAX_PRIORITY,
      integer: true,
    });
    this.jobs.push({ job: this.sources.length, skillSet, priority, unloaded, loaded });
  }
}
