import type { SiteIndex } from '@nnchain/graph-nn';
import type { EndpointIndex } from '../greedy/exact-chain';

/**
 * Sites as the endpoints of fragments. They are ranked by node and then by position, which is the
 * order of ties. A node is in the graph's index for as long as some endpoint is on it.
 */
export class SiteEndpoints implements EndpointIndex {
  readonly indices: Int32Array;
  lastKey = Infinity;
  /** By rank. */
  private readonly positions: Int32Array;
  private readonly nodes: Int32Array;
  /** The endpoints on one node form a list, in rising order, with -1 past each end. */
  private readonly firstOn = new Map<number, number>();
  private readonly before: Int32Array;
  private readonly after: Int32Array;

  /** `index` holds the nodes of `sites`, and is used up. */
  constructor(
    private readonly index: SiteIndex,
    sites: Int32Array,
  ) {
    this.indices = sites.map((_, rank) => rank);
    this.positions = this.indices.slice().sort((a, b) => sites[a] - sites[b] || a - b);
    const nodes = (this.nodes = this.positions.map((position) => sites[position]));
    this.before = nodes.map((node, rank) => (nodes[rank - 1] === node ? rank - 1 : -1));
    this.after = nodes.map((node, rank) => (nodes[rank + 1] === node ? rank + 1 : -1));
    nodes.forEach((node, rank) => this.before[rank] < 0 && this.firstOn.set(node, rank));
  }

  nearest(end: number, skip: number): number {
    const { index, nodes } = this;
    const hidesOwn = this.otherOn(nodes[end], end, skip) < 0 && index.remove(nodes[end]);
    const hidesFar = this.otherOn(nodes[skip], end, skip) < 0 && index.remove(nodes[skip]);
    const found = index.nearest(nodes[end]);
    if (hidesOwn) index.insert(nodes[end]);
    if (hidesFar) index.insert(nodes[skip]);
    this.lastKey = found?.distance ?? Infinity;
    return found ? this.otherOn(found.site, end, skip) : -1;
  }

  remove(end: number): void {
    const { before, after } = this;
    if (after[end] >= 0) before[after[end]] = before[end];
    if (before[end] >= 0) after[before[end]] = after[end];
    else if (after[end] >= 0) this.firstOn.set(this.nodes[end], after[end]);
    else this.index.remove(this.nodes[end]);
  }

  /** A tour of ranks as positions in `sites`: from 0, towards the lesser of its two neighbours. */
  positionsOf(ranks: Int32Array): Int32Array {
    const tour = ranks.map((rank) => this.positions[rank]);
    const size = tour.length;
    const start = tour.indexOf(0);
    const step = tour[(start + 1) % size] < tour[(start + size - 1) % size] ? 1 : -1;
    return tour.map((_, at) => tour[(start + size + step * at) % size]);
  }

  /** The first endpoint on a node other than these two, or -1. */
  private otherOn(node: number, end: number, skip: number): number {
    let other = this.firstOn.get(node) ?? -1;
    while (other === end || other === skip) other = this.after[other];
    return other;
  }
}
