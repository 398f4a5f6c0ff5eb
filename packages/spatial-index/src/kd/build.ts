import { seededRandom } from '../toolkit/random';
import { AXIS_OR_MASK, Cells, CHILD, LEAF_SIZE } from './cells';

const MAX_SAMPLE = 63;
/** By the number of axes. */
const UNROLLED_PARTITIONS = [undefined, undefined, partitionPlane, partitionSpace];

/** A tree over embedded points, numbered from 0. It takes `coords` over and reorders it. */
export function buildCells(coords: Float64Array, width: number, leafSize = LEAF_SIZE): Cells {
  const indices = new Int32Array(coords.length / width);
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  const cells = new Cells(coords, indices, new Int32Array(indices.length), width);
  new Builder(cells, leafSize).build(0, 0, indices.length);
  return cells;
}

/**
 * Builds subtrees. Each split is the median of a random sample on the sample's widest axis,
 * which takes one branch-free pass where an exact median takes several unpredictable ones.
 * Points with equal coordinates on that axis stay together.
 */
export class Builder {
  private readonly random = seededRandom(1);
  private readonly sample = new Int32Array(MAX_SAMPLE);
  /** The sample's coordinates on the chosen axis, sorted. */
  private readonly values = new Float64Array(MAX_SAMPLE);

  constructor(
    private readonly cells: Cells,
    private readonly leafSize = LEAF_SIZE,
  ) {}

  /** Makes `cell` the root of a tree over the slots from `start` up to `end`. */
  build(cell: number, start: number, end: number, identical = false): void {
    const { cells } = this;
    cells.builtSizes[cell] = end - start;
    if (end - start <= this.leafSize) {
      cells.links[4 * cell + CHILD] = ~start;
      cells.links[4 * cell + AXIS_OR_MASK] = (1 << (end - start)) - 1;
      for (let slot = start; slot < end; slot++) {
        cells.leafOf[slot] = cell;
        cells.slotOf[cells.indices[slot]] = slot;
      }
      cells.fitLeaf(cell);
      return;
    }
    const sampleSize = end - start > 2048 ? MAX_SAMPLE : end - start > 128 ? 15 : 7;
    const axis = identical ? -1 : this.chooseAxis(start, end, sampleSize);
    let left: number;
    let middle: number;
    if (axis < 0) {
      // Copies of one point go in index order, so the one that wins ties is found in one descent.
      if (!identical) cells.indices.subarray(start, end).sort();
      left = cells.addChildren(cell, 0, cells.coords[start * cells.width]);
      middle = (start + end) >> 1;
    } else {
      left = cells.addChildren(cell, axis, this.chooseSplit(axis, sampleSize));
      middle = (UNROLLED_PARTITIONS[cells.width] ?? partition)(cells, cell, axis, start, end);
    }
    this.build(left, start, middle, axis < 0);
    this.build(left + 1, middle, end, axis < 0);
    cells.fitBranch(cell);
  }

  /** Draws the sample, and returns an axis on which it varies; -1 if all the points coincide. */
  private chooseAxis(start: number, end: number, sampleSize: number): number {
    const { sample } = this;
    const { coords, width } = this.cells;
    const stride = (end - start) / sampleSize;
    for (let i = 0; i < sampleSize; i++) {
      sample[i] = Math.min(end - 1, (start + (i + this.random()) * stride) | 0);
    }
    let widestAxis = -1;
    let widest = 0;
    for (let axis = 0; axis < width; axis++) {
      // Distance from the mean, summed: unlike the range, it is not led by one outlier.
      const origin = coords[sample[0] * width + axis];
      let sum = 0;
      for (let i = 1; i < sampleSize; i++) sum += coords[sample[i] * width + axis] - origin;
      const mean = sum / sampleSize;
      let spread = 0;
      for (let i = 0; i < sampleSize; i++) {
        spread += Math.abs(coords[sample[i] * width + axis] - origin - mean);
      }
      if (spread > widest) {
        widest = spread;
        widestAxis = axis;
      }
    }
    if (widestAxis >= 0) return widestAxis;
    for (let slot = start; slot < end; slot++) {
      for (let axis = 0; axis < width; axis++) {
        if (coords[slot * width + axis] === coords[sample[0] * width + axis]) continue;
        sample[1] = slot;
        return axis;
      }
    }
    return -1;
  }

  /** A value near the sample's median, with some of the sample below it and some not. */
  private chooseSplit(axis: number, sampleSize: number): number {
    const { sample, values } = this;
    const { coords, width } = this.cells;
    for (let i = 0; i < sampleSize; i++) {
      const value = coords[sample[i] * width + axis];
      let at = i;
      for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
      values[at] = value;
    }
    let below = sampleSize >> 1;
    let above = below + 1;
    const median = values[below];
    while (below > 0 && values[below - 1] === median) below--;
    while (above < sampleSize && values[above] === median) above++;
    if (below >= sampleSize - above) return median;
    const justAbove = median + Math.max(Math.abs(median) * Number.EPSILON, Number.MIN_VALUE);
    return Math.min(justAbove, values[above]);
  }
}

/** Moves the points below the cell's split to the front, and returns the first slot after them. */
function partition(cells: Cells, cell: number, axis: number, start: number, end: number): number {
  const { coords, indices, width } = cells;
  const split = cells.splits[cell];
  let middle = start;
  for (let slot = start; slot < end; slot++) {
    const isBelow = +(coords[slot * width + axis] < split);
    for (let a = slot * width, b = middle * width, stop = a + width; a < stop; a++, b++) {
      const value = coords[a];
      coords[a] = coords[b];
      coords[b] = value;
    }
    const index = indices[slot];
    indices[slot] = indices[middle];
    indices[middle] = index;
    middle += isBelow;
  }
  return middle;
}

function partitionPlane(
  cells: Cells,
  cell: number,
  axis: number,
  start: number,
  end: number,
): number {
  const { coords, indices } = cells;
  const split = cells.splits[cell];
  let middle = start;
  for (let slot = start; slot < end; slot++) {
    const isBelow = +(coords[2 * slot + axis] < split);
    const x = coords[2 * slot];
    const y = coords[2 * slot + 1];
    const index = indices[slot];
    coords[2 * slot] = coords[2 * middle];
    coords[2 * slot + 1] = coords[2 * middle + 1];
    indices[slot] = indices[middle];
    coords[2 * middle] = x;
    coords[2 * middle + 1] = y;
    indices[middle] = index;
    middle += isBelow;
  }
  return middle;
}

function partitionSpace(
  cells: Cells,
  cell: number,
  axis: number,
  start: number,
  end: number,
): number {
  const { coords, indices } = cells;
  const split = cells.splits[cell];
  let middle = start;
  for (let slot = start; slot < end; slot++) {
    const isBelow = +(coords[3 * slot + axis] < split);
    const x = coords[3 * slot];
    const y = coords[3 * slot + 1];
    const z = coords[3 * slot + 2];
    const index = indices[slot];
    coords[3 * slot] = coords[3 * middle];
    coords[3 * slot + 1] = coords[3 * middle + 1];
    coords[3 * slot + 2] = coords[3 * middle + 2];
    indices[slot] = indices[middle];
    coords[3 * middle] = x;
    coords[3 * middle + 1] = y;
    coords[3 * middle + 2] = z;
    indices[middle] = index;
    middle += isBelow;
  }
  return middle;
}
