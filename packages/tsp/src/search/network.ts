/** For each node, the nodes that it may be joined to, best first and padded with -1. */
export interface Neighbours {
  perStop: number;
  stops: Int32Array;
}

/** Symmetric, finite and cheap to call. */
export interface EdgeCosts {
  readonly size: number;
  between(a: number, b: number): number;
  /** The costs among some nodes, given in rising order. With it, a large problem is cut into cells. */
  among?(nodes: Int32Array): EdgeCosts | undefined;
}

/** A symmetric problem with a closed tour, which is all that the search knows. */
export interface Network {
  costs: EdgeCosts;
  neighbours: Neighbours;
  /** The edge from a node to its entry here, unless that is -1, must stay in the tour. */
  locks?: Int32Array;
  /** Whether each edge must join an even node to an odd one: see `one-way/doubled.ts`. */
  isOneWay?: boolean;
  /** Lin–Kernighan adds these to the cost of each edge at a node: see `local/penalties.ts`. */
  penalties?: Float64Array;
}

export function isLocked(locks: Int32Array | undefined, a: number, b: number): boolean {
  return locks !== undefined && (locks[a] === b || locks[b] === a);
}

/** Whether a node has neighbours of its own. The gap that closes an open path has none. */
export function isStop({ perStop, stops }: Neighbours, node: number): boolean {
  return node >= 0 && stops[node * perStop] >= 0;
}

export function cycleLength(costs: EdgeCosts, order: Int32Array): number {
  let length = costs.between(order[order.length - 1], order[0]);
  for (let at = 1; at < order.length; at++) length += costs.between(order[at - 1], order[at]);
  return length;
}

const SCALE_SAMPLE = 4096;

/** The typical cost of a short edge: the mean from a node to its three best neighbours. */
export function scaleOf({ costs, neighbours }: Network): number {
  const { perStop, stops } = neighbours;
  const sample: number[] = [];
  const stride = Math.ceil(costs.size / SCALE_SAMPLE);
  for (let node = 0; node < costs.size; node += stride) {
    for (let at = node * perStop, taken = 0; at < (node + 1) * perStop && taken < 3; at++) {
      const cost = isStop(neighbours, stops[at]) ? costs.between(node, stops[at]) : 0;
      if (cost <= 0) continue;
      sample.push(cost);
      taken++;
    }
  }
  if (sample.length === 0) return 1;
  // A few huge costs, such as those of missing edges, must not set the scale.
  const cap = 20 * Float64Array.from(sample).sort()[sample.length >> 1];
  return sample.reduce((sum, cost) => sum + Math.min(cost, cap), 0) / sample.length;
}
