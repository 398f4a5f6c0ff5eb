import type { Tasks } from '../model/model';
import { travelTime, workTime, type Rest, type VehicleKind } from '../model/vehicle-kind';
import { firstOpen, lastOpen } from '../model/windows';
import type { Sequence } from './sequence';

const EMPTY = new Float64Array(0);

/**
 * The exact times of a route with breaks, setups or several windows. Breaks have no fixed position.
 * For each position and each number of breaks taken so far, it keeps the earliest departure, and the
 * latest from which the rest can be done. Leaving earlier never hurts, so these two say everything.
 */
export class Timetable {
  /** At `position * (breaks + 1) + taken`. */
  earliest = EMPTY;
  latest = EMPTY;
  /** The departures of a route that is being tried. */
  private trial = EMPTY;
  private legTimes: Float64Array = EMPTY;
  private loads: Float64Array = EMPTY;

  constructor(private readonly tasks: Tasks) {}

  /** Returns whether the route can be driven. `loads` is read only for breaks with a `maxLoad`. */
  measure(route: Sequence, legTimes: Float64Array, loads: Float64Array): boolean {
    const { kind } = route;
    const states = kind.breaks.length + 1;
    if (this.earliest.length < route.tasks.length * states) {
      this.earliest = new Float64Array(route.tasks.length * states);
      this.latest = new Float64Array(route.tasks.length * states);
    }
    if (this.trial.length < states) this.trial = new Float64Array(states);
    this.legTimes = legTimes;
    this.loads = loads;
    this.goBack(route, kind.shiftEnd);
    return this.goForward(route, kind.shiftStart) <= kind.shiftEnd;
  }

  /** Fills `earliest` for a vehicle that leaves at `departure`, and returns when it ends. */
  goForward({ kind, size, tasks, places }: Sequence, departure: number): number {
    const { earliest, legTimes } = this;
    const states = kind.breaks.length + 1;
    for (let taken = 0; taken < states; taken++)
      earliest[taken] = taken === 0 ? departure : Infinity;
    for (let leg = 0; leg <= size; leg++) {
      const task = tasks[leg + 1];
      const work = workTime(kind, places[leg], places[leg + 1], task);
      for (let taken = 0; taken < states; taken++) {
        let arrival = earliest[leg * states + taken] + legTimes[leg];
        for (
          let before = taken - 1;
          before >= 0 && this.allows(kind.breaks[before], leg);
          before--
        ) {
          const time = arrivalAfter(
            kind.breaks,
            before,
            taken,
            earliest[leg * states + before],
            legTimes[leg],
          );
          if (time < arrival) arrival = time;
        }
        earliest[(leg + 1) * states + taken] = firstOpen(this.tasks.windows[task], arrival) + work;
      }
    }
    return earliest[(size + 2) * states - 1];
  }

  /** Fills `latest` for a vehicle that must end by `end`, and returns when it must leave. */
  goBack({ kind, size, tasks, places }: Sequence, end: number): number {
    const { latest, legTimes } = this;
    const states = kind.breaks.length + 1;
    for (let taken = 0; taken < states; taken++)
      latest[(size + 1) * states + taken] = taken === states - 1 ? end : -Infinity;
    for (let leg = size; leg >= 0; leg--) {
      const task = tasks[leg + 1];
      const work = workTime(kind, places[leg], places[leg + 1], task);
      for (let taken = 0; taken < states; taken++) {
        let time = lastOpen(this.tasks.windows[task], latest[(leg + 1) * states + taken] - work);
        let left = legTimes[leg];
        latest[leg * states + taken] = time - left;
        for (
          let before = taken - 1;
          before >= 0 && this.allows(kind.breaks[before], leg);
          before--
        ) {
          const { windows, length } = kind.breaks[before];
          const start = lastOpen(windows, time - length);
          if (start === -Infinity) break;
          left = Math.max(0, left - (time - length - start));
          time = start;
          if (time - left > latest[leg * states + before])
            latest[leg * states + before] = time - left;
        }
      }
    }
    return latest[0];
  }

  /** Whether a stop fits into a leg, or a shipment into `leg` and `lastLeg`. Loads are not heeded. */
  admits({ kind, tasks, places }: Sequence, job: number, leg: number, lastLeg: number): boolean {
    const { trial, latest } = this;
    const states = kind.breaks.length + 1;
    for (let taken = 0; taken < states; taken++) trial[taken] = this.earliest[leg * states + taken];
    let place = this.tryTask(kind, places[leg], this.tasks.places[job], job);
    if (job >= this.tasks.stopCount) {
      for (let at = leg + 1; at <= lastLeg; at++)
        place = this.tryTask(kind, place, places[at], tasks[at]);
      place = this.tryTask(kind, place, this.tasks.places[job + 1], job + 1);
    }
    this.tryTask(kind, place, places[lastLeg + 1], tasks[lastLeg + 1]);
    for (let taken = 0; taken < states; taken++)
      if (trial[taken] <= latest[(lastLeg + 1) * states + taken]) return true;
    return false;
  }

  /** Whether the load on a leg allows this break. */
  allows({ maxLoad }: Rest, leg: number): boolean {
    if (maxLoad === undefined) return true;
    for (let d = 0; d < maxLoad.length; d++)
      if (this.loads[leg * maxLoad.length + d] > maxLoad[d]) return false;
    return true;
  }

  /** Moves `trial` on by one task, and returns the place that it is then at. */
  private tryTask(kind: VehicleKind, from: number, to: number, task: number): number {
    const { trial } = this;
    const legTime = travelTime(kind, from, to);
    const work = workTime(kind, from, to, task);
    for (let taken = kind.breaks.length; taken >= 0; taken--) {
      let arrival = trial[taken] + legTime;
      for (let before = 0; before < taken; before++) {
        const time = arrivalAfter(kind.breaks, before, taken, trial[before], legTime);
        if (time < arrival) arrival = time;
      }
      trial[taken] = firstOpen(this.tasks.windows[task], arrival) + work;
    }
    return to;
  }
}

/** When a leg ends that has the breaks from `first` up to `last`. It drives on until each one opens. */
export function arrivalAfter(
  breaks: Rest[],
  first: number,
  last: number,
  departure: number,
  legTime: number,
): number {
  let time = departure;
  let left = legTime;
  for (let at = first; at < last; at++) {
    const start = firstOpen(breaks[at].windows, time);
    if (start === Infinity) return Infinity;
    left = Math.max(0, left - (start - time));
    time = start + breaks[at].length;
  }
  return time + left;
}
