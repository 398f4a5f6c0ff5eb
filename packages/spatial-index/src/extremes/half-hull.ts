import { exactSign } from './exact-sign';
import type { SortedPlaces } from './sorted-places';

// Record i of `records` serves both place i and the node that splits between places i − 1 and i.
const RECORD = 6;
/** The place's neighbours on the hull of the highest node where it is a corner; or -1. */
const BEFORE = 0;
const AFTER = 1;
/** The ends of the node's bridge. An end is -1 if its half is empty, and the other then means nothing. */
const LEFT_END = 2;
const RIGHT_END = 3;
/** The links from those ends that the bridge has replaced. */
const CUT_AFTER = 4;
const CUT_BEFORE = 5;

/**
 * The upper or the lower convex hull under deletion, after Hershberger and Suri. A *span* is an
 * aligned range of places whose size is a power of two. Its hull is the hulls of its two halves,
 * as linked lists, joined by a *bridge*. A deletion walks over only the corners that it uncovers,
 * and a place becomes a corner of each span once, which makes O(n log n) steps in all.
 */
export class HalfHull {
  /** The size of the span of all places. */
  readonly size: number;
  private readonly records: Int32Array;
  private readonly coords: Float64Array;
  private readonly least: Int32Array;
  /** By level: the leaving place's neighbour on the side away from the bridge. */
  private readonly outerCorners = new Int32Array(32);

  /** Over the places that are live now. `side` is 1 for the upper hull and -1 for the lower. */
  constructor(
    places: SortedPlaces,
    private readonly side: number,
  ) {
    this.size = places.count < 2 ? 1 : 1 << (32 - Math.clz32(places.count - 1));
    this.records = new Int32Array(RECORD * places.count).fill(-1);
    this.coords = places.coords;
    this.least = places.least;
    this.build(0, this.size);
  }

  before(place: number): number {
    return this.records[RECORD * place + BEFORE];
  }

  after(place: number): number {
    return this.records[RECORD * place + AFTER];
  }

  /** The first live place of a span, or -1. With `fromEnd`, the last. */
  outermost(start: number, size: number, fromEnd: boolean): number {
    const { records, least } = this;
    let place = start;
    for (let half = size >> 1; half > 0; half >>= 1) {
      if (place + half >= least.length) continue;
      const node = RECORD * (place + half);
      if (fromEnd ? records[node + RIGHT_END] >= 0 : records[node + LEFT_END] < 0) place += half;
    }
    return place < least.length && least[place] >= 0 ? place : -1;
  }

  /** A live place of a span with the largest exact dot product, or -1. `dy` points to this side. */
  top(start: number, size: number, dx: number, dy: number): number {
    const { records, coords, least } = this;
    let place = start;
    for (let half = size >> 1; half > 0; half >>= 1) {
      if (place + half >= least.length) continue;
      const a = 2 * records[RECORD * (place + half) + LEFT_END];
      const b = 2 * records[RECORD * (place + half) + RIGHT_END];
      const rise =
        (a | b) < 0
          ? b
          : exactSign(dx, 0, coords[b], coords[a], dy, 0, coords[b + 1], coords[a + 1]);
      place += half & ~(rise >> 31);
    }
    return place < least.length && least[place] >= 0 ? place : -1;
  }

  /** Takes out a place that has just become empty. */
  remove(place: number): void {
    const { records, outerCorners } = this;
    const count = this.least.length;
    // On the way down each bridge is taken apart, which leaves the two halves' own hulls.
    for (let half = this.size >> 1; half > 0; half >>= 1) {
      const split = (place & -half) | half;
      if (split >= count) continue;
      const a = records[RECORD * split + LEFT_END];
      const b = records[RECORD * split + RIGHT_END];
      if ((a | b) < 0) continue;
      outerCorners[Math.clz32(half)] = records[RECORD * place + (place < split ? BEFORE : AFTER)];
      records[RECORD * a + AFTER] = records[RECORD * split + CUT_AFTER];
      records[RECORD * b + BEFORE] = records[RECORD * split + CUT_BEFORE];
    }
    let isEmpty = true;
    for (let half = 1; half < this.size; half <<= 1) {
      const split = (place & -half) | half;
      if (split >= count) continue;
      const node = RECORD * split;
      if (isEmpty) records[node + (place < split ? LEFT_END : RIGHT_END)] = -1;
      const a = records[node + LEFT_END];
      const b = records[node + RIGHT_END];
      isEmpty = (a & b) < 0;
      if ((a | b) < 0) continue;
      const outer = outerCorners[Math.clz32(half)];
      if (a === place)
        this.bridge(split, outer < 0 ? this.outermost(split - half, half, false) : outer, b);
      else if (b === place)
        this.bridge(split, a, outer < 0 ? this.outermost(split, half, true) : outer);
      else this.join(split, a, b);
    }
  }

  /** Returns whether the span has a live place. */
  private build(start: number, size: number): boolean {
    if (start >= this.least.length) return false;
    if (size === 1) return this.least[start] >= 0;
    const half = size >> 1;
    const split = start + half;
    const hasLeft = this.build(start, half);
    const hasRight = this.build(split, half);
    if (hasLeft && hasRight) {
      this.bridge(split, this.outermost(start, half, false), this.outermost(split, half, true));
    } else if (split < this.least.length) {
      this.records[RECORD * split + LEFT_END] = hasLeft ? 0 : -1;
      this.records[RECORD * split + RIGHT_END] = hasRight ? 0 : -1;
    }
    return hasLeft || hasRight;
  }

  /**
   * Walks inwards to the bridge, from a place in each half that is a corner of the whole span. Of
   * two steps inwards one is always right, so no more are taken back than corners are uncovered.
   */
  private bridge(split: number, left: number, right: number): void {
    let a = left;
    let b = right;
    for (;;) {
      if (a !== left && this.height(this.before(a), a, b) >= 0) a = this.before(a);
      else if (b !== right && this.height(this.after(b), a, b) >= 0) b = this.after(b);
      else {
        const movesA = this.height(this.after(a), a, b) > 0;
        const movesB = this.height(this.before(b), a, b) > 0;
        if (!movesA && !movesB) break;
        if (movesA) a = this.after(a);
        if (movesB) b = this.before(b);
      }
    }
    this.join(split, a, b);
  }

  private join(split: number, a: number, b: number): void {
    const { records } = this;
    records[RECORD * split + LEFT_END] = a;
    records[RECORD * split + RIGHT_END] = b;
    records[RECORD * split + CUT_AFTER] = records[RECORD * a + AFTER];
    records[RECORD * split + CUT_BEFORE] = records[RECORD * b + BEFORE];
    records[RECORD * a + AFTER] = b;
    records[RECORD * b + BEFORE] = a;
  }

  /** 1 if `place` is outside the line from `a` to `b`, 0 if on it, and -1 if inside or absent. */
  private height(place: number, a: number, b: number): number {
    if (place < 0) return -1;
    const { coords } = this;
    const x = coords[2 * a];
    const y = coords[2 * a + 1];
    const p = 2 * place;
    const sign = exactSign(coords[2 * b], x, coords[p + 1], y, y, coords[2 * b + 1], coords[p], x);
    return Math.imul(this.side, sign);
  }
}
