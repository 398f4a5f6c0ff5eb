import { relink } from '../tours/links';
import { isLocked, type EdgeCosts, type Network } from '../network';

/** What all the cells of one round share. */
export interface Cutting {
  network: Network;
  /** The tour's links as they were before the round, with each node's next one second. */
  links: Int32Array;
  cellOf: Int32Array;
  /** Each node's number within its cell. */
  localOf: Int32Array;
}

/** Some nodes as a problem of their own, in which each path outside them is one locked edge. */
export class Cell {
  readonly network: Network;
  /** The nodes with a neighbour in another cell, in the whole network's numbers. */
  readonly border: number[] = [];
  private readonly locks: Int32Array;

  /** `order` is the tour's order of `nodes`, in their numbers within the cell. */
  constructor(
    cutting: Cutting,
    private readonly nodes: Int32Array,
    readonly order: Int32Array,
    costs: EdgeCosts,
  ) {
    const { network, links, cellOf, localOf } = cutting;
    const { perStop, stops } = network.neighbours;
    this.locks = new Int32Array(nodes.length).fill(-1);
    for (let at = 0; at < order.length; at++) {
      const next = order[at + 1 < order.length ? at + 1 : 0];
      const node = nodes[order[at]];
      if (links[2 * node + 1] !== nodes[next] || isLocked(network.locks, node, nodes[next]))
        this.locks[order[at]] = next;
    }
    const inside = new Int32Array(perStop * nodes.length).fill(-1);
    for (let local = 0; local < nodes.length; local++) {
      const node = nodes[local];
      let to = local * perStop;
      let isInner = true;
      for (let at = node * perStop; at < (node + 1) * perStop && stops[at] >= 0; at++) {
        if (cellOf[stops[at]] === cellOf[node]) inside[to++] = localOf[stops[at]];
        // The gap of an open path is everyone's neighbour, and has none of its own.
        else isInner &&= stops[stops[at] * perStop] < 0;
      }
      if (!isInner) this.border.push(node);
    }
    const { penalties } = network;
    this.network = {
      costs,
      neighbours: { perStop, stops: inside },
      locks: this.locks,
      penalties: penalties && Float64Array.from(nodes, (node) => penalties[node]),
    };
  }

  /** Puts the edges of the cell's new tour into the whole tour's links, in place of its old ones. */
  writeBack(improved: Int32Array, links: Int32Array): void {
    this.forEachFreeEdge(this.order, (a, b) => relink(links, a, b, -1));
    this.forEachFreeEdge(improved, (a, b) => relink(links, a, -1, b));
  }

  /** Visits each edge from both of its ends. */
  private forEachFreeEdge(order: Int32Array, visit: (a: number, b: number) => void): void {
    const { nodes, locks } = this;
    for (let at = 0, before = order[order.length - 1]; at < order.length; before = order[at++]) {
      if (isLocked(locks, before, order[at])) continue;
      visit(nodes[before], nodes[order[at]]);
      visit(nodes[order[at]], nodes[before]);
    }
  }
}
