// Asymmetric costs become symmetric ones on twice the nodes: stop i is entered at node 2i and left at
// node 2i + 1. With the edge between those two locked, every tour keeps each stop's direction.
import type { EdgeCosts } from '../network';
import { rotated, type Route } from '../route';

export class DoubledCosts implements EdgeCosts {
  readonly size: number;

  /** `inside` is the cost within a stop, and `forbidden` that between two entries or two exits. */
  constructor(
    readonly costs: EdgeCosts,
    private readonly inside = 0,
    private readonly forbidden = 0,
  ) {
    this.size = 2 * costs.size;
  }

  between(a: number, b: number): number {
    if ((a ^ b) === 1) return this.inside;
    if (((a ^ b) & 1) === 0) return this.forbidden;
    return a & 1 ? this.costs.between(a >> 1, b >> 1) : this.costs.between(b >> 1, a >> 1);
  }
}

export function doubled(stops: Int32Array): Int32Array {
  return new Int32Array(2 * stops.length).map((_, at) => 2 * stops[at >> 1] + (at & 1));
}

/** The stops of a doubled tour, from stop 0, whichever way it runs. */
export function undoubled(tour: Int32Array): Int32Array {
  const nodes = rotated(tour, tour.indexOf(0));
  if (nodes[1] !== 1) nodes.subarray(1).reverse();
  return nodes.filter((node) => node % 2 === 0).map((node) => node / 2);
}

/** Locks each stop's two nodes together, and the fixed ends of an open path to the gap, the last stop. */
export function oneWayLocks(stops: number, { closed, start, end }: Route): Int32Array {
  const locks = new Int32Array(2 * stops).map((_, node) => (node % 2 === 0 ? node + 1 : -1));
  if (!closed && start >= 0) locks[2 * stops - 1] = 2 * start;
  if (end >= 0) locks[2 * end + 1] = 2 * stops - 2;
  return locks;
}
