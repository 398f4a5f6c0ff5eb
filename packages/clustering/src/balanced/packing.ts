import { ascendingOrder, type PointSet } from '@nnchain/spatial-index/toolkit';
import { fillEmptyGroups, meansOf, type Task } from './equal-means';

const PASSES = 3;
/** Points move between a group and so many of its nearest, and so many of its points are tried for each. */
const NEAR_GROUPS = 7;
const BORDER = 50;

/** One point goes to another group, and `back`, unless it is -1, comes from there in its place. */
interface Change {
  point: number;
  to: number;
  back: number;
}

/** Points in groups around fixed centres, and the moves that bring each group's weight within a limit. */
export class Packing {
  private labels: Int32Array = new Int32Array(0);
  private members: Set<number>[] = [];
  private loads: Float64Array = new Float64Array(0);

  constructor(
    private readonly task: Task,
    private readonly weights: Float64Array,
    private readonly limit: number,
    private centres: PointSet,
  ) {}

  /** Each point, from the heaviest, goes to the fullest group that has room for it, or else to the emptiest. */
  heaviestFirst(): Int32Array {
    const { weights, limit } = this;
    const labels = new Int32Array(weights.length);
    const loads = new Float64Array(this.task.clusters);
    for (const point of ascendingOrder(weights).reverse()) {
      const fit = (load: number): number => (load + weights[point] <= limit ? load : -load);
      labels[point] = loads.reduce(
        (best, load, group) => (fit(load) > fit(loads[best]) ? group : best),
        0,
      );
      loads[labels[point]] += weights[point];
    }
    return labels;
  }

  /**
   * Passes excess weight along chains of nearby groups to one that has room, and where that fails, straight
   * to any group. Returns whether all then fit.
   */
  repair(start: Int32Array): boolean {
    const { limit } = this;
    const groups = [...new Int32Array(this.task.clusters).keys()];
    this.labels = start.map((group, point) =>
      group >= 0
        ? group
        : groups.reduce((a, b) => (this.cost(point, b) < this.cost(point, a) ? b : a)),
    );
    this.count();
    for (let pass = 0; pass < PASSES; pass++)
      for (const group of groups)
        while (this.loads[group] > limit && this.relieve(group)) this.task.onStep();
    // Sums that were kept up move by move have rounded differently.
    this.count();
    return this.loads.every((load) => load <= limit);
  }

  /** Moves and swaps points between nearby groups for as long as that brings them nearer their centres. */
  tighten(): Int32Array {
    const { task, limit } = this;
    const fitting = this.labels.slice();
    for (let pass = 0; pass < PASSES; pass++) {
      fillEmptyGroups(task, this.labels, this.centres);
      this.centres = meansOf(task.points, this.labels, task.clusters);
      this.count();
      for (let from = 0; from < task.clusters; from++) {
        task.onStep();
        for (const to of this.nearGroups(from)) {
          const fits = (shifted: number): boolean =>
            this.loads[to] + shifted <= limit && this.loads[from] - shifted <= limit;
          for (let change; (change = this.cheapest(from, to, fits, 0));) this.apply(change);
        }
      }
    }
    fillEmptyGroups(task, this.labels, this.centres);
    this.count();
    return this.loads.every((load) => load <= limit)
      ? this.labels
      : fillEmptyGroups(task, fitting, this.centres);
  }

  /** Lowers the excess of a group, and gives no other group any. */
  private relieve(group: number): boolean {
    const { loads, limit } = this;
    // Breadth first over nearby groups. Each step must free as much as the one before it brought.
    const steps = new Map<number, { change?: Change; from: number; owed: number }>([
      [group, { from: -1, owed: 0 }],
    ]);
    for (const [from, { change: arrival, owed }] of steps) {
      for (const to of this.nearGroups(from)) {
        if (steps.has(to)) continue;
        const isEnough = (shifted: number): boolean => shifted > 0 && shifted >= owed;
        const last = this.cheapest(
          from,
          to,
          (shifted) => isEnough(shifted) && loads[to] + shifted <= limit,
          Infinity,
          arrival?.back,
        );
        const change =
          last ??
          this.cheapest(
            from,
            to,
            (shifted) => isEnough(shifted) && shifted <= Math.max(2 * owed, loads[group] - limit),
            Infinity,
            arrival?.back,
          );
        if (!change) continue;
        steps.set(to, {
          change,
          from,
          owed: this.shiftOf(change) + Math.min(0, loads[to] - limit),
        });
        if (!last) continue;
        for (let step = steps.get(to); step?.change; step = steps.get(step.from))
          this.apply(step.change);
        return true;
      }
    }
    for (const to of this.nearGroups(group, Infinity)) {
      const change = this.cheapest(
        group,
        to,
        (shifted) => shifted > 0 && loads[to] + shifted <= limit,
        Infinity,
      );
      if (!change) continue;
      this.apply(change);
      return true;
    }
    return false;
  }

  /** The move or swap that adds the least, and less than `bar`, among those whose shift of weight is allowed. `fixed` stays. */
  private cheapest(
    from: number,
    to: number,
    allows: (shifted: number) => boolean,
    bar: number,
    fixed = -1,
  ): Change | undefined {
    const { weights } = this;
    const leaving = this.border(from, to);
    const coming = [[-1, 0], ...this.border(to, from)];
    let best: Change | undefined;
    let least = bar;
    for (const [point, loss] of leaving) {
      for (const [back, backLoss] of coming) {
        if (
          point === fixed ||
          loss + backLoss >= least ||
          !allows(weights[point] - (back < 0 ? 0 : weights[back]))
        )
          continue;
        best = { point, to, back };
        least = loss + backLoss;
      }
    }
    return best;
  }

  /** The members that would lose least by going to another group, each with its loss. */
  private border(from: number, to: number): number[][] {
    const losses = [...this.members[from]].map((point) => [
      point,
      this.cost(point, to) - this.cost(point, from),
    ]);
    return losses.sort((a, b) => a[1] - b[1]).slice(0, BORDER);
  }

  private nearGroups(group: number, most = NEAR_GROUPS): Int32Array {
    const { coords, count } = this.centres;
    const keys = new Float64Array(count).map((_, other) =>
      other === group ? -1 : this.task.space.key(coords, group, coords, other),
    );
    return ascendingOrder(keys).subarray(1, 1 + most);
  }

  private cost(point: number, group: number): number {
    return this.task.space.key(this.task.points.coords, point, this.centres.coords, group);
  }

  private shiftOf({ point, back }: Change): number {
    return this.weights[point] - (back < 0 ? 0 : this.weights[back]);
  }

  private apply({ point, to, back }: Change): void {
    if (back >= 0) this.move(back, this.labels[point]);
    this.move(point, to);
  }

  private move(point: number, to: number): void {
    const from = this.labels[point];
    this.members[from].delete(point);
    this.members[(this.labels[point] = to)].add(point);
    this.loads[from] -= this.weights[point];
    this.loads[to] += this.weights[point];
  }

  private count(): void {
    this.members = Array.from({ length: this.task.clusters }, () => new Set());
    this.loads = new Float64Array(this.task.clusters);
    this.labels.forEach((group, point) => {
      this.members[group].add(point);
      this.loads[group] += this.weights[point];
    });
  }
}
