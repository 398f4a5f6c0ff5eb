// Held and Karp's penalties. Adding a number to every edge at a node changes all tours alike, so the
// best tour stays the best. Penalties that make the minimum spanning tree look like a tour also make
// the cheapest edges at a node the likeliest ones, and Lin–Kernighan then finds more.
import { DisjointSets } from '@nnchain/spatial-index/toolkit';
import { isStop, scaleOf, type EdgeCosts, type Neighbours, type Network } from '../network';
import type { Allowance } from '../tasks/tasks';

const STEPS = 20;
/** The first and the last step, as shares of a typical short edge. */
const FIRST_STEP = 0.15;
const LAST_STEP = 0.0075;
/** The share of the last direction that is kept in the next. */
const MOMENTUM = 0.3;
/** A list is mostly ties if its neighbours up to this rank cost the same. On a lattice they do not. */
const TIED_RANK = 5;

export class PenalisedCosts implements EdgeCosts {
  readonly size: number;

  constructor(
    readonly costs: EdgeCosts,
    readonly penalties: Float64Array,
  ) {
    this.size = costs.size;
  }

  between(a: number, b: number): number {
    return this.costs.between(a, b) + (this.penalties[a] + this.penalties[b]);
  }
}

/** The network with penalties from a subgradient ascent, and its neighbours ranked by them. */
export function withPenalties(network: Network, allowance: Allowance): Network {
  const { costs, neighbours } = network;
  if (isMostlyTies(network)) return network;
  const edges = edgesOf(network);
  const scale = scaleOf(network);
  const penalties = new Float64Array(costs.size);
  const direction = new Float64Array(costs.size);
  for (let step = 0; step < STEPS && allowance.allows(); step++) {
    const degrees = spanningDegrees(edges, penalties);
    const stride = scale * (FIRST_STEP + ((LAST_STEP - FIRST_STEP) * step) / (STEPS - 1));
    for (let node = 0; node < costs.size; node++) {
      const excess = degrees[node] > 0 ? degrees[node] - 2 : 0;
      direction[node] = (1 - MOMENTUM) * excess + MOMENTUM * direction[node];
      penalties[node] += stride * direction[node];
    }
  }
  const penalised = new PenalisedCosts(costs, penalties);
  return { ...network, penalties, neighbours: ranked(neighbours, penalised) };
}

/** Where most lists are mostly ties, penalties only turn them into tiny gains that the search chases. */
function isMostlyTies({ costs, neighbours: { perStop, stops } }: Network): boolean {
  let tied = 0;
  for (let node = 0; node < costs.size; node++) {
    // The first on a list may be the gap of an open path.
    const [second, later] = [stops[node * perStop + 1], stops[node * perStop + TIED_RANK]];
    if (later >= 0 && costs.between(node, second) === costs.between(node, later)) tied++;
  }
  return 2 * tied > costs.size;
}

interface Edges {
  /** Two nodes for each. */
  ends: Int32Array;
  costs: Float64Array;
}

/** Each edge of the neighbour graph once. Locked edges are cheaper than any other. */
function edgesOf({ costs, neighbours, locks }: Network): Edges {
  const { perStop, stops } = neighbours;
  const ends = new Int32Array(2 * (stops.length + costs.size));
  const edgeCosts = new Float64Array(stops.length + costs.size);
  let count = 0;
  const add = (a: number, b: number, cost: number): void => {
    ends[2 * count] = a;
    ends[2 * count + 1] = b;
    edgeCosts[count++] = cost;
  };
  const lists = (node: number, other: number): boolean => {
    for (let at = node * perStop; at < (node + 1) * perStop; at++)
      if (stops[at] === other) return true;
    return false;
  };
  for (let node = 0; node < costs.size; node++) {
    if (locks && locks[node] >= 0) add(node, locks[node], -Infinity);
    for (let at = node * perStop; at < (node + 1) * perStop; at++) {
      const other = stops[at];
      if (isStop(neighbours, other) && (node < other || !lists(other, node)))
        add(node, other, costs.between(node, other));
    }
  }
  return { ends: ends.slice(0, 2 * count), costs: edgeCosts.slice(0, count) };
}

/** Each node's degree in the minimum spanning forest, by Borůvka's method. */
function spanningDegrees({ ends, costs }: Edges, penalties: Float64Array): Int32Array {
  const size = penalties.length;
  const degrees = new Int32Array(size);
  const trees = new DisjointSets(size);
  const treeOf = new Int32Array(size);
  const cheapest = new Int32Array(size);
  const cheapestCost = new Float64Array(size);
  // The edges that still join two trees.
  const open = new Int32Array(costs.length);
  for (let edge = 0; edge < open.length; edge++) open[edge] = edge;
  for (let count = open.length; count > 0;) {
    for (let node = 0; node < size; node++) treeOf[node] = trees.find(node);
    cheapest.fill(-1);
    cheapestCost.fill(Infinity);
    let kept = 0;
    for (let at = 0; at < count; at++) {
      const edge = open[at];
      const a = treeOf[ends[2 * edge]];
      const b = treeOf[ends[2 * edge + 1]];
      if (a === b) continue;
      open[kept++] = edge;
      const cost = costs[edge] + (penalties[ends[2 * edge]] + penalties[ends[2 * edge + 1]]);
      if (cost < cheapestCost[a]) {
        cheapestCost[a] = cost;
        cheapest[a] = edge;
      }
      if (cost < cheapestCost[b]) {
        cheapestCost[b] = cost;
        cheapest[b] = edge;
      }
    }
    count = 0;
    for (let tree = 0; tree < size; tree++) {
      const edge = cheapest[tree];
      if (edge < 0 || trees.union(ends[2 * edge], ends[2 * edge + 1]) < 0) continue;
      degrees[ends[2 * edge]]++;
      degrees[ends[2 * edge + 1]]++;
      count = kept;
    }
  }
  return degrees;
}

/** The same neighbours, cheapest first. */
export function ranked({ perStop, stops }: Neighbours, costs: EdgeCosts): Neighbours {
  const sorted = new Int32Array(stops.length).fill(-1);
  const keys = new Float64Array(perStop);
  for (let node = 0, first = 0; first < stops.length; node++, first += perStop) {
    for (let i = 0; i < perStop && stops[first + i] >= 0; i++) {
      const key = costs.between(node, stops[first + i]);
      let at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        sorted[first + at] = sorted[first + at - 1];
      }
      keys[at] = key;
      sorted[first + at] = stops[first + i];
    }
  }
  return { perStop, stops: sorted };
}
