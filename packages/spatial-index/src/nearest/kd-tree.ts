import { checkOptions } from '../input/options';
import { checkChoice, checkNumber } from '../input/checks';
import { inputError } from '../input/errors';
import { readTree, writeTree } from '../kd/buffer';
import { NO_INDEX } from '../kd/cells';
import { checkFilter, PointStore, type FilterOptions } from '../kd/point-store';
import { Search } from '../kd/search';
import { searchAll, type AllNeighbours } from '../kd/search-all';
import { NEAREST, searchRules, type SearchRules } from '../kd/search-rules';
import type { Metric } from '../metrics/metric';
import type { Point, Points } from '../input/points';

export interface NearestOptions extends FilterOptions {
  /** Points farther than this are left out; points at exactly this distance are not. */
  maxDistance?: number;
}

export interface KNearestOptions extends NearestOptions {
  /** The i-th result is at most 1 + epsilon times as far as the true i-th nearest. Default 0. */
  epsilon?: number;
}

const NEAREST_OPTIONS = ['filter', 'maxDistance'] as const;
const K_NEAREST_OPTIONS = [...NEAREST_OPTIONS, 'epsilon'] as const;
const MAX_RESULTS = 2 ** 28;
const DISTANCE = { min: 0, max: Infinity };
const COUNT = { min: 0, max: Infinity, integer: true };

/**
 * A dynamic k-d tree in any dimension and metric. Ties go to the smaller index.
 *
 * @example
 * ```js
 * import { KdTree } from '@nnchain/spatial-index';
 *
 * const tree = new KdTree([[0, 0], [5, 5], [9, 1]]);
 * tree.insert([4, 4]);
 * console.log(tree.kNearest([3, 3], 2).join()); // 3,1
 * ```
 */
export class KdTree {
  private store: PointStore;

  /** Copies the points. If they are an empty array, the first insertion sets the dimension. */
  constructor(points: Points, { metric }?: { metric?: Metric | 'cosine' });
  constructor(points: Points, options: { metric?: Metric | 'cosine' } = {}) {
    const { metric = 'euclidean' } = checkOptions(options, ['metric']);
    this.store = PointStore.of(points, metric);
  }

  /** Opens what `toBuffer` made. The tree reads the buffer until its first change, and never writes to it. */
  static fromBuffer(buffer: ArrayBufferLike | ArrayBufferView): KdTree {
    const tree = new KdTree([]);
    tree.store = new PointStore(readTree(buffer), true);
    return tree;
  }

  /** The whole tree, with its metric, indices and removals, to save or to send to a worker. */
  toBuffer(options?: { shared?: false }): ArrayBuffer;
  toBuffer(options: { shared: true }): SharedArrayBuffer;
  toBuffer(options?: { shared?: boolean }): ArrayBufferLike;
  toBuffer(options: { shared?: boolean } = {}): ArrayBufferLike {
    const { shared = false } = checkOptions(options, ['shared']);
    return writeTree(this.store.stored(), checkChoice(shared, 'shared', [true, false]));
  }

  get size(): number {
    return this.store.tree.size;
  }

  /** Returns the point's index: the next one, as indices are never reused. */
  insert(point: Point): number {
    return this.store.insert(point);
  }

  /** Returns whether the index was in the tree. */
  remove(index: number): boolean {
    return this.store.remove(index);
  }

  /** Gives a point new coordinates. It keeps its index. */
  move(index: number, point: Point): void {
    this.store.move(index, point);
  }

  /** The index of the point nearest to `q`, or -1. */
  nearest(q: Point, options?: NearestOptions): number {
    if (options) checkOptions(options, NEAREST_OPTIONS);
    return this.store.search(q, options ? rulesOf(1, options, 0) : NEAREST).index;
  }

  /** The indices of the `k` points nearest to `q`, nearest first; fewer if there are no more. */
  kNearest(q: Point, k: number, options?: KNearestOptions): Int32Array {
    checkNumber(k, 'k', COUNT);
    if (options) checkOptions(options, K_NEAREST_OPTIONS);
    const epsilon = options?.epsilon ?? 0;
    if (epsilon !== 0) checkNumber(epsilon, 'epsilon', { min: 0 });
    const rules = rulesOf(Math.min(Math.max(k, 1), NO_INDEX), options, epsilon);
    const found = this.store.search(q, rules).takeIndices();
    return k === 0 ? found.slice(0, 0) : found;
  }

  /** The `k` nearest of each query, with their distances: query i's are at i × k and after. */
  kNearestAll(queries: Points, k: number, options: KNearestOptions = {}): AllNeighbours {
    const { epsilon = 0, maxDistance, filter } = checkOptions(options, K_NEAREST_OPTIONS);
    checkNumber(k, 'k', { min: 0, integer: true });
    checkNumber(epsilon, 'epsilon', { min: 0 });
    if (maxDistance !== undefined) checkNumber(maxDistance, 'maxDistance', DISTANCE);
    checkFilter(filter);
    const embedded = this.store.embedAll(queries);
    const { space, tree } = this.store;
    const results = (embedded.length / space.width) * k;
    if (results > MAX_RESULTS)
      throw inputError(
        'ERR_TOO_LARGE',
        `the queries ask for ${results} neighbours; the limit is ${MAX_RESULTS}`,
      );
    const rules = searchRules({ k, epsilon, maxDistance, filter });
    return searchAll(new Search(tree.cells, space), space, embedded, rules);
  }

  /** The distance from the point with this index to `q`. */
  distance(index: number, q: Point): number {
    return this.store.distance(index, q);
  }

  /** The indices of all points at most `radius` from `q`, nearest first. */
  within(q: Point, radius: number): Int32Array {
    const maxDistance = checkNumber(radius, 'radius', DISTANCE);
    return this.store.search(q, searchRules({ k: NO_INDEX, maxDistance })).takeIndices();
  }
}

function rulesOf(k: number, options: NearestOptions | undefined, epsilon: number): SearchRules {
  const maxDistance = options?.maxDistance;
  if (maxDistance !== undefined) checkNumber(maxDistance, 'maxDistance', DISTANCE);
  return searchRules({ k, epsilon, maxDistance, filter: options?.filter });
}
