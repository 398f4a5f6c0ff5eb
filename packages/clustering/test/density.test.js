import { readFileSync } from 'node:fs';
import { seededRandom, spanningTree } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataPath, describeWithData } from '../../../test-support/data.js';
import { reachabilityTree } from '../src/density/all-pairs';
import { dbscan, hdbscan } from '../src/index';
import { readInput } from '../src/input';
import { pairDistance } from '../src/point-distances';
import { agreement } from './agreement.js';

const clouds = fc
  .record({
    seed: fc.nat(),
    count: fc.integer({ min: 0, max: 250 }),
    dimension: fc.constantFrom(1, 2, 3, 14),
    side: fc.constantFrom(1, 4, 15, 60),
    metric: fc.constantFrom('euclidean', 'manhattan', 'chebyshev', 'haversine', { p: 3 }),
    minSamples: fc.constantFrom(1, 2, 3, 7, 60, 140),
  })
  .map(({ seed, count, dimension, side, metric, minSamples }) => {
    const random = seededRandom(seed);
    const length = metric === 'haversine' ? 2 : dimension;
    const points = Array.from({ length: count }, () =>
      Array.from({ length }, () => Math.floor(side * random() ** 2)),
    );
    const between = pairDistance(readInput(points, metric));
    return {
      points,
      metric,
      minSamples,
      matrix: points.map((_, i) => points.map((_, j) => between(i, j))),
    };
  });

function naiveDbscan(matrix, radius, minSamples) {
  const near = matrix.map((row) => [...row.keys()].filter((j) => row[j] <= radius));
  const labels = matrix.map(() => -1);
  let count = 0;
  function spread(i) {
    if (labels[i] >= 0) return;
    labels[i] = count - 1;
    if (near[i].length >= minSamples) near[i].forEach(spread);
  }
  near.forEach((list, i) => labels[i] < 0 && list.length >= minSamples && ++count && spread(i));
  return labels;
}

/** The lengths of Kruskal's tree under mutual reachability. */
function naiveLengths(matrix, minSamples) {
  const cores = matrix.map(
    (row) => Float64Array.from(row).sort()[Math.min(minSamples, row.length) - 1],
  );
  const edges = matrix.flatMap((row, i) =>
    row.slice(0, i).map((d, j) => [Math.max(d, cores[i], cores[j]), i, j]),
  );
  let parts = [...matrix.keys()];
  const isNew = ([, i, j]) =>
    parts[i] !== parts[j] && (parts = parts.map((part) => (part === parts[i] ? parts[j] : part)));
  return edges
    .sort((a, b) => a[0] - b[0])
    .filter(isNew)
    .map(([length]) => length);
}

test('dbscan follows the definition, at radii that tie with distances', () => {
  fc.assert(
    fc.property(clouds, fc.nat(12), ({ points, metric, minSamples, matrix }, rank) => {
      const radius = [...new Set(Float64Array.from(matrix[0] ?? []).sort())][rank] ?? Infinity;
      const expected = naiveDbscan(matrix, radius, minSamples);
      expect([...dbscan(points, { radius, minSamples, metric }).labels]).toEqual(expected);
      expect([...dbscan({ matrix }, { radius, minSamples }).labels]).toEqual(expected);
    }),
    { numRuns: 200 },
  );
});

test('both ways find the least tree of mutual reachability', () => {
  fc.assert(
    fc.property(clouds, ({ points, metric, minSamples, matrix }) => {
      const expected = naiveLengths(matrix, minSamples);
      const byPairs = reachabilityTree(readInput(points, metric), minSamples);
      for (const { lengths } of [byPairs, spanningTree(points, { metric, minSamples })])
        expect([...lengths.sort()]).toEqual(expected);
    }),
  );
});

test.each([30, 2000])('%i copies of each of three points are three clusters', (copies) => {
  const points = Array.from({ length: 3 * copies }, (_, i) => [i % 3, 0]);
  for (const selection of ['eom', 'leaf']) {
    const { labels, probabilities } = hdbscan(points, { selection });
    expect([...labels]).toEqual(points.map(([x]) => x));
    expect(new Set(probabilities)).toEqual(new Set([1]));
  }
});

test('epsilon undoes close splits, and one cluster must be allowed', () => {
  const points = [0, 10, 100].flatMap((x) => [0, 1, 2].map((step) => [x + step]));
  const labelsOf = (some, options) =>
    hdbscan(some, { minClusterSize: 3, minSamples: 2, ...options }).labels.join('');
  expect(labelsOf(points)).toBe('000111222');
  expect(labelsOf(points, { epsilon: 9 })).toBe('000000111');
  expect(labelsOf(points, { epsilon: 99, allowSingleCluster: true })).toBe('000000000');
  expect(labelsOf(points.slice(0, 3))).toBe('-1-1-1');
  expect(labelsOf(points.slice(0, 3), { allowSingleCluster: true })).toBe('000');
  expect(labelsOf([])).toBe('');
  const { tree, selected } = hdbscan(points, { minClusterSize: 3, minSamples: 2 });
  expect([...selected].map((cluster) => 1 / tree.births[cluster])).toEqual([8, 8, 88]);
});

describeWithData('beside scikit-learn', () => {
  test('the labels agree as far as ties let them', () => {
    for (const { file, method, parameters: given, labels, probabilities } of JSON.parse(
      readFileSync(dataPath('density/answers.json')),
    )) {
      const rows = readFileSync(dataPath(file), 'utf8').trim().split('\n');
      const points = rows
        .map((row) => row.split(',').map(Number))
        .filter(([x]) => !Number.isNaN(x));
      const {
        eps: radius,
        min_samples: minSamples,
        min_cluster_size: minClusterSize,
        metric,
      } = given;
      if (method === 'DBSCAN') {
        expect([...dbscan(points, { radius, minSamples }).labels]).toEqual(labels);
        continue;
      }
      const ours = hdbscan(points, {
        minClusterSize,
        minSamples,
        metric,
        selection: given.cluster_selection_method,
      });
      expect(agreement(ours.labels, labels)).toBeGreaterThan(0.98);
      const others = probabilities.filter(
        (share, at) => Math.abs(share - ours.probabilities[at]) > 1e-4,
      );
      expect(others.length).toBeLessThan(8);
    }
  });
});
