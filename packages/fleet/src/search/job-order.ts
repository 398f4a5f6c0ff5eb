import type { Model } from '../model/model';
import { travelTime } from '../model/vehicle-kind';
import type { JobList } from './job-list';

/** The orders in which removed jobs are put back. One is drawn for each recreate. */
export class JobOrder {
  /** The time from the first vehicle's start or to its end. */
  readonly remoteness: Float64Array;
  /** The greatest share of a vehicle's capacity. */
  private readonly bulk: Float64Array;
  private readonly windowLengths: Float64Array;
  private readonly hasWorths: boolean;

  constructor(private readonly model: Model) {
    const { count, places, opens, closes, dimensions, deliveries, changes, worths } = model.tasks;
    const [kind] = model.kinds;
    this.remoteness = Float64Array.from(
      places,
      (place) => travelTime(kind, kind.start, place) + travelTime(kind, place, kind.end),
    );
    this.windowLengths = closes.map((close, task) => close - opens[task]);
    this.bulk = new Float64Array(count);
    for (let at = 0; at < count * dimensions; at++) {
      const task = Math.floor(at / dimensions);
      const share = Math.max(deliveries[at], changes[at]) / kind.capacity[at % dimensions];
      if (share > this.bulk[task]) this.bulk[task] = share;
    }
    this.hasWorths = worths.some((worth) => worth > 0 && worth !== worths[0]);
  }

  /** `isShort` says that some jobs are not served, so that their worth matters. */
  arrange(list: JobList, random: () => number, isShort: boolean): void {
    const { tasks, isTimed } = this.model;
    const draw = random() * (isTimed ? 15 : 11);
    list.shuffle(random);
    if (draw >= 14) list.sort(tasks.closes, -1);
    else if (draw >= 13) list.sort(tasks.opens, 1);
    else if (draw >= 11) list.sort(this.windowLengths, 1);
    else if (draw >= 10) list.sort(this.remoteness, 1);
    else if (draw >= 8) list.sort(this.remoteness, -1);
    else if (draw >= 4) list.sort(this.bulk, -1);
    if (isShort && this.hasWorths && random() < 0.75) list.sort(tasks.worths, -1);
  }
}
