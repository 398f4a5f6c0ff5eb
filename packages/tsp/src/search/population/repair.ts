import { Bridge } from '../tours/bridge';
import type { Neighbours, Network } from '../network';
import type { TrialTour } from './trial-tour';

/**
 * Joins the subtours that a trial has left. It works on segments, the stretches of the tour between
 * the edges that went, so its time does not grow with the tour. Segment s ends at `cuts[s]`.
 */
export class Repair {
  /** How many nodes and bridges it has looked at. */
  work = 0;
  private readonly cuts: Int32Array;
  private segments = 0;
  /** For each segment its subtour, which is named by one of its segments. */
  private readonly subtourOf: Int32Array;
  /** For each subtour, its number of nodes. */
  private readonly sizes: Int32Array;
  private readonly bridge: Bridge;
  private readonly neighbours: Neighbours;

  constructor(
    private readonly tour: TrialTour,
    network: Network,
  ) {
    this.cuts = new Int32Array(tour.size);
    this.subtourOf = new Int32Array(tour.size);
    this.sizes = new Int32Array(tour.size);
    this.bridge = new Bridge(network, tour.links);
    this.neighbours = network.neighbours;
  }

  /**
   * Joins the smallest subtour to another, until one is left, with bridges that start within `reach`
   * nodes of a segment's end. Returns their cost, or Infinity as soon as that passes `limit`.
   */
  run(reach: number, limit: number): number {
    const { tour, bridge, subtourOf, sizes } = this;
    let cost = 0;
    for (let subtours = this.findSubtours(); subtours > 1; subtours--) {
      const smallest = this.smallestSubtour();
      bridge.clear(limit - cost);
      for (let segment = 0; segment < this.segments; segment++)
        if (subtourOf[segment] === smallest) this.searchSegment(segment, reach);
      if (bridge.a < 0) return Infinity;
      const { a, b, c, d } = bridge;
      tour.remove(a, b);
      tour.remove(c, d);
      tour.add(a, c);
      tour.add(b, d);
      cost += bridge.cost;
      this.work += this.segments >> 3;
      const other = subtourOf[this.segmentAt(tour.positions[c])];
      sizes[other] += sizes[smallest];
      for (let segment = 0; segment < this.segments; segment++)
        if (subtourOf[segment] === smallest) subtourOf[segment] = other;
    }
    return cost;
  }

  /** Follows the segments round each subtour, and returns how many there are. */
  private findSubtours(): number {
    const { tour, cuts, subtourOf, sizes } = this;
    const { order, links, positions, size } = tour;
    this.segments = tour.findCuts(cuts);
    for (let segment = 0; segment < this.segments; segment++) subtourOf[segment] = -1;
    let subtours = 0;
    for (let first = 0; first < this.segments; first++) {
      if (subtourOf[first] >= 0) continue;
      subtours++;
      sizes[first] = 0;
      // The walk enters each segment at `entry`, coming from the node `from`.
      let entry = cuts[first];
      let from = links[2 * order[entry]];
      for (let segment = first; subtourOf[segment] < 0; segment = this.segmentAt(entry)) {
        const length = this.lengthOf(segment);
        subtourOf[segment] = first;
        sizes[first] += length;
        const step = entry === cuts[segment] ? -1 : 1;
        const exit = (entry + step * (length - 1) + size) % size;
        const inner = length > 1 ? order[(exit - step + size) % size] : from;
        from = order[exit];
        entry = positions[links[2 * from] + links[2 * from + 1] - inner];
      }
    }
    return subtours;
  }

  private smallestSubtour(): number {
    const { subtourOf, sizes } = this;
    let smallest = subtourOf[0];
    for (let segment = 1; segment < this.segments; segment++)
      if (sizes[subtourOf[segment]] < sizes[smallest]) smallest = subtourOf[segment];
    return smallest;
  }

  private searchSegment(segment: number, reach: number): void {
    const { order, positions, size } = this.tour;
    const { perStop, stops } = this.neighbours;
    const { subtourOf, bridge } = this;
    const length = this.lengthOf(segment);
    const last = this.cuts[segment];
    for (let back = 0; back < length; back++) {
      if (back === reach) back = Math.max(back, length - reach);
      const node = order[last >= back ? last - back : last - back + size];
      this.work++;
      for (let at = node * perStop; at < (node + 1) * perStop && stops[at] >= 0; at++) {
        const position = positions[stops[at]];
        const isInSegment = last - position + (position > last ? size : 0) < length;
        if (!isInSegment && subtourOf[this.segmentAt(position)] !== subtourOf[segment]) {
          bridge.consider(node, stops[at]);
          this.work++;
        }
      }
    }
  }

  private lengthOf(segment: number): number {
    const { cuts } = this;
    return (
      cuts[segment] - (segment > 0 ? cuts[segment - 1] : cuts[this.segments - 1] - this.tour.size)
    );
  }

  private segmentAt(position: number): number {
    const { cuts, segments } = this;
    let low = 0;
    for (let count = segments; count > 1; count -= count >> 1)
      low += (count >> 1) & ((cuts[low + (count >> 1) - 1] - position) >> 31);
    return cuts[low] >= position ? low : 0;
  }
}
