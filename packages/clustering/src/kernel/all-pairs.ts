import type { PointSet } from '@nnchain/spatial-index/toolkit';
import { fastestKernel } from './fastest-kernel';
import { PANEL, placeInPanel } from './kernel';

/** So many points stay in the processor's cache while all later points pass by them. */
const STRIP = 16;

/** Gives `visit` the squared distances from each point to those after it. It may overwrite them. */
export function forEachRowOfSquares(
  points: PointSet,
  visit: (i: number, squares: Float64Array) => void,
  kernelOf = fastestKernel,
): void {
  const { count, dimension } = points;
  // The memory holds the panels, and then a row of sums for each point of a strip.
  const padded = PANEL * Math.ceil(count / PANEL);
  const sums = padded * dimension;
  const kernel = kernelOf(sums + STRIP * padded, count);
  const { memory } = kernel;
  for (let i = 0; i < count; i++) placeInPanel(points, i, memory, i);
  for (let first = 0; first < count; first += STRIP) {
    const end = Math.min(first + STRIP, padded);
    for (let j = first; j < count; j += PANEL)
      kernel.tiles(
        first * dimension,
        end * dimension,
        j * dimension,
        PANEL * dimension,
        sums + j,
        padded,
      );
    for (let i = first; i < Math.min(end, count); i++) {
      const row = sums + (i - first) * padded;
      visit(i, memory.subarray(row + i + 1, row + count));
    }
  }
}
