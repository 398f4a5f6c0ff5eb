import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Distances } from './distances';
import type { Vectors } from './input';
import { forEachRowOfSquares } from './kernel/all-pairs';
import { PanelRows } from './kernel/panel-rows';
import { TiledDistances } from './tiled-distances';

/**
 * Tiles of pairs read each point less often than single rows do, but their distances must be
 * stored until they are needed. That pays from about this many dimensions.
 */
const MIN_STORED_WIDTH = 1024;

/** 1 − cos of the angle between two unit vectors, from their squared distance. */
export function angularDistance(square: number): number {
  return square < 4 ? square / 2 : 2;
}

/** Stored or not, a distance has the same bits. */
export function pointDistances(vectors: Vectors, onProgress?: ProgressCallback): Distances {
  const { space } = vectors;
  const isStored = space.p === 2 && space.width >= MIN_STORED_WIDTH;
  return (isStored ? storedDistances(vectors, onProgress) : undefined) ?? new RowDistances(vectors);
}

/** The same distances, one pair at a time. */
export function pairDistance({
  points,
  space,
  isAngular,
}: Vectors): (i: number, j: number) => number {
  const coords = space.embed(points);
  if (isAngular) return (i, j) => angularDistance(space.key(coords, i, coords, j));
  if (space.p !== 2 || space.width !== 2) return (i, j) => space.distance(coords, i, coords, j);
  return (i, j) =>
    Math.sqrt((coords[2 * i] - coords[2 * j]) ** 2 + (coords[2 * i + 1] - coords[2 * j + 1]) ** 2);
}

/** Undefined if there is no room for them. */
function storedDistances(vectors: Vectors, onProgress?: ProgressCallback): Distances | undefined {
  const { size, points } = vectors;
  const stored = TiledDistances.allocate(size);
  if (!stored) return undefined;
  forEachRowOfSquares(points, (i, squares) => {
    if (i % 32 === 0) onProgress?.(0, size - 1);
    finish(squares, vectors);
    stored.writeRow(i, squares);
  });
  return stored;
}

/** Measures each row when it is asked for. */
export class RowDistances implements Distances {
  readonly size: number;
  private readonly coords: Float64Array;
  private readonly panels: PanelRows | undefined;

  constructor(private readonly vectors: Vectors) {
    const { size, space, points } = vectors;
    this.size = size;
    this.coords = space.embed(points);
    const embedded = { coords: this.coords, count: size, dimension: space.width };
    const isEuclidean = !vectors.isAngular && space.metric !== 'haversine';
    const finishRow = isEuclidean ? undefined : (keys: Float64Array): void => finish(keys, vectors);
    this.panels = space.p === 2 ? new PanelRows(embedded, finishRow) : undefined;
  }

  readRow(i: number, items: Int32Array, row: Float64Array, places: Int32Array): void {
    const { coords, panels } = this;
    const { space } = this.vectors;
    if (!panels) {
      for (let at = 0; at < items.length; at++)
        row[places[items[at]]] = space.distance(coords, i, coords, items[at]);
      return;
    }
    panels.read(i, items, row, places);
  }
}

/** Turns squared distances between embedded points into distances, in place. */
export function finish(keys: Float64Array, { space, isAngular }: Vectors): void {
  if (isAngular) for (let at = 0; at < keys.length; at++) keys[at] = angularDistance(keys[at]);
  else if (space.metric === 'haversine')
    for (let at = 0; at < keys.length; at++) keys[at] = space.distanceOf(keys[at]);
  else for (let at = 0; at < keys.length; at++) keys[at] = Math.sqrt(keys[at]);
}
