// DBSCAN in a k-d tree, without lists of neighbours, so that a large radius costs no memory.
import { checkNumber } from '../input/checks';
import { checkOptions } from '../input/options';
import { readPoints, type Points } from '../input/points';
import { buildCells } from '../kd/build';
import type { Cells } from '../kd/cells';
import { Walk } from '../kd/walk';
import type { Metric } from '../metrics/metric';
import { Space } from '../metrics/space';
import { joinCores } from './join-cores';

export interface DenseGroupOptions {
  radius: number;
  minSamples: number;
  metric?: Metric;
  onProgress?: (done: number, total: number) => void;
}

/**
 * A core point has `minSamples` points within the radius, counting itself. Core points within the radius of
 * each other share a group, and groups are numbered by their first core point. Any other point takes the
 * lowest group that has a core point within the radius, or else -1.
 */
export function denseGroups(points: Points, options: DenseGroupOptions): Int32Array {
  const { metric = 'euclidean', onProgress } = checkOptions(options, [
    'radius',
    'minSamples',
    'metric',
    'onProgress',
  ]);
  const minSamples = checkNumber(options.minSamples, 'minSamples', { min: 1, integer: true });
  const radius = checkNumber(options.radius, 'radius', { min: 0, max: Infinity });
  const set = readPoints(points, { metric });
  const { count } = set;
  const labels = new Int32Array(count).fill(-1);
  if (count === 0) return labels;
  const space = new Space(metric, set.dimension);
  const cells = buildCells(space.embed(set).slice(), space.width);
  const { slotOf, indices } = cells;
  const reach = largestKey(space, radius);

  const neighbours = new Neighbours(cells, space, reach, minSamples);
  const isCore = new Uint8Array(count);
  const isAlone = new Uint8Array(count);
  for (let slot = 0; slot < count; slot++) {
    if (slot % 8192 === 0) onProgress?.(slot, 2 * count);
    const found = neighbours.list(slot);
    isCore[slot] = +(found === minSamples);
    isAlone[slot] = +(found === 1);
  }

  const sets = joinCores(cells, space, isCore, reach);
  const groupOfRoot = new Int32Array(count).fill(-1);
  for (let index = 0, groups = 0; index < count; index++) {
    if (!isCore[slotOf[index]]) continue;
    const root = sets.find(slotOf[index]);
    if (groupOfRoot[root] < 0) groupOfRoot[root] = groups++;
    labels[index] = groupOfRoot[root];
  }

  for (let slot = 0; slot < count; slot++) {
    if (slot % 8192 === 0) onProgress?.(count + slot, 2 * count);
    if (isCore[slot] || isAlone[slot]) continue;
    const index = indices[slot];
    for (let at = neighbours.list(slot) - 1; at >= 0; at--) {
      const other = neighbours.slots[at];
      if (!isCore[other]) continue;
      const label = labels[indices[other]];
      if (labels[index] < 0 || label < labels[index]) labels[index] = label;
    }
  }
  onProgress?.(2 * count, 2 * count);
  return labels;
}

/** The largest key whose distance, as it is rounded, is within the radius. */
function largestKey(space: Space, radius: number): number {
  let low = space.keyOf(radius) * (1 - 1e-9);
  let high = space.keyOf(radius) * (1 + 1e-9);
  if (space.distanceOf(high) <= radius) return high;
  for (let middle; (middle = (low + high) / 2), low < middle && middle < high;)
    if (space.distanceOf(middle) <= radius) low = middle;
    else high = middle;
  return low;
}

/** Lists the points within reach of a point, and stops once it has enough. */
class Neighbours extends Walk {
  readonly slots: Int32Array;
  private count = 0;

  constructor(
    cells: Cells,
    space: Space,
    private readonly reach: number,
    private readonly enough: number,
  ) {
    super(cells, space);
    this.slots = new Int32Array(Math.min(enough, cells.slotCount));
  }

  /** Returns how many of `slots` it has filled. */
  list(slot: number): number {
    this.count = 0;
    this.limit = this.reach;
    this.walkFrom(slot);
    return this.count;
  }

  protected enters(): boolean {
    return true;
  }

  protected visit(slot: number): void {
    this.slots[this.count++] = slot;
    if (this.count === this.enough) this.limit = -1;
  }
}
