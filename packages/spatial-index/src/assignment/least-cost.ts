// Assigns items to places of limited capacity: as many as can be placed, at the least total cost.
// The callers check the input.
import type { PointSet } from '../input/points';
import { buildCells } from '../kd/build';
import type { Space } from '../metrics/space';
import { PointOffers, Shortlist, TableOffers, type Offers } from './offers';
import { fillGreedily, solveOnShortlists } from './shortlists';
import type { PricedAssignment } from './transport';

/** Up to this many items are solved with no sample to guide them. */
const FEW_ITEMS = 200;
/** A sample has one item in so many. */
const THINNING = 3;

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
  const { width } = space;
  const [itemCoords, placeCoords] = [space.embed(items), space.embed(places)];
  if (items.count === 0 || places.count === 0)
    return {
      partners: new Int32Array(items.count).fill(-1),
      prices: new Float64Array(places.count + 2),
    };
  const placeOrder = buildCells(placeCoords.slice(), width).indices;

  /** A third of the items, in a third of the room, have nearly the same prices. */
  function guessPrices(coords: Float64Array, room: Int32Array): Float64Array {
    if (coords.length <= FEW_ITEMS * width) return new Float64Array(places.count + 2);
    // Taking every third in the order of a k-d tree keeps the density the same everywhere.
    const sorted = buildCells(coords.slice(), width).coords;
    const sample = new Float64Array(width * Math.floor(coords.length / width / THINNING)).map(
      (_, at) => sorted[(THINNING * Math.floor(at / width) + 1) * width + (at % width)],
    );
    const share = thinned(room, placeOrder, sample.length / coords.length);
    const { state, offers } = solve(sample, share, guessPrices(sample, share));
    // A place that had no room in the sample gets the price at which it starts to draw the sample's items.
    const { partners, prices: known } = state;
    const outlays = Float64Array.from(
      partners,
      (place, item) => -known[place] - (place < places.count ? offers.cost(item, place) : 0),
    );
    const bidders = new PointOffers(placeCoords, sample, space, usesKeys);
    bidders.setPrices(outlays);
    const list = new Shortlist();
    for (let place = 0; place < places.count; place++) {
      if (share[place] > 0) continue;
      list.reset(1, -known[places.count + 1]);
      bidders.offerTo(place, list);
      known[place] = -list.bar;
    }
    return known;
  }

  function solve(
    coords: Float64Array,
    room: Int32Array,
    guess: Float64Array,
  ): { state: PricedAssignment; offers: Offers } {
    const offers = new PointOffers(coords, placeCoords, space, usesKeys);
    const all = withLeftovers(room, offers.itemCount, offers.itemCount);
    const state = { partners: fillGreedily(offers, all, guess), prices: guess };
    solveOnShortlists(offers, all, state, onStep);
    return { state, offers };
  }

  const { state } = solve(
    itemCoords,
    capacities,
    prices?.slice() ?? guessPrices(itemCoords, capacities),
  );
  return { ...state, partners: state.partners.map((place) => (place < places.count ? place : -1)) };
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

/** From a row of costs for each item, in which Infinity forbids a place. An item that is left over gets -1. */
export function assignByTable(
  rows: readonly ArrayLike<number>[],
  capacities: Int32Array,
  { onStep }: AssignOptions = {},
): Int32Array {
  const nowhere = capacities.length;
  if (nowhere === 0) return new Int32Array(rows.length).fill(-1);
  const offers = new TableOffers(rows, nowhere);
  let room = withLeftovers(capacities, rows.length, rows.length);
  const prices = new Float64Array(nowhere + 2).fill(Infinity, nowhere, nowhere + 1);
  const partners = fillGreedily(offers, room, prices);
  const leftovers = (): number => partners.filter((place) => place === nowhere).length;
  if (leftovers() > room[nowhere]) {
    // Forbidden pairs have kept some out. First find how many can be placed: each that is gains 1.
    const gains = rows.map((row) =>
      Float32Array.from(row, (cost) => (cost < Infinity ? -1 : Infinity)),
    );
    room[nowhere] = rows.length;
    solveOnShortlists(
      new TableOffers(gains, nowhere),
      room,
      { partners, prices: prices.fill(0) },
      onStep,
    );
    room = withLeftovers(capacities, rows.length, rows.length - leftovers());
  }
  // A vast cost in the first assignment leaves vast prices, whose rounding hides small costs. Then it starts again.
  const dearest = (): number =>
    partners.reduce((most, place, item) => Math.max(most, Math.abs(rows[item][place] || 0)), 0);
  let before;
  do {
    before = dearest();
    solveOnShortlists(offers, room, { partners, prices: prices.fill(0) }, onStep);
  } while (before > VAST * dearest());
  return partners.map((place) => (place < nowhere ? place : -1));
}
