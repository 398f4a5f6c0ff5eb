import type { Model } from '../model/model';
import { legCost, type VehicleKind } from '../model/vehicle-kind';
import { Slack } from './slack';

/**
 * One vehicle's tasks, at positions 1 to `size`. Position 0 is its start and `size + 1` its end,
 * and leg p leads from position p to p + 1. A route may break rules: `isFeasible` tells.
 */
export class Route {
  size = 0;
  tasks = new Int32Array(8);
  places = new Int32Array(8);
  legCosts = new Float64Array(8);
  /** With the fixed cost. A route with no tasks costs nothing. */
  cost = 0.5;
  /** The load at the start, and at the end. */
  readonly delivered: Float64Array;
  readonly collected: Float64Array;
  private slackNow: Slack | undefined = undefined;
  private isMeasured = false;

  constructor(
    readonly model: Model,
    public kind: VehicleKind,
  ) {
    this.delivered = new Float64Array(model.tasks.dimensions);
    this.collected = new Float64Array(model.tasks.dimensions);
    this.assign(kind, [], 0);
  }

  /** The room that is left in time and load. It is worked out when first needed after a change. */
  get slack(): Slack {
    const slack = (this.slackNow ??= new Slack(this.model));
    if (!this.isMeasured) slack.measure(this);
    this.isMeasured = true;
    return slack;
  }

  /** Whether it keeps the rules that inserting and removing jobs can break. */
  get isFeasible(): boolean {
    if (this.size === 0) return true;
    const { isTimed, hasMixedLoads } = this.model;
    return this.cost < Infinity && (!(isTimed || hasMixedLoads) || this.slack.isFeasible);
  }

  /** Whether it keeps every rule, however it was made. */
  get isValid(): boolean {
    const { kind, size, tasks } = this;
    const { skillSets, stopCount, dimensions } = this.model.tasks;
    if (size > kind.maxStops) return false;
    for (let d = 0; d < dimensions; d++)
      if (Math.max(this.delivered[d], this.collected[d]) > kind.capacity[d]) return false;
    let onBoard = 0;
    for (let at = 1; at <= size; at++) {
      const task = tasks[at];
      if (kind.canServe[skillSets[task]] === 0) return false;
      if (task < stopCount) continue;
      const isPickup = (task - stopCount) % 2 === 0;
      if (!isPickup && tasks.lastIndexOf(task - 1, at) < 0) return false;
      onBoard += isPickup ? 1 : -1;
    }
    return onBoard === 0 && this.isFeasible;
  }

  /** Whether the job's skills and the route's totals allow it. Its position is still to be tested. */
  mayTake(job: number): boolean {
    const { kind } = this;
    const { dimensions, deliveries, pickups, skillSets, stopCount } = this.model.tasks;
    for (let d = 0, at = job * dimensions; d < dimensions; d++, at++) {
      if (this.delivered[d] + deliveries[at] > kind.capacity[d]) return false;
      if (this.collected[d] + pickups[at] > kind.capacity[d]) return false;
    }
    return (
      this.size + (job < stopCount ? 1 : 2) <= kind.maxStops && kind.canServe[skillSets[job]] === 1
    );
  }

  /** Makes it the route of the first `size` tasks of a list. */
  assign(kind: VehicleKind, list: ArrayLike<number>, size = list.length): this {
    this.reserve(size);
    const { tasks, places, legCosts } = this;
    const { count: blank, places: placeOf } = this.model.tasks;
    this.kind = kind;
    this.size = size;
    for (let d = 0; d < this.delivered.length; d++) this.delivered[d] = this.collected[d] = 0;
    tasks[0] = tasks[size + 1] = blank;
    places[0] = kind.start;
    places[size + 1] = kind.end;
    for (let at = 1; at <= size; at++) {
      tasks[at] = list[at - 1];
      places[at] = placeOf[tasks[at]];
      this.addLoad(tasks[at], 1);
    }
    for (let leg = 0; leg <= size; leg++)
      legCosts[leg] = legCost(kind, places[leg], places[leg + 1], tasks[leg + 1]);
    this.addUp();
    return this;
  }

  copy(other: Route): this {
    const { size } = other;
    this.reserve(size);
    const { tasks, places, legCosts } = this;
    const { tasks: otherTasks, places: otherPlaces, legCosts: otherCosts } = other;
    for (let at = 0; at <= size + 1; at++) {
      tasks[at] = otherTasks[at];
      places[at] = otherPlaces[at];
      legCosts[at] = otherCosts[at];
    }
    for (let d = 0; d < this.delivered.length; d++) {
      this.delivered[d] = other.delivered[d];
      this.collected[d] = other.collected[d];
    }
    this.kind = other.kind;
    this.size = size;
    this.cost = other.cost;
    this.isMeasured = false;
    return this;
  }

  /** Puts a task into a leg. */
  insert(task: number, leg: number): void {
    this.reserve(this.size + 1);
    const { kind, tasks, places, legCosts } = this;
    const place = this.model.tasks.places[task];
    const replaced = this.size === 0 ? -kind.fixedCost : legCosts[leg];
    for (let at = ++this.size; at > leg; at--) {
      tasks[at + 1] = tasks[at];
      places[at + 1] = places[at];
      legCosts[at + 1] = legCosts[at];
    }
    tasks[leg + 1] = task;
    places[leg + 1] = place;
    legCosts[leg] = legCost(kind, places[leg], place, task);
    legCosts[leg + 1] = legCost(kind, place, places[leg + 2], tasks[leg + 2]);
    this.cost += legCosts[leg] + legCosts[leg + 1] - replaced;
    this.addLoad(task, 1);
    this.isMeasured = false;
  }

  /** Drops the tasks whose entry in `routeOf` is negative. */
  dropRemoved(routeOf: Int32Array): void {
    const { kind, size, tasks, places, legCosts } = this;
    let last = 0;
    let isGap = false;
    for (let at = 1; at <= size + 1; at++) {
      const task = tasks[at];
      if (at <= size && routeOf[task] < 0) {
        this.addLoad(task, -1);
        isGap = true;
        continue;
      }
      legCosts[last] = isGap ? legCost(kind, places[last], places[at], task) : legCosts[at - 1];
      tasks[++last] = task;
      places[last] = places[at];
      isGap = false;
    }
    this.size = last - 1;
    this.addUp();
  }

  /** For a task that is in the route. */
  positionOf(task: number): number {
    const { tasks } = this;
    let at = 1;
    while (tasks[at] !== task) at++;
    return at;
  }

  list(): Int32Array {
    return this.tasks.slice(1, this.size + 1);
  }

  private addUp(): void {
    let cost = this.kind.fixedCost;
    for (let leg = 0; leg <= this.size; leg++) cost += this.legCosts[leg];
    this.cost = this.size === 0 ? 0 : cost;
    this.isMeasured = false;
  }

  private addLoad(task: number, sign: number): void {
    const { dimensions, deliveries, pickups } = this.model.tasks;
    for (let d = 0; d < dimensions; d++) {
      this.delivered[d] += sign * deliveries[task * dimensions + d];
      this.collected[d] += sign * pickups[task * dimensions + d];
    }
  }

  private reserve(size: number): void {
    if (size + 2 > this.tasks.length) this.grow(Math.ceil(1.5 * size) + 2);
  }

  private grow(length: number): void {
    const { tasks, places, legCosts } = this;
    (this.tasks = new Int32Array(length)).set(tasks);
    (this.places = new Int32Array(length)).set(places);
    (this.legCosts = new Float64Array(length)).set(legCosts);
  }
}
