import { ascendingOrder } from '@nnchain/spatial-index/toolkit';
import { MARGIN, type Edge } from '../wavefront/parts';
import type { Slabs } from './slabs';

/** Each box holds four boxes of the level below, and each of the lowest holds four slabs. */
const BRANCHING_BITS = 2;
const BRANCHING = 1 << BRANCHING_BITS;
/** A box is a unit vector, then its middle and half its size along that, and the same across it. */
const BOX = 6;
const CURVE_BITS = 24;

/** A stretch of a path, from (x − dx, y − dy) to (x + dx, y + dy), with this much room for rounding. */
export interface Path {
  x: number;
  y: number;
  dx: number;
  dy: number;
  slack: number;
}

/** A packed tree of boxes around slabs. Each box is turned to suit its edges, so slanting ones fit as well as upright ones. */
export class SlabTree {
  /** The boxes and slabs that searches have looked at. */
  visits = 0;
  /** From the lowest level up. */
  private readonly levels: Float64Array[] = [];

  /** The slabs' edges should be in the order of `alongCurve`. */
  constructor(private readonly slabs: Slabs) {
    // Four times the angle is the same for edges that are parallel or at right angles.
    let sums = new Float64Array(2 * slabs.sources.length);
    slabs.sources.forEach(({ plane: { nx, ny } }, at) => {
      const [cosine, sine] = [nx.high ** 2 - ny.high ** 2, 2 * nx.high * ny.high];
      const length = slabs.highs[at] - slabs.lows[at];
      sums[2 * at] = length * (cosine * cosine - sine * sine);
      sums[2 * at + 1] = length * 2 * cosine * sine;
    });
    do {
      const count = Math.ceil(sums.length / 2 / BRANCHING);
      const [below, boxes] = [sums, new Float64Array(BOX * count)];
      sums = new Float64Array(2 * count);
      for (let at = 0; at < below.length; at++)
        sums[2 * (at >> (BRANCHING_BITS + 1)) + (at & 1)] += below[at];
      for (let box = 0; box < count; box++) {
        const angle = Math.atan2(sums[2 * box + 1], sums[2 * box]) / 4;
        boxes[BOX * box] = Math.cos(angle);
        boxes[BOX * box + 1] = Math.sin(angle);
      }
      this.levels.push(boxes);
    } while (sums.length > 2);
  }

  /** Fits the boxes to the slabs as they are now. */
  fit(): void {
    const corners = this.slabs.corners();
    const { margin } = this.slabs.frame;
    this.levels.forEach((boxes, level) => {
      const span = 8 * BRANCHING ** (level + 1);
      for (let box = 0, first = 0; box < boxes.length; box += BOX, first += span) {
        fitBox(boxes, box, corners, first, Math.min(first + span, corners.length), margin);
      }
    });
  }

  /** Widens the boxes above a slab that has grown. */
  grow(slab: number): void {
    const corners = new Float64Array(16);
    this.slabs.writeCorners(slab, corners, 0);
    this.levels.forEach((boxes, level) => {
      const box = BOX * (slab >> (BRANCHING_BITS * (level + 1)));
      for (let corner = 0; corner < 4; corner++) {
        const along = boxes[box + 2] + (corner & 1 ? 1 : -1) * boxes[box + 3];
        const across = boxes[box + 4] + (corner & 2 ? 1 : -1) * boxes[box + 5];
        corners[8 + 2 * corner] = along * boxes[box] - across * boxes[box + 1];
        corners[9 + 2 * corner] = along * boxes[box + 1] + across * boxes[box];
      }
      fitBox(boxes, box, corners, 0, 16, this.slabs.frame.margin / 16);
    });
  }

  /** Visits each slab that the path may enter. */
  search(path: Path, visit: (slab: number) => void, level = this.levels.length - 1, box = 0): void {
    this.visits++;
    if (misses(path, this.levels[level], BOX * box)) return;
    const count = level > 0 ? this.levels[level - 1].length / BOX : this.slabs.sources.length;
    const end = Math.min(BRANCHING * (box + 1), count);
    if (level === 0) this.visits += BRANCHING;
    for (let child = BRANCHING * box; child < end; child++) {
      if (level > 0) this.search(path, visit, level - 1, child);
      else visit(child);
    }
  }
}

function fitBox(
  boxes: Float64Array,
  box: number,
  corners: Float64Array,
  first: number,
  end: number,
  margin: number,
): void {
  const ux = boxes[box];
  const uy = boxes[box + 1];
  let left = Infinity;
  let right = -Infinity;
  let bottom = Infinity;
  let top = -Infinity;
  for (let at = first; at < end; at += 2) {
    const along = ux * corners[at] + uy * corners[at + 1];
    const across = ux * corners[at + 1] - uy * corners[at];
    if (along < left) left = along;
    if (along > right) right = along;
    if (across < bottom) bottom = across;
    if (across > top) top = across;
  }
  boxes[box + 2] = (left + right) / 2;
  boxes[box + 3] = (right - left) / 2 + margin;
  boxes[box + 4] = (bottom + top) / 2;
  boxes[box + 5] = (top - bottom) / 2 + margin;
}

/** Whether one of the box's two axes, or the path's normal, separates them. */
function misses({ x, y, dx, dy, slack }: Path, boxes: Float64Array, box: number): boolean {
  const ux = boxes[box];
  const uy = boxes[box + 1];
  const along = ux * x + uy * y - boxes[box + 2];
  const stepAlong = ux * dx + uy * dy;
  const width = boxes[box + 3] + slack;
  if (Math.abs(along) > width + Math.abs(stepAlong)) return true;
  const across = ux * y - uy * x - boxes[box + 4];
  const stepAcross = ux * dy - uy * dx;
  const height = boxes[box + 5] + slack;
  if (Math.abs(across) > height + Math.abs(stepAcross)) return true;
  return (
    Math.abs(along * stepAcross - across * stepAlong) >
    width * Math.abs(stepAcross) + height * Math.abs(stepAlong)
  );
}

/** The edges in the order of their middles along a Hilbert curve, which keeps neighbours together. */
export function alongCurve(edges: readonly Edge[]): Edge[] {
  const middles = [new Float64Array(edges.length), new Float64Array(edges.length)];
  edges.forEach(({ start, end }, at) => {
    middles[0][at] = start.birth.x.high + end.birth.x.high;
    middles[1][at] = start.birth.y.high + end.birth.y.high;
  });
  const [xs, ys] = middles;
  const [left, bottom] = middles.map((axis) => axis.reduce((a, b) => Math.min(a, b)));
  const size = xs.reduce((most, x, at) => Math.max(most, x - left, ys[at] - bottom), MARGIN);
  const scale = (2 ** CURVE_BITS - 1) / size;
  const keys = xs.map((x, at) =>
    hilbertKey(((x - left) * scale) | 0, ((ys[at] - bottom) * scale) | 0),
  );
  return Array.from(ascendingOrder(keys), (at) => edges[at]);
}

function hilbertKey(x: number, y: number): number {
  let key = 0;
  for (let bit = CURVE_BITS - 1; bit >= 0; bit--) {
    const right = (x >> bit) & 1;
    const up = (y >> bit) & 1;
    key = 4 * key + ((3 * right) ^ up);
    // In the lower quarters the curve is mirrored in a diagonal.
    const change = (x ^ y ^ -right) & (up - 1);
    x ^= change;
    y ^= change;
  }
  return key;
}
