import { CHILD, type Cells } from '../kd/cells';
import { endOfLeaf } from '../kd/walk';
import { STEEP_P } from '../metrics/metric';
import type { Space } from '../metrics/space';
import { DisjointSets } from '../toolkit/disjoint-sets';

const NO_CORES = -1;
const SEVERAL_SETS = -2;

/**
 * The slots in sets, where any two core points with a key of at most `reach` share one. Cells are joined
 * from the leaves up. Two cells whose cores are each in one set need only one close pair between them.
 */
export function joinCores(
  cells: Cells,
  space: Space,
  isCore: Uint8Array,
  reach: number,
): DisjointSets {
  const { links, boxes, coords, width, cellCount } = cells;
  const sets = new DisjointSets(cells.slotCount);
  /** For each cell whose cores are known to be in one set, one of them. */
  const delegates = new Int32Array(cellCount);
  const gaps = new Float64Array(width);
  const origin = new Float64Array(width);

  function gapKey(a: number, b: number): number {
    let widest = 0;
    for (let axis = 0, p = 2 * width * a, q = 2 * width * b; axis < width; axis++, p++, q++) {
      gaps[axis] = Math.max(0, boxes[p] - boxes[q + width], boxes[q] - boxes[p + width]);
      widest = Math.max(widest, gaps[axis]);
    }
    return space.p > STEEP_P ? widest : space.key(gaps, 0, origin, 0);
  }

  function extent(cell: number): number {
    return space.key(boxes, 2 * cell, boxes, 2 * cell + 1);
  }

  const areJoined = (a: number, b: number): boolean =>
    delegates[a] >= 0 && delegates[b] >= 0 && sets.find(delegates[a]) === sets.find(delegates[b]);

  function joinLeaves(a: number, b: number): void {
    const [endA, endB] = [endOfLeaf(links, a), endOfLeaf(links, b)];
    for (let p = ~links[4 * a + CHILD]; p < endA; p++) {
      if (!isCore[p]) continue;
      for (let q = a === b ? p + 1 : ~links[4 * b + CHILD]; q < endB; q++) {
        if (!isCore[q] || space.key(coords, p, coords, q) > reach) continue;
        sets.union(p, q);
        if (a === b || delegates[b] < 0) continue;
        if (delegates[a] >= 0) return;
        break;
      }
    }
  }

  function join(a: number, b: number): void {
    if (delegates[a] === NO_CORES || delegates[b] === NO_CORES) return;
    if (areJoined(a, b) || gapKey(a, b) > reach) return;
    const belowA = links[4 * a + CHILD];
    const belowB = links[4 * b + CHILD];
    if (belowA < 0 && belowB < 0) joinLeaves(a, b);
    else if (belowA < 0 || (belowB >= 0 && extent(b) > extent(a))) join(b, a);
    else {
      join(belowA, b);
      join(belowA + 1, b);
    }
  }

  function settleLeaf(leaf: number): number {
    const isTight = extent(leaf) <= reach;
    if (!isTight) joinLeaves(leaf, leaf);
    let delegate = NO_CORES;
    for (let slot = ~links[4 * leaf + CHILD]; slot < endOfLeaf(links, leaf); slot++) {
      if (!isCore[slot]) continue;
      if (delegate === NO_CORES) delegate = slot;
      else if (isTight) sets.union(delegate, slot);
      else if (sets.find(slot) !== sets.find(delegate)) return SEVERAL_SETS;
    }
    return delegate;
  }

  function settleParent(left: number, right: number): number {
    join(left, right);
    if (delegates[left] === NO_CORES) return delegates[right];
    return delegates[right] === NO_CORES || areJoined(left, right) ? delegates[left] : SEVERAL_SETS;
  }

  // Children follow their parents.
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    const child = links[4 * cell + CHILD];
    delegates[cell] = child < 0 ? settleLeaf(cell) : settleParent(child, child + 1);
  }
  return sets;
}
