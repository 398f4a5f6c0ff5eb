import type { EdgeCosts, Network } from '../network';
import { rotated, type Route } from '../route';

/** Costs with one more stop, the gap, which is at no distance from any other. */
export class CostsWithGap implements EdgeCosts {
  readonly size: number;
  private readonly gap: number;

  /** Among one-way nodes the gap is two nodes, like every other stop. */
  constructor(
    readonly costs: EdgeCosts,
    readonly gapNodes = 1,
  ) {
    this.gap = costs.size;
    this.size = costs.size + gapNodes;
  }

  between(a: number, b: number): number {
    return a >= this.gap || b >= this.gap ? 0 : this.costs.between(a, b);
  }

  among(nodes: Int32Array): EdgeCosts | undefined {
    const real = nodes.filter((node) => node < this.gap);
    const costs = this.costs.among?.(real);
    return costs && real.length < nodes.length
      ? new CostsWithGap(costs, nodes.length - real.length)
      : costs;
  }
}

/**
 * An open path is a closed tour through a gap, with the edges from the gap to its fixed ends locked.
 * If an end is free, the gap is a neighbour of every node, so that any may become that end.
 */
export function withGap(network: Network, { start, end }: Route): Network {
  const { neighbours, isOneWay } = network;
  const gap = network.costs.size;
  const costs = new CostsWithGap(network.costs, isOneWay ? 2 : 1);
  const locks = new Int32Array(costs.size).fill(-1);
  locks.set(network.locks ?? []);
  if (isOneWay) locks[gap] = gap + 1;
  for (const fixed of [start, end]) if (fixed >= 0) locks[fixed] = gap;
  const extra = start < 0 || end < 0 ? 1 : 0;
  const perStop = neighbours.perStop + extra;
  const stops = new Int32Array(perStop * costs.size).fill(-1);
  for (let node = 0; node < gap; node++) {
    stops[node * perStop] = isOneWay ? gap + 1 - (node & 1) : gap;
    for (let i = 0; i < neighbours.perStop; i++) {
      stops[node * perStop + extra + i] = neighbours.stops[node * neighbours.perStop + i];
    }
  }
  return { costs, neighbours: { perStop, stops }, locks, isOneWay };
}

export function throughGap(path: Int32Array, gapNodes = 1): Int32Array {
  return new Int32Array(path.length + gapNodes).map((_, at) => (at < path.length ? path[at] : at));
}

export function cutAtGap(tour: Int32Array, gapNodes = 1): Int32Array {
  return rotated(tour, tour.indexOf(tour.length - 1)).filter(
    (node) => node < tour.length - gapNodes,
  );
}
