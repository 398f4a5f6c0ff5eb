import type { Metric } from '@nnchain/spatial-index';
import { checkNumber, Space, type PointSet } from '@nnchain/spatial-index/toolkit';
import { geoCost, geoVectors, type Rounding } from './tsplib/rules';

/** A checked problem: the cost between any two stops, and their geometry if they have one. */
export type Costs = PointCosts | TableCosts;

export class PointCosts {
  readonly size: number;
  readonly space: Space;
  /** The embedded points: a pair's cost never falls as its key in `space` rises. */
  readonly coords: Float64Array;

  constructor(
    readonly points: PointSet,
    readonly metric: Metric,
    readonly rounding: Rounding = 'none',
  ) {
    this.size = points.count;
    this.space = new Space(metric, rounding === 'geo' ? 3 : points.dimension);
    this.coords = rounding === 'geo' ? geoVectors(points.coords) : this.space.embed(points);
  }

  /** The stops as a spatial index should see them. */
  geometry(): { points: PointSet; metric: Metric } {
    const points = { coords: this.coords, dimension: this.space.width, count: this.size };
    return { points, metric: { p: this.space.p } };
  }

  /** The same problem, with stop `order[i]` as stop i. Their coordinates may be put in `room`. */
  among(order: Int32Array, room?: Float64Array): PointCosts {
    const { coords, dimension } = this.points;
    const length = order.length * dimension;
    const picked = room?.subarray(0, length) ?? new Float64Array(length);
    for (let axis = 0; axis < dimension; axis++)
      for (let i = 0; i < order.length; i++)
        picked[i * dimension + axis] = coords[order[i] * dimension + axis];
    const points = { coords: picked, dimension, count: order.length };
    return new PointCosts(points, this.metric, this.rounding);
  }

  between(i: number, j: number): number {
    const { space, coords, rounding } = this;
    if (rounding === 'geo') return geoCost(this.points.coords, i, j);
    return this.ofKey(space.key(coords, i, coords, j));
  }

  /** The cost of a pair with this key in `space`. The rule 'geo' needs the points themselves. */
  ofKey(key: number): number {
    const { space, rounding } = this;
    if (rounding === 'att') return Math.ceil(Math.sqrt(key / 10));
    const distance = space.distanceOf(key);
    if (rounding === 'none') return distance;
    return rounding === 'up' ? Math.ceil(distance) : Math.floor(distance + 0.5);
  }
}

export class TableCosts {
  constructor(
    readonly size: number,
    private readonly read: (i: number, j: number) => unknown,
    /** How the user would name an entry. */
    readonly nameOf: (i: number, j: number) => string,
  ) {}

  /** Any number but NaN and -Infinity. Infinity means that there is no way from i to j. */
  between(i: number, j: number): number {
    const cost = this.read(i, j);
    if (typeof cost === 'number' && cost > -Infinity) return cost;
    return checkNumber(cost, this.nameOf(i, j));
  }

  /** The first pair whose cost depends on the direction, if any. It checks the entries it reads. */
  findAsymmetry(): [number, number] | undefined {
    for (let i = 0; i < this.size; i++) {
      for (let j = i + 1; j < this.size; j++) {
        if (this.between(i, j) !== this.between(j, i)) return [i, j];
      }
    }
    return undefined;
  }
}
