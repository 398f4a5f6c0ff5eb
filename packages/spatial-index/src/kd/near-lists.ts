import { AXIS_OR_MASK, CHILD, type Cells } from './cells';
import { LeafGrid } from './leaf-grid';
import { EDGE, MAX_POINTS, NUMBER_BITS, RANKS, type RankKernel } from './rank-kernel';

/** Solvers sweep the tree in leaf order, so the lists of this many leaves serve a tree of any size. */
const MAX_ENTRIES = 1024;
/** A leaf's lists cost about as much as this many searches of the tree. */
const PRICE = 12;

// Rounding moves each gap by less than 1, so a distance d on the grid is at most √2 too long. So is that
// to the edge, which every point that is not a candidate lies beyond. (d + √2)² ≤ 1.01 d² + 202, and
// the rest of the slack covers the rounding of keys.
const GROWTH = 1.01;
const SLACK = 228;

/**
 * For a tree in the plane or on the sphere whose points only leave: a short list of each point's
 * nearest others, which answers most queries without a search. Lists are made for a leaf at a time,
 * from coordinates rounded to a grid around it. Exact keys decide between those that come close.
 */
export class NearLists {
  /** The key of the last answer. */
  key = Infinity;
  /** By entry: its leaf, and what turns a key into a grid's squared distance, or 0 if it has no lists. */
  private readonly leaves: Int32Array;
  private readonly scales: Float64Array;
  /** By entry: the kernel's ranks, and the slot of each candidate. */
  private readonly ranks: Int32Array;
  private readonly slots: Int32Array;
  /** Queries pay for lists. Otherwise queries in no order would make new ones every time. */
  private credit = 0;
  private readonly grid: LeafGrid;

  constructor(
    private readonly cells: Cells,
    kernel: RankKernel,
  ) {
    this.grid = new LeafGrid(cells, kernel);
    const entries = Math.min(MAX_ENTRIES, 2 ** Math.ceil(Math.log2(cells.cellCount)));
    this.leaves = new Int32Array(entries).fill(-1);
    this.scales = new Float64Array(entries);
    this.ranks = new Int32Array(entries * MAX_POINTS * RANKS);
    this.slots = new Int32Array(entries * (EDGE + 1));
  }

  /** The nearest live slot to `slot`, other than itself and `skip`; or -1 if its list cannot tell. */
  nearest(slot: number, skip: number): number {
    const { cells, leaves, ranks, slots } = this;
    const { coords, indices, links, width } = cells;
    const leaf = cells.leafOf[slot];
    const entry = leaf & (leaves.length - 1);
    this.credit++;
    if (leaves[entry] !== leaf && !this.renew(leaf, entry)) return -1;
    const scale = this.scales[entry];
    if (scale === 0) return -1;
    const point = slot - ~links[(leaf << 2) | CHILD];
    const start = (entry * MAX_POINTS + (point & ~3)) * RANKS + (point & 3);
    const own = Math.imul(slot, width);
    let best = -1;
    let bestKey = Infinity;
    let limit = Infinity;
    for (let at = start; at < start + 4 * RANKS; at += 4) {
      const rank = ranks[at];
      // No later candidate, and nothing beyond the grid, can be as near as the best.
      if (rank >> NUMBER_BITS > limit) {
        this.key = bestKey;
        return best;
      }
      if ((rank & EDGE) === EDGE) break;
      const other = slots[(entry << NUMBER_BITS) | (rank & EDGE)];
      if (other === slot || (+(other !== skip) & +cells.isLive(other)) === 0) continue;
      const theirs = Math.imul(other, width);
      const dx = coords[theirs] - coords[own];
      const dy = coords[theirs + 1] - coords[own + 1];
      const dz = width === 2 ? 0 : coords[theirs + 2] - coords[own + 2];
      const key = dx * dx + dy * dy + dz * dz;
      if (key > bestKey || (key === bestKey && indices[other] > indices[best])) continue;
      best = other;
      bestKey = key;
      limit = key * scale + SLACK;
    }
    return -1;
  }

  /** Gives the entry to the leaf, if that can be paid for and more than two of its points are left. */
  private renew(leaf: number, entry: number): boolean {
    const live = this.cells.links[4 * leaf + AXIS_OR_MASK];
    const others = live & (live - 1);
    if (this.credit < PRICE || (others & (others - 1)) === 0) return false;
    this.credit -= PRICE;
    this.leaves[entry] = leaf;
    const { grid } = this;
    const scale = grid.rank(leaf);
    this.scales[entry] = GROWTH * scale * scale;
    this.ranks.set(grid.kernel.ranks, entry * MAX_POINTS * RANKS);
    this.slots.set(grid.slots, entry * (EDGE + 1));
    return true;
  }
}
