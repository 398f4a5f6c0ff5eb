// Groups of limited weight. That is bin packing, so this is a heuristic. A point counts as several equal ones,
// in proportion to its weight, which gives the centres. Whole points are then moved until every group fits.
import { type PointSet } from '@nnchain/spatial-index/toolkit';
import { equalMeans, type Task } from './equal-means';
import { Packing } from './packing';

/** The mean number of copies of a point. */
const COPIES = 3;

/** Undefined if no packing is found. Unless the limit `isFirm`, it is raised until one is. */
export function groupByWeight(
  task: Task,
  weights: Float64Array,
  isFirm: boolean,
): Int32Array | undefined {
  const { centres, labels } = groupCopies(task, weights);
  for (let limit = task.maxSize; ; limit *= 1.03) {
    const packing = new Packing(task, weights, limit, centres);
    if (packing.repair(labels) || packing.repair(packing.heaviestFirst())) return packing.tighten();
    if (isFirm) return undefined;
  }
}

/** A point that has a copy is labelled as that copy is. One that is too light for any gets -1. */
function groupCopies(task: Task, weights: Float64Array): { centres: PointSet; labels: Int32Array } {
  const { points, clusters, maxSize } = task;
  const { count, dimension } = points;
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === 0) return equalMeans({ ...task, maxSize: count });
  const unit = total / (COPIES * count);
  const owners: number[] = [];
  let sum = 0;
  weights.forEach((weight, at) => {
    for (sum += weight; owners.length < Math.round(sum / unit);) owners.push(at);
  });
  const coords = new Float64Array(owners.length * dimension).map(
    (_, at) => points.coords[owners[Math.floor(at / dimension)] * dimension + (at % dimension)],
  );
  const most = Math.min(
    owners.length,
    Math.max(Math.floor(maxSize / unit), Math.ceil(owners.length / clusters)),
  );
  const copies = equalMeans({
    ...task,
    points: { coords, count: owners.length, dimension },
    maxSize: most,
  });
  const labels = new Int32Array(count).fill(-1);
  owners.forEach((owner, copy) => (labels[owner] = copies.labels[copy]));
  return { centres: copies.centres, labels };
}
