import { PointStore, type FilterOptions } from './kd/point-store';
import type { Search } from './kd/search';
import type { Metric } from './metric';
import type { Point, Points } from './points';
import { searchParameters, type SoftParameters } from './soft-parameters';
import type { Space } from './space';

export type SoftAnswer =
  /** The nearest point. In an empty set, `index` is -1 and `distance` is Infinity. */
  | { kind: 'hard'; index: number; distance: number }
  /** Points that are all closer to each other than the query is to its nearest point. */
  | { kind: 'soft'; indices: Int32Array };

/** Past this k, an exact search is cheaper than looking among k points for close ones. */
const MAX_PRACTICAL_K = 1024;

/** Keys below this are about to underflow, so their ratios prove nothing. */
const MIN_RELIABLE_KEY = 1e-280;

/** A dynamic set of points that may answer a nearest-neighbour query with a closer group instead. */
export class SoftNearest {
  private readonly store: PointStore;
  private readonly ways: number;
  private parameters: SoftParameters;
  /** The space that `parameters` hold for. An empty set has its space fixed only later. */
  private parameterSpace: Space;

  constructor(
    points: Points,
    { metric = 'euclidean', ways = 2 }: { metric?: Metric; ways?: 2 | 3 } = {},
  ) {
    this.store = new PointStore(points, metric);
    this.ways = ways;
    this.parameterSpace = this.store.space;
    this.parameters = searchParameters(this.store.space, ways);
  }

  get size(): number {
    return this.store.tree.size;
  }

  /** Returns the point's index: the next one, as indices are never reused. */
  insert(point: Point): number {
    const index = this.store.insert(point);
    if (this.parameterSpace !== this.store.space) {
      this.parameterSpace = this.store.space;
      this.parameters = searchParameters(this.store.space, this.ways);
    }
    return index;
  }

  /** Returns whether the index was in the set. */
  remove(index: number): boolean {
    return this.store.remove(index);
  }

  query(q: Point, options?: FilterOptions): SoftAnswer {
    const { k, epsilon } = this.parameters;
    const filter = options?.filter;
    const first = this.search(q, 1, k <= MAX_PRACTICAL_K ? epsilon : 0, filter);
    // An approximate search that pruned nothing in doubt has already found the nearest.
    if (first.exact) return this.hard(first.bestSlot < 0 ? -1 : first.worstIndex, first.worstKey);

    const search = this.search(q, k, epsilon, filter);
    const found = search.takeIndices();
    const { space, tree } = this.store;
    const closestKey = space.key(search.query, 0, tree.cells.coords, tree.slotOf[found[0]]);
    if (closestKey < MIN_RELIABLE_KEY) {
      const exact = this.search(q, 1, 0, filter);
      return this.hard(exact.worstIndex, exact.worstKey);
    }
    // The true nearest is unknown, but it is no closer than this.
    const threshold = (closestKey / space.gapKey(1 + epsilon)) * (1 - 1e-9);
    const indices = this.closeGroup(found, threshold);
    // Had the search missed the nearest point, the parameters would have forced a close group.
    return indices ? { kind: 'soft', indices } : this.hard(found[0], closestKey);
  }

  private search(q: Point, k: number, epsilon: number, filter: FilterOptions['filter']): Search {
    const search = this.store.searchFor(q, k, filter);
    search.epsilon = epsilon;
    this.store.run(search);
    return search;
  }

  private hard(index: number, key: number): SoftAnswer {
    const distance = index < 0 ? Infinity : this.store.space.distanceOf(key);
    return { kind: 'hard', index, distance };
  }

  /** `ways` of the points whose pairwise keys are all below `threshold`, if there are any. */
  private closeGroup(points: Int32Array, threshold: number): Int32Array | undefined {
    const { space, tree } = this.store;
    const { coords } = tree.cells;
    const areClose = (i: number, j: number): boolean =>
      space.key(coords, tree.slotOf[points[i]], coords, tree.slotOf[points[j]]) < threshold;
    for (let b = 1; b < points.length; b++) {
      for (let a = 0; a < b; a++) {
        if (!areClose(a, b)) continue;
        if (this.ways === 2) return Int32Array.of(points[a], points[b]);
        for (let c = 0; c < a; c++) {
          if (areClose(c, a) && areClose(c, b))
            return Int32Array.of(points[c], points[a], points[b]);
        }
      }
    }
    return undefined;
  }
}
