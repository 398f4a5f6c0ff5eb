import type { Cells } from '../kd/cells';
import { Ranking } from './ranking';

// Costs are counted in points scanned.
/** A search that costs less than this is not worth remembering. */
const LEAST_COST = 1000;
/** About what ranking costs for each point. */
const RANKING_COST = 24;
const MAX_ACCOUNTS = 4096;
const MAX_RANKINGS = 16;

/**
 * No bound can prune a slanted face that a direction meets squarely, as equal weights meet shares
 * of a fixed total. So a direction whose searches have cost as much as a sort gets all the points
 * sorted for it. Where whole numbers make each score exact, its multiples count as the same one.
 */
export class RankedDirections {
  /** The largest size of a coordinate if all are whole, and else Infinity. */
  private readonly wholeExtent: number;
  private readonly reduced: Float64Array;
  // Both go by a hash of the reduced direction.
  private readonly accounts = new Map<number, number>();
  private readonly rankings = new Map<number, { direction: Float64Array; ranking: Ranking }>();

  constructor({ coords, width }: Cells) {
    this.reduced = new Float64Array(width);
    this.wholeExtent = coords.every(Number.isInteger)
      ? coords.reduce((most, value) => Math.max(most, Math.abs(value)), 1)
      : Infinity;
  }

  /** The best live index if the direction has a ranking, and else -1. */
  first(direction: Float64Array): number {
    if (this.rankings.size === 0) return -1;
    const found = this.rankings.get(this.reduce(direction));
    const isSame = found?.direction.every((value, axis) => value === this.reduced[axis]);
    return found && isSame ? found.ranking.first() : -1;
  }

  /** Notes what a search has cost. */
  charge(direction: Float64Array, cells: Cells, cost: number): void {
    if (cost < LEAST_COST) return;
    const { accounts, rankings } = this;
    const hash = this.reduce(direction);
    const spent = cost + (accounts.get(hash) ?? 0);
    if (accounts.size === MAX_ACCOUNTS) accounts.clear();
    accounts.set(hash, spent);
    if (spent < RANKING_COST * cells.slotCount) return;
    accounts.delete(hash);
    if (rankings.size === MAX_RANKINGS) rankings.delete([...rankings.keys()][0]);
    rankings.set(hash, { direction: this.reduced.slice(), ranking: rank(direction, cells) });
  }

  /** Fills `reduced` with a direction that orders the points as this one does; returns its hash. */
  private reduce(direction: Float64Array): number {
    const { reduced } = this;
    const total = direction.reduce((sum, value) => sum + Math.abs(value), 0);
    const isExact = total * this.wholeExtent < 2 ** 53 && direction.every(Number.isInteger);
    const divisor = (isExact && direction.reduce(commonDivisor, 0)) || 1;
    let hash = 0;
    for (let axis = 0; axis < reduced.length; axis++) {
      reduced[axis] = direction[axis] / divisor;
      hash = hash * (Math.PI / 4) + reduced[axis];
    }
    return hash;
  }
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonDivisor(b, a % b);
}

function rank(direction: Float64Array, cells: Cells): Ranking {
  const { coords, width } = cells;
  return new Ranking(cells, (slot) => {
    let score = 0;
    for (let axis = 0; axis < width; axis++) score += coords[slot * width + axis] * direction[axis];
    return score;
  });
}
