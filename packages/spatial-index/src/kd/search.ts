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
import { PlaneSearch } from './plane-search';
import { isPlain, NEAREST, type SearchRules } from './search-rules';

/**
 * A k-nearest search, reused between queries. Ask with `from` or `around`, and the answer stands
 * until the next query. It starts in a leaf and climbs until the ball of the worst candidate fits
 * inside a cell. Candidates are ordered by (key, index).
 */
export class Search {
  // The question.
  private readonly query: Float64Array;
  private rules = NEAREST;
  private skipSlot = -1;
  private otherSkipSlot = -1;

  // The answer so far. A point must beat the worst key and index to be a part of it.
  private worstKey = Infinity;
  private worstIndex = NO_INDEX;
  /** The answer is a slot when k is 1, and otherwise the candidates. */
  private bestSlot = -1;
  private readonly candidates = new Candidates();
  /** Cells past this key are pruned: worstKey, lowered by epsilon. */
  private pruneKey = Infinity;
  /** The least key of a cell that epsilon has pruned. */
  private doubtKey = Infinity;

  /** The keys of the leaf that is being scanned, and the same memory as words. */
  private readonly keys = new Float64Array(MAX_LEAF_SIZE);
  private readonly keyWords = new Int32Array(this.keys.buffer);
  private readonly highWord = highWordOffset();
  /** The point of a box that is closest to the query. */
  private readonly corner: Float64Array;
  private readonly euclidean: boolean;
  /** Two Euclidean axes, and three: these have unrolled loops. */
  private readonly planar: boolean;
  private readonly solid: boolean;
  private readonly plane: PlaneSearch | undefined;

  constructor(
    readonly cells: Cells,
    private readonly space: Space,
  ) {
    this.query = new Float64Array(space.width);
    this.corner = new Float64Array(space.width);
    this.euclidean = space.p === 2;
    this.planar = this.euclidean && space.width === 2;
    this.solid = this.euclidean && space.width === 3;
    this.plane = this.planar ? new PlaneSearch(cells) : undefined;
  }

  /** Searches from embedded point `i` of `coords`. `leaf` is its leaf, if that is known. */
  from(coords: Float64Array, i: number, rules: SearchRules, leaf = -1): this {
    this.skipSlot = this.otherSkipSlot = -1;
    this.find(coords, i, leaf < 0 ? this.cells.leafAt(this.aim(coords, i)) : leaf, rules, Infinity);
    return this;
  }

  /** Searches from a point of the tree, for others than it and `skip`, with keys below `bound`. */
  around(slot: number, rules: SearchRules, skip = -1, bound = Infinity): this {
    this.skipSlot = slot;
    this.otherSkipSlot = skip;
    this.find(this.cells.coords, slot, this.cells.leafOf[slot], rules, bound);
    return this;
  }

  /** With k = 1, the slot that was found, or -1. */
  get slot(): number {
    return this.bestSlot;
  }

  /** With k = 1, the index that was found, or -1. */
  get index(): number {
    return this.bestSlot < 0 ? -1 : this.worstIndex;
  }

  /** The key of the k-th point found; if there are fewer, the key that they had to beat. */
  get key(): number {
    return this.worstKey;
  }

  /** Whether epsilon has cost no point with this key or a lower one. */
  isExactUpTo(key: number): boolean {
    return this.doubtKey > key;
  }

  /** The indices found, nearest first. It empties the search. */
  takeIndices(): Int32Array {
    if (this.rules.k > 1) return this.candidates.take();
    return this.bestSlot < 0 ? new Int32Array(0) : Int32Array.of(this.worstIndex);
  }

  /** The same with their keys, written from `first` on. */
  takeInto(indices: Int32Array, keys: Float64Array, first: number): void {
    if (this.rules.k > 1) this.candidates.takeInto(indices, keys, first);
    else if (this.bestSlot >= 0) {
      indices[first] = this.worstIndex;
      keys[first] = this.worstKey;
    }
  }

  private find(
    coords: Float64Array,
    i: number,
    leaf: number,
    rules: SearchRules,
    bound: number,
  ): void {
    const { plane } = this;
    this.rules = rules;
    this.doubtKey = Infinity;
    if (
      bound === Infinity &&
      isPlain(rules) &&
      plane?.find(coords, i, leaf, this.skipSlot, this.otherSkipSlot)
    ) {
      this.bestSlot = plane.slot;
      this.worstKey = plane.key;
      this.worstIndex = plane.slot < 0 ? NO_INDEX : this.cells.indices[plane.slot];
      return;
    }
    // A little wide, as keyOf rounds; `offerAll` compares the distance itself.
    const limit =
      rules.maxDistance < Infinity
        ? this.space.keyOf(rules.maxDistance) * (1 + 1e-12) + 1e-320
        : Infinity;
    this.worstKey = this.pruneKey = Math.min(bound, limit);
    // A point at the limit counts, and one at the bound does not.
    this.worstIndex = bound < limit ? -1 : NO_INDEX;
    this.bestSlot = -1;
    if (rules.k > 1) this.candidates.reset(rules.k);
    this.aim(coords, i);
    this.climb(leaf);
  }

  private aim(coords: Float64Array, i: number): Float64Array {
    const { query } = this;
    for (let axis = 0; axis < query.length; axis++) query[axis] = coords[i * query.length + axis];
    return query;
  }

  private climb(leaf: number): void {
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
    const { region, isBarren } = this.rules;
    if (region && !overlaps(region, this.cells.boxes, 2 * cell, 2 * cell + 1)) return false;
    if (isBarren?.(cell)) return false;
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
    const { k, region } = this.rules;
    if (region) inRange = this.insideRegion(region, first, inRange);
    if (inRange === 0) return;
    if (k === 1) {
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
    const { keys, candidates } = this;
    const { k, epsilon, maxDistance, filter } = this.rules;
    const { indices } = this.cells;
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const key = keys[lowestBit(rest)];
      const slot = first + lowestBit(rest);
      const index = indices[slot];
      if (key >= this.worstKey && (key > this.worstKey || index > this.worstIndex)) continue;
      if (maxDistance < Infinity && this.space.distanceOf(key) > maxDistance) continue;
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
    if (epsilon > 0 && this.worstIndex !== NO_INDEX) this.pruneKey = this.relaxedKey();
  }

  private relaxedKey(): number {
    const { space, worstKey } = this;
    const relaxed = space.keyOf(space.distanceOf(worstKey) / (1 + this.rules.epsilon));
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
