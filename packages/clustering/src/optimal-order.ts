// Bar-Joseph, Gifford and Jaakkola, "Fast optimal leaf ordering for hierarchical clustering" (2001).
import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { spansOf, type Dendrogram, type Spans } from './dendrogram';
import type { Distances } from './distances';
import { readInput, type LinkageInput } from './input';
import type { Linkage, LinkageOptions } from './linkage';
import { pointDistances } from './point-distances';

/** The table of so many items takes 800 MB. */
const MAX_SIZE = 10_000;

/** Leaves are numbered in the tree's given order, so a cluster is a range of them, without its end. */
type Range = [start: number, end: number];

/**
 * The same tree, with children swapped so that the distances between adjacent leaves have the least sum.
 *
 * @example
 * ```js
 * import { leafOrder, linkage, optimalLeafOrder } from '@nnchain/clustering';
 *
 * const points = [[1], [0], [10], [4]];
 * const tree = optimalLeafOrder(linkage(points), points);
 * console.log(leafOrder(tree).join()); // 2,3,0,1
 * ```
 */
export function optimalLeafOrder(
  result: Dendrogram,
  input: LinkageInput,
  options: Pick<LinkageOptions, 'metric' | 'onProgress'> = {},
): Linkage {
  const { metric, onProgress } = checkOptions(options, ['metric', 'onProgress']);
  const spans = spansOf(result);
  const size = spans.order.length;
  if (size > MAX_SIZE)
    throw inputError(
      'ERR_TOO_LARGE',
      `the tree has ${size} items; an optimal leaf order is found for at most ${MAX_SIZE}`,
    );
  const items = readInput(input, metric);
  if (items.size !== size)
    throw inputError('ERR_SHAPE', `the input has ${items.size} items, but the tree has ${size}`);
  const merges = Float64Array.from(result.merges);
  if (size < 3) return { merges, size };

  const paths = new LeafPaths(merges, spans, 'points' in items ? pointDistances(items) : items);
  for (let row = 0; row < size - 1; row++)
    paths.join(size + row, () => onProgress?.(row, size - 1));
  const pending = [[2 * size - 2, ...paths.bestEnds(2 * size - 2)]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [cluster, first, last] = next;
    if (cluster < size) continue;
    const at = 4 * (cluster - size);
    const [front, back] =
      first < last ? [merges[at], merges[at + 1]] : [merges[at + 1], merges[at]];
    const [frontLast, backFirst] = paths.bestSeam(front, first, back, last);
    merges.set([front, back], at);
    pending.push([front, first, frontLast], [back, backFirst, last]);
  }
  onProgress?.(size - 1, size - 1);
  return { merges, size };
}

/** For each two leaves, the shortest order of their lowest common cluster that has them as its ends. */
class LeafPaths {
  private readonly size: number;
  private readonly merges: Float64Array;
  /** For leaves i < j, row j has their distance at i, and row i the length of that order at j. */
  private readonly table: Float64Array;
  /** From one leaf: the length up to each leaf of its own child, and up to each leaf of the other. */
  private readonly toExit: Float64Array;
  private readonly toEntry: Float64Array;

  constructor(
    merges: Float64Array,
    private readonly spans: Spans,
    distances: Distances,
  ) {
    const { size } = distances;
    this.size = size;
    this.merges = merges.slice();
    this.table = new Float64Array(size * size);
    this.toExit = new Float64Array(size);
    this.toEntry = new Float64Array(size);
    const { starts } = spans;
    const items = Int32Array.from({ length: size }, (_, item) => item);
    const row = new Float64Array(size);
    for (const item of items) {
      distances.readRow(item, items.subarray(item + 1), row, items);
      for (let other = item + 1; other < size; other++)
        this.table[this.below(starts[item], starts[other])] = row[other];
    }
  }

  /** Finds the orders that run from a leaf of the cluster's left child to one of its right child. */
  join(cluster: number, onLeaf: () => void): void {
    const { size, table, toExit, toEntry } = this;
    const [left, right] = this.childrenOf(cluster);
    const [start, middle] = this.rangeOf(left);
    const [, end] = this.rangeOf(right);
    const [, split] = this.rangeOf(right < size ? right : this.childrenOf(right)[0]);
    for (let first = start; first < middle; first++) {
      if (first % 64 === 0) onLeaf();
      const [from, to] = this.otherEnds(left, first);
      for (let exit = from; exit < to; exit++) toExit[exit] = this.length(first, exit);
      for (let entry = middle; entry < end; entry++)
        toEntry[entry] = leastSum(toExit, table, entry * size, from, to);
      const row = first * size;
      table.fill(Infinity, row + split, row + end);
      if (right < size) table[row + middle] = toEntry[middle];
      else
        for (let near = middle; near < split; near++) {
          // The right child is entered in one of its own children, and ends in the other.
          table[row + near] = leastSum(toEntry, table, near * size, split, end);
          lowerTo(table, row, toEntry[near], near * size, split, end);
        }
    }
  }

  /** The first and last leaf of the cluster's shortest order. */
  bestEnds(cluster: number): [number, number] {
    const [left, right] = this.childrenOf(cluster);
    return leastPair(this.rangeOf(left), this.rangeOf(right), (i, j) => this.length(i, j));
  }

  /** The two leaves that meet where the shortest order from `first` to `last` passes from `front` to `back`. */
  bestSeam(front: number, first: number, back: number, last: number): [number, number] {
    return leastPair(
      this.otherEnds(front, first),
      this.otherEnds(back, last),
      (i, j) => this.length(first, i) + this.table[this.below(i, j)] + this.length(j, last),
    );
  }

  /** Where an order of the cluster can end, if it starts at `leaf`. */
  private otherEnds(cluster: number, leaf: number): Range {
    if (cluster < this.size) return this.rangeOf(cluster);
    const [left, right] = this.childrenOf(cluster);
    return this.rangeOf(leaf < this.spans.starts[right] ? right : left);
  }

  private length(i: number, j: number): number {
    return this.table[i < j ? i * this.size + j : j * this.size + i];
  }

  private below(i: number, j: number): number {
    return i < j ? j * this.size + i : i * this.size + j;
  }

  private childrenOf(cluster: number): [number, number] {
    const at = 4 * (cluster - this.size);
    return [this.merges[at] | 0, this.merges[at + 1] | 0];
  }

  private rangeOf(cluster: number): Range {
    const { starts, sizes } = this.spans;
    return [starts[cluster], starts[cluster] + sizes[cluster]];
  }
}

/** The least sum of `costs` and the table's `row`, over a range of columns. */
function leastSum(
  costs: Float64Array,
  table: Float64Array,
  row: number,
  from: number,
  to: number,
): number {
  let least = Infinity;
  for (let at = from; at < to; at++) {
    const sum = costs[at] + table[row + at];
    if (sum < least) least = sum;
  }
  return least;
}

/** Lowers the table's `row` to `cost` plus its row `via`, over a range of columns. */
function lowerTo(
  table: Float64Array,
  row: number,
  cost: number,
  via: number,
  from: number,
  to: number,
): void {
  for (let at = from; at < to; at++) {
    const sum = cost + table[via + at];
    if (sum < table[row + at]) table[row + at] = sum;
  }
}

function leastPair(
  is: Range,
  js: Range,
  costOf: (i: number, j: number) => number,
): [number, number] {
  let best: [number, number] = [is[0], js[0]];
  let least = Infinity;
  for (let i = is[0]; i < is[1]; i++) {
    for (let j = js[0]; j < js[1]; j++) {
      const cost = costOf(i, j);
      if (cost >= least) continue;
      least = cost;
      best = [i, j];
    }
  }
  return best;
}
