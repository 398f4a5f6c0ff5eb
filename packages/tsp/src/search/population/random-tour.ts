import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { Fragments } from '../../greedy/fragments';
import { linksOf } from '../tours/links';
import type { Network } from '../network';
import { identity, shuffled } from '../tours/permutations';

/** An endpoint whose neighbours are taken looks at this many others each way along the guide. */
const WINDOW = 10;
/** With one-way costs the best neighbours hardly compete, so some are passed over, for variety. */
const ONE_WAY_SKIP = 0.3;

/**
 * A tour in which each node, in random order, joins its nearest neighbour that can still be joined.
 * The ends that are left then join others that are close along `guide`, which is any good tour.
 */
export function randomTour(network: Network, guide: Int32Array, seed: number): Int32Array {
  const { costs, locks, isOneWay } = network;
  const { perStop, stops } = network.neighbours;
  const endpoints = new EndpointRing(guide);
  const fragments = new Fragments(guide.length, endpoints);
  const random = seededRandom(seed);
  let joinsLeft = guide.length - 1;
  const join = (a: number, b: number): void => {
    fragments.join(a, b);
    joinsLeft--;
  };
  const canJoin = (a: number, b: number): boolean =>
    a !== b && fragments.canJoin(a, b) && (!isOneWay || ((a ^ b) & 1) === 1);

  function nearestNeighbour(end: number): number {
    for (let at = end * perStop; at < (end + 1) * perStop; at++)
      if (canJoin(end, stops[at]) && !(isOneWay && random() < ONE_WAY_SKIP)) return stops[at];
    return -1;
  }

  function nearestAlongGuide(end: number): number {
    let best = -1;
    let bestCost = Infinity;
    for (let side = 0; side < 2; side++) {
      let other = endpoints.links[2 * end + side];
      for (let seen = 0; other !== end && (seen < WINDOW || best < 0); seen++) {
        const cost = canJoin(end, other) ? costs.between(end, other) : Infinity;
        if (cost < bestCost) {
          best = other;
          bestCost = cost;
        }
        other = endpoints.links[2 * other + side];
      }
    }
    return best;
  }

  for (let node = 0; locks && node < locks.length; node++)
    if (locks[node] >= 0 && canJoin(node, locks[node])) join(node, locks[node]);
  const turns = shuffled(guide.length, random);
  for (let pass = 0; joinsLeft > 0; pass++) {
    for (let at = 0; at < turns.length && joinsLeft > 0; at++) {
      const end = turns[at];
      if (fragments.otherEnd[end] < 0) continue;
      const other = pass < 2 ? nearestNeighbour(end) : nearestAlongGuide(end);
      if (other >= 0) join(end, other);
    }
  }
  return fragments.toTour(identity(guide.length));
}

/** The endpoints that are left, as a doubly linked list in the order of a tour. */
class EndpointRing {
  readonly links: Int32Array;

  constructor(order: Int32Array) {
    this.links = linksOf(order, new Int32Array(2 * order.length));
  }

  remove(node: number): void {
    const { links } = this;
    links[2 * links[2 * node] + 1] = links[2 * node + 1];
    links[2 * links[2 * node + 1]] = links[2 * node];
  }
}
