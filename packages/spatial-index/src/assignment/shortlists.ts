// The least-cost assignment among all pairs, found on a few arcs for each item. It solves on the arcs
// that it has, adds those that the prices show to be better, and repeats until there are none.
import { grown } from '../toolkit/grown';
import type { Arcs } from './moves';
import { Shortlist, type Offers } from './offers';
import { ROUNDING, solveTransport, type PricedAssignment } from './transport';

const FIRST_ARCS = 5;
const MORE_ARCS = 4;

/**
 * The last place is for the items that are left over, at no cost, and `offers` does not know it.
 * `state` has prices to start from, and an assignment that keeps the capacities. It ends as the answer.
 */
export function solveOnShortlists(
  offers: Offers,
  capacities: Int32Array,
  state: PricedAssignment,
  onStep?: () => void,
): void {
  const { partners, prices } = state;
  const nowhere = capacities.length - 1;
  const list = new Shortlist();
  let arcs: Arcs | undefined;
  for (;;) {
    const next = new ArcList(offers.itemCount, arcs?.places.length ?? 0);
    offers.setPrices(prices);
    let isBest = arcs !== undefined;
    for (let item = 0; item < offers.itemCount; item++) {
      if (item % 4096 === 0) onStep?.();
      const place = partners[item];
      const cost = place === nowhere ? 0 : offers.cost(item, place);
      if (arcs) {
        next.copy(arcs, item);
        const margin = 4 * ROUNDING * (Math.abs(cost) + Math.abs(prices[place]));
        // An item that keeps coming back takes more each time, so there are few rounds.
        list.reset(Math.max(MORE_ARCS, next.added >> 1), cost + prices[place] - margin);
      } else {
        if (capacities[nowhere] > 0) next.add(nowhere, 0);
        next.add(place, cost);
        list.reset(FIRST_ARCS);
      }
      offers.offerTo(item, list);
      for (let at = 0; at < list.size; at++)
        if (next.add(list.places[at], list.costs[at])) isBest = false;
      next.endItem();
    }
    if (isBest) return;
    arcs = next.finish();
    solveTransport({ ...arcs, capacities }, state, onStep);
  }
}

/** Each item in turn takes its cheapest place that has room, or else the last place. */
export function fillGreedily(
  offers: Offers,
  capacities: Int32Array,
  prices: Float64Array,
): Int32Array {
  const nowhere = capacities.length - 1;
  const room = capacities.slice();
  const list = new Shortlist();
  offers.setPrices(prices.map((price, place) => (room[place] > 0 ? price : Infinity)));
  return new Int32Array(offers.itemCount).map((_, item) => {
    list.reset(1, room[nowhere] > 0 ? prices[nowhere] : Infinity);
    offers.offerTo(item, list);
    const place = list.size > 0 ? list.places[0] : nowhere;
    if (--room[place] === 0 && place !== nowhere) offers.close(place);
    return place;
  });
}

/** Arcs that are written item by item. */
class ArcList {
  private readonly starts: Int32Array;
  private places: Int32Array;
  private costs: Float64Array;
  private item = 0;
  private count = 0;

  constructor(itemCount: number, expected: number) {
    this.starts = new Int32Array(itemCount + 1);
    this.places = new Int32Array(Math.max(expected + itemCount, (FIRST_ARCS + 1) * itemCount));
    this.costs = new Float64Array(this.places.length);
  }

  /** How many the present item has. */
  get added(): number {
    return this.count - this.starts[this.item];
  }

  /** Returns false if the present item has this place already. */
  add(place: number, cost: number): boolean {
    for (let arc = this.starts[this.item]; arc < this.count; arc++)
      if (this.places[arc] === place) return false;
    this.append(place, cost);
    return true;
  }

  copy({ starts, places, costs }: Arcs, item: number): void {
    for (let arc = starts[item]; arc < starts[item + 1]; arc++)
      this.append(places[arc], costs[arc]);
  }

  endItem(): void {
    this.starts[++this.item] = this.count;
  }

  finish(): Arcs {
    const { starts, places, costs, count } = this;
    return { starts, places: places.subarray(0, count), costs: costs.subarray(0, count) };
  }

  private append(place: number, cost: number): void {
    if (this.count === this.places.length) {
      this.places = grown(this.places, this.count + 1);
      this.costs = grown(this.costs, this.places.length);
    }
    this.places[this.count] = place;
    this.costs[this.count++] = cost;
  }
}
