// The least-cost assignment among all pairs, found on a few arcs for each item. Each round lists every item's
// cheapest places at the present prices, and solves on those. It ends when the prices show no better arc.
// A few arcs say little about prices that are far from the present ones, so a round may raise them only so far.
import { grown } from '../toolkit/grown';
import type { Arcs } from './moves';
import { Shortlist, type Offers } from './offers';
import { ROUNDING, solveTransport, type PricedAssignment } from './transport';

const LISTED = 8;
/** The allowed rise grows by this factor after a round in which it was too small. */
const GROWTH = 1.4;
/** After so many rounds, arcs that have become dear are no longer dropped, so the rounds must end. */
const DROPPING_ROUNDS = 40;

/**
 * The last place is for the items that are left over, at no cost, and `offers` does not know it. The capacities
 * must allow some assignment. `state` has prices and partners to start from, and ends as the answer.
 */
export function solveOnShortlists(
  offers: Offers,
  capacities: Int32Array,
  state: PricedAssignment,
  onStep?: () => void,
): void {
  const { partners, prices } = state;
  const nowhere = capacities.length - 1;
  const isFull = capacities.reduce((sum, most) => sum + most, 0) === offers.itemCount;
  const minimums = isFull ? capacities : undefined;
  const list = new Shortlist();
  let arcs: Arcs | undefined;
  let maxRise = Infinity;
  for (let round = 0, isSolved = false; ; round++) {
    const next = new ArcList(offers.itemCount, arcs?.places.length ?? 0);
    // Items with the same costs have the same lists, so those that did not fit are also shown a place with room.
    const fitting = isSolved ? partners : fillGreedily(offers, capacities, prices, partners);
    offers.setPrices(openPrices(prices, capacities));
    let isBest = isSolved;
    let spread = 0;
    for (let item = 0; item < offers.itemCount; item++) {
      if (item % 4096 === 0) onStep?.();
      const place = partners[item];
      const cost = place === nowhere ? 0 : offers.cost(item, place);
      const value = cost + prices[place];
      next.add(place, cost);
      if (fitting[item] !== place && fitting[item] !== nowhere)
        next.add(fitting[item], offers.cost(item, fitting[item]));
      if (capacities[nowhere] > 0) next.add(nowhere, 0);
      if (arcs) next.copy(arcs, item, prices, round < DROPPING_ROUNDS ? value + maxRise : Infinity);
      const margin = 4 * ROUNDING * (Math.abs(cost) + Math.abs(prices[place]));
      list.reset(LISTED + (round >> 2), isSolved ? value - margin : Infinity);
      offers.offerTo(item, list);
      for (let at = 0; at < list.size; at++)
        if (next.add(list.places[at], list.costs[at])) isBest = false;
      if (list.size > 0)
        spread += list.values[list.size - 1] - list.values[0] + 1e-3 * Math.abs(list.costs[0]);
      next.endItem();
    }
    if (isBest) return;
    if (round === 0) maxRise = spread / offers.itemCount || 1;
    else if (!isSolved) maxRise *= GROWTH;
    arcs = next.finish();
    isSolved = solveTransport({ ...arcs, capacities, minimums, maxRise }, state, onStep);
  }
}

function openPrices(prices: Float64Array, room: Int32Array): Float64Array {
  return prices.map((price, place) => (room[place] > 0 ? price : Infinity));
}

/**
 * Each item in turn takes its cheapest place that has room, or else the last place.
 * With `earlier` partners, as many items as fit stay where they were.
 */
export function fillGreedily(
  offers: Offers,
  capacities: Int32Array,
  prices: Float64Array,
  earlier?: Int32Array,
): Int32Array {
  const nowhere = capacities.length - 1;
  const room = capacities.slice();
  const staying = earlier?.map((place) => (room[place]-- > 0 ? place : -1));
  const list = new Shortlist();
  offers.setPrices(openPrices(prices, room));
  return (staying ?? new Int32Array(offers.itemCount).fill(-1)).map((kept, item) => {
    if (kept >= 0) return kept;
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
    this.places = new Int32Array(Math.max(expected + itemCount, (LISTED + 2) * itemCount));
    this.costs = new Float64Array(this.places.length);
  }

  /** Returns false if the present item has this place already. */
  add(place: number, cost: number): boolean {
    for (let arc = this.starts[this.item]; arc < this.count; arc++)
      if (this.places[arc] === place) return false;
    this.append(place, cost);
    return true;
  }

  /** Those of an item's arcs whose cost plus price is at most `most`. */
  copy({ starts, places, costs }: Arcs, item: number, prices: Float64Array, most: number): void {
    for (let arc = starts[item]; arc < starts[item + 1]; arc++)
      if (costs[arc] + prices[places[arc]] <= most) this.add(places[arc], costs[arc]);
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
