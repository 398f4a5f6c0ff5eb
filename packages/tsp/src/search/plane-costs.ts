import type { PointCosts } from '../costs';
import type { EdgeCosts } from './network';

/** PointCosts for the Euclidean plane, small enough to be inlined into the search. */
class PlaneCosts implements EdgeCosts {
  readonly size: number;
  private readonly coords: Float64Array;
  /** 0: none, 1: to the nearest, 2: up. */
  private readonly rounding: number;

  constructor({ size, coords, rounding }: PointCosts) {
    this.size = size;
    this.coords = coords;
    this.rounding = ['none', 'nearest', 'up'].indexOf(rounding);
  }

  between(a: number, b: number): number {
    const { coords, rounding } = this;
    const dx = coords[a << 1] - coords[b << 1];
    const dy = coords[(a << 1) | 1] - coords[(b << 1) | 1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (rounding === 0) return distance;
    return rounding === 1 ? Math.floor(distance + 0.5) : Math.ceil(distance);
  }
}

/** The same costs, in their fastest form. */
export function quickened(costs: PointCosts): EdgeCosts {
  const { space, rounding } = costs;
  return space.width === 2 && space.p === 2 && rounding !== 'att' ? new PlaneCosts(costs) : costs;
}
