import { Insertion, insertJob } from '../routes/insertion';
import { Route } from '../routes/route';
import type { Neighbours } from './neighbours';
import type { Solution } from './solution';

/** A job is offered to the routes of so many of its neighbours. */
const NEAR = 16;
/** A job that fits in no route nearby is offered to so many others. */
const FAR_ROUTES = 30;

/** Puts jobs into a solution, each at its cheapest place nearby. */
export class Recreate {
  private readonly insertion: Insertion;
  /** An empty route of each kind. */
  private readonly blanks: Route[];
  /** The number of the last search in which each slot was offered. */
  private readonly offered: Float64Array;
  private searches = 0;
  private bestSlot = -1;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: () => number,
  ) {
    const { model } = solution;
    this.insertion = new Insertion(model, random);
    this.blanks = model.kinds.map((kind) => new Route(model, kind));
    this.offered = new Float64Array(solution.touched.length);
  }

  startBlinking(): void {
    this.insertion.untilBlink = 1;
  }

  /** Returns whether the job has a place that adds less than `limit`. */
  insert(job: number, limit: number): boolean {
    const { solution, insertion, blanks } = this;
    const { routes, spare, touched } = solution;
    insertion.begin(job, limit);
    this.searches++;
    this.offerNear(job);
    if (job >= solution.model.tasks.stopCount) this.offerNear(job + 1);
    for (let at = 0; at < solution.touchedCount; at++) this.offer(touched[at]);
    if (insertion.route === undefined) {
      const first = Math.floor(this.random() * routes.length);
      for (let step = 0; step < Math.min(routes.length, FAR_ROUTES); step++)
        this.offer((first + step) % routes.length);
    }
    for (let kind = 0; kind < blanks.length; kind++)
      if (spare[kind] > 0) insertion.offer(blanks[kind]);
    return this.apply(job);
  }

  /** Starts a new route with the job, whatever it costs, if a vehicle of this kind is left and can. */
  insertAlone(job: number, kind: number): boolean {
    this.insertion.begin(job, Infinity);
    if (this.solution.spare[kind] > 0) this.insertion.offer(this.blanks[kind]);
    return this.apply(job);
  }

  private offerNear(task: number): void {
    const { offered, searches } = this;
    const { routeOf } = this.solution;
    const { width, lists } = this.neighbours;
    for (let at = task * width + 1, end = task * width + Math.min(width, NEAR); at < end; at++) {
      const slot = routeOf[lists[at]];
      if (slot >= 0 && offered[slot] !== searches) this.offer(slot);
    }
  }

  private offer(slot: number): void {
    if (this.offered[slot] === this.searches) return;
    this.offered[slot] = this.searches;
    const route = this.solution.routes[slot];
    if (route.size === 0) return;
    this.insertion.offer(route);
    if (this.insertion.route === route) this.bestSlot = slot;
  }

  private apply(job: number): boolean {
    const { solution } = this;
    const { route, leg, lastLeg } = this.insertion;
    if (route === undefined) return false;
    const slot = route.size === 0 ? solution.open(route.kind) : this.bestSlot;
    insertJob(solution.edit(slot), job, leg, lastLeg);
    solution.finish(slot);
    solution.routeOf[job] = slot;
    if (job >= solution.model.tasks.stopCount) solution.routeOf[job + 1] = slot;
    return true;
  }
}
