import { joinNearestFragments } from '../greedy/exact-chain';
import { ScanIndex } from '../greedy/scan-index';
import type { Budget } from './budget';
import { ChainedSearch } from './chained-search';
import type { EdgeCosts, Neighbours } from './network';
import { CostsWithGap, cutAtGap, throughGap } from './open-path';
import { fitted, type Route } from './route';
import { tableNeighbours } from './table-neighbours';

/**
 * Asymmetric costs as symmetric ones on twice the nodes: stop i is entered at node 2i and left at
 * node 2i + 1. With the edge between those two locked, every tour keeps each stop's direction.
 */
class DoubledCosts implements EdgeCosts {
  readonly size: number;

  /** `inside` is the cost within a stop, and `forbidden` that between two entries or two exits. */
  constructor(
    private readonly costs: EdgeCosts,
    private readonly inside: number,
    private readonly forbidden: number,
  ) {
    this.size = 2 * costs.size;
  }

  between(a: number, b: number): number {
    if ((a ^ b) === 1) return this.inside;
    if (((a ^ b) & 1) === 0) return this.forbidden;
    return a & 1 ? this.costs.between(a >> 1, b >> 1) : this.costs.between(b >> 1, a >> 1);
  }
}

/** The stops of a doubled tour that starts at node 0, whichever way it runs. */
function undoubled(nodes: Int32Array): Int32Array {
  if (nodes[1] !== 1) nodes.subarray(1).reverse();
  return nodes.filter((node) => node % 2 === 0).map((node) => node / 2);
}

/** The multi-fragment tour with one-way edges. */
export function directedGreedy(costs: EdgeCosts): Int32Array {
  return undoubled(joinNearestFragments(new ScanIndex(new DoubledCosts(costs, -1, Infinity))));
}

export class DirectedSearch {
  private readonly costs: EdgeCosts;
  private readonly neighbours: Neighbours;

  constructor(
    costs: EdgeCosts,
    private readonly route: Route,
  ) {
    this.costs = route.closed ? costs : new CostsWithGap(costs);
    const apart = (a: number, b: number): number => this.costs.between(a >> 1, b >> 1);
    this.neighbours = tableNeighbours(new DoubledCosts(this.costs, Infinity, Infinity), apart);
  }

  /** Shortens a tour or a path that already fits the route. */
  run(order: Int32Array, budget: Budget): Int32Array {
    const { route, neighbours } = this;
    const stops = route.closed ? order : throughGap(order);
    const nodes = Int32Array.from(
      { length: 2 * stops.length },
      (_, at) => 2 * stops[at >> 1] + (at & 1),
    );
    const locks = nodes.map((_, node) => (node % 2 === 0 ? node + 1 : -1));
    const gap = order.length;
    if (!route.closed && route.start >= 0) locks[2 * gap + 1] = 2 * route.start;
    if (route.end >= 0) locks[2 * route.end + 1] = 2 * gap;
    const network = { costs: new DoubledCosts(this.costs, 0, 0), neighbours, locks };
    const shorter = undoubled(
      new ChainedSearch(network, nodes, budget).run(budget.kicksFor(order.length)),
    );
    return route.closed ? fitted(shorter, route) : cutAtGap(shorter);
  }
}
