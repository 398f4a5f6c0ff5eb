import { distance, type XY } from './lines';

/** Numbers filed by place, in square cells that share a table of fixed size. */
export class NearGrid {
  private readonly heads: Int32Array;
  /** For each entry, its value and the entry before it in its slot. */
  private entries: Int32Array;
  private end = 0;

  /** `count` is about how many will be added. */
  constructor(
    private readonly side: number,
    count: number,
  ) {
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 16))).fill(-1);
    this.entries = new Int32Array(2 * Math.ceil(count) + 2);
  }

  add(point: XY, value: number): void {
    const slot = this.slotOf(Math.floor(point[0] / this.side), Math.floor(point[1] / this.side));
    const head = this.heads[slot];
    if (head >= 0 && this.entries[head] === value) return;
    if (this.end === this.entries.length) {
      const old = this.entries;
      (this.entries = new Int32Array(2 * old.length)).set(old);
    }
    this.heads[slot] = this.end;
    this.entries[this.end++] = value;
    this.entries[this.end++] = head;
  }

  /** Visits all that were added within half a side of a point, and some others, maybe more than once. */
  forEachNear(point: XY, visit: (value: number) => void): void {
    const left = Math.floor(point[0] / this.side - 0.5);
    const bottom = Math.floor(point[1] / this.side - 0.5);
    for (let cell = 0; cell < 4; cell++) {
      const slot = this.slotOf(left + (cell & 1), bottom + (cell >> 1));
      for (let at = this.heads[slot]; at >= 0; at = this.entries[at + 1]) visit(this.entries[at]);
    }
  }

  private slotOf(column: number, row: number): number {
    const mixed = Math.imul(row | 0, 0x9e3779b1);
    return ((mixed ^ (mixed >>> 15)) + (column | 0)) & (this.heads.length - 1);
  }
}

/** For each point, the first one within `tolerance` that stands for itself. */
export function representatives(points: XY[], tolerance: number): Int32Array {
  const grid = new NearGrid(Math.max(2 * tolerance, 1e-6), points.length);
  return Int32Array.from(points, (point, at) => {
    let [nearest, least] = [at, tolerance];
    grid.forEachNear(point, (other) => {
      const gap = distance(point, points[other]);
      if (gap <= least) [nearest, least] = [other, gap];
    });
    if (nearest === at) grid.add(point, at);
    return nearest;
  });
}
