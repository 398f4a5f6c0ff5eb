import { SLACK } from '../curtains/rounding';
import { lowestBit, positivePart } from '../kd/branchless';
import { LEAF_SIZE } from '../kd/cells';
import type { Point, PointSet } from '../points';
import { UNDERFLOW } from './exact-sign';
import { PeakTree } from './peak-tree';
import { Rankings } from './rankings';

/** Added to a squared length, so that underflow cannot make it too short. */
const LEAST_SQUARE = 1e-280;

/**
 * The largest dot product, for callers that have checked their input. A point's weight is its
 * length. Taking extremes away leaves a rounded front that box corners stick out of, so each cell
 * is bounded by the ball around the origin that holds its points, as well as by its box.
 */
export class DotSearch extends PeakTree {
  private readonly direction: Float64Array;
  /** The direction divided by `length`, which is no less than its true length. */
  private readonly unit: Float64Array;
  private length = 0.5;
  /** By axis, where in a box its far side in the direction is. */
  private readonly farSide: Int32Array;
  private ceiling = Infinity;
  /** Covers the rounding of a score and of a bound, relative to the two lengths. */
  private readonly margin: number;
  /** The slots of a leaf whose points are long enough to win. */
  private readonly contenders = new Int32Array(LEAF_SIZE + 4);
  private readonly rankings: Rankings;

  constructor(points: PointSet, isLive: (index: number) => boolean = () => true) {
    super(points, isLive);
    this.direction = new Float64Array(points.dimension);
    this.unit = new Float64Array(points.dimension);
    this.farSide = new Int32Array(points.dimension);
    this.margin = 1 + SLACK * (points.dimension + 8);
    this.rankings = new Rankings(points);
    this.build();
  }

  /** `ceiling` is a score that no point is known to pass. */
  extreme(direction: Point, ceiling = Infinity): number {
    if (this.size === 0) return -1;
    this.aim(direction);
    const known = this.rankings.first(this.direction, this.cells);
    if (known >= 0) return known;
    this.ceiling = ceiling;
    const found = this.search();
    this.rankings.charge(this.direction, this.cells, this.leaves);
    return found;
  }

  protected weigh(slot: number): number {
    const { coords, width } = this.cells;
    let square = LEAST_SQUARE;
    for (let at = slot * width; at < (slot + 1) * width; at++) square += coords[at] * coords[at];
    return Math.sqrt(square);
  }

  protected bound(cell: number): number {
    const { boxes, width } = this.cells;
    const { direction, unit, farSide } = this;
    const radius = this.peaks[cell];
    const box = 2 * width * cell;
    // Rounding is monotone, so the far corner's score is a bound as it stands, and can show a tie.
    let corner = 0;
    // From the ball's own extreme point to the box.
    let gapSquare = 0;
    for (let axis = 0; axis < width; axis++) {
      corner += boxes[box + farSide[axis]] * direction[axis];
      const pole = radius * unit[axis];
      const gap = positivePart(boxes[box + axis] - pole, pole - boxes[box + width + axis]);
      gapSquare += gap * gap;
    }
    const ball = this.length * (radius * this.margin - gapSquare / (2 * radius)) + UNDERFLOW;
    return Math.min(corner, ball, this.ceiling);
  }

  protected scan(first: number, mask: number): void {
    const { coords, width } = this.cells;
    const { direction, contenders, weights, bestScore } = this;
    const reach = this.length * this.margin;
    let count = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const slot = first + lowestBit(rest);
      contenders[count] = slot;
      count += +(weights[slot] * reach + UNDERFLOW >= bestScore);
    }
    contenders[count] = contenders[count + 1] = contenders[count + 2] = contenders[0];
    // Four at a time, as each sum must go in axis order and would otherwise wait on itself.
    for (let at = 0; at < count; at += 4) {
      const a = Math.imul(contenders[at], width);
      const b = Math.imul(contenders[at + 1], width);
      const c = Math.imul(contenders[at + 2], width);
      const d = Math.imul(contenders[at + 3], width);
      let scoreA = 0;
      let scoreB = 0;
      let scoreC = 0;
      let scoreD = 0;
      for (let axis = 0; axis < width; axis++) {
        const factor = direction[axis];
        scoreA += coords[(a + axis) | 0] * factor;
        scoreB += coords[(b + axis) | 0] * factor;
        scoreC += coords[(c + axis) | 0] * factor;
        scoreD += coords[(d + axis) | 0] * factor;
      }
      this.offer(contenders[at], scoreA);
      this.offer(contenders[at + 1], scoreB);
      this.offer(contenders[at + 2], scoreC);
      this.offer(contenders[at + 3], scoreD);
    }
  }

  private aim(given: Point): void {
    const { direction, unit, farSide } = this;
    const width = direction.length;
    let square = LEAST_SQUARE;
    for (let axis = 0; axis < width; axis++) {
      direction[axis] = given[axis];
      farSide[axis] = given[axis] < 0 ? axis : width + axis;
      square += given[axis] * given[axis];
    }
    this.length = Math.sqrt(square);
    for (let axis = 0; axis < width; axis++) unit[axis] = direction[axis] / this.length;
  }
}
