import type { Space } from '@nnchain/spatial-index/toolkit';
import { splitAtMedian } from './split-at-median';

const LEAF_SIZE = 12;
/** A cell's record: these three fields over its live ends, then their bounding box. */
const FARTHEST = 0;
const LIGHTEST = 1;
const LOWEST = 2;
const BOX = 3;

/**
 * The ends of routes, in a k-d tree that finds the end with the greatest saving whose load fits.
 * Ends are numbered by their place in the tree, their slot. Cell c has children 2c and 2c + 1.
 */
export class EndTree {
  /** The point in each slot. */
  readonly points: Int32Array;
  /** The distance from each slot to the depot. */
  readonly radii: Float64Array;
  /** The load of each end's route, or NaN for a slot that is no end. */
  readonly loads: Float64Array;
  private readonly coords: Float64Array;
  private readonly cells: Float64Array;
  private readonly stride: number;
  private readonly leafCount: number;
  private readonly leafStarts: Int32Array;
  private readonly leafOf: Int32Array;
  private readonly isPlane: boolean;
  /** The point of a box that is nearest to the query. */
  private readonly corner: Float64Array;
  private readonly pending = new Int32Array(64);
  private readonly pendingBounds = new Float64Array(64);

  /** `points` lists the stops among `coords`, and is reordered. */
  constructor(
    private readonly space: Space,
    coords: Float64Array,
    points: Int32Array,
    depot: number,
    demands: Float64Array,
  ) {
    const { width } = space;
    this.points = points;
    this.isPlane = width === 2 && space.p === 2;
    this.corner = new Float64Array(width);
    this.stride = BOX + 2 * width;
    this.leafCount = 2 ** Math.ceil(Math.log2(Math.max(1, points.length / LEAF_SIZE)));
    this.leafStarts = new Int32Array(this.leafCount + 1).fill(points.length);
    this.leafOf = new Int32Array(points.length);
    this.split(coords, 1, 0, points.length);
    this.coords = new Float64Array(points.length * width);
    this.radii = new Float64Array(points.length);
    this.loads = new Float64Array(points.length);
    for (let slot = 0; slot < points.length; slot++) {
      for (let axis = 0; axis < width; axis++)
        this.coords[slot * width + axis] = coords[points[slot] * width + axis];
      this.radii[slot] = space.distance(coords, depot, coords, points[slot]);
      this.loads[slot] = demands[points[slot]];
    }
    this.cells = new Float64Array(2 * this.leafCount * this.stride);
    for (let cell = 2 * this.leafCount - 1; cell >= 1; cell--) {
      if (cell >= this.leafCount) this.measureLeaf(cell);
      else this.measureParent(cell);
    }
  }

  saving(a: number, b: number): number {
    const { coords, radii } = this;
    if (!this.isPlane) return radii[a] + radii[b] - this.space.distance(coords, a, coords, b);
    const dx = coords[2 * a] - coords[2 * b];
    const dy = coords[2 * a + 1] - coords[2 * b + 1];
    return radii[a] + radii[b] - Math.sqrt(dx * dx + dy * dy);
  }

  /** Gives an end its route's new load, or takes it out with NaN. */
  setLoad(slot: number, load: number): void {
    this.loads[slot] = load;
    let cell = this.leafOf[slot];
    this.measureLeaf(cell);
    do cell >>= 1;
    while (cell >= 1 && this.measureParent(cell));
  }

  /** The best partner of `end` but for `otherEnd`, or -1. Ties go to the lower point. */
  bestPartner(end: number, otherEnd: number, capacity: number): number {
    const { cells, stride, loads, points, pending, pendingBounds, leafCount, leafStarts } = this;
    const load = loads[end];
    let best = -1;
    let bestSaving = -Infinity;
    let bestPoint = -1;
    // The end's own leaf is searched first, and then the siblings of its ancestors, upwards.
    let count = Math.log2(leafCount) + 1;
    pending[count - 1] = this.leafOf[end];
    for (let at = count - 2, cell = this.leafOf[end]; at >= 0; at--, cell >>= 1)
      pending[at] = cell ^ 1;
    for (let at = 0; at < count; at++) pendingBounds[at] = this.bound(end, pending[at], capacity);
    while (count > 0) {
      const cell = pending[--count];
      const bound = pendingBounds[count];
      if (bound < bestSaving) continue;
      if (bound === bestSaving && cells[cell * stride + LOWEST] > bestPoint) continue;
      if (cell < leafCount) {
        const left = this.bound(end, 2 * cell, capacity);
        const right = this.bound(end, 2 * cell + 1, capacity);
        const better = left >= right ? 2 * cell : 2 * cell + 1;
        pending[count] = better ^ 1;
        pendingBounds[count++] = Math.min(left, right);
        pending[count] = better;
        pendingBounds[count++] = Math.max(left, right);
        continue;
      }
      const last = leafStarts[cell - leafCount + 1];
      for (let slot = leafStarts[cell - leafCount]; slot < last; slot++) {
        if (!(load + loads[slot] <= capacity) || slot === end || slot === otherEnd) continue;
        const saving = this.saving(end, slot);
        if (saving < bestSaving || (saving === bestSaving && points[slot] > bestPoint)) continue;
        best = slot;
        bestSaving = saving;
        bestPoint = points[slot];
      }
    }
    return best;
  }

  /** No end in the cell that fits saves more than this. */
  private bound(end: number, cell: number, capacity: number): number {
    const { cells, coords, corner } = this;
    const at = cell * this.stride;
    if (this.loads[end] + cells[at + LIGHTEST] > capacity) return -Infinity;
    const reach = this.radii[end] + cells[at + FARTHEST];
    if (this.isPlane) {
      const x = coords[2 * end];
      const y = coords[2 * end + 1];
      const dx = positivePart(cells[at + BOX] - x) + positivePart(x - cells[at + BOX + 1]);
      const dy = positivePart(cells[at + BOX + 2] - y) + positivePart(y - cells[at + BOX + 3]);
      return reach - Math.sqrt(dx * dx + dy * dy);
    }
    for (let axis = 0, side = at + BOX; axis < corner.length; axis++, side += 2) {
      const value = coords[end * corner.length + axis];
      corner[axis] = Math.min(Math.max(value, cells[side]), cells[side + 1]);
    }
    return reach - this.space.distance(coords, end, corner, 0);
  }

  private measureLeaf(cell: number): void {
    const { cells, coords, loads, radii, points } = this;
    const { width } = this.space;
    const at = cell * this.stride;
    cells[at + FARTHEST] = -Infinity;
    cells[at + LIGHTEST] = cells[at + LOWEST] = Infinity;
    for (let side = at + BOX; side < at + this.stride; side += 2) {
      cells[side] = Infinity;
      cells[side + 1] = -Infinity;
    }
    const last = this.leafStarts[cell - this.leafCount + 1];
    for (let slot = this.leafStarts[cell - this.leafCount]; slot < last; slot++) {
      if (Number.isNaN(loads[slot])) continue;
      if (radii[slot] > cells[at + FARTHEST]) cells[at + FARTHEST] = radii[slot];
      if (loads[slot] < cells[at + LIGHTEST]) cells[at + LIGHTEST] = loads[slot];
      if (points[slot] < cells[at + LOWEST]) cells[at + LOWEST] = points[slot];
      for (let axis = 0, side = at + BOX; axis < width; axis++, side += 2) {
        const value = coords[slot * width + axis];
        if (value < cells[side]) cells[side] = value;
        if (value > cells[side + 1]) cells[side + 1] = value;
      }
    }
  }

  /** Returns whether the cell changed. */
  private measureParent(cell: number): boolean {
    const { cells, stride } = this;
    let hasChanged = false;
    for (let field = 0; field < stride; field++) {
      const left = cells[2 * cell * stride + field];
      const right = cells[(2 * cell + 1) * stride + field];
      const isGreatest = field !== LOWEST && field % 2 === 0;
      const value = left > right === isGreatest ? left : right;
      hasChanged ||= value !== cells[cell * stride + field];
      cells[cell * stride + field] = value;
    }
    return hasChanged;
  }

  private split(coords: Float64Array, cell: number, from: number, to: number): void {
    if (cell >= this.leafCount) {
      this.leafStarts[cell - this.leafCount] = from;
      this.leafOf.fill(cell, from, to);
      return;
    }
    const middle = (from + to) >> 1;
    splitAtMedian(coords, this.space.width, this.points.subarray(from, to), middle - from);
    this.split(coords, 2 * cell, from, middle);
    this.split(coords, 2 * cell + 1, middle, to);
  }
}

/** max(0, value), with no branch. */
function positivePart(value: number): number {
  return (value + Math.abs(value)) * 0.5;
}
