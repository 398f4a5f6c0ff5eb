import type { Curtains, Shot } from './curtains';
import { CHILD, END, PARENT, ROOT, START } from './layout';
import { FAR, reach, SLACK } from './rounding';
import { BOXES, STARTS, TRACES, VELOCITIES, type CurtainTree } from './tree';

/** Smaller than any gap between moderate numbers. It gives a ray along an axis some width. */
const HAIR = 2 ** -250;
/** Stands in for 1 / 0, and takes even a hair past FAR. */
const NEVER = 2 ** 1000;
/** A time past this share of `until` is better given by how much earlier it is. */
const NEARLY = 1 - 2 ** -40;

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
  /** The width and height of the ray up to `until`, added. */
  private length = 0.5;
  /** When the ray may first and last be in the node that last passed `mayHit`. */
  private entry = 0.5;
  private exit = 0.5;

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
      // Among ties the smallest id wins, and the way to that is from the top.
      if (shot.junction >= 0) return this.fromRoot(tree, shot);
      if (this.mayHit(tree, node ^ 1)) this.descend(tree, node ^ 1, shot);
    }
  }

  /** Takes up the shot's `until`, and boxes the stretch of the ray that is still of interest. */
  private narrow(shot: Shot): void {
    const { view } = this;
    const until = (this.until = Math.min(shot.until, FAR));
    this.length = (Math.abs(view[VELOCITY]) + Math.abs(view[VELOCITY + 1])) * until;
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
    const missesOpen =
      +(boxes[box + STARTS] - view[HIGH] > -boxes[box + VELOCITIES] * time) |
      +(boxes[box + STARTS + 1] - view[HIGH + 1] > -boxes[box + VELOCITIES + 1] * time) |
      +(view[LOW] - boxes[box + STARTS + 2] > boxes[box + VELOCITIES + 2] * time) |
      +(view[LOW + 1] - boxes[box + STARTS + 3] > boxes[box + VELOCITIES + 3] * time);
    const missesClipped =
      +(boxes[box + TRACES] > view[HIGH]) |
      +(boxes[box + TRACES + 1] > view[HIGH + 1]) |
      +(boxes[box + TRACES + 2] < view[LOW]) |
      +(boxes[box + TRACES + 3] < view[LOW + 1]);
    return (
      (missesOpen & missesClipped) === 0 && this.mayEnter(tree, node, missesOpen, missesClipped)
    );
  }

  /** The closer look: when can the ray be among the node's curtains, and is it in their bundle then? */
  private mayEnter(
    tree: CurtainTree,
    node: number,
    missesOpen: number,
    missesClipped: number,
  ): boolean {
    const { boxes, bundles } = tree;
    const bundle = tree.bundleOf[node];
    const near = BOXES * node + STARTS * missesClipped;
    const size = boxes[near + 2] - boxes[near] + (boxes[near + 3] - boxes[near + 1]);
    this.entry = 0;
    // For a ray that is short beside the node, this costs more than it saves.
    if (this.length < size && bundle < 0) return true;
    this.entry = Infinity;
    this.exit = -Infinity;
    const meetsOpen = missesOpen === 0 && this.meetOpen(boxes, BOXES * node);
    const meetsClipped = missesClipped === 0 && this.meetClipped(boxes, BOXES * node);
    if (!meetsOpen && !meetsClipped) return false;
    if (bundle < 0) return true;
    // What lies on either side of a bundle is convex, so the two ends of the stretch decide.
    const side = bundles.sideAt(bundle, this.ray, this.entry, 0);
    if (side === 0) return true;
    if (this.exit < this.until * NEARLY)
      return side !== bundles.sideAt(bundle, this.ray, this.exit, 0);
    const excess = meetsOpen ? this.excess : this.excessPast(tree, node);
    return side !== bundles.sideAt(bundle, this.ray, this.until, excess);
  }

  /** On each side, the ray must be behind the front that the fastest open curtain pushes out. */
  private meetOpen(boxes: Float64Array, box: number): boolean {
    const { view } = this;
    let { from, until } = this;
    for (let side = 0; side < 4; side++) {
      const axis = side & 1;
      const outward = (side & 2) - 1;
      const start = view[HIGH_START - (side & 2) + axis];
      const lead = outward * (boxes[box + STARTS + side] - start);
      const gain = outward * (view[VELOCITY + axis] - boxes[box + VELOCITIES + side]);
      if (gain > 0) until = Math.min(until, lead / gain);
      else if (lead < 0) from = Math.max(from, lead / -Math.abs(gain));
    }
    return this.include(from, until);
  }

  private meetClipped(boxes: Float64Array, box: number): boolean {
    const { view } = this;
    let { from, until } = this;
    for (let axis = 0; axis < 2; axis++) {
      const slowness = view[SLOWNESS + axis];
      const near = 2 * +(slowness < 0) + axis;
      const far = near ^ 2;
      from = Math.max(from, (boxes[box + TRACES + near] - view[LOW_START + far]) * slowness);
      until = Math.min(until, (boxes[box + TRACES + far] - view[LOW_START + near]) * slowness);
    }
    return this.include(from, until);
  }

  /** Widens `entry` and `exit` to hold a stretch of time, unless it is surely empty. */
  private include(from: number, until: number): boolean {
    if (from * (1 - SLACK) > until * (1 + SLACK)) return false;
    this.entry = Math.min(this.entry, from * (1 - SLACK));
    this.exit = Math.max(this.exit, until * (1 + SLACK));
    return true;
  }

  /** How long before `until` the ray has surely left the node's traces, finer than a time can say. */
  private excessPast({ boxes }: CurtainTree, node: number): number {
    const { view, ray, until, excess } = this;
    const { lines, rayCount, originX, originY } = this.curtains;
    let past = 0;
    for (let axis = 0; axis < 2 && excess > 0 && ray < rayCount; axis++) {
      const speed = view[VELOCITY + axis];
      if (speed === 0) continue;
      const origin = axis === 0 ? originX : originY;
      const tip = reach(lines[4 * ray + axis], origin, speed, until, excess, -Math.sign(speed));
      const edge = boxes[BOXES * node + TRACES + axis + (speed > 0 ? 2 : 0)];
      past = Math.max(past, (tip - edge) * view[SLOWNESS + axis] * (1 - SLACK));
    }
    return excess + past;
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
      const isAskew = +(least > 0);
      const isOffRay =
        +(Math.abs(mine) - myError > this.until * most) |
        (+(mine + myError < from * least) & isAskew);
      const isLater = +(theirs - theirError > mine + myError) & +(slot < rayCount);
      const isOffCurtain =
        +(Math.abs(theirs) - theirError > ends[slot] * most) |
        ((+(theirs + theirError < 0) | isLater) & isAskew);
      // Any line through a junction is visited once, so that the caller can note it.
      if ((isOffRay | (isOffCurtain & +(shot.junction < 0)) | +(slot === ray)) !== 0) continue;
      if (shot.junction >= 0 && junctions[slot] === shot.junction) {
        if (isOffCurtain === 1 || (isAskew === 1 && ids[slot] >= shot.id)) continue;
      }
      shot.visit(slot);
      if (shot.until < this.until || shot.excess !== this.excess) this.narrow(shot);
    }
  }
}
