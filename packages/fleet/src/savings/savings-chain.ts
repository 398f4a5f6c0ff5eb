import { mutualChain, type MutualProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { ascendingOrder, type Space } from '@nnchain/spatial-index/toolkit';
import { EndTree } from './end-tree';

const NONE = -1;
const UNKNOWN = -2;

/**
 * Clarke and Wright's joins as a chain whose items are routes. A join only takes ends away and adds
 * load, so no third route's best saving rises, and two routes that prefer each other join at once.
 */
class Savings implements MutualProblem {
  readonly size: number;
  /** The two stops beside each stop, or NONE for the depot. */
  readonly links: Int32Array;
  /** The two ends of each route: the same stop twice if it has one, and NONE once it is joined. */
  readonly ends: Int32Array;
  private readonly routeOf: Int32Array;
  /** Each end's best partner when it last asked. It is still the best if it can still be joined. */
  private readonly partners: Int32Array;
  /** The join that `nearest` found last. */
  private ownEnd = NONE;
  private partnerEnd = NONE;

  constructor(
    private readonly tree: EndTree,
    private readonly capacity: number,
    readonly onProgress: ProgressCallback | undefined,
  ) {
    this.size = tree.points.length;
    this.links = new Int32Array(2 * this.size).fill(NONE);
    this.ends = new Int32Array(2 * this.size);
    this.routeOf = new Int32Array(this.size);
    this.partners = new Int32Array(this.size).fill(UNKNOWN);
    // The greatest savings are far from the depot, so chains that start there are short.
    ascendingOrder(tree.radii.map((radius) => -radius)).forEach((stop, route) => {
      this.ends[2 * route] = this.ends[2 * route + 1] = stop;
      this.routeOf[stop] = route;
    });
  }

  isActive(route: number): boolean {
    return this.ends[2 * route] !== NONE;
  }

  nearest(route: number): number {
    const head = this.ends[2 * route];
    const tail = this.ends[2 * route + 1];
    const ofHead = this.partnerOf(head, tail);
    if (ofHead === NONE) return NONE;
    const ofTail = this.partnerOf(tail, head);
    const isHead = this.comesFirst(head, ofHead, tail, ofTail);
    this.ownEnd = isHead ? head : tail;
    this.partnerEnd = isHead ? ofHead : ofTail;
    return this.routeOf[this.partnerEnd];
  }

  settle(a: number, b: number): void {
    const { tree, ends, links, ownEnd, partnerEnd } = this;
    const load = tree.loads[ownEnd] + tree.loads[partnerEnd];
    const head = ends[2 * a] + ends[2 * a + 1] - partnerEnd;
    const tail = ends[2 * b] + ends[2 * b + 1] - ownEnd;
    links[2 * ownEnd + (ownEnd === tail ? 0 : 1)] = partnerEnd;
    links[2 * partnerEnd + (partnerEnd === head ? 0 : 1)] = ownEnd;
    if (ownEnd !== tail) tree.setLoad(ownEnd, NaN);
    if (partnerEnd !== head) tree.setLoad(partnerEnd, NaN);
    tree.setLoad(head, load);
    tree.setLoad(tail, load);
    const route = Math.min(a, b);
    ends[2 * Math.max(a, b)] = NONE;
    ends[2 * route] = head;
    ends[2 * route + 1] = tail;
    this.routeOf[head] = this.routeOf[tail] = route;
  }

  private partnerOf(end: number, otherEnd: number): number {
    const { tree, partners, capacity } = this;
    const known = partners[end];
    if (known >= 0 && known !== otherEnd && tree.loads[end] + tree.loads[known] <= capacity)
      return known;
    return (partners[end] = tree.bestPartner(end, otherEnd, capacity));
  }

  /** Joins go by (greater saving, smaller point, larger point). */
  private comesFirst(a: number, b: number, c: number, d: number): boolean {
    const { points } = this.tree;
    const order =
      this.tree.saving(c, d) - this.tree.saving(a, b) ||
      Math.min(points[a], points[b]) - Math.min(points[c], points[d]) ||
      Math.max(points[a], points[b]) - Math.max(points[c], points[d]);
    return order <= 0;
  }
}

/** Checked input: embedded points, of which `stops` lists those to be visited. */
export interface SavingsInput {
  space: Space;
  coords: Float64Array;
  stops: Int32Array;
  depot: number;
  demands: Float64Array;
  capacity: number;
  onProgress?: ProgressCallback;
}

/** The routes, each from its lower end, in the order of those ends. */
export function savingsChain(input: SavingsInput): { order: Int32Array; routeStarts: Int32Array } {
  const tree = new EndTree(input.space, input.coords, input.stops, input.depot, input.demands);
  const savings = new Savings(tree, input.capacity, input.onProgress);
  mutualChain(savings);

  const { points } = tree;
  const { ends, links } = savings;
  const heads: number[] = [];
  for (let at = 0; at < ends.length; at += 2)
    if (ends[at] !== NONE) heads.push(ends[points[ends[at]] < points[ends[at + 1]] ? at : at + 1]);
  heads.sort((a, b) => points[a] - points[b]);
  const order = new Int32Array(points.length);
  const routeStarts = new Int32Array(heads.length + 1);
  let count = 0;
  heads.forEach((head, route) => {
    for (let stop = head, previous = NONE; stop !== NONE;) {
      order[count++] = points[stop];
      const next = links[2 * stop] + links[2 * stop + 1] - previous;
      previous = stop;
      stop = next;
    }
    routeStarts[route + 1] = count;
  });
  return { order, routeStarts };
}
