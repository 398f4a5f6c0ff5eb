import type { Curtains, Shot } from './curtains';
import { CHILD, END, PARENT, ROOT, START } from './layout';
import { FAR, SLACK } from './rounding';
import { BOXES, STARTS, TRACES, VELOCITIES, type CurtainTree } from './tree';

/** Smaller than any gap between moderate numbers. It gives a ray along an axis some width. */
const HAIR = 2 ** -250;
/** Stands in for 1 / 0, and takes even a hair past FAR. */
const NEVER = 2 ** 1000;

// The ray's fields in `view`, each with x and then y. Positions are padded, and from the origin.
const LOW_START = 0;
const HIGH_START = 2;
const VELOCITY = 4;
const SLOWNESS = 6;
const LOW = 8;
const HIGH = 10;

/** Walks trees for one ray at a time. Every test errs on the side of a visit. */
export class Search {
  private ray = 0;
  private readonly view = new Float64Array(12);
  /** The shot's times, in the range that the tests can take. */
  private from = 0.5;
  private until = 0.5;
  private excess = 0.5;
  /** When the ray may first be in the node that last passed `mayHit`. */
  private entry = 0.5;

  constructor(private readonly curtains: Curtains) {}

  aim(ray: number, shot: Shot): void {
    const { view } = this;
    const { lines, originX, originY } = this.curtains;
    this.ray = ray;
    this.from = Math.min(shot.from, FAR);
    for (let axis = 0; axis < 2; axis++) {
      const start = lines[4 * ray + axis] - (axis === 0 ? originX : originY);
      const speed = lines[4 * ray + 2 + axis];
      const pad = SLACK * Math.abs(start) + HAIR;
      view[LOW_START + axis] = start - pad;
      view[HIGH_START + axis] = start + pad;
      view[VELOCITY + axis] = speed;
      view[SLOWNESS + axis] = speed === 0 ? NEVER : 1 / speed;
    }
    this.narrow(shot);
  }

  fromRoot(tree: CurtainTree, shot: Shot): void {
    if (this.mayHit(tree, ROOT)) this.descend(tree, ROOT, shot);
  }

  /** The ray's own leaf is likely to hold a hit, and then most other nodes fail the first test. */
  fromLeaf(tree: CurtainTree, leaf: number, shot: Shot): void {
    const { links } = tree;
    this.scan(tree, leaf, shot);
    for (let node = leaf; node !== ROOT; node = links[4 * node + PARENT]) {
      if (this.mayHit(tree, node ^ 1)) this.descend(tree, node ^ 1, shot);
    }
  }

  /** Takes up the shot's `until`, and boxes the stretch of the ray that is still of interest. */
  private narrow(shot: Shot): void {
    const { view } = this;
    const until = (this.until = Math.min(shot.until, FAR));
    this.excess = shot.until < FAR ? shot.excess : 0;
    for (let axis = 0; axis < 2; axis++) {
      const way = view[VELOCITY + axis] * until * (0.5 + SLACK / 2);
      view[LOW + axis] = view[LOW_START + axis] + (way - Math.abs(way));
      view[HIGH + axis] = view[HIGH_START + axis] + (way + Math.abs(way));
    }
  }

  private descend(tree: CurtainTree, node: number, shot: Shot): void {
    if ((shot.budget -= 2) < 0 || this.isOutranked(tree, node, shot)) return;
    const child = tree.links[4 * node + CHILD];
    if (child === 0) return this.scan(tree, node, shot);
    const first = this.mayHit(tree, child) ? this.entry : Infinity;
    const second = this.mayHit(tree, child + 1) ? this.entry : Infinity;
    const isTied = shot.junction >= 0 || shot.until === 0;
    const turn = isTied ? +(tree.leastId[child + 1] < tree.leastId[child]) : +(second < first);
    if ((turn === 0 ? first : second) <= this.until) this.descend(tree, child + turn, shot);
    if ((turn === 0 ? second : first) <= this.until) this.descend(tree, child + 1 - turn, shot);
  }

  /** Whether the node's lines all meet the ray in one point, where they cannot be the answer. */
  private isOutranked(tree: CurtainTree, node: number, shot: Shot): boolean {
    const shared = tree.sharedStart[node];
    let meetsInVain = shared >= 0 && tree.startTogether(shared, this.ray);
    if ((shot.junction >= 0 || shot.until === 0) && tree.leastId[node] >= shot.id) {
      if (shot.until === 0) return true;
      meetsInVain ||= tree.junctionOf[node] === shot.junction;
    }
    if (!meetsInVain) return false;
    const bundle = tree.bundleOf[node];
    return bundle >= 0 && tree.bundles.isAskew(bundle, this.ray);
  }

  private mayHit(tree: CurtainTree, node: number): boolean {
    const { view } = this;
    const { boxes } = tree;
    const box = BOXES * node;
    const time = this.until * (1 + SLACK);
    const isApart =
      +(boxes[box + STARTS] - view[HIGH] > -boxes[box + VELOCITIES] * time) |
      +(boxes[box + STARTS + 1] - view[HIGH + 1] > -boxes[box + VELOCITIES + 1] * time) |
      +(view[LOW] - boxes[box + STARTS + 2] > boxes[box + VELOCITIES + 2] * time) |
      +(view[LOW + 1] - boxes[box + STARTS + 3] > boxes[box + VELOCITIES + 3] * time) |
      +(boxes[box + TRACES] > view[HIGH]) |
      +(boxes[box + TRACES + 1] > view[HIGH + 1]) |
      +(boxes[box + TRACES + 2] < view[LOW]) |
      +(boxes[box + TRACES + 3] < view[LOW + 1]);
    return isApart === 0 && this.mayEnter(tree, node);
  }

  /** Cuts the ray's times down to those at which it is among the node's traces, and not too early. */
  private mayEnter(tree: CurtainTree, node: number): boolean {
    const { view } = this;
    const { boxes } = tree;
    const box = BOXES * node;
    let from = this.from;
    let until = this.until;
    for (let axis = 0; axis < 2; axis++) {
      const low = view[LOW_START + axis];
      const high = view[HIGH_START + axis];
      const speed = view[VELOCITY + axis];
      const atLow = (boxes[box + TRACES + axis] - high) * view[SLOWNESS + axis];
      const atHigh = (boxes[box + TRACES + 2 + axis] - low) * view[SLOWNESS + axis];
      from = Math.max(from, speed < 0 ? atHigh : atLow);
      until = Math.min(until, speed < 0 ? atLow : atHigh);
      // On each side, the ray must be behind the front that the node's fastest ray pushes out.
      for (let side = 0; side <= 2; side += 2) {
        const edge = boxes[box + STARTS + side + axis];
        const lead = side === 0 ? high - edge : edge - low;
        const gain = (side - 1) * (speed - boxes[box + VELOCITIES + side + axis]);
        if (gain > 0) until = Math.min(until, lead / gain);
        else if (lead < 0) from = Math.max(from, lead / -Math.abs(gain));
      }
    }
    from *= 1 - SLACK;
    until *= 1 + SLACK;
    if (from > until) return false;
    this.entry = from;
    const bundle = tree.bundleOf[node];
    if (bundle < 0) return true;
    // What lies on either side of a bundle is convex, so the two ends of the stretch decide.
    const excess = until < this.until ? 0 : this.excess;
    const side = tree.bundles.sideAt(bundle, this.ray, Math.min(until, this.until), excess);
    return side === 0 || side !== tree.bundles.sideAt(bundle, this.ray, from, 0);
  }

  private scan({ links, slots }: CurtainTree, leaf: number, shot: Shot): void {
    const { ray, from } = this;
    const { lines, ends, rayCount, junctions, ids } = this.curtains;
    const x = lines[4 * ray];
    const y = lines[4 * ray + 1];
    const vx = lines[4 * ray + 2];
    const vy = lines[4 * ray + 3];
    const start = links[4 * leaf + START];
    const end = links[4 * leaf + END];
    shot.budget -= end - start;
    for (let at = start; at < end; at++) {
      const slot = slots[at];
      const dx = lines[4 * slot] - x;
      const dy = lines[4 * slot + 1] - y;
      const wx = lines[4 * slot + 2];
      const wy = lines[4 * slot + 3];
      // The lines cross at the time `mine / turn` for the ray, and `theirs / turn` for the curtain.
      const turn = vx * wy - vy * wx;
      const turnError = SLACK * (Math.abs(vx * wy) + Math.abs(vy * wx));
      const sign = 2 * +(turn > 0) - 1;
      const mine = sign * (dx * wy - dy * wx);
      const myError = SLACK * (Math.abs(dx * wy) + Math.abs(dy * wx));
      const theirs = sign * (dx * vy - dy * vx);
      const theirError = SLACK * (Math.abs(dx * vy) + Math.abs(dy * vx));
      const least = Math.abs(turn) - turnError;
      const most = Math.abs(turn) + turnError;
      const isTooFar =
        +(Math.abs(mine) - myError > this.until * most) |
        +(Math.abs(theirs) - theirError > ends[slot] * most);
      const isTooEarly =
        +(mine + myError < from * least) |
        +(theirs + theirError < 0) |
        (+(theirs - theirError > mine + myError) & +(slot < rayCount));
      if ((isTooFar | (isTooEarly & +(least > 0)) | +(slot === ray)) !== 0) continue;
      const isAtJunction = shot.junction >= 0 && junctions[slot] === shot.junction;
      if (isAtJunction && least > 0 && ids[slot] >= shot.id) continue;
      shot.visit(slot);
      if (shot.until < this.until || shot.excess !== this.excess) this.narrow(shot);
    }
  }
}
