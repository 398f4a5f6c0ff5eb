import type { Space } from '../metrics/space';
import { euclideanBoxKey, normBoxKey, overlaps, planeBoxKey } from './boxes';
import { bitOf, highWordOffset, lowestBit, select } from '../toolkit/branchless';
import { Candidates } from './candidates';
import {
  AXIS_OR_MASK,
  CHILD,
  MAX_LEAF_SIZE,
  LEAST,
  NO_INDEX,
  PARENT,
  siblingOf,
  type Cells,
} from './cells';
import { nearestInPlane } from './nearest-in-plane';

/**
 * One k-nearest search, reused between queries: set `query`, call `begin`, narrow it through the
 * public fields, then `run`. It starts in a leaf and climbs until the ball of the worst
 * candidate fits inside a cell. Candidates are ordered by (key, index).
 */
export class Search {
  /** The embedded query point. */
  readonly query: Float64Array;
  /** A slot to pass over. */
  skipSlot = -1;
  /** A second one. */
  otherSkipSlot = -1;
  filter: ((index: number) => boolean) | undefined = undefined;
  /** A low corner and then a high one: points outside this box are passed over. */
  region: Float64Array | undefined = undefined;
  /** Cells that pass this are not entered. It must hold only where `filter` lets no point through. */
  isBarren: ((cell: number) => boolean) | undefined = undefined;
  epsilon = 0;

  /** What a point must beat. With k = 1 this ends as the answer, and `bestSlot` is its slot. */
  worstKey = Infinity;
  worstIndex = NO_INDEX;
  bestSlot = -1;
  /** The least key of a cell that epsilon has pruned. If that is above worstKey, the result is exact. */
  doubtKey = Infinity;

  /** The keys of the leaf that is being scanned, and the same memory as words. */
  readonly keys = new Float64Array(MAX_LEAF_SIZE);
  readonly keyWords = new Int32Array(this.keys.buffer);
  readonly highWord = highWordOffset();
  /** The cells that nearestInPlane has yet to visit, and their keys. */
  readonly stack = new Int32Array(96);
  readonly stackKeys = new Float64Array(96);

  private k = 1;
  private maxDistance = Infinity;
  /** Cells past this key are pruned: worstKey, lowered by epsilon. */
  private pruneKey = Infinity;
  private readonly candidates = new Candidates();
  /** The point of a box that is closest to the query. */
  private readonly corner: Float64Array;
  private readonly euclidean: boolean;
  /** Two Euclidean axes, and three: these have unrolled loops. */
  readonly planar: boolean;
  private readonly solid: boolean;

  constructor(
    public cells: Cells,
    private readonly space: Space,
  ) {
    this.query = new Float64Array(space.width);
    this.corner = new Float64Array(space.width);
    this.euclidean = space.p === 2;
    this.planar = this.euclidean && space.width === 2;
    this.solid = this.euclidean && space.width === 3;
  }

  begin(k: number): void {
    this.k = k;
    this.skipSlot = this.otherSkipSlot = this.bestSlot = -1;
    this.filter = this.region = this.isBarren = undefined;
    this.epsilon = 0;
    this.worstKey = this.pruneKey = this.maxDistance = this.doubtKey = Infinity;
    this.worstIndex = NO_INDEX;
    if (k > 1) this.candidates.reset(k);
  }

  limitTo(maxDistance: number): void {
    this.maxDistance = maxDistance;
    // A little wide, as keyOf rounds; `offerAll` compares the distance itself.
    this.worstKey = this.pruneKey = this.space.keyOf(maxDistance) * (1 + 1e-12) + 1e-320;
  }

  /** Only points with a key below this one count. */
  beat(key: number): void {
    this.worstKey = this.pruneKey = key;
    this.worstIndex = -1;
  }

  /** Makes embedded point `i` of `coords` the query. */
  aimAt(coords: Float64Array, i: number): void {
    const { query } = this;
    for (let axis = 0; axis < query.length; axis++) query[axis] = coords[i * query.length + axis];
  }

  /** Searches the whole tree, from a leaf whose region holds the query. */
  run(leaf: number): void {
    const isPlain =
      this.k === 1 &&
      !this.filter &&
      !this.region &&
      this.epsilon === 0 &&
      this.worstKey === Infinity;
    if (this.planar && isPlain && nearestInPlane(this, leaf, this.query, 0)) return;
    const { links, splits } = this.cells;
    const { query, space } = this;
    this.scan(leaf);
    for (let cell = leaf; cell > 0 && !this.ballIsInside(cell);) {
      const parent = links[4 * cell + PARENT];
      const gap = Math.abs(query[links[4 * parent + AXIS_OR_MASK]] - splits[parent]);
      if (space.gapKey(gap) <= this.worstKey) {
        const sibling = siblingOf(cell);
        if (this.mayImprove(sibling, this.boxKey(sibling))) this.descend(sibling);
      }
      cell = parent;
    }
  }

  /** The indices found, nearest first. It empties the search. */
  takeIndices(): Int32Array {
    if (this.k === 1) return this.bestSlot < 0 ? new Int32Array(0) : Int32Array.of(this.worstIndex);
    return this.candidates.take();
  }

  /** The same with their keys, written from `first` on. */
  takeInto(indices: Int32Array, keys: Float64Array, first: number): void {
    if (this.k > 1) this.candidates.takeInto(indices, keys, first);
    else if (this.bestSlot >= 0) {
      indices[first] = this.worstIndex;
      keys[first] = this.worstKey;
    }
  }

  private descend(cell: number): void {
    const { links } = this.cells;
    const left = links[4 * cell + CHILD];
    if (left < 0) {
      this.scan(cell);
      return;
    }
    const leftKey = this.boxKey(left);
    const rightKey = this.boxKey(left + 1);
    const leftFirst =
      leftKey === rightKey
        ? links[4 * left + LEAST] < links[4 * left + 4 + LEAST]
        : leftKey < rightKey;
    if (leftFirst) {
      if (this.mayImprove(left, leftKey)) this.descend(left);
      if (this.mayImprove(left + 1, rightKey)) this.descend(left + 1);
    } else {
      if (this.mayImprove(left + 1, rightKey)) this.descend(left + 1);
      if (this.mayImprove(left, leftKey)) this.descend(left);
    }
  }

  private mayImprove(cell: number, key: number): boolean {
    if (key > this.worstKey) return false;
    if (this.region && !overlaps(this.region, this.cells.boxes, 2 * cell, 2 * cell + 1))
      return false;
    if (this.isBarren?.(cell)) return false;
    if (key < this.pruneKey) return true;
    if (key === this.worstKey && this.cells.links[4 * cell + LEAST] >= this.worstIndex)
      return false;
    if (key === this.pruneKey) return true;
    this.doubtKey = Math.min(this.doubtKey, key);
    return false;
  }

  /** The loop has no branches on keys. It marks those in range, and those of least high word. */
  private scan(leaf: number): void {
    const { links, coords, width } = this.cells;
    const { query, keys, keyWords, highWord, worstKey, planar, solid } = this;
    const first = ~links[4 * leaf + CHILD];
    const skipped = bitOf(this.skipSlot - first) | bitOf(this.otherSkipSlot - first);
    const live = links[4 * leaf + AXIS_OR_MASK] & ~skipped;
    if (!planar && !solid) this.measure(first, live);
    const x = query[0];
    const y = width > 1 ? query[1] : 0;
    const z = solid ? query[2] : 0;
    let inRange = 0;
    let closest = 0;
    let leastWord = 0x7fffffff;
    for (let rest = live; rest !== 0; rest &= rest - 1) {
      const bit = lowestBit(rest);
      if (planar || solid) {
        const at = Math.imul(first + bit, width);
        const dx = coords[at] - x;
        const dy = coords[at + 1] - y;
        const dz = solid ? coords[at + 2] - z : 0;
        keys[bit] = dx * dx + dy * dy + dz * dz;
      }
      const word = keyWords[(bit << 1) | highWord];
      closest = select(word < leastWord, 0, closest) | (+(word <= leastWord) << bit);
      leastWord = select(word < leastWord, word, leastWord);
      inRange |= +(keys[bit] <= worstKey) << bit;
    }
    if (this.region) inRange = this.insideRegion(this.region, first, inRange);
    if (inRange === 0) return;
    if (this.k === 1) {
      this.offerAll(first, inRange & closest);
      // Unless the filter turned all of the closest down, the others have lost.
      if (bitOf(this.bestSlot - first) & closest) return;
      inRange &= ~closest;
    }
    this.offerAll(first, inRange);
  }

  private insideRegion(region: Float64Array, first: number, mask: number): number {
    let inside = 0;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const slot = first + lowestBit(rest);
      inside |= overlaps(region, this.cells.coords, slot, slot) << lowestBit(rest);
    }
    return inside;
  }

  private measure(first: number, mask: number): void {
    const { query, keys, space } = this;
    const { coords } = this.cells;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      keys[lowestBit(rest)] = space.key(query, 0, coords, first + lowestBit(rest));
    }
  }

  private offerAll(first: number, mask: number): void {
    const { keys, candidates, filter, k } = this;
    const { indices } = this.cells;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const key = keys[lowestBit(rest)];
      const slot = first + lowestBit(rest);
      const index = indices[slot];
      if (key >= this.worstKey && (key > this.worstKey || index > this.worstIndex)) continue;
      if (this.maxDistance < Infinity && this.space.distanceOf(key) > this.maxDistance) continue;
      if (filter !== undefined && !filter(index)) continue;
      if (k === 1) {
        this.bestSlot = slot;
        this.worstKey = key;
        this.worstIndex = index;
      } else {
        candidates.add(key, index);
        if (candidates.size < k) continue;
        this.worstKey = candidates.worstKey;
        this.worstIndex = candidates.worstIndex;
      }
    }
    this.pruneKey = this.worstKey;
    // Epsilon counts only against points that have been found, not against maxDistance.
    if (this.epsilon > 0 && this.worstIndex !== NO_INDEX) this.pruneKey = this.relaxedKey();
  }

  private relaxedKey(): number {
    const { space, worstKey } = this;
    const relaxed = space.keyOf(space.distanceOf(worstKey) / (1 + this.epsilon));
    return Math.min(worstKey, relaxed * (1 + 1e-12));
  }

  private boxKey(cell: number): number {
    const { cells, query } = this;
    if (this.planar) return planeBoxKey(cells.boxes, cell, query[0], query[1]);
    if (this.euclidean) return euclideanBoxKey(cells.boxes, cell, query);
    return normBoxKey(cells, cell, query, this.space, this.corner);
  }

  /** Whether every point outside the cell is worse than the worst candidate. */
  private ballIsInside(cell: number): boolean {
    const { boxes, width } = this.cells;
    const { query, space, worstKey } = this;
    let inside = 1;
    for (let axis = 0, at = 2 * width * cell; axis < width; axis++, at++) {
      const below = query[axis] - boxes[at];
      const above = boxes[at + width] - query[axis];
      inside &= +(below > 0) & +(space.gapKey(below) > worstKey);
      inside &= +(above > 0) & +(space.gapKey(above) > worstKey);
    }
    return inside === 1;
  }
}
