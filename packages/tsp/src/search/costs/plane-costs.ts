import type { PointCosts } from '../../costs';
import type { EdgeCosts } from '../network';
import { CopiedCosts } from './finite-costs';

/** Up to this size, looking a cost up in a table beats working it out from other coordinates. */
const MAX_TABULATED_SIZE = 1200;

/** PointCosts for the Euclidean plane, small enough to be inlined into the search. */
export class PlaneCosts implements EdgeCosts {
  readonly size: number;
  private readonly coords: Float64Array;
  /** 0: none, 1: to the nearest, 2: up. */
  private readonly rounding: number;

  constructor(readonly general: PointCosts) {
    this.size = general.size;
    this.coords = general.coords;
    this.rounding = ['none', 'nearest', 'up'].indexOf(general.rounding);
  }

  between(a: number, b: number): number {
    const { coords, rounding } = this;
    const dx = coords[a << 1] - coords[b << 1];
    const dy = coords[(a << 1) | 1] - coords[(b << 1) | 1];
    const distance = Math.sqrt(dx * dx + dy * dy);
    if (rounding === 0) return distance;
    return rounding === 1 ? Math.floor(distance + 0.5) : Math.ceil(distance);
  }

  among(nodes: Int32Array): PlaneCosts {
    return new PlaneCosts(this.general.among(nodes));
  }
}

/** The same costs, in their fastest form. */
export function quickened(costs: PointCosts): EdgeCosts {
  const { space, rounding, size } = costs;
  if (space.width === 2 && space.p === 2 && rounding !== 'att') return new PlaneCosts(costs);
  if (size > MAX_TABULATED_SIZE) return costs;
  const entries = new Float64Array(size * size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < i; j++) entries[i * size + j] = entries[j * size + i] = costs.between(i, j);
  return new CopiedCosts(size, entries);
}
