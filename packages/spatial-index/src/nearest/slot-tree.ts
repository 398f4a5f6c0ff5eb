import { checkOptions } from '../input/options';
import { buildCells } from '../kd/build';
import { LEAF_SIZE, MAX_LEAF_SIZE, type Cells } from '../kd/cells';
import { NearLists } from '../kd/near-lists';
import { rankKernel } from '../kd/rank-kernel';
import { Search } from '../kd/search';
import { NEAREST, searchRules } from '../kd/search-rules';
import type { Metric } from '../metrics/metric';
import { readPoints, type Points } from '../input/points';
import { Space } from '../metrics/space';
import { seemsOnSphere } from '../metrics/sphere';

/** With fewer points than this, near lists are not worth setting up. */
const MIN_LISTED = 256;

/**
 * The k-d tree for solvers whose points only ever leave. It speaks in *slots*, the points'
 * positions in leaf order, so a solver's own arrays get the tree's memory locality. Ties still go
 * to the smaller input index. For speed, slot arguments are not checked.
 */
export class SlotTree {
  /** The input index of the point in each slot. */
  readonly indices: Int32Array;
  /** The slot of each input index. */
  readonly slots: Int32Array;
  /** The embedded points, by slot. */
  readonly coords: Float64Array;
  readonly space: Space;
  /** @internal */
  readonly cells: Cells;
  private readonly search: Search;
  private readonly lists: NearLists | undefined;
  private key = Infinity;

  constructor(points: Points, { metric }?: { metric?: Metric });
  constructor(points: Points, options: { metric?: Metric } = {}) {
    const { metric = 'euclidean' } = checkOptions(options, ['metric']);
    const set = readPoints(points, { metric });
    this.space = new Space(metric, set.dimension);
    const coords = this.space.embed(set);
    const { width, p } = this.space;
    // Near lists pay on a surface, and larger leaves mean fewer of them to make.
    const isSurface = p === 2 && (width === 2 || (width === 3 && seemsOnSphere(coords)));
    const leafSize = isSurface ? MAX_LEAF_SIZE : LEAF_SIZE;
    this.cells = buildCells(coords === set.coords ? coords.slice() : coords, width, leafSize);
    this.search = new Search(this.cells, this.space);
    const kernel = isSurface && set.count >= MIN_LISTED ? rankKernel() : undefined;
    this.lists = kernel && new NearLists(this.cells, kernel);
    this.indices = this.cells.indices;
    this.slots = this.cells.slotOf;
    this.coords = this.cells.coords;
  }

  /** The key (see Space) of the pair that the last search for one neighbour found. */
  get lastKey(): number {
    return this.key;
  }

  has(slot: number): boolean {
    return this.cells.isLive(slot);
  }

  remove(slot: number): void {
    this.cells.removeLazily(slot);
  }

  /** The nearest live slot to `slot`, other than itself and `skip`; or -1. */
  nearest(slot: number, skip = -1): number {
    const { lists } = this;
    const near = lists ? lists.nearest(slot, skip) : -1;
    if (!lists || near < 0) return this.answerOf(this.search.around(slot, NEAREST, skip));
    this.key = lists.key;
    return near;
  }

  /** The nearest live slot to embedded point `i` of `coords`, such as another tree's; or -1. */
  nearestTo(coords: Float64Array, i: number): number {
    return this.answerOf(this.search.from(coords, i, NEAREST));
  }

  /**
   * The input indices of the `k` ≥ 1 live points nearest to `slot`, other than itself, nearest first.
   * `region` limits them to a closed box: its low corner and then its high one, embedded.
   */
  neighbours(slot: number, k: number, region?: Float64Array): Int32Array {
    const search = this.search.around(slot, searchRules({ k, region }));
    this.key = search.key;
    return search.takeIndices();
  }

  private answerOf(search: Search): number {
    this.key = search.key;
    return search.slot;
  }
}
