// The transportation problem, by shortest augmenting paths over the places alone.
//
// Every place has a price, and every item is always at a place where its cost plus the price is least.
// Each place has a quota between its bounds. One more node, the hub, takes the quotas, and has a price too:
// a place that is dearer than the hub has its largest quota, and one that is cheaper has its smallest.
// Raising the prices of overfull nodes sends items on to those that are short. Once every place holds
// its quota, the prices prove that no assignment costs less.
import { MinHeap } from '../toolkit/min-heap';
import { Moves, type Arcs, type Lane } from './moves';

export interface TransportProblem extends Arcs {
  /** The most items at each place. */
  capacities: Int32Array;
  /** The fewest. Default: none. */
  minimums?: Int32Array;
  /** It gives up on an overfull place once its price has risen by this much. Default: no limit. */
  maxRise?: number;
}

export interface PricedAssignment {
  /** Each item's place. */
  partners: Int32Array;
  /** One for each place, and then the hub's. */
  prices: Float64Array;
}

/** Two sums that differ by this share of their terms may be equal but for rounding. */
export const ROUNDING = 2 ** -48;
const UNLIMITED = 2 ** 52;

/**
 * Puts every item at a place, at the least total cost, or returns false if it has left a place overfull.
 * It starts from any prices and partners in `state`, and leaves the answer there. Good prices save most of the work.
 */
export function solveTransport(
  problem: TransportProblem,
  state: PricedAssignment,
  onStep?: () => void,
): boolean {
  chooseCheapest(problem, state);
  return new Transport(problem, state).solve(onStep);
}

/** An item stays where it is if that is as cheap as any. */
function chooseCheapest(
  { starts, places, costs }: Arcs,
  { partners, prices }: PricedAssignment,
): void {
  for (let item = 0; item < partners.length; item++) {
    let [best, least] = [-1, Infinity];
    for (let arc = starts[item]; arc < starts[item + 1]; arc++) {
      const place = places[arc];
      let value = costs[arc] + prices[place];
      if (place === partners[item])
        value -= ROUNDING * (Math.abs(costs[arc]) + Math.abs(prices[place]));
      if (value > least || (value === least && place !== partners[item])) continue;
      best = place;
      least = value;
    }
    partners[item] = best;
  }
}

class Transport {
  private readonly hub: number;
  private readonly prices: Float64Array;
  private readonly firstPrices: Float64Array;
  private readonly maxRise: number;
  private readonly moves: Moves;
  private readonly capacities: Int32Array;
  private readonly minimums: Int32Array;
  private readonly quotas: Int32Array;
  /** By node: what it holds beyond its quota. The hub's quota is all the items. */
  private readonly excess: Float64Array;

  // The last search: the nodes that it reached, their distances, and the steps that lead to each.
  private readonly reached: number[] = [];
  private readonly distances: Float64Array;
  private readonly hops: Int32Array;
  private radius = 0.5;
  /** Its items index `reached`, so that ties go by age, and paths stay short. */
  private readonly heap = new MinHeap();
  /** By node: the next way out to try, or -1 if the search has not settled it or no way is left. */
  private readonly nextWay: Int32Array;

  constructor(problem: TransportProblem, { partners, prices }: PricedAssignment) {
    const hub = (this.hub = problem.capacities.length);
    this.prices = prices;
    this.firstPrices = prices.slice();
    this.maxRise = problem.maxRise ?? Infinity;
    this.capacities = problem.capacities;
    this.minimums = problem.minimums ?? new Int32Array(hub);
    this.moves = new Moves(problem, partners, hub);
    this.distances = new Float64Array(hub + 1).fill(Infinity);
    this.hops = new Int32Array(hub + 1);
    this.nextWay = new Int32Array(hub + 1).fill(-1);
    this.radius = 0;
    const excess = (this.excess = new Float64Array(hub + 1));
    for (const place of partners) excess[place]++;
    excess[hub] = -partners.length;
    this.quotas = this.capacities.map((most, place) => {
      const least = this.minimums[place];
      let quota = Math.min(Math.max(excess[place], least), most);
      if (!this.isTight(place, hub, 0)) quota = least;
      if (!this.isTight(hub, place, 0)) quota = most;
      excess[place] -= quota;
      excess[hub] += quota;
      return quota;
    });
  }

  /** A search through the hub reaches every place. So the hub first takes all that it is sent, and then passes it on at once. */
  solve(onStep?: () => void): boolean {
    const { excess, hub } = this;
    excess[hub] -= UNLIMITED;
    this.drain(onStep);
    excess[hub] += UNLIMITED;
    if (excess[hub] > 0) this.drain(onStep);
    return excess.every((held) => held === 0);
  }

  private drain(onStep?: () => void): void {
    const { excess } = this;
    const overfull = [...excess.keys()].filter((node) => excess[node] > 0);
    // One search serves many nodes, for as long as many of them gain by it.
    for (let batch = overfull.length; overfull.length > 0;) {
      onStep?.();
      const sources = overfull.splice(-batch);
      const isLastTry = !this.raisePrices(sources);
      let served = 0;
      for (const source of sources) {
        const before = excess[source];
        while (excess[source] > 0 && this.augment(source));
        if (excess[source] < before) served++;
        if (excess[source] > 0 && !(isLastTry && excess[source] === before)) overfull.push(source);
      }
      if (!isLastTry) batch = 4 * served + 1;
      this.moves.tidy();
    }
  }

  /**
   * Dijkstra's search, until it has found room for the sources' excess. After it, its shortest paths are free.
   * It returns false if no room is in reach.
   */
  private raisePrices(sources: number[]): boolean {
    const { reached, distances, nextWay, heap, excess, prices } = this;
    for (const node of reached) {
      distances[node] = Infinity;
      nextWay[node] = -1;
    }
    reached.length = 0;
    heap.clear();
    let wanted = 0;
    for (const source of sources) {
      wanted += excess[source];
      this.reach(
        source,
        this.maxRise < Infinity ? prices[source] - this.firstPrices[source] : 0,
        0,
      );
    }
    const settled: number[] = [];
    let radius = -1;
    while (wanted > 0 && heap.size > 0 && heap.topKey <= this.maxRise) {
      const node = reached[heap.pop()];
      if (nextWay[node] === 0) continue;
      nextWay[node] = 0;
      settled.push(node);
      if (excess[node] < 0) {
        wanted += excess[node];
        radius = distances[node];
      }
      if (wanted > 0) this.relaxFrom(node);
    }
    const isFound = radius >= 0;
    if (!isFound) radius = this.maxRise < Infinity ? this.maxRise : 0;
    this.radius = radius;
    for (const node of settled) prices[node] += Math.max(0, radius - distances[node]);
    return isFound;
  }

  private relaxFrom(node: number): void {
    const { hub, quotas } = this;
    if (node === hub) {
      for (let place = 0; place < hub; place++)
        if (quotas[place] > this.minimums[place]) this.relax(hub, place, 0);
      return;
    }
    if (quotas[node] < this.capacities[node]) this.relax(node, hub, 0);
    for (const lane of this.moves.lanesFrom(node)) this.relax(node, lane.to, lane.cost);
  }

  private relax(from: number, to: number, cost: number): void {
    const { distances, prices } = this;
    const distance = distances[from] + Math.max(0, cost + prices[to] - prices[from]);
    if (distance < distances[to]) this.reach(to, distance, this.hops[from] + 1);
  }

  private reach(node: number, distance: number, hops: number): void {
    this.distances[node] = distance;
    this.hops[node] = hops;
    this.heap.push(distance, this.reached.push(node) - 1);
  }

  /** Whether a step costs nothing at the present prices. */
  private isTight(from: number, to: number, cost: number): boolean {
    const { prices } = this;
    const scale = Math.abs(prices[from]) + Math.abs(prices[to]) + this.radius;
    return cost + prices[to] - prices[from] <= ROUNDING * scale;
  }

  /** Sends one item along free steps to a node that is short, if the last search has left such a path. */
  private augment(source: number): boolean {
    const { excess, nextWay } = this;
    const path = [source];
    for (let node = source; excess[node] >= 0; node = path[path.length - 1]) {
      const next = nextWay[node] < 0 ? -1 : this.freeStepFrom(node);
      if (next >= 0) path.push(next);
      else {
        nextWay[node] = -1;
        if (path.pop() === source) return false;
      }
    }
    // From the end, so that an item that has just arrived is not the one to go on.
    for (let at = path.length - 1; at > 0; at--) this.step(path[at - 1], path[at]);
    excess[source]--;
    excess[path[path.length - 1]]++;
    return true;
  }

  /** The hub's ways lead to each place. A place's first way leads to the hub, and the others are its lanes. */
  private freeStepFrom(node: number): number {
    const { hub, nextWay, quotas } = this;
    if (node === hub) {
      for (; nextWay[hub] < hub; nextWay[hub]++) {
        const place = nextWay[hub];
        if (quotas[place] > this.minimums[place] && this.leadsOn(hub, place, 0)) return place;
      }
      return -1;
    }
    if (nextWay[node] === 0) {
      if (quotas[node] < this.capacities[node] && this.leadsOn(node, hub, 0)) return hub;
      nextWay[node]++;
    }
    for (const lanes = this.moves.lanesFrom(node); nextWay[node] <= lanes.length; nextWay[node]++) {
      const { to, cost }: Lane = lanes[nextWay[node] - 1];
      if (this.leadsOn(node, to, cost)) return to;
    }
    return -1;
  }

  private leadsOn(from: number, to: number, cost: number): boolean {
    return (
      this.nextWay[to] >= 0 && this.hops[to] === this.hops[from] + 1 && this.isTight(from, to, cost)
    );
  }

  private step(from: number, to: number): void {
    if (from === this.hub) this.quotas[to]--;
    else if (to === this.hub) this.quotas[from]++;
    else this.moves.move(from, this.moves.lanesFrom(from)[this.nextWay[from] - 1]);
  }
}
