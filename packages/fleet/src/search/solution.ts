import { jobOf, type Itinerary, type Model } from '../model/model';
import type { VehicleKind } from '../model/vehicle-kind';
import { Route } from '../routes/route';

/** In `routeOf`, for a job that waits in the pool, and for one that is in no route and no pool. */
export const IN_POOL = -1;
export const LOOSE = -2;

/** A solution as plain data. It may be a part of the whole, with a share of the vehicles. */
export interface Snapshot {
  routes: Itinerary[];
  /** The jobs that are not served. */
  pool: number[];
  /** For each kind, the vehicles that these routes may use in all. */
  vehicles: number[];
}

/**
 * The routes that a search changes. A change is made on copies of the routes that it touches, and
 * is then kept or undone. The lists here have a count of their own, so that they never shrink.
 */
export class Solution {
  /** By slot. A slot whose route is empty is free, and uses no vehicle. */
  readonly routes: Route[] = [];
  readonly routeOf: Int32Array;
  readonly pool: number[];
  /** The tasks of this solution, served or not. */
  readonly members: number[] = [];
  /** For each kind, the vehicles that are not in use. */
  readonly spare: Int32Array;
  usedCount = 0;
  /** The slots that the change has touched. */
  readonly touched: Int32Array;
  touchedCount = 0;
  /** What the change adds to the cost. */
  addedCost = 0.5;
  private readonly originals: (Route | undefined)[] = [];
  private readonly drafts: Route[] = [];
  private readonly freeSlots: number[] = [];
  /** The slots that the change took from `freeSlots`, or made. */
  private readonly openedSlots: number[] = [];
  private readonly vehicles: number[];

  constructor(
    readonly model: Model,
    { routes, pool, vehicles }: Snapshot,
  ) {
    const { tasks, kinds } = model;
    this.routeOf = new Int32Array(tasks.count + 1).fill(LOOSE);
    this.touched = new Int32Array(2 * tasks.count + 2);
    this.vehicles = vehicles;
    this.spare = Int32Array.from(vehicles);
    this.pool = [...pool];
    for (const job of pool) {
      this.routeOf[job] = IN_POOL;
      this.members.push(job);
    }
    for (const itinerary of routes) {
      const route = new Route(model, kinds[itinerary.kind]).assign(
        kinds[itinerary.kind],
        itinerary.tasks,
      );
      this.originals.push(undefined);
      this.claim(this.routes.push(route) - 1);
      this.count(route, 1);
      for (let at = 1; at <= route.size; at++) this.members.push(route.tasks[at]);
    }
    this.addedCost = 0;
  }

  /** The route in a slot, ready to be changed. `finish` must follow. */
  edit(slot: number): Route {
    const route = this.routes[slot];
    this.count(route, -1);
    if (this.originals[slot] !== undefined) return route;
    this.originals[slot] = route;
    this.touched[this.touchedCount++] = slot;
    return (this.routes[slot] = (this.drafts.pop() ?? new Route(this.model, route.kind)).copy(
      route,
    ));
  }

  finish(slot: number): void {
    this.count(this.routes[slot], 1);
  }

  /** A free slot, with an empty route of this kind. */
  open(kind: VehicleKind): number {
    const slot = this.freeSlots.pop() ?? this.routes.push(new Route(this.model, kind)) - 1;
    if (slot === this.originals.length) this.originals.push(undefined);
    this.openedSlots.push(slot);
    this.routes[slot].assign(kind, this.touched, 0);
    return slot;
  }

  /** Gives a slot the first `size` tasks of a list. */
  replace(slot: number, kind: VehicleKind, list: ArrayLike<number>, size: number): void {
    this.edit(slot).assign(kind, list, size);
    this.finish(slot);
    this.claim(slot);
  }

  /** Whether the routes that were touched keep the rules. Even a removal can break one. */
  get isFeasible(): boolean {
    for (let at = 0; at < this.touchedCount; at++)
      if (!this.routes[this.touched[at]].isFeasible) return false;
    return true;
  }

  keep(): void {
    for (let at = 0; at < this.touchedCount; at++) {
      const slot = this.touched[at];
      this.drafts.push(this.originals[slot] as Route);
      this.originals[slot] = undefined;
      if (this.routes[slot].size === 0) this.freeSlots.push(slot);
    }
    while (this.openedSlots.length > 0) this.openedSlots.pop();
    this.touchedCount = this.addedCost = 0;
  }

  undo(): void {
    for (let at = 0; at < this.touchedCount; at++) {
      const slot = this.touched[at];
      this.count(this.routes[slot], -1);
      this.drafts.push(this.routes[slot]);
      this.routes[slot] = this.originals[slot] as Route;
      this.originals[slot] = undefined;
      this.count(this.routes[slot], 1);
      this.claim(slot);
    }
    while (this.openedSlots.length > 0) this.freeSlots.push(this.openedSlots.pop() as number);
    this.touchedCount = this.addedCost = 0;
  }

  /** With other routes than its own, every job of this solution that they lack is in the pool. */
  snapshot(routes: readonly Route[] = this.routes): Snapshot {
    const { tasks } = this.model;
    const isServed = new Uint8Array(tasks.count + 1);
    const used = routes.filter((route) => route.size > 0);
    for (const route of used)
      for (let at = 1; at <= route.size; at++) isServed[route.tasks[at]] = 1;
    return {
      routes: used.map((route) => ({ kind: route.kind.id, tasks: route.list() })),
      pool: this.members.filter((task) => isServed[task] === 0 && jobOf(tasks, task) === task),
      vehicles: this.vehicles,
    };
  }

  private claim(slot: number): void {
    const { size, tasks } = this.routes[slot];
    for (let at = 1; at <= size; at++) this.routeOf[tasks[at]] = slot;
  }

  private count(route: Route, sign: number): void {
    if (route.size === 0) return;
    this.addedCost += sign * route.cost;
    this.spare[route.kind.id] -= sign;
    this.usedCount += sign;
  }
}
