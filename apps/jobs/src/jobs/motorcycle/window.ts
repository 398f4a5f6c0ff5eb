import type { XY } from '../../scene/geometry';
import type { Riders } from './riders';

/** Crashes up to this many widths beyond the input are kept in view. */
const REACH = 0.25;
const MARGIN = 0.05;

/** The part of the plane that is shown. Escapes and far-off crashes are cut at its edge. */
export class Window {
  /** Left, bottom, right and top. */
  readonly box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);

  constructor(
    private readonly riders: Riders,
    private readonly ends: Float64Array,
  ) {
    const { motorcycles, arenas, table } = riders;
    for (let at = 0; at < motorcycles.length; at += 4) this.cover(motorcycles, at);
    for (const { walls } of arenas) {
      for (let at = 0; at < walls.length; at += 2) this.cover(walls, at);
    }
    if (this.box[0] === Infinity) this.box.fill(0);
    // Nothing leaves a polygon.
    if (!table) return;
    const near = this.widened(REACH);
    for (let at = 0; at < ends.length; at += 2) if (holds(near, ends, at)) this.cover(ends, at);
    this.box.set(this.widened(MARGIN));
  }

  /** A motorcycle's trace as far as it is in view. */
  traceOf(i: number): [XY, XY] {
    const { box, ends } = this;
    const [x, y, vx, vy] = this.riders.motorcycles.subarray(4 * i, 4 * i + 4);
    if (holds(box, ends, 2 * i))
      return [
        [x, y],
        [ends[2 * i], ends[2 * i + 1]],
      ];
    const speed = Math.max(Math.abs(vx), Math.abs(vy));
    const [dx, dy] = [vx / speed, vy / speed];
    const way = Math.min(
      dx === 0 ? Infinity : (box[dx > 0 ? 2 : 0] - x) / dx,
      dy === 0 ? Infinity : (box[dy > 0 ? 3 : 1] - y) / dy,
    );
    return [
      [x, y],
      [x + way * dx, y + way * dy],
    ];
  }

  private widened(share: number): Float64Array {
    const [left, bottom, right, top] = this.box;
    const margin = share * (Math.max(right - left, top - bottom) || 1 / MARGIN);
    return this.box.map((side, at) => (at < 2 ? side - margin : side + margin));
  }

  private cover(coords: Float64Array, at: number): void {
    for (let axis = 0; axis < 2; axis++) {
      this.box[axis] = Math.min(this.box[axis], coords[at + axis]);
      this.box[axis + 2] = Math.max(this.box[axis + 2], coords[at + axis]);
    }
  }
}

function holds(box: Float64Array, coords: Float64Array, at: number): boolean {
  const [x, y] = [coords[at], coords[at + 1]];
  return x >= box[0] && y >= box[1] && x <= box[2] && y <= box[3];
}
