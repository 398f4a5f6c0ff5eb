import { Route } from '../routes/route';
import type { Snapshot, Solution } from './solution';

/** The best solution so far. Only the routes that changed since the last best are copied. */
export class BestRoutes {
  private readonly routes: Route[];
  private readonly changed: number[] = [];
  private readonly hasChanged: Uint8Array;
  /** How far the current solution is behind the best, in the worth of its jobs and in cost. */
  private lostWorth = 0.5;
  private addedCost = 0.5;

  constructor(private readonly solution: Solution) {
    this.routes = solution.routes.map((route) => new Route(solution.model, route.kind).copy(route));
    this.hasChanged = new Uint8Array(solution.touched.length);
    this.lostWorth = this.addedCost = 0;
  }

  /** To be called just before the solution keeps a change, which serves `gain` more worth. */
  note(gain: number): void {
    const { solution, routes, changed, hasChanged } = this;
    for (let at = 0; at < solution.touchedCount; at++) {
      const slot = solution.touched[at];
      if (hasChanged[slot] === 0) changed.push(slot);
      hasChanged[slot] = 1;
    }
    this.lostWorth -= gain;
    this.addedCost += solution.addedCost;
    if (this.lostWorth > 0 || (this.lostWorth === 0 && this.addedCost >= 0)) return;
    this.lostWorth = this.addedCost = 0;
    while (routes.length < solution.routes.length)
      routes.push(new Route(solution.model, solution.model.kinds[0]));
    while (changed.length > 0) {
      const slot = changed.pop() as number;
      routes[slot].copy(solution.routes[slot]);
      hasChanged[slot] = 0;
    }
  }

  snapshot(): Snapshot {
    return this.solution.snapshot(this.routes);
  }
}
