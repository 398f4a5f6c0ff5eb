// The oracle. Cluster distances come from each method's definition, not from an update formula.
import { expect } from 'vitest';
import { distance } from '../../../test-support/points.js';

const euclidean = (a, b) => distance('euclidean', a, b);

/** The mean of a cluster's points, or with `halving`, the point midway between its parts' own. */
function centre(cluster, points, halving) {
  const weights = cluster.members.map(({ share }) =>
    halving ? share : 1 / cluster.members.length,
  );
  // Relative to the first point, so that digits are not lost far from the origin.
  return points[0].map((origin, axis) =>
    cluster.members.reduce(
      (sum, { item }, at) => sum + weights[at] * (points[item][axis] - origin),
      0,
    ),
  );
}

function clusterDistance(a, b, points, method, metric) {
  if (method === 'median') return euclidean(centre(a, points, true), centre(b, points, true));
  const [m, n] = [a.members.length, b.members.length];
  if (method === 'centroid' || method === 'ward') {
    const gap = euclidean(centre(a, points), centre(b, points));
    return method === 'ward' ? gap * Math.sqrt((2 * m * n) / (m + n)) : gap;
  }
  const pairs = a.members.flatMap((p) =>
    b.members.map((q) => [distance(metric, points[p.item], points[q.item]), p.share * q.share]),
  );
  if (method === 'single') return pairs.reduce((least, [gap]) => Math.min(least, gap), Infinity);
  if (method === 'complete') return pairs.reduce((most, [gap]) => Math.max(most, gap), 0);
  return pairs.reduce(
    (sum, [gap, share]) => sum + gap * (method === 'average' ? 1 / (m * n) : share),
    0,
  );
}

/** Replays the merges, and asserts that each joins a closest pair at its time, in SciPy's form. */
export function expectClosestPairs(merges, points, method, metric = 'euclidean') {
  expect(merges).toHaveLength(4 * Math.max(points.length - 1, 0));
  const live = new Map();
  let pairs = [];
  function add(id, members) {
    for (const [other, cluster] of live) {
      pairs.push({
        a: other,
        b: id,
        gap: clusterDistance(cluster, { members }, points, method, metric),
      });
    }
    live.set(id, { members });
  }
  points.forEach((_, item) => add(item, [{ item, share: 1 }]));
  for (let row = 0; row < points.length - 1; row++) {
    const [a, b, height, size] = merges.subarray(4 * row, 4 * row + 4);
    const least = pairs.reduce((best, { gap }) => Math.min(best, gap), Infinity);
    const { gap } = pairs.find((pair) => pair.a === a && pair.b === b);
    const error = Math.max(gap - least, Math.abs(height - gap));
    expect(error).toBeLessThanOrEqual(1e-7 * gap + 1e-7);
    const members = [a, b]
      .flatMap((id) => live.get(id).members)
      .map(({ item, share }) => ({ item, share: share / 2 }));
    expect(size).toBe(members.length);
    live.delete(a);
    live.delete(b);
    pairs = pairs.filter((pair) => live.has(pair.a) && live.has(pair.b));
    add(points.length + row, members);
  }
}
