import type { PointSet } from '@nnchain/spatial-index/toolkit';

/** Points in a panel. A panel holds their values on axis 0, then those on axis 1, and so on. */
export const PANEL = 8;

/** Measures squared distances between panels of points. Every position is an index into `memory`. */
export interface Kernel {
  memory: Float64Array;
  /**
   * Pairs the panel at `column` with each panel from `row` up to `end`; a panel has `panel` numbers.
   * Each point of those gets eight sums, which are written at `out`, and then `stride` further on.
   */
  tiles(row: number, end: number, column: number, panel: number, out: number, stride: number): void;
  /** Pairs the point at 0 with each panel from `at` up to `end`, and writes the sums, or their roots, from `out` on. */
  row(at: number, end: number, dimension: number, out: number, roots: boolean): void;
}

export function placeInPanel(
  { coords, dimension }: PointSet,
  i: number,
  panels: Float64Array,
  slot: number,
): void {
  const start = (slot - (slot % PANEL)) * dimension + (slot % PANEL);
  for (let axis = 0; axis < dimension; axis++)
    panels[start + PANEL * axis] = coords[i * dimension + axis];
}
