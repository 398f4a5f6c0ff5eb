import { Bundles } from './bundles';
import type { Curtains } from './curtains';
import { CHILD, END, PARENT, ROOT, START } from './layout';
import { SLACK } from './rounding';

/**
 * A node has three boxes in `boxes`, each as (left, bottom, right, top): around its traces as now
 * clipped, around its starts, and around its velocities and 0. At time t, all that its rays have
 * laid is within STARTS + t × VELOCITIES.
 */
export const TRACES = 0;
export const STARTS = 4;
export const VELOCITIES = 8;
export const BOXES = 12;

/** Fewer lines than this may run side by side by chance, and then are quicker to test than to bound. */
const MIN_BUNDLE = 12;

/** A bounding hierarchy over some of the curtains: either rays or walls. */
export class CurtainTree {
  readonly boxes: Float64Array;
  readonly bundles: Bundles;
  /** For each node, its bundle or -1. */
  readonly bundleOf: Int32Array;
  /** For each node, a junction that all its lines pass through, or -1. */
  readonly junctionOf: Int32Array;
  /** For each node, the smallest id in it. */
  readonly leastId: Int32Array;
  /** For each node, a slot whose start all of its curtains share, or -1. */
  readonly sharedStart: Int32Array;

  /** `slots` is in the order of `links`. Each one's leaf is noted in `leafOf`. */
  constructor(
    private readonly curtains: Curtains,
    readonly slots: Int32Array,
    readonly links: Int32Array,
    leafOf: Int32Array,
  ) {
    const count = links.length / 4;
    this.boxes = new Float64Array(BOXES * count);
    this.bundles = new Bundles(curtains);
    this.bundleOf = new Int32Array(count).fill(-1);
    this.junctionOf = new Int32Array(count).fill(-1);
    this.leastId = new Int32Array(count);
    this.sharedStart = new Int32Array(count);
    for (let node = count - 1; node >= ROOT; node--) {
      if (links[4 * node + CHILD] === 0) {
        for (let at = links[4 * node + START]; at < links[4 * node + END]; at++)
          leafOf[slots[at]] = node;
        this.describeLeaf(node);
      } else {
        this.describeBranch(node);
      }
    }
    for (let node = ROOT; node < count; node++) {
      const start = links[4 * node + START];
      const end = links[4 * node + END];
      if (end - start < MIN_BUNDLE && this.bundleOf[links[4 * node + PARENT]] < 0) continue;
      this.bundleOf[node] = this.bundles.add(slots, start, end);
    }
  }

  /** Shrinks the boxes from a leaf upward, after one of its curtains has shrunk. */
  refit(leaf: number): void {
    const { links } = this;
    this.fitTraces(leaf);
    let node = links[4 * leaf + PARENT];
    while (node !== 0 && this.unite(node, TRACES)) node = links[4 * node + PARENT];
  }

  remove(slot: number, leaf: number): void {
    const { slots, links } = this;
    slots[slots.indexOf(slot, links[4 * leaf + START])] = slots[--links[4 * leaf + END]];
    this.refit(leaf);
  }

  /** Marks the leaf and its ancestors, as far as all their lines pass through the junction. */
  noteJunction(leaf: number, junction: number): void {
    const { links, slots, junctionOf } = this;
    for (let at = links[4 * leaf + START]; at < links[4 * leaf + END]; at++) {
      if (this.curtains.junctions[slots[at]] !== junction) return;
    }
    for (let node = leaf; node !== 0; node = links[4 * node + PARENT]) {
      junctionOf[node] = junction;
      if (junctionOf[node ^ 1] !== junction) return;
    }
  }

  /** Whether two slots start at one point. */
  startTogether(a: number, b: number): boolean {
    const { lines } = this.curtains;
    return lines[4 * a] === lines[4 * b] && lines[4 * a + 1] === lines[4 * b + 1];
  }

  private describeLeaf(leaf: number): void {
    const { boxes, slots, links } = this;
    const { lines, ids, rayCount, junctions, originX, originY } = this.curtains;
    const box = BOXES * leaf;
    const first = slots[links[4 * leaf + START]];
    this.fitTraces(leaf);
    this.sharedStart[leaf] = first < rayCount ? first : -1;
    if (first >= rayCount) {
      // Walls stand from the start, and come before any ray.
      boxes.copyWithin(box + STARTS, box + TRACES, box + TRACES + 4);
      this.leastId[leaf] = -1;
      return;
    }
    this.leastId[leaf] = ids[first];
    boxes[box + STARTS] = boxes[box + STARTS + 1] = Infinity;
    boxes[box + STARTS + 2] = boxes[box + STARTS + 3] = -Infinity;
    for (let at = links[4 * leaf + START]; at < links[4 * leaf + END]; at++) {
      const slot = slots[at];
      for (let axis = 0; axis < 2; axis++) {
        const start = lines[4 * slot + axis] - (axis === 0 ? originX : originY);
        const speed = lines[4 * slot + 2 + axis];
        const low = box + axis;
        const high = low + 2;
        boxes[low + STARTS] = Math.min(boxes[low + STARTS], start - SLACK * Math.abs(start));
        boxes[high + STARTS] = Math.max(boxes[high + STARTS], start + SLACK * Math.abs(start));
        boxes[low + VELOCITIES] = Math.min(boxes[low + VELOCITIES], speed);
        boxes[high + VELOCITIES] = Math.max(boxes[high + VELOCITIES], speed);
      }
      this.leastId[leaf] = Math.min(this.leastId[leaf], ids[slot]);
      if (!this.startTogether(slot, first)) this.sharedStart[leaf] = -1;
    }
    if (junctions[first] >= 0) this.noteJunction(leaf, junctions[first]);
  }

  private describeBranch(node: number): void {
    const { leastId, sharedStart } = this;
    const child = this.links[4 * node + CHILD];
    for (let box = 0; box < BOXES; box += 4) this.unite(node, box);
    leastId[node] = Math.min(leastId[child], leastId[child + 1]);
    const a = sharedStart[child];
    const b = sharedStart[child + 1];
    sharedStart[node] = a >= 0 && b >= 0 && this.startTogether(a, b) ? a : -1;
  }

  private fitTraces(leaf: number): void {
    const { boxes, slots, links } = this;
    const { lines, ends, originX, originY } = this.curtains;
    for (let axis = 0; axis < 2; axis++) {
      const origin = axis === 0 ? originX : originY;
      let low = Infinity;
      let high = -Infinity;
      for (let at = links[4 * leaf + START]; at < links[4 * leaf + END]; at++) {
        const slot = slots[at];
        const start = lines[4 * slot + axis] - origin;
        const way = lines[4 * slot + 2 + axis] * ends[slot] * (0.5 + SLACK / 2);
        const pad = SLACK * Math.abs(start);
        // `way` is halved, so these are its negative and positive parts, with no branch.
        const least = start + (way - Math.abs(way)) - pad;
        const most = start + (way + Math.abs(way)) + pad;
        if (least < low) low = least;
        if (most > high) high = most;
      }
      boxes[BOXES * leaf + TRACES + axis] = low;
      boxes[BOXES * leaf + TRACES + 2 + axis] = high;
    }
  }

  /** Sets one of a node's boxes from its children's, and returns whether that changed it. */
  private unite(node: number, box: number): boolean {
    const { boxes } = this;
    const own = BOXES * node + box;
    const a = BOXES * this.links[4 * node + CHILD] + box;
    const b = a + BOXES;
    let changes = 0;
    for (let side = 0; side < 2; side++) {
      const low = Math.min(boxes[a + side], boxes[b + side]);
      const high = Math.max(boxes[a + side + 2], boxes[b + side + 2]);
      changes |= +(low !== boxes[own + side]) | +(high !== boxes[own + side + 2]);
      boxes[own + side] = low;
      boxes[own + side + 2] = high;
    }
    return changes !== 0;
  }
}
