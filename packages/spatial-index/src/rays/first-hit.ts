import { Determinant, Quotient } from '../exact/predicates';
import { FAR, type Curtains, type Shot } from './curtains';

export interface Hit {
  kind: 'ray' | 'wall';
  /** The position in `rays` or in `walls`. */
  index: number;
  /** When and where it is hit. These are rounded. */
  time: number;
  x: number;
  y: number;
}

/** The shot that finds, exactly, the first hit of the ray in the last row of the lines. */
export class FirstHit implements Shot {
  readonly from = 0;
  readonly excess = 0;
  readonly junction = -1;
  readonly id = 0;
  until = Infinity;
  budget = Infinity;
  private readonly ray: Float64Array;
  private bestSlot = -1;
  private best = new Quotient();
  private time = new Quotient();
  private readonly passing = new Quotient();
  private readonly turn = new Determinant();

  constructor(
    private readonly curtains: Curtains,
    private readonly walls: Float64Array,
  ) {
    this.ray = curtains.lines.subarray(-4);
  }

  begin(): this {
    this.until = Infinity;
    this.bestSlot = -1;
    return this;
  }

  result(): Hit | undefined {
    const { bestSlot, ray } = this;
    if (bestSlot < 0) return undefined;
    const kind = bestSlot < this.curtains.rayCount ? 'ray' : 'wall';
    const [x, y] = [0, 1].map((axis) => this.best.along(ray[axis], ray[2 + axis]));
    return { kind, index: this.curtains.ids[bestSlot], time: this.best.rough, x, y };
  }

  visit(slot: number): void {
    const { bestSlot, curtains } = this;
    const { ids, rayCount } = curtains;
    const isHit = slot < rayCount ? this.timeToRay(slot) : this.timeToWall(4 * ids[slot]);
    if (!isHit || !(this.time.rough > 0)) return;
    const rank = (each: number): number => ids[each] - (each < rayCount ? 0 : ids.length);
    if (bestSlot >= 0 && (this.time.compare(this.best) || rank(slot) - rank(bestSlot)) >= 0) return;
    [this.best, this.time] = [this.time, this.best];
    this.bestSlot = slot;
    this.until = Quotient.above(this.best.rough);
  }

  /** These two return whether the ray's line meets the curtain, and leave the moment in `time`. */
  private timeToWall(at: number): boolean {
    const { time, ray } = this;
    const [x1, y1, x2, y2] = this.walls.subarray(at, at + 4);
    const side = this.sideOf(x1, y1);
    if (side !== this.sideOf(x2, y2)) {
      time.top.first(x1, y1, ray[0], ray[1]).second(x2, y2, x1, y1);
      time.bottom.first(ray[2], ray[3], 0, 0).second(x2, y2, x1, y1);
      time.evaluate();
      return true;
    }
    if (side !== 0) return false;
    // The wall lies along the ray, which comes to its nearer end.
    const axis = ray[2] === 0 ? 1 : 0;
    const [a, b] = axis === 0 ? [x1, x2] : [y1, y2];
    time.set(a < b === ray[2 + axis] > 0 ? a : b, ray[axis], ray[2 + axis]);
    return true;
  }

  private timeToRay(slot: number): boolean {
    const { time, passing, ray } = this;
    const other = this.curtains.lines.subarray(4 * slot, 4 * slot + 4);
    const end = this.curtains.ends[slot];
    time.top.first(other[0], other[1], ray[0], ray[1]).second(other[2], other[3], 0, 0);
    passing.top.first(other[0], other[1], ray[0], ray[1]).second(ray[2], ray[3], 0, 0);
    for (const { bottom } of [time, passing])
      bottom.first(ray[2], ray[3], 0, 0).second(other[2], other[3], 0, 0);
    if (!Number.isNaN(time.evaluate().rough)) {
      if (passing.evaluate().rough < 0 || passing.compare(time) > 0) return false;
      return end === FAR || passing.compare(new Quotient().set(end, 0, 1)) <= 0;
    }
    if (this.sideOf(other[0], other[1]) !== 0) return false;
    // On one line, the ray comes to the other's start, or meets it, or comes to where it was clipped.
    const axis = ray[2] === 0 ? 1 : 0;
    const [mine, theirs] = [ray[2 + axis], other[2 + axis]];
    const isOncoming = mine > 0 !== theirs > 0;
    time.set(other[axis], ray[axis], mine, isOncoming ? theirs : 0);
    if (!isOncoming || end === FAR || time.compare(passing.set(end, 0, 1)) <= 0) return true;
    time.top.first(other[axis], -end, ray[axis], 0).second(theirs, 1, 0, 0);
    time.bottom.first(mine, 0, 0, 0);
    time.evaluate();
    return true;
  }

  private sideOf(x: number, y: number): number {
    const { ray } = this;
    return this.turn.first(ray[2], ray[3], 0, 0).second(x, y, ray[0], ray[1]).sign();
  }
}
