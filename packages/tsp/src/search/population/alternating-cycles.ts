import { isLinked, relink } from '../tours/links';

/**
 * The edges that two tours do not share, split into cycles that take an edge from each in turn.
 * In a cycle's nodes, the first two are an edge of the first tour, the second and third are an edge
 * of the donor, and so on round.
 */
export class AlternatingCycles {
  count = 0;
  /** Cycle c is `nodes` from `starts[c]` up to `starts[c + 1]`. */
  readonly nodes: Int32Array;
  readonly starts: Int32Array;
  /** For each node, a cycle that it is on, or -1. */
  readonly cycleOf: Int32Array;
  /** The links that are not shared and in no cycle yet: the tour's, and then the donor's. */
  private readonly unused: Int32Array[];
  private readonly differing: Int32Array;
  private readonly walk: Int32Array;
  /** At 2 × node + parity: where the node is in the walk, at a place of that parity, plus 1. */
  private readonly places: Int32Array;

  constructor(private readonly size: number) {
    this.nodes = new Int32Array(2 * size);
    this.starts = new Int32Array(size + 1);
    this.cycleOf = new Int32Array(size);
    this.unused = [0, 1].map(() => new Int32Array(2 * size).fill(-1));
    this.differing = new Int32Array(size);
    this.walk = new Int32Array(2 * size + 1);
    this.places = new Int32Array(2 * size);
  }

  find(links: Int32Array, donor: Int32Array, random: () => number): void {
    const [own, offered] = this.unused;
    let differing = 0;
    for (let node = 0; node < this.size; node++) {
      const a = links[2 * node];
      const b = links[2 * node + 1];
      const c = donor[2 * node];
      const d = donor[2 * node + 1];
      if (a + b === c + d && (a ^ c) * (a ^ d) === 0) continue;
      this.differing[differing++] = node;
      for (let at = 2 * node; at < 2 * node + 2; at++) {
        if (!isLinked(donor, node, links[at])) own[at] = links[at];
        if (!isLinked(links, node, donor[at])) offered[at] = donor[at];
      }
    }
    this.count = 0;
    this.cycleOf.fill(-1);
    for (let at = 0; at < differing; at++) this.walkFrom(this.differing[at], random);
  }

  /** Walks along unused edges of the two tours in turn, and cuts off each cycle that closes. */
  private walkFrom(start: number, random: () => number): void {
    const { walk, places } = this;
    walk[0] = start;
    places[2 * start] = 1;
    for (let last = 0; ;) {
      const unused = this.unused[last & 1];
      const node = walk[last];
      const a = unused[2 * node];
      const b = unused[2 * node + 1];
      // A node has as many unused edges of each tour, so a walk can only run out at its start.
      if (a < 0 && b < 0) break;
      const next = a < 0 || (b >= 0 && random() < 0.5) ? b : a;
      relink(unused, node, next, -1);
      relink(unused, next, node, -1);
      walk[++last] = next;
      const earlier = places[2 * next + (last & 1)] - 1;
      if (earlier < 0) places[2 * next + (last & 1)] = last + 1;
      else {
        this.cutOff(earlier, last);
        last = earlier;
      }
    }
    places[2 * start] = 0;
  }

  private cutOff(from: number, to: number): void {
    const { walk, nodes, starts } = this;
    let end = starts[this.count];
    for (let at = from + 1; at < to; at++) this.places[2 * walk[at] + (at & 1)] = 0;
    for (let at = from + (from & 1); at < to + (from & 1); at++) {
      nodes[end++] = walk[at];
      this.cycleOf[walk[at]] = this.count;
    }
    starts[++this.count] = end;
  }
}
