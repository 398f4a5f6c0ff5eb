import { grown } from '../toolkit/grown';

/** The places that each item may go to. Item i has the arcs from `starts[i]` up to `starts[i + 1]`. */
export interface Arcs {
  starts: Int32Array;
  places: Int32Array;
  costs: Float64Array;
}

/** The moves from one place to another. `cost` is the least that one of them adds, or Infinity if none is left. */
export class Lane {
  cost = Infinity;
  /** The root of its pairing heap. */
  root = -1;

  constructor(readonly to: number) {}
}

/**
 * An assignment, with the cheapest move from each place to each other. The moves of an item that has
 * left stay in their heaps until they come to the top.
 */
export class Moves {
  private lanes: Lane[][] = [];
  private readonly laneOf = new Map<number, Lane>();
  private readonly isStale: Uint8Array;
  // The nodes of all the heaps.
  private count = 0;
  private keys: Float64Array;
  private items: Int32Array;
  private children: Int32Array;
  private siblings: Int32Array;

  /** It keeps `partners`, which has each item's place, up to date. */
  constructor(
    private readonly arcs: Arcs,
    private readonly partners: Int32Array,
    private readonly placeCount: number,
  ) {
    const size = arcs.places.length;
    this.isStale = new Uint8Array(placeCount);
    this.keys = new Float64Array(size);
    this.items = new Int32Array(size);
    this.children = new Int32Array(size);
    this.siblings = new Int32Array(size);
    this.build();
  }

  /** They are good until the next call of `tidy`. A move may add to them. */
  lanesFrom(place: number): Lane[] {
    const lanes = this.lanes[place];
    if (this.isStale[place]) for (const lane of lanes) this.dropLeavers(lane, place);
    this.isStale[place] = 0;
    return lanes;
  }

  /** Makes the cheapest move of a lane that `lanesFrom` has just given. */
  move(from: number, lane: Lane): void {
    const item = this.items[lane.root];
    this.partners[item] = lane.to;
    this.isStale[from] = 1;
    this.enter(item);
  }

  /** Starts afresh once most of the nodes are those of past moves. */
  tidy(): void {
    if (this.count > 2 * this.arcs.places.length + this.placeCount) this.build();
  }

  private build(): void {
    this.lanes = Array.from({ length: this.placeCount }, () => []);
    this.laneOf.clear();
    this.count = 0;
    for (let item = 0; item < this.partners.length; item++) this.enter(item);
  }

  private enter(item: number): void {
    const { starts, places, costs } = this.arcs;
    const from = this.partners[item];
    const present = costs[places.indexOf(from, starts[item])];
    this.reserve(starts[item + 1] - starts[item]);
    for (let arc = starts[item]; arc < starts[item + 1]; arc++) {
      if (places[arc] === from) continue;
      const lane = this.laneBetween(from, places[arc]);
      const node = this.count++;
      this.keys[node] = costs[arc] - present;
      this.items[node] = item;
      this.children[node] = -1;
      lane.root = this.meld(node, lane.root);
      lane.cost = this.keys[lane.root];
    }
  }

  private laneBetween(from: number, to: number): Lane {
    const key = from * this.placeCount + to;
    let lane = this.laneOf.get(key);
    if (lane) return lane;
    this.laneOf.set(key, (lane = new Lane(to)));
    this.lanes[from].push(lane);
    return lane;
  }

  private reserve(more: number): void {
    if (this.count + more <= this.keys.length) return;
    this.keys = grown(this.keys, this.count + more);
    this.items = grown(this.items, this.keys.length);
    this.children = grown(this.children, this.keys.length);
    this.siblings = grown(this.siblings, this.keys.length);
  }

  private dropLeavers(lane: Lane, from: number): void {
    while (lane.root >= 0 && this.partners[this.items[lane.root]] !== from)
      lane.root = this.meldAll(this.children[lane.root]);
    lane.cost = lane.root < 0 ? Infinity : this.keys[lane.root];
  }

  /** `b` may be -1, for an empty heap. */
  private meld(a: number, b: number): number {
    if (b < 0) return a;
    const root = this.keys[b] < this.keys[a] ? b : a;
    this.siblings[a + b - root] = this.children[root];
    this.children[root] = a + b - root;
    return root;
  }

  /** Melds a list of siblings in pairs, and then the pairs from the last to the first. */
  private meldAll(first: number): number {
    const { siblings } = this;
    let pairs = -1;
    for (let a = first; a >= 0;) {
      const b = siblings[a];
      const next = b < 0 ? -1 : siblings[b];
      const pair = this.meld(a, b);
      siblings[pair] = pairs;
      pairs = pair;
      a = next;
    }
    let root = -1;
    while (pairs >= 0) {
      const next = siblings[pairs];
      root = this.meld(pairs, root);
      pairs = next;
    }
    return root;
  }
}
