// The steps of density clustering for wide vectors and for matrices. Memory grows with the number of items.
import type { ProgressCallback } from '@nnchain/nnc-core';
import { MinHeap } from '@nnchain/spatial-index/toolkit';
import { emptyJoins, type Joins } from '../clusters';
import type { Distances } from '../distances';
import type { Vectors } from '../input';
import { forEachRowOfSquares } from '../kernel/all-pairs';
import { finish, RowDistances } from '../point-distances';

type Items = Vectors | Distances;

/** Up to this many nearest distances are kept for every item at once, so that each pair is measured once. */
const MOST_KEPT = 128;

const rowsOf = (items: Items): Distances => ('points' in items ? new RowDistances(items) : items);
const everyItem = (size: number): Int32Array => new Int32Array(size).map((_, item) => item);

/** Gives `visit` the distances from each item to those after it. */
function forEachLaterRow(items: Items, visit: (i: number, later: Float64Array) => void): void {
  if ('points' in items && items.space.p === 2 && items.space.metric !== 'haversine') {
    forEachRowOfSquares(items.points, (i, squares) => {
      finish(squares, items);
      visit(i, squares);
    });
    return;
  }
  const [rows, all, row] = [rowsOf(items), everyItem(items.size), new Float64Array(items.size)];
  for (let i = 0; i < items.size; i++) {
    rows.readRow(i, all.subarray(i + 1), row, all);
    visit(i, row.subarray(i + 1));
  }
}

/** For each item, the distance to its k-th nearest other. */
function kthDistances(items: Items, k: number, onStep: () => void): Float64Array {
  const { size } = items;
  const kth = new Float64Array(size).fill(k > 0 ? Infinity : 0);
  if (k === 0) return kth;
  if (k > MOST_KEPT) return kthByRows(rowsOf(items), k, onStep);
  const nearest = new Float64Array(size * k).fill(Infinity);
  function insert(item: number, distance: number): void {
    let at = item * k + k - 1;
    for (; at > item * k && nearest[at - 1] > distance; at--) nearest[at] = nearest[at - 1];
    nearest[at] = distance;
    kth[item] = nearest[item * k + k - 1];
  }
  forEachLaterRow(items, (i, later) => {
    if (i % 256 === 0) onStep();
    for (let at = 0; at < later.length; at++) {
      if (later[at] < kth[i]) insert(i, later[at]);
      if (later[at] < kth[i + 1 + at]) insert(i + 1 + at, later[at]);
    }
  });
  return kth;
}

function kthByRows(rows: Distances, k: number, onStep: () => void): Float64Array {
  const [all, row, heap] = [everyItem(rows.size), new Float64Array(rows.size), new MinHeap()];
  return row.map((_, i) => {
    if (i % 256 === 0) onStep();
    rows.readRow(i, all, row, all);
    row[i] = Infinity;
    heap.clear();
    for (const distance of row) {
      if (heap.size < k) heap.push(-distance, 0);
      else if (distance < -heap.topKey) heap.replaceTop(-distance, 0);
    }
    return -heap.topKey;
  });
}

/** The minimum spanning tree under mutual reachability, by Prim's method. */
export function reachabilityTree(
  items: Items,
  minSamples: number,
  onProgress?: ProgressCallback,
): Joins {
  const { size } = items;
  const joins = emptyJoins(size);
  const total = joins.lengths.length;
  const cores = kthDistances(items, Math.min(minSamples - 1, total), () => onProgress?.(0, total));
  const [rows, all, row] = [rowsOf(items), everyItem(size), new Float64Array(size)];
  // The items outside the tree, how far each is from it, and the item of the tree that is so far.
  const outside = all.slice(1);
  const gaps = new Float64Array(size).fill(Infinity);
  const sources = new Int32Array(size);
  for (let count = 0, newest = 0; count < total; count++) {
    if (count % 256 === 0) onProgress?.(count, total);
    const left = outside.subarray(0, total - count);
    rows.readRow(newest, left, row, all);
    let nearest = 0;
    for (let at = 0, least = Infinity; at < left.length; at++) {
      const item = left[at];
      const reach = Math.max(row[item], cores[item], cores[newest]);
      if (reach < gaps[item]) {
        gaps[item] = reach;
        sources[item] = newest;
      }
      if (gaps[item] >= least) continue;
      least = gaps[item];
      nearest = at;
    }
    newest = left[nearest];
    joins.ends[2 * count] = sources[newest];
    joins.ends[2 * count + 1] = newest;
    joins.lengths[count] = gaps[newest];
    left.copyWithin(nearest, nearest + 1);
  }
  onProgress?.(total, total);
  return joins;
}

/** DBSCAN as it is usually told: each cluster spreads from its first core point to the items that have none yet. */
export function spreadClusters(
  items: Items,
  radius: number,
  minSamples: number,
  onProgress?: ProgressCallback,
): Int32Array {
  const { size } = items;
  const counts = new Int32Array(size).fill(1);
  forEachLaterRow(items, (i, later) => {
    if (i % 256 === 0) onProgress?.(i, 2 * size);
    for (let at = 0; at < later.length; at++) {
      if (later[at] > radius) continue;
      counts[i]++;
      counts[i + 1 + at]++;
    }
  });
  const [rows, all, row] = [rowsOf(items), everyItem(size), new Float64Array(size)];
  const labels = new Int32Array(size).fill(-1);
  let free = all.filter((item) => counts[item] > 1);
  for (let first = 0, label = 0, steps = 0; first < size; first++) {
    if (labels[first] >= 0 || counts[first] < minSamples) continue;
    labels[first] = label++;
    for (
      let core: number | undefined = first, waiting: number[] = [];
      core !== undefined;
      core = waiting.pop()
    ) {
      if (counts[core] === 1) continue;
      if (steps++ % 256 === 0) onProgress?.(2 * size - free.length, 2 * size);
      rows.readRow(core, free, row, all);
      let kept = 0;
      for (const item of free) {
        if (labels[item] >= 0) continue;
        if (row[item] > radius) free[kept++] = item;
        else {
          labels[item] = labels[first];
          if (counts[item] >= minSamples) waiting.push(item);
        }
      }
      free = free.subarray(0, kept);
    }
  }
  onProgress?.(2 * size, 2 * size);
  return labels;
}
