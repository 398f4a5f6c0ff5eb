// Assigns items to places of limited capacity: as many as can be placed, at the least total cost.
// The callers check the input.
import type { PointSet } from '../input/points';
import type { Space } from '../metrics/space';
import { PointOffers, Shortlist, TableOffers, type Offers } from './offers';
import { fillGreedily, solveOnShortlists } from './shortlists';
import type { PricedAssignment } from './transport';

/** Up to this many items are solved with no sample to guide them. */
const FEW_ITEMS = 60;

/** Costs that differ by this factor should not share one sum. */
const VAST = 1e6;

export interface AssignOptions {
  /** Called now and then. Throwing from it stops the work. */
  onStep?: () => void;
}

export interface AssignPointsOptions extends AssignOptions {
  /** Whether a pair costs the space's key, which is the square of a Euclidean distance. Default: its distance. */
  usesKeys?: boolean;
  /** Those of an earlier answer to a similar problem. */
  prices?: Float64Array;
}

/** An item that is left over has -1 for its partner. */
export function assignPoints(
  items: PointSet,
  places: PointSet,
  capacities: Int32Array,
  space: Space,
  { usesKeys = false, prices, onStep }: AssignPointsOptions = {},
): PricedAssignment {
  if (items.count === 0 || places.count === 0)
    return {
      partners: new Int32Array(items.count).fill(-1),
      prices: new Float64Array(places.count + 2),
    };
  const offers = new PointOffers(space.embed(items), space.embed(places), space, usesKeys);
  const state = solve(
    offers,
    capacities,
    prices?.slice() ?? guessPrices(offers, capacities, onStep),
    onStep,
  );
  return { ...state, partners: state.partners.map((place) => (place < places.count ? place : -1)) };
}

/** From a row of costs for each item, in which Infinity forbids a place. An item that is left over gets -1. */
export function assignByTable(
  rows: readonly ArrayLike<number>[],
  capacities: Int32Array,
  { onStep }: AssignOptions = {},
): Int32Array {
  const nowhere = capacities.length;
  if (nowhere === 0) return new Int32Array(rows.length).fill(-1);
  const offers = new TableOffers(rows, nowhere);
  const state = solve(offers, capacities, guessPrices(offers, capacities, onStep), onStep);
  const { partners, prices } = state;
  // A vast cost leaves vast prices, whose rounding hides small costs. If the answer does without such costs, it is found again without them.
  const used = partners.reduce(
    (most, place, item) => Math.max(most, Math.abs(rows[item][place] || 0)),
    0,
  );
  if (prices.some((price) => Math.abs(price) > VAST * used)) {
    const least = rows.reduce(
      (low, row) => new Float64Array(row).reduce((a, b) => Math.min(a, b), low),
      0,
    );
    const needless = rows.length * (used - least);
    const kept = rows.map((row) =>
      new Float64Array(row).map((cost) => (cost > needless ? Infinity : cost)),
    );
    const placed = partners.filter((place) => place < nowhere).length;
    prices.fill(0);
    solveOnShortlists(
      new TableOffers(kept, nowhere),
      withLeftovers(capacities, rows.length, placed),
      state,
      onStep,
    );
  }
  return partners.map((place) => (place < nowhere ? place : -1));
}

function solve(
  offers: Offers,
  capacities: Int32Array,
  prices: Float64Array,
  onStep?: () => void,
): PricedAssignment {
  const count = offers.itemCount;
  const nowhere = capacities.length;
  let room = withLeftovers(capacities, count, count);
  const partners = fillGreedily(offers, room, prices);
  const placed = (): number => partners.filter((place) => place < nowhere).length;
  if (offers instanceof TableOffers && placed() < count - room[nowhere]) {
    // Forbidden pairs have kept some out, so first find how many can be placed.
    room[nowhere] = count;
    solveOnShortlists(
      offers.gains(),
      room,
      { partners, prices: new Float64Array(nowhere + 2) },
      onStep,
    );
    room = withLeftovers(capacities, count, placed());
  }
  solveOnShortlists(offers, room, { partners, prices }, onStep);
  return { partners, prices };
}

/** A sample of the items, in the same share of the room, has nearly the same prices. */
function guessPrices(offers: Offers, capacities: Int32Array, onStep?: () => void): Float64Array {
  const nowhere = capacities.length;
  if (offers.itemCount <= FEW_ITEMS) return new Float64Array(nowhere + 2);
  const sample = offers.sample();
  const share = thinned(capacities, offers.placeOrder(), sample.itemCount / offers.itemCount);
  const { partners, prices } = solve(sample, share, guessPrices(sample, share, onStep), onStep);
  if (!share.includes(0)) return prices;
  // A place that had no room in the sample gets the price at which it starts to draw the sample's items.
  const bidders = sample.reversed();
  bidders.setPrices(
    Float64Array.from(
      partners,
      (place, item) => -prices[place] - (place < nowhere ? sample.cost(item, place) : 0),
    ),
  );
  const list = new Shortlist();
  for (let place = 0; place < nowhere; place++) {
    if (share[place] > 0) continue;
    list.reset(1, -prices[nowhere + 1]);
    bidders.offerTo(place, list);
    prices[place] = -list.bar;
  }
  return prices;
}

/** A share of each capacity. What rounding takes from one place goes to the next in `order`. */
function thinned(capacities: Int32Array, order: Int32Array, share: number): Int32Array {
  const smaller = new Int32Array(capacities.length);
  let sum = 0;
  for (const place of order) {
    smaller[place] = Math.round(share * (sum + capacities[place])) - Math.round(share * sum);
    sum += capacities[place];
  }
  return smaller;
}

/** The capacities, and then that of the place for leftovers if at most `placed` items find a place. */
function withLeftovers(capacities: Int32Array, itemCount: number, placed: number): Int32Array {
  const all = new Int32Array(capacities.length + 1);
  all.set(capacities.map((most) => Math.min(most, itemCount)));
  all[capacities.length] =
    itemCount -
    Math.min(
      placed,
      all.reduce((sum, most) => sum + most, 0),
    );
  return all;
}
