import { lowestBit } from '../toolkit/branchless';
import { AXIS_OR_MASK, CHILD, PARENT, siblingOf, type Cells } from './cells';
import { EDGE, GRID, MAX_POINTS, type RankKernel } from './rank-kernel';

/** The grid reaches this many times the mean gap between a leaf's points beyond its box. */
const REACH = 1.5;
/** A leaf with more cells than this around it gets no grid. */
const MAX_CELLS = 128;

/**
 * Lays an integer grid over a leaf and its surroundings, and has the kernel rank the points on it.
 * On a sphere the grid leaves out the axis that is most nearly upright at the leaf. That brings
 * points closer and never parts them, so a distance on the grid is still a lower bound.
 */
export class LeafGrid {
  /** The slot of each candidate. */
  readonly slots = new Int32Array(EDGE + 1);
  /** The low corner and then the high one of a box around all that can be nearer than the grid's edge. */
  private readonly bounds: Float64Array;
  /** The axes along the grid's width and height. */
  private xAxis = 0;
  private yAxis = 1;
  private readonly stack = new Int32Array(MAX_CELLS + 2);

  constructor(
    private readonly cells: Cells,
    readonly kernel: RankKernel,
  ) {
    this.bounds = new Float64Array(2 * cells.width);
  }

  /** Returns the grid's steps to a unit of length, or 0 if the leaf does not suit a grid. */
  rank(leaf: number): number {
    const { links, boxes, builtSizes, width: axes } = this.cells;
    const { bounds, kernel } = this;
    const low = 2 * axes * leaf;
    const high = low + axes;
    const upright = axes === 2 ? -1 : longestAxis(boxes, low);
    const x = (this.xAxis = (upright + 1) % 3);
    const y = (this.yAxis = (upright + 2) % 3);
    const extent = boxes[high + x] - boxes[low + x] + (boxes[high + y] - boxes[low + y]);
    // Outside this range the points are all in one place, or the scale cannot be squared.
    if (!(extent > 1e-100 && extent < 1e100)) return 0;
    const margin = (REACH * extent) / 2 / Math.sqrt(builtSizes[leaf]);
    this.widen(leaf, x, margin);
    this.widen(leaf, y, margin);
    const spanX = bounds[axes + x] - bounds[x];
    const spanY = bounds[axes + y] - bounds[y];
    // No point is farther than this from the grid's edge.
    if (upright >= 0) this.widen(leaf, upright, Math.min(spanX, spanY) / 2);
    const scale = GRID / Math.max(spanX, spanY);
    const width = (spanX * scale) | 0;
    const height = (spanY * scale) | 0;
    const count = this.gather(leaf, scale, width, height);
    if (count < 0) return 0;
    // The leaf's live points are the first candidates. The others go on the edge, where nothing is certain.
    const live = links[4 * leaf + AXIS_OR_MASK];
    for (let point = 0, candidate = 0; point < MAX_POINTS; point++) {
      const isLive = (live >> point) & 1;
      kernel.points[point] = kernel.candidates[candidate] & (0 - isLive);
      candidate += isLive;
    }
    kernel.rank(builtSizes[leaf], count, width | (height << 16));
    return scale;
  }

  /** Sets the bounds on one axis to the leaf's own, with a margin. */
  private widen(leaf: number, axis: number, margin: number): void {
    const { boxes, width } = this.cells;
    this.bounds[axis] = boxes[2 * width * leaf + axis] - margin;
    this.bounds[width + axis] = boxes[2 * width * leaf + width + axis] + margin;
  }

  /**
   * Makes each live point on the grid a candidate, and returns their number; -1 if there are too
   * many. A far point may wrap around onto the grid, which only wastes a rank.
   */
  private gather(leaf: number, scale: number, width: number, height: number): number {
    const { links, boxes, coords, width: axes } = this.cells;
    const { bounds, stack, slots, xAxis, yAxis } = this;
    const { candidates } = this.kernel;
    const lowX = bounds[xAxis];
    const lowY = bounds[yAxis];
    let count = 0;
    let reached = leaf;
    stack[0] = leaf;
    for (let waiting = 1, visits = 0; visits < MAX_CELLS; visits++) {
      if (waiting === 0) {
        if (reached === 0 || holds(boxes, 2 * axes * reached, bounds)) return count;
        stack[waiting++] = siblingOf(reached);
        reached = links[4 * reached + PARENT];
      }
      const cell = stack[--waiting];
      if (misses(boxes, 2 * axes * cell, bounds)) continue;
      const child = links[4 * cell + CHILD];
      if (child >= 0) {
        stack[waiting++] = child;
        stack[waiting++] = child + 1;
        continue;
      }
      for (let rest = links[4 * cell + AXIS_OR_MASK]; rest !== 0; rest &= rest - 1) {
        const slot = (~child + lowestBit(rest)) | 0;
        const at = Math.imul(slot, axes);
        const x = ((coords[at + xAxis] - lowX) * scale) | 0;
        const y = ((coords[at + yAxis] - lowY) * scale) | 0;
        candidates[count] = x | (y << 16);
        slots[count] = slot;
        // The point stays if none of its gaps to the four sides is negative.
        count += ~(x | y | (width - x) | (height - y)) >>> 31;
        if (count > EDGE) return -1;
      }
    }
    return -1;
  }
}

/** The axis on which the point in space at `at` is farthest from 0. */
function longestAxis(coords: Float64Array, at: number): number {
  const axis = Math.abs(coords[at]) > Math.abs(coords[at + 1]) ? 0 : 1;
  return Math.abs(coords[at + axis]) > Math.abs(coords[at + 2]) ? axis : 2;
}

/** 1 if the bounds are strictly inside the box at `at`, else 0. */
function holds(boxes: Float64Array, at: number, bounds: Float64Array): number {
  const axes = bounds.length >> 1;
  let inside = 1;
  for (let low = 0, high = axes; low < axes; low++, high++)
    inside &= +(boxes[at + low] < bounds[low]) & +(boxes[at + high] > bounds[high]);
  return inside;
}

/** 1 if the box at `at` is wholly outside the bounds, else 0. */
function misses(boxes: Float64Array, at: number, bounds: Float64Array): number {
  const axes = bounds.length >> 1;
  let outside = 0;
  for (let low = 0, high = axes; low < axes; low++, high++)
    outside |= +(boxes[at + low] > bounds[high]) | +(boxes[at + high] < bounds[low]);
  return outside;
}
