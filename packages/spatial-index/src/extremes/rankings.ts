import { ascendingOrder } from '../ascending-order';
import type { Cells } from '../kd/cells';
import type { PointSet } from '../points';

/** A search of fewer leaves than this is not worth remembering. */
const COSTLY_LEAVES = 32;
/** Ranking costs about as much as scanning a leaf for each this many points. */
const POINTS_PER_LEAF_SCAN = 2;
const MAX_ACCOUNTS = 4096;
const MAX_RANKINGS = 16;

interface Ranking {
  direction: Float64Array;
  /** Indices, best first. Those before `next` have been removed. */
  order: Int32Array;
  next: number;
}

/**
 * No bound can prune a slanted face that a direction meets squarely, as equal weights meet shares
 * of a fixed total. So a direction whose searches have cost as much as a sort gets all the points
 * sorted for it. Where whole numbers make each score exact, its multiples count as the same one.
 */
export class Rankings {
  /** The largest size of a coordinate if all are whole, and else Infinity. */
  private readonly wholeExtent: number;
  private readonly reduced: Float64Array;
  // Both go by a hash of the reduced direction.
  private readonly leavesSpent = new Map<number, number>();
  private readonly rankings = new Map<number, Ranking>();

  constructor({ coords, dimension }: PointSet) {
    this.reduced = new Float64Array(dimension);
    this.wholeExtent = coords.every(Number.isInteger)
      ? coords.reduce((most, value) => Math.max(most, Math.abs(value)), 1)
      : Infinity;
  }

  /** The best live index if the direction has a ranking, and else -1. Some point must be live. */
  first(direction: Float64Array, { slotOf }: Cells): number {
    if (this.rankings.size === 0) return -1;
    const ranking = this.rankings.get(this.reduce(direction));
    if (!ranking?.direction.every((value, axis) => value === this.reduced[axis])) return -1;
    while (slotOf[ranking.order[ranking.next]] < 0) ranking.next++;
    return ranking.order[ranking.next];
  }

  /** Notes what a search has cost. */
  charge(direction: Float64Array, cells: Cells, leaves: number): void {
    if (leaves < COSTLY_LEAVES) return;
    const { leavesSpent, rankings } = this;
    const hash = this.reduce(direction);
    const spent = leaves + (leavesSpent.get(hash) ?? 0);
    if (leavesSpent.size === MAX_ACCOUNTS) leavesSpent.clear();
    leavesSpent.set(hash, spent);
    if (spent * POINTS_PER_LEAF_SCAN < cells.slotCount) return;
    leavesSpent.delete(hash);
    if (rankings.size === MAX_RANKINGS) rankings.delete([...rankings.keys()][0]);
    rankings.set(hash, { direction: this.reduced.slice(), order: rank(direction, cells), next: 0 });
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

function rank(direction: Float64Array, { coords, indices, slotOf, width }: Cells): Int32Array {
  const live = indices.filter((index) => slotOf[index] >= 0).sort();
  const costs = new Float64Array(live.length);
  for (let at = 0; at < live.length; at++) {
    const start = slotOf[live[at]] * width;
    for (let axis = 0; axis < width; axis++) costs[at] -= coords[start + axis] * direction[axis];
  }
  return ascendingOrder(costs).map((at) => live[at]);
}
