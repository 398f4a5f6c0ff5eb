import { isLinked, linksOf, onward, relink } from '../tours/links';
import { inverse } from '../tours/permutations';

/**
 * A tour whose edges can be exchanged on trial. Only `links` changes until the trial is kept, so
 * `order` and `positions` still describe the tour before it, and a trial costs no more than its size.
 */
export class TrialTour {
  readonly order: Int32Array;
  readonly positions: Int32Array;
  readonly links: Int32Array;
  /** The trial's steps: two nodes, and then 1 for an edge that came or -1 for one that went. */
  readonly log: Int32Array;
  logLength = 0;
  private readonly cuts: Int32Array;

  constructor(readonly size: number) {
    this.order = new Int32Array(size);
    this.positions = new Int32Array(size);
    this.links = new Int32Array(2 * size);
    // Every edge may be exchanged, and each subtour, of at least 3 nodes, takes 4 more steps.
    this.log = new Int32Array(3 * 4 * size);
    this.cuts = new Int32Array(2 * size);
  }

  reset(order: Int32Array): void {
    this.order.set(order);
    inverse(order, this.positions);
    linksOf(order, this.links);
  }

  remove(a: number, b: number): void {
    relink(this.links, a, b, -1);
    relink(this.links, b, a, -1);
    this.note(a, b, -1);
  }

  /** Both nodes must have lost an edge. */
  add(a: number, b: number): void {
    relink(this.links, a, -1, b);
    relink(this.links, b, -1, a);
    this.note(a, b, 1);
  }

  /** Whether the step at this place of the log made a difference that no other step took back. */
  isNetChange(at: number): boolean {
    const { log } = this;
    const has = isLinked(this.links, log[at], log[at + 1]);
    return has === log[at + 2] > 0 && has !== this.cutAt(log[at], log[at + 1]) >= 0;
  }

  undo(): void {
    const { log, links } = this;
    for (let at = this.logLength - 3; at >= 0; at -= 3) {
      const a = log[at];
      const b = log[at + 1];
      const came = log[at + 2] > 0;
      relink(links, a, came ? b : -1, came ? -1 : b);
      relink(links, b, came ? a : -1, came ? -1 : a);
    }
    this.logLength = 0;
  }

  /** The links must be one cycle. Its longest unchanged segment stays where it is in `order`. */
  keep(): void {
    const { order, positions, links, size, cuts } = this;
    const count = this.findCuts(cuts);
    this.logLength = 0;
    if (count === 0) return;
    let last = cuts[0];
    let longest = cuts[0] + size - cuts[count - 1];
    for (let i = 1; i < count; i++) {
      if (cuts[i] - cuts[i - 1] <= longest) continue;
      longest = cuts[i] - cuts[i - 1];
      last = cuts[i];
    }
    let node = order[last];
    let before = longest > 1 ? order[last > 0 ? last - 1 : size - 1] : links[2 * node];
    for (let at = last, left = size - longest; left > 0; left--) {
      const next = onward(links, before, node);
      before = node;
      node = next;
      at = at + 1 < size ? at + 1 : 0;
      order[at] = node;
      positions[node] = at;
    }
  }

  /** Lists the positions, lowest first, after which the tour has lost an edge. Returns their count. */
  findCuts(cuts: Int32Array): number {
    const { log } = this;
    let count = 0;
    for (let at = 0; at < this.logLength; at += 3) {
      if (log[at + 2] < 0 && this.isNetChange(at)) cuts[count++] = this.cutAt(log[at], log[at + 1]);
    }
    if (count > 32) cuts.subarray(0, count).sort();
    for (let i = 1; i < count; i++) {
      const cut = cuts[i];
      let at = i;
      for (; at > 0 && cuts[at - 1] > cut; at--) cuts[at] = cuts[at - 1];
      cuts[at] = cut;
    }
    return count;
  }

  /** The position of the first node of an edge of the tour before the trial; else -1. */
  private cutAt(a: number, b: number): number {
    const low = Math.min(this.positions[a], this.positions[b]);
    const high = Math.max(this.positions[a], this.positions[b]);
    if (high - low === 1) return low;
    return high - low === this.size - 1 ? high : -1;
  }

  private note(a: number, b: number, change: number): void {
    this.log[this.logLength++] = a;
    this.log[this.logLength++] = b;
    this.log[this.logLength++] = change;
  }
}
