// Shortens a plot in which some strokes must come before others, which the tour search cannot heed.
import { KdTree } from '@nnchain/spatial-index';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import type { Drawing, Plot } from './drawing';
import { candidatesOf } from './entries';
import type { Precedence } from './precedence';

/** A loop is tried at this many of its vertices. */
const PORTS = 8;
/** Each of those is tried beside the strokes of this many near ones. */
const NEAR_PORTS = 12;
const MOST_REMOVED = 10;
/** At first, a change that adds this share of the mean move is often taken. */
const FIRST_HEAT = 0.15;

/**
 * Ruin and repair: some strokes that lie near one another are taken out, and each is put back at the
 * cheapest place between its inner and its outer ones. The plot is a ring, closed by its home or by a gap.
 */
export class OrderedSearch {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  /** Numbers that ascend along the plot, to tell which of two strokes comes first. NaN for one that is out. */
  private readonly labels: Float64Array;
  private readonly entries: Int32Array;
  private readonly exits: Int32Array;
  /** The home, or else a stroke that is at no distance from any. */
  private readonly head: number;
  /** For each stroke, some of its entries, and the strokes near those, found when first needed. */
  private readonly ports: number[][];
  private readonly near: (number[] | undefined)[];
  private readonly owners: number[] = [];
  private readonly tree: KdTree;
  /** Each change of this step: the stroke, the one before it or -1 if it was out, its entry and its label. */
  private readonly journal: number[] = [];
  /** For each stroke, the last of `putBack`'s calls that tried the place after it. */
  private readonly tried: Int32Array;
  private calls = 0;
  private readonly random: () => number;
  private readonly meanMove: number;

  constructor(
    private readonly drawing: Drawing,
    private readonly precedence: Precedence,
    plot: Plot,
    seed: number,
  ) {
    const { count, hasHome, vertices } = drawing;
    this.head = hasHome ? count - 1 : count;
    [this.next, this.previous, this.entries, this.exits] = [0, 1, 2, 3].map(() =>
      new Int32Array(count + 1).fill(-1),
    );
    this.tried = new Int32Array(count + 1);
    this.labels = new Float64Array(count + 1);
    this.ports = Array.from(plot.entries, (entry, stroke) =>
      candidatesOf(drawing, stroke, entry, PORTS),
    );
    this.near = this.ports.map(() => undefined);
    const ends = this.ports.flatMap((_, stroke) => {
      const own = this.endsOf(stroke);
      this.owners.push(...own.map(() => stroke));
      return own;
    });
    const { points, metric } = vertices.among(Int32Array.from(ends)).geometry();
    this.tree = new KdTree(points, { metric });
    this.random = seededRandom(seed);
    this.meanMove = drawing.travelOf(plot) / count;
    this.load(plot);
  }

  load({ order, entries }: Plot): void {
    const ring = this.drawing.hasHome ? order : Int32Array.from([this.head, ...order]);
    ring.forEach((stroke, at) => {
      this.link(stroke, ring[(at + 1) % ring.length]);
      this.labels[stroke] = at;
    });
    entries.forEach((entry, stroke) => this.enter(stroke, entry));
  }

  plot(): Plot {
    const { count, hasHome } = this.drawing;
    const order = new Int32Array(count);
    for (
      let at = 0, stroke = hasHome ? this.head : this.next[this.head];
      at < count;
      stroke = this.next[stroke]
    )
      order[at++] = stroke;
    return { order, entries: this.entries.slice(0, count) };
  }

  /** Moves one stroke to its cheapest place. */
  relocate(stroke: number): void {
    if (stroke !== this.head) this.attempt([stroke], 0);
  }

  /** `heat` falls from 1 to 0 as the search goes on. */
  kick(heat: number): void {
    const { random, head, next } = this;
    const centre = Math.floor(random() * head);
    const most = 2 + Math.floor(random() * (MOST_REMOVED - 1));
    const removed: number[] = [];
    for (let first = centre, tries = 0; removed.length < most && tries < most; tries++) {
      // A run of the plot, which begins at a stroke or a little before it.
      const length = 1 + Math.floor(random() * (most - removed.length));
      for (let back = Math.floor(random() * length); back > 0; back--) first = this.previous[first];
      for (let at = 0; at < length; at++, first = next[first])
        if (first !== head && !removed.includes(first)) removed.push(first);
      const near = this.nearTo(centre);
      first = near.at(Math.floor(random() * near.length)) ?? centre;
    }
    for (let at = removed.length - 1; at > 0; at--) {
      const other = Math.floor(random() * (at + 1));
      [removed[at], removed[other]] = [removed[other], removed[at]];
    }
    this.attempt(removed, -FIRST_HEAT * heat * this.meanMove * Math.log(1 - random()));
  }

  /** Takes some strokes out and puts them back, unless that adds more travel than `allowance`. */
  private attempt(strokes: number[], allowance: number): void {
    const { journal, previous, entries, labels } = this;
    journal.length = 0;
    const gaps = strokes.map((stroke) => previous[stroke]);
    let change = 0;
    for (const stroke of strokes) {
      journal.push(stroke, previous[stroke], entries[stroke], labels[stroke]);
      this.takeOut(stroke);
      change -= this.detour(previous[stroke], entries[stroke], this.exits[stroke]);
    }
    for (let at = 0; at < strokes.length && change <= allowance; at++)
      change += this.putBack(strokes[at], gaps);
    if (change <= allowance) return;
    for (let at = journal.length - 4; at >= 0; at -= 4) {
      if (journal[at + 1] < 0) this.takeOut(journal[at]);
      else this.insert(journal[at], journal[at + 1], journal[at + 2], journal[at + 3]);
    }
  }

  /** Returns the travel that it adds, or Infinity if no place is left. */
  private putBack(stroke: number, gaps: number[]): number {
    const { labels, previous, next, head, drawing, tried } = this;
    const first = this.bound(stroke, this.precedence.inner, 1);
    const end = this.bound(stroke, this.precedence.outer, -1);
    const [low, high] = [labels[first], end === head ? Infinity : labels[end]];
    const ports = this.ports[stroke];
    const own = this.entries[stroke];
    let [least, bestAfter, bestEntry] = [Infinity, -1, -1];
    const call = ++this.calls;
    const firstPort = ports.includes(own) ? 0 : -1;
    const consider = (after: number): void => {
      if (!(labels[after] >= low && labels[after] < high) || tried[after] === call) return;
      tried[after] = call;
      const from = this.exits[after];
      const to = this.entries[next[after]];
      const direct = this.move(from, to);
      for (let at = firstPort; at < ports.length; at++) {
        const entry = at < 0 ? own : ports[at];
        const cost = this.move(from, entry) + this.move(drawing.exitOf(stroke, entry), to) - direct;
        if (cost >= least) continue;
        least = cost;
        bestAfter = after;
        bestEntry = entry;
      }
    };
    consider(first);
    consider(previous[end]);
    for (const gap of gaps) consider(gap);
    for (const other of this.nearTo(stroke)) {
      if (Number.isNaN(labels[other])) continue;
      consider(other);
      consider(previous[other]);
    }
    if (bestAfter < 0) return Infinity;
    const before = labels[bestAfter];
    const after = next[bestAfter] === head ? before + 2 : labels[next[bestAfter]];
    const label = (before + after) / 2;
    if (label <= before || label >= after) return Infinity;
    this.insert(stroke, bestAfter, bestEntry, label);
    this.journal.push(stroke, -1, 0, 0);
    return least;
  }

  /** The last of a stroke's inner ones, or with `sign` -1 the first of its outer ones; else the head. */
  private bound(stroke: number, lists: Precedence['inner'], sign: number): number {
    const { labels, head } = this;
    let bound = head;
    for (const each of lists[stroke]) {
      const other = Number.isNaN(labels[each]) ? this.bound(each, lists, sign) : each;
      if (other !== head && (bound === head || sign * labels[other] > sign * labels[bound]))
        bound = other;
    }
    return bound;
  }

  private nearTo(stroke: number): number[] {
    const known = this.near[stroke];
    if (known) return known;
    const { coords, space } = this.drawing.vertices;
    const near = new Set<number>();
    const ends = this.endsOf(stroke);
    for (let at = 0; at < ends.length; at += Math.ceil(ends.length / 4)) {
      const place = coords.subarray(ends[at] * space.width, (ends[at] + 1) * space.width);
      for (const port of this.tree.kNearest(place, NEAR_PORTS + ends.length))
        near.add(this.owners[port]);
    }
    near.delete(stroke);
    return (this.near[stroke] = [...near]);
  }

  /** Where the pen may go down on a stroke, or lift from it. */
  private endsOf(stroke: number): number[] {
    const { firsts } = this.drawing;
    return this.drawing.isClosed(stroke)
      ? this.ports[stroke]
      : [firsts[stroke], firsts[stroke + 1] - 1];
  }

  private move(from: number, to: number): number {
    return from < 0 || to < 0 ? 0 : this.drawing.costs.between(from, to);
  }

  private detour(after: number, entry: number, exit: number): number {
    const [from, to] = [this.exits[after], this.entries[this.next[after]]];
    return this.move(from, entry) + this.move(exit, to) - this.move(from, to);
  }

  private takeOut(stroke: number): void {
    this.link(this.previous[stroke], this.next[stroke]);
    this.labels[stroke] = NaN;
  }

  private insert(stroke: number, after: number, entry: number, label: number): void {
    this.link(stroke, this.next[after]);
    this.link(after, stroke);
    this.enter(stroke, entry);
    this.labels[stroke] = label;
  }

  private enter(stroke: number, entry: number): void {
    this.entries[stroke] = entry;
    this.exits[stroke] = this.drawing.exitOf(stroke, entry);
  }

  private link(a: number, b: number): void {
    this.next[a] = b;
    this.previous[b] = a;
  }
}
