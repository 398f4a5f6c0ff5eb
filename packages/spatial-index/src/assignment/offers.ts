// An item's cheapest places, counting each place's price on top of its cost.
import { buildCells } from '../kd/build';
import { CHILD, PARENT } from '../kd/cells';
import { endOfLeaf, leastInCells, Walk } from '../kd/walk';
import type { Space } from '../metrics/space';

/** The cheapest few places that have been offered, cheapest first. */
export class Shortlist {
  size = 0;
  /** What an offer's cost plus price must be below. */
  bar = Infinity;
  readonly places: number[] = [];
  readonly costs: number[] = [];
  readonly values: number[] = [];
  private most = 0;

  reset(most: number, bar = Infinity): void {
    this.size = 0;
    this.most = most;
    this.bar = bar;
  }

  offer(place: number, cost: number, value: number): void {
    if (!(value < this.bar)) return;
    const { places, costs, values, most } = this;
    let at = this.size < most ? this.size++ : most - 1;
    for (; at > 0 && values[at - 1] > value; at--) {
      places[at] = places[at - 1];
      costs[at] = costs[at - 1];
      values[at] = values[at - 1];
    }
    places[at] = place;
    costs[at] = cost;
    values[at] = value;
    if (this.size === most) this.bar = values[most - 1];
  }
}

export const THINNING = 3;

/** The costs of all pairs, which need not be stored. */
export interface Offers {
  readonly itemCount: number;
  cost(item: number, place: number): number;
  /** A place whose price is Infinity is never offered. */
  setPrices(prices: Float64Array): void;
  /** Takes a place off the market until prices are next set. */
  close(place: number): void;
  offerTo(item: number, list: Shortlist): void;
  /** The same costs for one item in THINNING. */
  sample(): Offers;
  /** The same costs with the sides exchanged, so that items are offered to places. */
  reversed(): Offers;
  /** The places, with those that are alike close together. */
  placeOrder(): Int32Array;
}

/** From a table with a row for each item. Infinity forbids a pair. */
export class TableOffers implements Offers {
  readonly itemCount: number;
  private prices: Float64Array = new Float64Array(0);

  constructor(
    private readonly rows: readonly ArrayLike<number>[],
    private readonly placeCount: number,
  ) {
    this.itemCount = rows.length;
  }

  cost(item: number, place: number): number {
    return this.rows[item][place];
  }

  setPrices(prices: Float64Array): void {
    this.prices = prices.slice(0, this.placeCount);
  }

  close(place: number): void {
    this.prices[place] = Infinity;
  }

  sample(): Offers {
    return new TableOffers(
      this.rows.filter((_, item) => item % THINNING === 1),
      this.placeCount,
    );
  }

  reversed(): Offers {
    const columns = Array.from({ length: this.placeCount }, () => new Float64Array(this.itemCount));
    this.rows.forEach((row, item) =>
      columns.forEach((column, place) => (column[item] = row[place])),
    );
    return new TableOffers(columns, this.itemCount);
  }

  placeOrder(): Int32Array {
    return new Int32Array(this.placeCount).map((_, place) => place);
  }

  /** The same pairs, of which each that is allowed gains 1. */
  gains(): Offers {
    const rows = this.rows.map((row) =>
      new Float32Array(row).map((_, place) => (row[place] < Infinity ? -1 : Infinity)),
    );
    return new TableOffers(rows, this.placeCount);
  }

  /** Each item starts at another column, so that ties do not send all to the same places. */
  offerTo(item: number, list: Shortlist): void {
    const { prices, placeCount } = this;
    const row = this.rows[item];
    for (let step = 0, place = item % placeCount; step < placeCount; step++) {
      list.offer(place, row[place], row[place] + prices[place]);
      if (++place === placeCount) place = 0;
    }
  }
}

/** The costs are the distances between embedded points, or else their keys, which are squares in Euclidean space. */
export class PointOffers extends Walk implements Offers {
  readonly itemCount: number;
  /** By slot, and the least in each cell. */
  private readonly prices: Float64Array;
  private cellPrices: Float64Array = new Float64Array(0);
  private list = new Shortlist();

  constructor(
    private readonly items: Float64Array,
    private readonly places: Float64Array,
    space: Space,
    private readonly usesKeys: boolean,
  ) {
    super(buildCells(places.slice(), space.width, 10), space);
    this.itemCount = items.length / space.width;
    this.prices = new Float64Array(this.cells.slotCount);
  }

  cost(item: number, place: number): number {
    const { coords, slotOf } = this.cells;
    return this.costOf(this.space.key(this.items, item, coords, slotOf[place]));
  }

  setPrices(prices: Float64Array): void {
    this.cells.indices.forEach((place, slot) => (this.prices[slot] = prices[place]));
    this.cellPrices = leastInCells(this.cells, this.prices);
  }

  close(place: number): void {
    const { links, slotOf, leafOf } = this.cells;
    const { prices, cellPrices } = this;
    prices[slotOf[place]] = Infinity;
    const leaf = leafOf[slotOf[place]];
    cellPrices[leaf] = Math.min(
      ...prices.subarray(~links[4 * leaf + CHILD], endOfLeaf(links, leaf)),
    );
    for (let cell = links[4 * leaf + PARENT]; cell >= 0; cell = links[4 * cell + PARENT]) {
      const child = links[4 * cell + CHILD];
      cellPrices[cell] = Math.min(cellPrices[child], cellPrices[child + 1]);
    }
  }

  offerTo(item: number, list: Shortlist): void {
    this.list = list;
    this.walkTo(this.items, item);
  }

  /** Taking them in the order of a k-d tree keeps the density the same everywhere. */
  sample(): Offers {
    const { width } = this.space;
    const sorted = buildCells(this.items.slice(), width).coords;
    const items = new Float64Array(width * Math.floor(this.itemCount / THINNING)).map(
      (_, at) => sorted[(THINNING * Math.floor(at / width) + 1) * width + (at % width)],
    );
    return new PointOffers(items, this.places, this.space, this.usesKeys);
  }

  reversed(): Offers {
    return new PointOffers(this.places, this.items, this.space, this.usesKeys);
  }

  placeOrder(): Int32Array {
    return this.cells.indices;
  }

  protected override rank(cell: number, key: number): number {
    return this.costOf(key) + this.cellPrices[cell];
  }

  protected enters(cell: number, key: number): boolean {
    return this.rank(cell, key) < this.list.bar;
  }

  protected visit(slot: number, key: number): void {
    const cost = this.costOf(key);
    this.list.offer(this.cells.indices[slot], cost, cost + this.prices[slot]);
  }

  private costOf(key: number): number {
    return this.usesKeys ? key : this.space.distanceOf(key);
  }
}
