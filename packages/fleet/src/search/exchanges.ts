import { legCost } from '../model/vehicle-kind';
import type { Route } from '../routes/route';
import type { Neighbours } from './neighbours';
import type { Solution } from './solution';

const NEAR = 10;

/**
 * Changes that move more stops than a ruin does. Each returns whether it made a change that keeps
 * every rule and adds less than `limit`. If not, the solution is as it was.
 */
export class Exchanges {
  private readonly first: Int32Array;
  private readonly second: Int32Array;

  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly random: () => number,
  ) {
    this.first = new Int32Array(solution.model.tasks.count);
    this.second = new Int32Array(solution.model.tasks.count);
  }

  /** Links a task to a neighbour: by reversing a part of their route, or by exchanging two routes' ends. */
  link(task: number, limit: number): boolean {
    const { routes, routeOf, model } = this.solution;
    const { width, lists } = this.neighbours;
    const slot = routeOf[task];
    const at = routes[slot].positionOf(task);
    for (let rank = 1; rank < Math.min(width, NEAR); rank++) {
      const near = lists[task * width + rank];
      const other = routeOf[near];
      if (other < 0) continue;
      const to = routes[other].positionOf(near);
      const side = this.random() < 0.5 ? 0 : 1;
      if (other === slot) {
        if (this.reverse(slot, Math.min(at, to) - side, Math.max(at, to) - side, limit))
          return true;
      } else if (this.exchangeTails(slot, at - side, other, to - 1 + side, limit)) return true;
      else if (!model.isTimed && this.joinHeads(slot, at - side, other, to - side, limit))
        return true;
    }
    return false;
  }

  /** Gives a route to a vehicle of another kind: one that is spare, or one that takes this one's. */
  changeVehicle(slot: number, limit: number): boolean {
    const { solution, first, second, random } = this;
    const { routes, spare, model } = solution;
    const route = routes[slot];
    const size = copyRun(route, 1, route.size, first, 0);
    const kind = model.kinds[Math.floor(random() * model.kinds.length)];
    if (kind !== route.kind && spare[kind.id] > 0) {
      solution.replace(slot, kind, first, size);
      return this.stands(limit);
    }
    const other = Math.floor(random() * routes.length);
    const partner = routes[other];
    if (partner.size === 0 || partner.kind === route.kind) return false;
    solution.replace(slot, partner.kind, first, size);
    solution.replace(other, route.kind, second, copyRun(partner, 1, partner.size, second, 0));
    return this.stands(limit);
  }

  /** Reverses the tasks between legs i and j. */
  private reverse(slot: number, i: number, j: number, limit: number): boolean {
    const route = this.solution.routes[slot];
    if (
      j - i < 2 ||
      !(
        relinkCost(route, i, j, route, i + 1, j + 1) - route.legCosts[i] - route.legCosts[j] <
        limit
      )
    )
      return false;
    const { first } = this;
    copyRun(route, 1, route.size, first, 0);
    copyRunBack(route, j, i + 1, first, i);
    this.solution.replace(slot, route.kind, first, route.size);
    return this.stands(limit);
  }

  /** Cuts leg i of one route and leg j of another. Each goes on as the other did. */
  private exchangeTails(slot: number, i: number, other: number, j: number, limit: number): boolean {
    const { solution, first, second } = this;
    const a = solution.routes[slot];
    const b = solution.routes[other];
    const added =
      legCost(a.kind, a.places[i], b.places[j + 1], b.tasks[j + 1]) +
      legCost(b.kind, b.places[j], a.places[i + 1], a.tasks[i + 1]);
    if (!(added - a.legCosts[i] - b.legCosts[j] < limit)) return false;
    if (solution.model.isTimed && a.kind === b.kind) {
      if (
        a.slack.earliest[i] > b.slack.latest[j + 1] ||
        b.slack.earliest[j] > a.slack.latest[i + 1]
      )
        return false;
    }
    const size = copyRun(b, j + 1, b.size, first, copyRun(a, 1, i, first, 0));
    const otherSize = copyRun(a, i + 1, a.size, second, copyRun(b, 1, j, second, 0));
    return this.replaceBoth(slot, size, other, otherSize, limit);
  }

  /** Cuts the same legs, but one route gets both heads and the other both tails. */
  private joinHeads(slot: number, i: number, other: number, j: number, limit: number): boolean {
    const { solution, first, second } = this;
    const a = solution.routes[slot];
    const b = solution.routes[other];
    if (!(relinkCost(a, i, j, b, i + 1, j + 1) - a.legCosts[i] - b.legCosts[j] < limit))
      return false;
    const size = copyRunBack(b, j, 1, first, copyRun(a, 1, i, first, 0));
    const otherSize = copyRun(b, j + 1, b.size, second, copyRunBack(a, a.size, i + 1, second, 0));
    return this.replaceBoth(slot, size, other, otherSize, limit);
  }

  private replaceBoth(
    slot: number,
    size: number,
    other: number,
    otherSize: number,
    limit: number,
  ): boolean {
    const { solution, first, second } = this;
    if (!this.canCarry(slot, first, size) || !this.canCarry(other, second, otherSize)) return false;
    solution.replace(slot, solution.routes[slot].kind, first, size);
    solution.replace(other, solution.routes[other].kind, second, otherSize);
    return this.stands(limit);
  }

  /** A quick test of the first kind of load, which is where most exchanges fail. */
  private canCarry(slot: number, list: Int32Array, size: number): boolean {
    const { dimensions, deliveries } = this.solution.model.tasks;
    if (dimensions === 0) return true;
    let load = 0;
    for (let at = 0; at < size; at++) load += deliveries[list[at] * dimensions];
    return load <= this.solution.routes[slot].kind.capacity[0];
  }

  private stands(limit: number): boolean {
    const { solution } = this;
    let isGood = solution.addedCost < limit;
    for (let at = 0; isGood && at < solution.touchedCount; at++)
      isGood = solution.routes[solution.touched[at]].isValid;
    if (!isGood) solution.undo();
    return isGood;
  }
}

/** The cost of two new legs, each from a position of route a to a position of route b. */
function relinkCost(
  a: Route,
  from: number,
  to: number,
  b: Route,
  nextFrom: number,
  nextTo: number,
): number {
  return (
    legCost(a.kind, a.places[from], b.places[to], b.tasks[to]) +
    legCost(b.kind, a.places[nextFrom], b.places[nextTo], b.tasks[nextTo])
  );
}

/** Copies positions `from` to `to` into a list that has `size` tasks, and returns its new size. */
function copyRun(
  { tasks }: Route,
  from: number,
  to: number,
  list: Int32Array,
  size: number,
): number {
  for (let at = from; at <= to; at++) list[size++] = tasks[at];
  return size;
}

function copyRunBack(
  { tasks }: Route,
  from: number,
  to: number,
  list: Int32Array,
  size: number,
): number {
  for (let at = from; at >= to; at--) list[size++] = tasks[at];
  return size;
}
