import { checkNumber } from '../input/checks';
import { checkOptions } from '../input/options';
import { DisjointSets } from '../toolkit/disjoint-sets';
import { buildCells } from '../kd/build';
import { AXIS_OR_MASK, CHILD, type Cells } from '../kd/cells';
import type { Metric } from '../metrics/metric';
import { readPoints, type Points } from '../input/points';
import { Space } from '../metrics/space';
import { DistanceSearch, ReachSearch, type OutsideSearch } from './outside-search';

export interface SpanningTree {
  /** Edge e joins the points `ends[2 * e]` and `ends[2 * e + 1]`. */
  ends: Int32Array;
  lengths: Float64Array;
}

const MIXED = -1;

/**
 * A minimum spanning tree, by Borůvka's rounds: each group of points joins its nearest other.
 * With `minSamples`, no edge is shorter than the radius that takes in so many points around either end.
 */
export function spanningTree(
  points: Points,
  options: {
    metric?: Metric;
    minSamples?: number;
    onProgress?: (done: number, total: number) => void;
  } = {},
): SpanningTree {
  const { metric = 'euclidean', onProgress } = checkOptions(options, [
    'metric',
    'minSamples',
    'onProgress',
  ]);
  const minSamples = checkNumber(options.minSamples ?? 1, 'minSamples', { min: 1, integer: true });
  const set = readPoints(points, { metric });
  const space = new Space(metric, set.dimension);
  const cells = buildCells(space.embed(set).slice(), space.width);
  const { indices } = cells;
  const size = set.count;
  const total = Math.max(size - 1, 0);
  const tree = { ends: new Int32Array(2 * total), lengths: new Float64Array(total) };

  // All by slot. A group is named by its root.
  const sets = new DisjointSets(size);
  const groupOf = new Int32Array(size);
  // A slot's nearest outside its group; once that has joined the group, `key` is a lower bound.
  const target = new Int32Array(size).fill(-1);
  const groupBest = new Int32Array(size);
  const cellGroups = new Int32Array(cells.cellCount);
  const groups = { ofSlot: groupOf, ofCell: cellGroups };
  // The second nearest point, counting the point itself, is never farther than any other.
  const search: OutsideSearch =
    Math.min(minSamples, size) > 2
      ? new ReachSearch(cells, space, groups, Math.min(minSamples, size), () =>
          onProgress?.(0, total),
        )
      : new DistanceSearch(cells, space, groups);
  const key = search.floors.slice();

  function offer(slot: number): void {
    const best = groupBest[groupOf[slot]];
    if (best < 0 || key[slot] < key[best]) groupBest[groupOf[slot]] = slot;
  }

  function refresh(slot: number, isAlone: boolean): void {
    const best = groupBest[groupOf[slot]];
    const bound = best < 0 ? Infinity : key[best];
    if (key[slot] >= bound) return;
    target[slot] = search.nearest(slot, bound, isAlone);
    key[slot] = search.key;
    if (target[slot] >= 0) offer(slot);
  }

  for (let edges = 0; edges < total;) {
    for (let slot = 0; slot < size; slot++) groupOf[slot] = sets.find(slot);
    labelCells(cells, groupOf, cellGroups);
    groupBest.fill(-1);
    for (let slot = 0; slot < size; slot++) {
      if (target[slot] >= 0 && groupOf[target[slot]] !== groupOf[slot]) offer(slot);
      else target[slot] = -1;
    }
    for (let slot = 0; slot < size; slot++) {
      if (slot % 8192 === 0) onProgress?.(edges, total);
      if (target[slot] < 0) refresh(slot, edges === 0);
    }
    for (const slot of groupBest) {
      // Tied edges may close a cycle, and then any one of them can be left out.
      if (slot < 0 || sets.union(slot, target[slot]) < 0) continue;
      tree.ends[2 * edges] = indices[slot];
      tree.ends[2 * edges + 1] = indices[target[slot]];
      tree.lengths[edges++] = space.distanceOf(key[slot]);
    }
  }
  onProgress?.(total, total);
  return tree;
}

/** Gives each cell the one group that all its points are in, or MIXED. Children follow their parents. */
function labelCells({ links, cellCount }: Cells, groupOf: Int32Array, labels: Int32Array): void {
  for (let cell = cellCount - 1; cell >= 0; cell--) {
    const child = links[4 * cell + CHILD];
    if (child >= 0) {
      labels[cell] = labels[child] === labels[child + 1] ? labels[child] : MIXED;
      continue;
    }
    labels[cell] = groupOf[~child];
    for (let slot = ~child, mask = links[4 * cell + AXIS_OR_MASK]; mask !== 0; slot++, mask >>= 1) {
      if (groupOf[slot] !== labels[cell]) labels[cell] = MIXED;
    }
  }
}
