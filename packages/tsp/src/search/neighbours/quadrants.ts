import type { SlotTree } from '@nnchain/spatial-index/toolkit';

/**
 * The four quadrants around a point of a tree, on the two axes along which its neighbours spread
 * most. On a globe, those are the ones along the surface. Each quadrant has one of its two rays.
 */
export class Quadrants {
  private readonly coords: Float64Array;
  private readonly slotOf: Int32Array;
  private readonly width: number;
  private readonly box: Float64Array;
  private u = 0;
  private v: number;
  private centre = 0;

  constructor(tree: SlotTree) {
    this.slotOf = tree.slots;
    this.coords = tree.coords;
    this.width = tree.space.width;
    this.v = Math.min(1, this.width - 1);
    this.box = new Float64Array(2 * this.width);
  }

  centreOn(slot: number, neighbours: Int32Array): void {
    const { coords, width, slotOf } = this;
    this.centre = slot * width;
    if (width <= 2) return;
    let [widest, second] = [-1, -1];
    for (let axis = 0; axis < width; axis++) {
      let spread = 0;
      for (const index of neighbours)
        spread += Math.abs(coords[slotOf[index] * width + axis] - coords[this.centre + axis]);
      if (spread > widest) [this.u, this.v, widest, second] = [axis, this.u, spread, widest];
      else if (spread > second) [this.v, second] = [axis, spread];
    }
  }

  /** The quadrant of an input index: 0 to 3, anticlockwise. */
  of(index: number): number {
    const { coords, centre, u, v } = this;
    const at = this.slotOf[index] * this.width;
    const du = coords[at + u] - coords[centre + u];
    const dv = coords[at + v] - coords[centre + v];
    return (+(du <= 0) & +(dv > 0)) + 2 * (+(du < 0) & +(dv <= 0)) + 3 * (+(du >= 0) & +(dv < 0));
  }

  /** A quadrant as a box for SlotTree.neighbours. It is valid until the next call. */
  region(quadrant: number): Float64Array {
    const { box, width } = this;
    for (let axis = 0; axis < width; axis++) {
      box[axis] = -Infinity;
      box[width + axis] = Infinity;
    }
    this.bound(this.v, quadrant < 2 ? 1 : -1, quadrant % 2 === 1);
    this.bound(
      this.u,
      quadrant === 0 || quadrant === 3 ? 1 : -1,
      quadrant % 2 === 0 || width === 1,
    );
    return box;
  }

  private bound(axis: number, sign: number, isStrict: boolean): void {
    const value = this.coords[this.centre + axis];
    const nudge = isStrict ? Math.max(Math.abs(value) * Number.EPSILON, Number.MIN_VALUE) : 0;
    this.box[sign > 0 ? axis : this.width + axis] = value + sign * nudge;
  }
}
