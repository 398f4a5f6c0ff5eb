import type { VehicleKind } from './vehicle-kind';
import type { Windows } from './windows';

/**
 * The tasks of a checked problem. The stops come first, then each shipment's pickup and delivery,
 * and last a blank that stands for a route's start or end. A *job* is a stop or a shipment, and
 * goes by the number of its first task.
 */
export interface Tasks {
  stopCount: number;
  /** Without the blank, whose number this is. */
  count: number;
  places: Int32Array;
  windows: Windows[];
  /** When the first window opens, and the last one closes. */
  opens: Float64Array;
  closes: Float64Array;
  /** The kinds of load. The next three arrays have so many numbers for each task. */
  dimensions: number;
  /** Carried from the start. */
  deliveries: Float64Array;
  /** Carried to the end. */
  pickups: Float64Array;
  /** What the task adds to the load on board. */
  changes: Float64Array;
  /** The number of the set of skills that each task needs. */
  skillSets: Int32Array;
  /** What serving a job is worth. One step of priority outweighs all stops together. */
  worths: Float64Array;
}

/** A route as plain data: the number of its vehicle's kind, and its tasks in order. */
export interface Itinerary {
  kind: number;
  tasks: ArrayLike<number>;
}

export interface Model {
  tasks: Tasks;
  kinds: VehicleKind[];
  /** Whether loads both rise and fall along a route, so that totals do not tell what fits. */
  hasMixedLoads: boolean;
  /** Whether any rule depends on the time or the distance driven. */
  isTimed: boolean;
  /** The routes that the caller gave to start from, each with its index in `vehicles`. */
  given: (Itinerary & { vehicle: number })[];
}

export function jobOf({ stopCount }: Tasks, task: number): number {
  return task < stopCount ? task : task - ((task - stopCount) & 1);
}

export function allJobs({ stopCount, count }: Tasks): number[] {
  const jobs: number[] = [];
  for (let job = 0; job < count; job += job < stopCount ? 1 : 2) jobs.push(job);
  return jobs;
}
