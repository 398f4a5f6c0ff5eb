import { lowestBit } from '../toolkit/branchless';
import { AXIS_OR_MASK, CHILD, PARENT, siblingOf, type Cells } from './cells';
import { EDGE, GRID, MAX_POINTS, type RankKernel } from './rank-kernel';

/** The grid reaches this many times the mean gap between a leaf's points beyond its box. */
const REACH = 1.5;
/** A leaf with more cells than this around it gets no grid. */
const MAX_CELLS = 128;

/** Lays an integer grid over a leaf and its surroundings, and has the kernel rank the points on it. */
export class LeafGrid {
  /** The slot of each candidate. */
  readonly slots = new Int32Array(EDGE + 1);
  /** The grid's low corner and its high one. */
  private readonly bounds = new Float64Array(4);
  private readonly stack = new Int32Array(MAX_CELLS + 2);

  constructor(
    private readonly cells: Cells,
    readonly kernel: RankKernel,
  ) {}

  /** Returns the grid's steps to a unit of length, or 0 if the leaf does not suit a grid. */
  rank(leaf: number): number {
    const { links, boxes, builtSizes } = this.cells;
    const { bounds, kernel } = this;
    const box = 4 * leaf;
    const extent = boxes[box + 2] - boxes[box] + (boxes[box + 3] - boxes[box + 1]);
    // Outside this range the points are all in one place, or the scale cannot be squared.
    if (!(extent > 1e-100 && extent < 1e100)) return 0;
    const margin = (REACH * extent) / 2 / Math.sqrt(builtSizes[leaf]);
    for (let side = 0; side < 4; side++)
      bounds[side] = boxes[box + side] + (side < 2 ? -margin : margin);
    const scale = GRID / Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]);
    const width = ((bounds[2] - bounds[0]) * scale) | 0;
    const height = ((bounds[3] - bounds[1]) * scale) | 0;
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

  /**
   * Makes each live point on the grid a candidate, and returns their number; -1 if there are too
   * many. A far point may wrap around onto the grid, which only wastes a rank.
   */
  private gather(leaf: number, scale: number, width: number, height: number): number {
    const { links, boxes, coords } = this.cells;
    const { bounds, stack, slots } = this;
    const { candidates } = this.kernel;
    const lowX = bounds[0];
    const lowY = bounds[1];
    let count = 0;
    let reached = leaf;
    stack[0] = leaf;
    for (let waiting = 1, visits = 0; visits < MAX_CELLS; visits++) {
      if (waiting === 0) {
        if (reached === 0 || holds(boxes, 4 * reached, bounds)) return count;
        stack[waiting++] = siblingOf(reached);
        reached = links[4 * reached + PARENT];
      }
      const cell = stack[--waiting];
      if (misses(boxes, 4 * cell, bounds)) continue;
      const child = links[4 * cell + CHILD];
      if (child >= 0) {
        stack[waiting++] = child;
        stack[waiting++] = child + 1;
        continue;
      }
      for (let rest = links[4 * cell + AXIS_OR_MASK]; rest !== 0; rest &= rest - 1) {
        const slot = (~child + lowestBit(rest)) | 0;
        const x = ((coords[slot << 1] - lowX) * scale) | 0;
        const y = ((coords[(slot << 1) | 1] - lowY) * scale) | 0;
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

/** 1 if the bounds are strictly inside the box at `at`, else 0. */
function holds(boxes: Float64Array, at: number, bounds: Float64Array): number {
  const low = +(boxes[at] < bounds[0]) & +(boxes[at + 1] < bounds[1]);
  return low & +(boxes[at + 2] > bounds[2]) & +(boxes[at + 3] > bounds[3]);
}

/** 1 if the box at `at` is wholly outside the bounds, else 0. */
function misses(boxes: Float64Array, at: number, bounds: Float64Array): number {
  const above = +(boxes[at] > bounds[2]) | +(boxes[at + 1] > bounds[3]);
  return above | +(boxes[at + 2] < bounds[0]) | +(boxes[at + 3] < bounds[1]);
}
