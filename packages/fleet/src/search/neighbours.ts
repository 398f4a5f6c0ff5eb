import { KdTree } from '@nnchain/spatial-index';
import type { Model } from '../model/model';
import type { Geometry, Table } from '../model/table';

const MAX_WIDTH = 64;
/** Very large problems get shorter lists, down to MIN_WIDTH, to keep within so many entries. */
const MAX_ENTRIES = 2_000_000;
const MIN_WIDTH = 16;
const BATCH = 4096;

/** Each task's nearest tasks, itself first: `width` of them, from `task * width` on. */
export interface Neighbours {
  width: number;
  lists: Int32Array;
}

export function findNeighbours({ tasks, kinds }: Model): Neighbours {
  const { count, places } = tasks;
  const width = Math.min(count, MAX_WIDTH, Math.max(MIN_WIDTH, Math.floor(MAX_ENTRIES / count)));
  const lists = new Int32Array(count * width);
  const { durations } = kinds[0];
  if (durations.geometry) listByTree(durations.geometry, places, width, lists);
  else listByScan(durations, places, width, lists);
  return { width, lists };
}

/** The embedded point of each of these places. */
export function coordsOf(
  { space: { width }, coords }: Geometry,
  places: ArrayLike<number>,
): Float64Array {
  const picked = new Float64Array(places.length * width);
  for (let at = 0; at < places.length; at++)
    for (let axis = 0; axis < width; axis++)
      picked[at * width + axis] = coords[places[at] * width + axis];
  return picked;
}

function listByTree(
  geometry: Geometry,
  places: Int32Array,
  width: number,
  lists: Int32Array,
): void {
  const { width: dimension, p } = geometry.space;
  const coords = coordsOf(geometry, places);
  const tree = new KdTree({ coords, dimension }, { metric: { p } });
  for (let first = 0; first < places.length; first += BATCH) {
    const batch = coords.subarray(first * dimension, (first + BATCH) * dimension);
    lists.set(tree.kNearestAll({ coords: batch, dimension }, width).indices, first * width);
  }
  // Among tasks at one place, another may have come first.
  for (let task = 0; task < places.length; task++) {
    const list = lists.subarray(task * width, (task + 1) * width);
    list[Math.max(0, list.indexOf(task))] = list[0];
    list[0] = task;
  }
}

function listByScan(table: Table, places: Int32Array, width: number, lists: Int32Array): void {
  const keys = new Float64Array(width);
  for (let task = 0; task < places.length; task++) {
    const list = lists.subarray(task * width, (task + 1) * width);
    list[0] = task;
    keys[0] = -1;
    for (let step = 1, size = 1; step < places.length; step++) {
      const other = (task + step) % places.length;
      const there = table.between(places[task], places[other]);
      if (size === width && there >= keys[width - 1]) continue;
      const key = there + table.between(places[other], places[task]);
      if (size === width && key >= keys[width - 1]) continue;
      let at = size < width ? size++ : width - 1;
      for (; keys[at - 1] > key; at--) {
        keys[at] = keys[at - 1];
        list[at] = list[at - 1];
      }
      keys[at] = key;
      list[at] = other;
    }
  }
}
