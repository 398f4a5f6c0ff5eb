import { checkOptions } from '../input/options';
import { PointStore, type FilterOptions } from '../kd/point-store';
import type { Search } from '../kd/search';
import { searchRules } from '../kd/search-rules';
import type { Metric } from '../metrics/metric';
import type { Point, Points } from '../input/points';
import { searchParameters, type SoftParameters } from './soft-parameters';
import type { Space } from '../metrics/space';

export type SoftAnswer =
  /** The nearest point. In an empty set, `index` is -1 and `distance` is Infinity. */
  | { kind: 'hard'; index: number; distance: number }
  /** Points that are all closer to each other than the query is to its nearest point. */
  | { kind: 'soft'; indices: Int32Array };

export interface SoftQueryOptions extends FilterOptions {
  /** Give a soft answer only if the search has not also proved which point is nearest. */
  preferHard?: boolean;
}

const QUERY_OPTIONS = ['filter', 'preferHard'] as const;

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

  constructor(points: Points, { metric, ways }?: { metric?: Metric; ways?: 2 | 3 });
  constructor(points: Points, options: { metric?: Metric; ways?: 2 | 3 } = {}) {
    const { metric = 'euclidean', ways = 2 } = checkOptions(options, ['metric', 'ways']);
    this.store = PointStore.of(points, metric);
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

  query(q: Point, options?: SoftQueryOptions): SoftAnswer {
    if (options) checkOptions(options, QUERY_OPTIONS);
    const { k, epsilon } = this.parameters;
    const filter = options?.filter;
    const first = this.search(q, 1, k <= MAX_PRACTICAL_K ? epsilon : 0, filter);
    // An approximate search that pruned nothing in doubt has already found the nearest.
    if (first.index < 0) return { kind: 'hard', index: -1, distance: Infinity };
    if (first.isExactUpTo(first.key)) return this.hard(first.index, first.key);

    const search = this.search(q, k, epsilon, filter);
    const found = search.takeIndices();
    const { space } = this.store;
    const closestKey = this.store.key(found[0], q);
    if (options?.preferHard && search.isExactUpTo(closestKey))
      return this.hard(found[0], closestKey);
    if (closestKey < MIN_RELIABLE_KEY) {
      const exact = this.search(q, 1, 0, filter);
      return this.hard(exact.index, exact.key);
    }
    // The true nearest is unknown, but it is no closer than this.
    const threshold = (closestKey / space.gapKey(1 + epsilon)) * (1 - 1e-9);
    const indices = this.closeGroup(found, threshold);
    // Had the search missed the nearest point, the parameters would have forced a close group.
    return indices ? { kind: 'soft', indices } : this.hard(found[0], closestKey);
  }

  private search(q: Point, k: number, epsilon: number, filter: FilterOptions['filter']): Search {
    return this.store.search(q, searchRules({ k, epsilon, filter }));
  }

  private hard(index: number, key: number): SoftAnswer {
    return { kind: 'hard', index, distance: this.store.space.distanceOf(key) };
  }

  /** `ways` of the points whose pairwise keys are all below `threshold`, if there are any. */
  private closeGroup(points: Int32Array, threshold: number): Int32Array | undefined {
    const { space, tree } = this.store;
    const { coords, slotOf } = tree.cells;
    // The earlier points that are close to the last one.
    const close: number[] = [];
    for (let last = 1; last < points.length; last++) {
      const slot = slotOf[points[last]];
      let count = 0;
      for (let earlier = 0; earlier < last; earlier++) {
        const other = slotOf[points[earlier]];
        if (space.key(coords, slot, coords, other) >= threshold) continue;
        if (this.ways === 2) return Int32Array.of(points[earlier], points[last]);
        for (let i = 0; i < count; i++) {
          if (space.key(coords, other, coords, slotOf[close[i]]) >= threshold) continue;
          return Int32Array.of(close[i], points[earlier], points[last]);
        }
        close[count++] = points[earlier];
      }
    }
    return undefined;
  }
}
