import type { Model } from '../model/model';
import { travelDistance, travelTime } from '../model/vehicle-kind';
import type { Sequence } from './sequence';
import { Timetable } from './timetable';

const EMPTY = new Float64Array(0);

/** The room in time and load at each position of a route, so that an insertion is tested at once. */
export class Slack {
  isFeasible = true;
  travelTime = 0.5;
  /** Only measured if the vehicle has a limit on it. */
  distance = 0.5;
  legTimes = EMPTY;
  /**
   * The earliest departure from each position, and the latest arrival. They leave out breaks, setups
   * and the gaps between windows. Where there are such, `timetable` has the last word.
   */
  earliest = EMPTY;
  latest = EMPTY;
  /** For each leg and kind of load: what is on board, and the most up to it and from it on. */
  loads = EMPTY;
  peaksBefore = EMPTY;
  peaksAfter = EMPTY;
  readonly timetable: Timetable;

  constructor(private readonly model: Model) {
    this.timetable = new Timetable(model.tasks);
  }

  measure(route: Sequence): void {
    const { isTimed, hasMixedLoads } = this.model;
    if (this.legTimes.length < route.tasks.length) this.grow(route.tasks.length);
    const loadsFit = !hasMixedLoads || this.measureLoads(route);
    const timesFit = !isTimed || this.measureTimes(route);
    const breaksFit =
      !isTimed ||
      !route.kind.needsTimetable ||
      this.timetable.measure(route, this.legTimes, this.loads);
    this.isFeasible = loadsFit && timesFit && breaksFit;
  }

  private measureTimes({ kind, size, tasks, places, legCosts }: Sequence): boolean {
    const { opens, closes } = this.model.tasks;
    const { legTimes, earliest, latest } = this;
    const { services, costsAreTimes } = kind;
    if (!costsAreTimes)
      for (let leg = 0; leg <= size; leg++)
        legTimes[leg] = travelTime(kind, places[leg], places[leg + 1]);
    let isOnTime = true;
    let driven = 0;
    let time = (earliest[0] = kind.shiftStart);
    for (let leg = 0; leg <= size; leg++) {
      const task = tasks[leg + 1];
      const legTime = costsAreTimes ? (legTimes[leg] = legCosts[leg]) : legTimes[leg];
      driven += legTime;
      time += legTime;
      if (time < opens[task]) time = opens[task];
      if (time > closes[task]) isOnTime = false;
      earliest[leg + 1] = time += services[task];
    }
    time = latest[size + 1] = kind.shiftEnd;
    for (let at = size; at > 0; at--) {
      time -= legTimes[at] + services[tasks[at]];
      if (time > closes[tasks[at]]) time = closes[tasks[at]];
      latest[at] = time;
    }
    let distance = 0;
    if (kind.maxDistance < Infinity || kind.distances.hasGaps)
      for (let leg = 0; leg <= size; leg++)
        distance += travelDistance(kind, places[leg], places[leg + 1]);
    this.travelTime = driven;
    this.distance = distance;
    const isInLimits =
      driven <= kind.maxTravelTime && distance <= kind.maxDistance && distance < Infinity;
    return isOnTime && isInLimits && earliest[size + 1] <= kind.shiftEnd;
  }

  private measureLoads({ kind, size, tasks, delivered }: Sequence): boolean {
    const { dimensions, changes } = this.model.tasks;
    const { loads, peaksBefore, peaksAfter } = this;
    let fits = true;
    for (let d = 0; d < dimensions; d++) {
      let load = delivered[d];
      let peak = (loads[d] = peaksBefore[d] = load);
      for (let leg = 1; leg <= size; leg++) {
        loads[leg * dimensions + d] = load += changes[tasks[leg] * dimensions + d];
        if (load > peak) peak = load;
        peaksBefore[leg * dimensions + d] = peak;
      }
      if (peak > kind.capacity[d]) fits = false;
      peak = 0;
      for (let at = size * dimensions + d; at >= 0; at -= dimensions) {
        if (loads[at] > peak) peak = loads[at];
        peaksAfter[at] = peak;
      }
    }
    return fits;
  }

  private grow(length: number): void {
    this.legTimes = new Float64Array(length);
    this.earliest = new Float64Array(length);
    this.latest = new Float64Array(length);
    if (!this.model.hasMixedLoads) return;
    const { dimensions } = this.model.tasks;
    this.loads = new Float64Array(length * dimensions);
    this.peaksBefore = new Float64Array(length * dimensions);
    this.peaksAfter = new Float64Array(length * dimensions);
  }
}
