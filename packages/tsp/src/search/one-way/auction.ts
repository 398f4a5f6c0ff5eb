import type { EdgeCosts } from '../network';

/** The least raise of a bid, and the most that a price may reach, in typical costs of a candidate. */
const STEP = 0.01;
const MAX_PRICE = 30;
const BIDS_PER_STOP = 200;

/**
 * The assignment problem on each stop's candidate successors, solved roughly by an auction. It gives
 * a successor for every stop, and the dual prices as penalties of the one-way nodes.
 */
export function auction(
  costs: EdgeCosts,
  candidates: number[][],
): { next: Int32Array; penalties: Float64Array } {
  const { size } = costs;
  const offers = candidates.map((list, from) => list.map((to) => costs.between(from, to)));
  const scale = Float64Array.from(offers, (list) => Math.max(...list)).sort()[size >> 1] || 1;
  const prices = new Float64Array(size);
  const owners = new Int32Array(size).fill(-1);
  const next = new Int32Array(size).fill(-1);
  const bidders = Array.from(next.keys());

  for (let bid = 0; bid < bidders.length && bid < BIDS_PER_STOP * size; bid++) {
    const from = bidders[bid];
    let [choice, best, second] = [-1, Infinity, Infinity];
    for (let at = 0; at < offers[from].length; at++) {
      const total = offers[from][at] + prices[candidates[from][at]];
      second = Math.min(second, Math.max(best, total));
      if (total < best) [choice, best] = [candidates[from][at], total];
    }
    if (prices[choice] > MAX_PRICE * scale) continue;
    prices[choice] += Math.min(second - best, scale) + STEP * scale;
    const outbid = owners[choice];
    if (outbid >= 0) {
      next[outbid] = -1;
      bidders.push(outbid);
    }
    owners[choice] = from;
    next[from] = choice;
  }
  // Those that were outbid for good close their paths into cycles.
  next.forEach((to, last) => {
    if (to >= 0) return;
    let first = last;
    while (owners[first] >= 0) first = owners[first];
    next[last] = first;
  });
  const penalties = new Float64Array(2 * size).map((_, node) => {
    const stop = node >> 1;
    if (node % 2 === 0) return prices[stop];
    return -Math.min(...candidates[stop].map((to, at) => offers[stop][at] + prices[to]));
  });
  return { next, penalties };
}
