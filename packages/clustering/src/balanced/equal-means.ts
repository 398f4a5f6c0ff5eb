// k-means in which every assignment keeps the limit: assign at the least cost, take the means, and repeat.
import {
  ascendingOrder,
  assignPoints,
  randomOrder,
  type PointSet,
  type Space,
} from '@nnchain/spatial-index/toolkit';

export interface Task {
  points: PointSet;
  space: Space;
  clusters: number;
  maxSize: number;
  random: () => number;
  onStep: () => void;
}

export interface Grouping {
  labels: Int32Array;
  centres: PointSet;
  /** The sum of the keys from the points to their centres. */
  spread: number;
}

const MAX_ROUNDS = 60;
/** A round that lowers the spread by less than this share is the last. */
const MIN_GAIN = 1e-3;
/** Starts are tried until they have handled about this many coordinates in all. */
const NUMBERS_FOR_STARTS = 30_000;
const MAX_STARTS = 12;
/** A sample with so many points to a group has nearly the same centres as all the points. */
const ENOUGH_IN_GROUP = 150;

/** With `isEven`, sizes differ by at most one. No group is empty. */
export function equalMeans(task: Task, isEven = false): Grouping {
  const { points, clusters, maxSize, random } = task;
  const { count, dimension } = points;
  const kept = ENOUGH_IN_GROUP * clusters;
  if (count > 3 * kept) {
    const order = randomOrder(count, random);
    const coords = new Float64Array(kept * dimension).map(
      (_, at) => points.coords[order[Math.floor(at / dimension)] * dimension + (at % dimension)],
    );
    const sample = {
      ...task,
      points: { coords, count: kept, dimension },
      maxSize: Math.ceil((maxSize * kept) / count),
    };
    const starts = [equalMeans(sample).centres, meansOf(points, slices(task, 0), clusters)];
    return bestOf(task, starts, isEven, 1);
  }
  // Slices suit points that are evenly spread, and scattered centres suit those that lie in clumps.
  const tries = Math.max(
    2,
    Math.min(MAX_STARTS, Math.floor(NUMBERS_FOR_STARTS / points.coords.length)),
  );
  const starts = Array.from({ length: tries }, (_, start) =>
    start % 2 === 0 ? meansOf(points, slices(task, start), clusters) : scattered(task),
  );
  return bestOf(task, starts, isEven, tries > 2 ? MAX_ROUNDS : 2);
}

/** Gives each start some rounds, and the best of them the rest. */
function bestOf(task: Task, starts: PointSet[], isEven: boolean, rounds: number): Grouping {
  const [best] = starts
    .map((centres) => improve(task, centres, isEven, rounds))
    .sort((a, b) => a.spread - b.spread);
  return improve(task, best.centres, isEven, MAX_ROUNDS - rounds + 1);
}

function improve(task: Task, start: PointSet, isEven: boolean, rounds: number): Grouping {
  const { points, space, clusters, maxSize, onStep } = task;
  const evenSize = (group: number): number => Math.floor((points.count + group) / clusters);
  const capacities = new Int32Array(clusters).map((_, group) =>
    isEven ? evenSize(group) : maxSize,
  );
  let last: Grouping = { labels: new Int32Array(0), centres: start, spread: Infinity };
  let prices: Float64Array | undefined;
  for (let round = 0; round < rounds; round++) {
    const assigned = assignPoints(points, last.centres, capacities, space, {
      usesKeys: true,
      prices,
      onStep,
    });
    const labels = fillEmptyGroups(task, assigned.partners, last.centres);
    const centres = meansOf(points, labels, clusters);
    const spread = labels.reduce(
      (sum, group, at) => sum + space.key(points.coords, at, centres.coords, group),
      0,
    );
    const isDone = spread >= (1 - MIN_GAIN) * last.spread;
    if (round === 0 || spread < last.spread) last = { labels, centres, spread };
    if (isDone) break;
    ({ prices } = assigned);
  }
  return last;
}

/** An empty group takes the point that is farthest from its centre, among those that are not alone. */
export function fillEmptyGroups(
  { points, space, clusters }: Task,
  labels: Int32Array,
  centres: PointSet,
): Int32Array {
  const sizes = new Int32Array(clusters);
  for (const group of labels) sizes[group]++;
  if (!sizes.includes(0)) return labels;
  const order = ascendingOrder(
    Float64Array.from(labels, (group, at) => space.key(points.coords, at, centres.coords, group)),
  );
  for (let group = 0, next = order.length - 1; group < clusters; group++) {
    if (sizes[group] > 0) continue;
    while (sizes[labels[order[next]]] < 2) next--;
    sizes[labels[order[next]]]--;
    sizes[(labels[order[next]] = group)]++;
  }
  return labels;
}

export function meansOf(
  { coords, dimension }: PointSet,
  labels: Int32Array,
  count: number,
): PointSet {
  const means = new Float64Array(count * dimension);
  const sizes = new Int32Array(count);
  labels.forEach((group, at) => {
    sizes[group]++;
    for (let axis = 0; axis < dimension; axis++)
      means[group * dimension + axis] +=
        (coords[at * dimension + axis] - means[group * dimension + axis]) / sizes[group];
  });
  return { coords: means, count, dimension };
}

/** Groups of equal size, by cutting across the widest axis again and again. Each `variant` above 0 cuts at random. */
function slices({ points, clusters, random }: Task, variant: number): Int32Array {
  const { coords, count, dimension } = points;
  const labels = new Int32Array(count);
  function cut(members: Int32Array, first: number, groups: number): void {
    if (groups === 1) {
      for (const member of members) labels[member] = first;
      return;
    }
    const along = (axis: number): Float64Array =>
      new Float64Array(members.length).map((_, at) => coords[members[at] * dimension + axis]);
    const widths = Array.from({ length: dimension }, (_, axis) => deviationOf(along(axis)));
    const [widest, second = 0] = [...widths].sort((a, b) => b - a);
    const sorted = ascendingOrder(along(widths.indexOf(widest))).map((at) => members[at]);
    // A cut between whole rows of square groups leaves no long, thin one.
    const rows = Math.min(
      groups,
      Math.max(2, Math.round(Math.sqrt((groups * widest) / second)) || 2),
    );
    const share = variant === 0 ? Math.floor(rows / 2) / rows : 0.3 + 0.4 * random();
    const before = Math.min(groups - 1, Math.max(1, Math.round(groups * share)));
    const split = Math.round((members.length * before) / groups);
    cut(sorted.subarray(0, split), first, before);
    cut(sorted.subarray(split), first + before, groups - before);
  }
  cut(
    labels.map((_, at) => at),
    0,
    clusters,
  );
  return labels;
}

function deviationOf(values: Float64Array): number {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return Math.sqrt(values.reduce((sum, value) => sum + (value - mean) ** 2, 0));
}

/** As k-means++ does, each centre is a point that is drawn in proportion to its key to the nearest earlier one. */
function scattered({ points, space, clusters, random }: Task): PointSet {
  const { count, dimension } = points;
  // The draw is from a sample, since it takes a pass over its points for each centre.
  const pool = randomOrder(count, random).subarray(
    0,
    Math.max(Math.min(20 * clusters, 1e8 / clusters), clusters),
  );
  const coords = new Float64Array(clusters * dimension);
  const keys = new Float64Array(pool.length).fill(Infinity);
  for (let centre = 0, drawn = 0; centre < clusters; centre++) {
    coords.set(
      points.coords.subarray(pool[drawn] * dimension, (pool[drawn] + 1) * dimension),
      centre * dimension,
    );
    let total = 0;
    for (let at = 0; at < pool.length; at++)
      total += keys[at] = Math.min(keys[at], space.key(points.coords, pool[at], coords, centre));
    let mark = total * random();
    for (drawn = 0; drawn < pool.length - 1 && (mark -= keys[drawn]) > 0;) drawn++;
  }
  return { coords, count: clusters, dimension };
}
