import type { SlotTree } from '@nnchain/spatial-index/toolkit';
import type { Budget } from '../budget';
import type { Neighbours } from '../network';
import { Quadrants } from './quadrants';

const PER_STOP = 8;
/** Up to this many come from each quadrant, so that clusters reach one another. */
const PER_QUADRANT = 2;
/** One search for this many nearest usually serves all four quadrants. */
const NEAREST = 12;

/**
 * Each live point's candidates, in the numbering `nodeOf` gives to input indices.
 * Undefined if the budget runs out first.
 */
export function pointNeighbours(
  tree: SlotTree,
  nodeOf: Int32Array,
  nodeCount: number,
  budget: Budget,
): Neighbours | undefined {
  const { indices } = tree;
  const stops = new Int32Array(PER_STOP * nodeCount).fill(-1);
  const chooser = new Chooser(tree);
  for (let slot = 0; slot < indices.length; slot++) {
    if (slot % 256 === 0 && !budget.allows()) return undefined;
    if (!tree.has(slot)) continue;
    const count = chooser.choose(slot);
    const first = PER_STOP * nodeOf[indices[slot]];
    for (let i = 0; i < count; i++) stops[first + i] = nodeOf[chooser.chosen[i]];
  }
  return { perStop: PER_STOP, stops };
}

/** Leaves one point at each place, and those to keep. Returns the one that stands for each point. */
export function removeCopies(
  tree: SlotTree,
  kept: number[],
  budget: Budget,
): Int32Array | undefined {
  const { indices } = tree;
  const originals = new Int32Array(indices.length);
  for (let slot = 0; slot < indices.length; slot++) {
    if (slot % 4096 === 0 && !budget.allows()) return undefined;
    const stop = indices[slot];
    // Ties go to the smallest index, and the smallest at a place is never removed.
    const nearest = indices[tree.nearest(slot)];
    const isCopy = tree.lastKey === 0 && nearest < stop && !kept.includes(stop);
    originals[stop] = isCopy ? nearest : stop;
    if (isCopy) tree.remove(slot);
  }
  return originals;
}

class Chooser {
  /** Input indices, nearest first. */
  readonly chosen = new Int32Array(PER_STOP + 1);
  /** Those from the quadrants that none of the nearest are in. */
  private readonly far = new Int32Array(PER_STOP);
  private readonly farKeys = new Float64Array(PER_STOP);
  private farCount = 0;
  private readonly quadrants: Quadrants;
  private readonly seen = new Int32Array(4);

  constructor(private readonly tree: SlotTree) {
    this.quadrants = new Quadrants(tree);
  }

  /** Fills `chosen`, and returns how many there are. */
  choose(slot: number): number {
    const { tree, quadrants, seen, chosen } = this;
    const nearest = tree.neighbours(slot, NEAREST);
    quadrants.centreOn(slot, nearest);
    seen[0] = seen[1] = seen[2] = seen[3] = 0;
    // A bit for each of the nearest that is taken.
    let taken = 0;
    for (let i = 0; i < nearest.length; i++) {
      taken |= +(seen[quadrants.of(nearest[i])]++ < PER_QUADRANT) << i;
    }
    this.farCount = 0;
    let room = PER_STOP;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      room -= Math.min(seen[quadrant], PER_QUADRANT);
      if (seen[quadrant] > 0 || nearest.length < NEAREST) continue;
      for (const index of tree.neighbours(slot, PER_QUADRANT, quadrants.region(quadrant)))
        this.addFar(slot, index);
    }
    // The nearest of the others fill what room is left, as on a line, where quadrants are empty.
    for (room -= this.farCount; room > 0; room--) taken |= taken + 1;
    let count = 0;
    for (let i = 0; i < nearest.length; i++) {
      chosen[count] = nearest[i];
      count += (taken >> i) & 1;
    }
    for (let i = 0; i < this.farCount; i++) chosen[count++] = this.far[i];
    return count;
  }

  private addFar(slot: number, index: number): void {
    const { far, farKeys } = this;
    const { space, coords } = this.tree;
    const key = space.key(coords, slot, coords, this.tree.slots[index]);
    let at = this.farCount++;
    for (; at > 0 && farKeys[at - 1] > key; at--) {
      farKeys[at] = farKeys[at - 1];
      far[at] = far[at - 1];
    }
    farKeys[at] = key;
    far[at] = index;
  }
}
