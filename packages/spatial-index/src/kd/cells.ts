import { grown } from '../toolkit/grown';
import { lowestBit, select } from '../toolkit/branchless';

/** Slots in a leaf, in a tree that can grow or be stored. */
export const LEAF_SIZE = 20;
/** The most for any tree, so that the live slots fit a small-integer bit mask. */
export const MAX_LEAF_SIZE = 30;

/** The least index of an empty cell. */
export const NO_INDEX = 0x3fffffff;

// A cell's four entries in `links`.
/** The left child, with the right one after it; in a leaf, the complement of its first slot. */
export const CHILD = 0;
export const PARENT = 1;
/** The smallest index below the cell, which lets a search pass over masses of tied points. */
export const LEAST = 2;
/** The axis of the split; in a leaf, a bit for each live slot. */
export const AXIS_OR_MASK = 3;

/** Children are made in pairs, the left one at an odd number. */
export function siblingOf(cell: number): number {
  return ((cell - 1) ^ 1) + 1;
}

/**
 * The storage of a k-d tree. Points sit in *slots*, leaf by leaf, and cell 0 is the root.
 * On a cell's axis, left points ≤ split ≤ right points. Each box is tight around the live
 * points below it, unless they were removed lazily, and an empty one is inside out, so it is infinitely far from everything.
 */
export class Cells {
  readonly width: number;

  slotCount: number;
  coords: Float64Array;
  /** The index of the point in each slot. */
  indices: Int32Array;
  leafOf: Int32Array;
  /** The slot of each index. */
  slotOf: Int32Array;

  cellCount = 1;
  links: Int32Array;
  splits: Float64Array;
  /** Per cell, the low corner and then the high corner. */
  boxes: Float64Array;
  /** The slots that a cell was given when it was built. */
  builtSizes: Int32Array;

  /** Stored only so that the compiler keeps leafAt's reads. */
  prefetched = 0.5;

  /** Takes over the arrays, and leaves the tree to be built. */
  constructor(coords: Float64Array, indices: Int32Array, slotOf: Int32Array, width: number) {
    const capacity = (indices.length >> 2) + 1;
    this.width = width;
    this.slotCount = indices.length;
    this.coords = coords;
    this.indices = indices;
    this.slotOf = slotOf;
    this.leafOf = new Int32Array(indices.length);
    this.links = new Int32Array(4 * capacity);
    this.splits = new Float64Array(capacity);
    this.boxes = new Float64Array(2 * width * capacity);
    this.builtSizes = new Int32Array(capacity);
    this.links[PARENT] = -1;
  }

  /** Gives `cell` two new children, and returns the left one. */
  addChildren(cell: number, axis: number, split: number): number {
    const left = this.cellCount;
    this.cellCount += 2;
    if (this.cellCount > this.splits.length) {
      this.splits = grown(this.splits, this.cellCount);
      this.links = grown(this.links, 4 * this.splits.length);
      this.boxes = grown(this.boxes, 2 * this.width * this.splits.length);
      this.builtSizes = grown(this.builtSizes, this.splits.length);
    }
    const { links } = this;
    links[4 * cell + CHILD] = left;
    links[4 * cell + AXIS_OR_MASK] = axis;
    links[4 * left + PARENT] = links[4 * left + 4 + PARENT] = cell;
    this.splits[cell] = split;
    return left;
  }

  /** Appends `count` slots, and returns the first. */
  addSlots(count: number): number {
    const first = this.slotCount;
    this.slotCount += count;
    this.indices = grown(this.indices, this.slotCount);
    this.leafOf = grown(this.leafOf, this.indices.length);
    this.coords = grown(this.coords, this.width * this.indices.length);
    return first;
  }

  /**
   * The leaf whose region holds an embedded point. In a large tree a query mostly waits for memory,
   * so this also reads what the search will need next, and those waits overlap.
   */
  leafAt(point: Float64Array): number {
    const { links, splits, boxes, coords, indices, width } = this;
    let cell = 0;
    let child = links[CHILD];
    let prefetched = 0;
    while (child >= 0) {
      cell = child + +(point[links[4 * cell + AXIS_OR_MASK]] >= splits[cell]);
      prefetched += boxes[2 * width * child] + boxes[2 * width * (child + 2) - 1];
      child = links[4 * cell + CHILD];
    }
    const from = ~child - LEAF_SIZE;
    const to = ~child + 2 * LEAF_SIZE;
    if (from >= 0 && to < this.slotCount && width <= 3) {
      for (let at = from * width; at < to * width; at += 8) prefetched += coords[at];
      for (let slot = from; slot <= to; slot += 16) prefetched += indices[slot];
    }
    this.prefetched = prefetched;
    return cell;
  }

  isLive(slot: number): boolean {
    const at = 4 * this.leafOf[slot];
    return ((this.links[at + AXIS_OR_MASK] >> (slot - ~this.links[at + CHILD])) & 1) === 1;
  }

  remove(slot: number): void {
    const leaf = this.leafOf[slot];
    this.links[4 * leaf + AXIS_OR_MASK] &= ~(1 << (slot - ~this.links[4 * leaf + CHILD]));
    if (!this.isInterior(slot, leaf)) this.refit(leaf);
  }

  /**
   * The same, but it refits only when the leaf loses its least index, which its last point is. The
   * boxes are left a little wide, which costs searches less than refitting them would. The least
   * index must stay exact, or searches could not pass over masses of tied points.
   */
  removeLazily(slot: number): void {
    const leaf = this.leafOf[slot];
    this.links[4 * leaf + AXIS_OR_MASK] &= ~(1 << (slot - ~this.links[4 * leaf + CHILD]));
    if (this.indices[slot] === this.links[4 * leaf + LEAST]) this.refit(leaf);
  }

  /** Makes a free slot of `leaf` live, once its point and index are in place. */
  admit(slot: number, leaf: number): void {
    this.leafOf[slot] = leaf;
    this.links[4 * leaf + AXIS_OR_MASK] |= 1 << (slot - ~this.links[4 * leaf + CHILD]);
    if (!this.isInterior(slot, leaf)) this.refit(leaf);
  }

  /** Fits a leaf around its live points, and then the cells above it. */
  refit(leaf: number): void {
    this.fitLeaf(leaf);
    this.fitAncestors(leaf);
  }

  /** Whether a slot's point is strictly inside the leaf's box, and its index above the least. */
  private isInterior(slot: number, leaf: number): boolean {
    const { boxes, coords, width } = this;
    let inside = +(this.indices[slot] > this.links[4 * leaf + LEAST]);
    for (let axis = 0, box = 2 * width * leaf; axis < width; axis++, box++) {
      const value = coords[slot * width + axis];
      inside &= +(value > boxes[box]) & +(value < boxes[box + width]);
    }
    return inside === 1;
  }

  /** Refits the cells above `cell`, as far up as anything changes. */
  fitAncestors(cell: number): void {
    let above = this.links[4 * cell + PARENT];
    while (above >= 0 && this.fitBranch(above)) above = this.links[4 * above + PARENT];
  }

  fitLeaf(leaf: number): void {
    const { links, boxes, coords, indices, width } = this;
    const first = ~links[4 * leaf + CHILD];
    const mask = links[4 * leaf + AXIS_OR_MASK];
    const box = 2 * width * leaf;
    let least = NO_INDEX;
    // Two axes a pass. With an odd width, the last is done twice.
    for (let u = 0; u < width; u += 2) {
      const v = Math.min(u + 1, width - 1);
      const start = (first + lowestBit(mask)) * width;
      let lowU = start + u;
      let highU = lowU;
      let lowV = start + v;
      let highV = lowV;
      for (let rest = mask; rest !== 0; rest &= rest - 1) {
        const slot = first + lowestBit(rest);
        const atU = (Math.imul(slot, width) + u) | 0;
        const atV = (atU + v - u) | 0;
        lowU = select(coords[atU] < coords[lowU], atU, lowU);
        highU = select(coords[atU] > coords[highU], atU, highU);
        lowV = select(coords[atV] < coords[lowV], atV, lowV);
        highV = select(coords[atV] > coords[highV], atV, highV);
        least = select(indices[slot] < least, indices[slot], least);
      }
      boxes[box + u] = mask === 0 ? Infinity : coords[lowU];
      boxes[box + v] = mask === 0 ? Infinity : coords[lowV];
      boxes[box + width + u] = mask === 0 ? -Infinity : coords[highU];
      boxes[box + width + v] = mask === 0 ? -Infinity : coords[highV];
    }
    links[4 * leaf + LEAST] = least;
  }

  /** Fits a cell around its children, and says whether that changed it. */
  fitBranch(cell: number): boolean {
    const { links, boxes, width } = this;
    const left = links[4 * cell + CHILD];
    const leftLeast = links[4 * left + LEAST];
    const rightLeast = links[4 * left + 4 + LEAST];
    const least = select(leftLeast < rightLeast, leftLeast, rightLeast);
    let changed = +(links[4 * cell + LEAST] !== least);
    links[4 * cell + LEAST] = least;
    const own = 2 * width * cell;
    const a = 2 * width * left;
    const b = a + 2 * width;
    for (let lo = 0, hi = width; lo < width; lo++, hi++) {
      const low = boxes[select(boxes[a + lo] < boxes[b + lo], a, b) + lo];
      const high = boxes[select(boxes[a + hi] > boxes[b + hi], a, b) + hi];
      changed |= +(low !== boxes[own + lo]) | +(high !== boxes[own + hi]);
      boxes[own + lo] = low;
      boxes[own + hi] = high;
    }
    return changed === 1;
  }
}
