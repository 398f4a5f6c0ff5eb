import type { Space } from '../metrics/space';
import { euclideanBoxKey, normBoxKey, planeBoxKey } from './boxes';
import { AXIS_OR_MASK, CHILD, PARENT, siblingOf, type Cells } from './cells';

/** The slot after a leaf's last, in a tree that has not changed since it was built. */
export function endOfLeaf(links: Int32Array, leaf: number): number {
  return ~links[4 * leaf + CHILD] + 32 - Math.clz32(links[4 * leaf + AXIS_OR_MASK]);
}

/** For each cell of such a tree, the least of a value that each slot has. Children follow their parents. */
export function leastInCells({ links, cellCount }: Cells, values: Float64Array): Float64Array {
  const least = new Float64Array(cellCount).fill(Infinity);
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    const child = links[4 * cell + CHILD];
    if (child >= 0) least[cell] = Math.min(least[child], least[child + 1]);
    else
      for (let slot = ~child; slot < endOfLeaf(links, cell); slot++)
        least[cell] = Math.min(least[cell], values[slot]);
  }
  return least;
}

/** Visits the points near a query, roughly nearest first, for searches that weigh more than distance. */
export abstract class Walk {
  /** Points and cells whose key is above this are passed over. Below 0, it ends the walk. */
  protected limit = Infinity;
  private readonly query: Float64Array;
  private readonly corner: Float64Array;
  private readonly isPlanar: boolean;

  constructor(
    protected readonly cells: Cells,
    protected readonly space: Space,
  ) {
    this.query = new Float64Array(space.width);
    this.corner = new Float64Array(space.width);
    this.isPlanar = space.p === 2 && space.width === 2;
  }

  /** Whether a cell may hold a point of interest. None of its points has a key below `key`. */
  protected abstract enters(cell: number, key: number): boolean;

  /** Whether a point is worth measuring. */
  protected admits?(slot: number): boolean;

  protected abstract visit(slot: number, key: number): void;

  /** Walks outwards from one of the tree's own points, which is visited too. */
  protected walkFrom(slot: number): void {
    const { links, splits, leafOf, coords } = this.cells;
    const { query, space } = this;
    for (let axis = 0; axis < query.length; axis++)
      query[axis] = coords[slot * query.length + axis];
    this.consider(leafOf[slot], 0);
    for (let cell = leafOf[slot]; cell > 0 && this.limit >= 0; cell = links[4 * cell + PARENT]) {
      const parent = links[4 * cell + PARENT];
      const gap = Math.abs(query[links[4 * parent + AXIS_OR_MASK]] - splits[parent]);
      if (space.gapKey(gap) > this.limit) continue;
      this.consider(siblingOf(cell), this.boxKey(siblingOf(cell)));
    }
  }

  /** Walks down from the root towards embedded point `i` of `coords`. */
  protected walkTo(coords: Float64Array, i: number): void {
    const { query } = this;
    for (let axis = 0; axis < query.length; axis++) query[axis] = coords[i * query.length + axis];
    this.consider(0, 0);
  }

  /** Of two cells, the one of the lower rank is entered first. */
  protected rank(_cell: number, key: number): number {
    return key;
  }

  private consider(cell: number, key: number): void {
    if (key > this.limit || !this.enters(cell, key)) return;
    const left = this.cells.links[4 * cell + CHILD];
    if (left < 0) {
      this.scan(~left, endOfLeaf(this.cells.links, cell));
      return;
    }
    const leftKey = this.boxKey(left);
    const rightKey = this.boxKey(left + 1);
    const isLeftFirst = this.rank(left, leftKey) <= this.rank(left + 1, rightKey);
    this.consider(isLeftFirst ? left : left + 1, isLeftFirst ? leftKey : rightKey);
    this.consider(isLeftFirst ? left + 1 : left, isLeftFirst ? rightKey : leftKey);
  }

  private scan(first: number, end: number): void {
    const { query, space, isPlanar } = this;
    const { coords } = this.cells;
    for (let slot = first; slot < end; slot++) {
      if (this.admits && !this.admits(slot)) continue;
      const key = isPlanar
        ? (coords[2 * slot] - query[0]) ** 2 + (coords[2 * slot + 1] - query[1]) ** 2
        : space.key(query, 0, coords, slot);
      if (key <= this.limit) this.visit(slot, key);
    }
  }

  private boxKey(cell: number): number {
    const { cells, query, space } = this;
    if (this.isPlanar) return planeBoxKey(cells.boxes, cell, query[0], query[1]);
    if (space.p === 2) return euclideanBoxKey(cells.boxes, cell, query);
    return normBoxKey(cells, cell, query, space, this.corner);
  }
}
