import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { balancedClusters, cutTree, linkage } from '../src/index';
import { readInput } from '../src/input';
import { mergeInIndexOrder } from '../src/matrix-chain';
import { mergeTable } from '../src/merge-table';
import { NearbyClusters } from '../src/sparse/nearby-clusters';

const scatter = (count, seed, coordinate = (u) => u) => {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => [coordinate(random()), coordinate(random())]);
};
const sum = (values) => values.reduce((a, b) => a + b, 0);
const meanOf = (points) =>
  [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
const gap = ([x, y], [u, v]) => Math.hypot(x - u, y - v);
const groupsOf = (items, labels) =>
  [...new Set(labels)].map((label) => items.filter((_, at) => labels[at] === label));

describe('linkage with no matrix', () => {
  const nearby = (points, method, metric) =>
    mergeTable(mergeInIndexOrder(new NearbyClusters(readInput(points, metric), method), 'higher'), {
      sort: true,
    });

  test('gives the bits and the ties of the matrix', () => {
    const methods = fc.constantFrom('average', 'complete', 'weighted');
    const metrics = fc.constantFrom('euclidean', 'manhattan', 'chebyshev', 'haversine', 'cosine');
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 300 }),
        fc.nat(),
        fc.constantFrom(2, 8, 80, 1e6),
        methods,
        metrics,
        (count, seed, steps, method, metric) => {
          const points = scatter(count, seed, (u) => 0.1 + (80 * Math.floor(u * steps)) / steps);
          expect(nearby(points, method, metric)).toEqual(
            linkage(points, { method, metric }).merges,
          );
        },
      ),
    );
  });

  test('also for clusters that nest deeply', () => {
    const points = Array.from({ length: 1300 }, (_, i) => [1.2 ** i, i % 3]);
    expect(nearby(points, 'average')).toEqual(linkage(points, { method: 'average' }).merges);
  });
});

describe('linkage with connectivity', () => {
  const across = (a, b) => a.flatMap((p) => b.map((q) => gap(p, q)));
  const DEFINITIONS = {
    single: (a, b) => Math.min(...across(a, b)),
    complete: (a, b) => Math.max(...across(a, b)),
    average: (a, b) => sum(across(a, b)) / (a.length * b.length),
    centroid: (a, b) => gap(meanOf(a), meanOf(b)),
    ward: (a, b) =>
      Math.sqrt((2 * a.length * b.length) / (a.length + b.length)) * gap(meanOf(a), meanOf(b)),
  };

  function naiveHeights(points, pairs, between) {
    let groups = points.map((_, i) => [i]);
    return points.slice(1).map(() => {
      const all = groups.flatMap((a, i) =>
        groups
          .slice(0, i)
          .map((b) => [between(...[a, b].map((g) => g.map((at) => points[at]))), a, b]),
      );
      const touching = all.filter(([, a, b]) =>
        pairs.some((pair) => [a, b].every((g) => pair.some((at) => g.includes(at)))),
      );
      const [height, a, b] = (touching.length > 0 ? touching : all).sort((p, q) => p[0] - q[0])[0];
      groups = [...groups.filter((group) => group !== a && group !== b), [...a, ...b]];
      return height;
    });
  }

  test.each(Object.keys(DEFINITIONS))(
    '%s merges the closest clusters that touch, and islands last',
    (method) => {
      fc.assert(
        fc.property(
          fc.nat(),
          fc.array(fc.tuple(fc.nat(13), fc.nat(13)), { maxLength: 40, size: 'max' }),
          (seed, connectivity) => {
            const points = scatter(14, seed);
            const expected = naiveHeights(points, connectivity, DEFINITIONS[method]);
            for (const input of [
              points,
              { matrix: points.map((p) => points.map((q) => gap(p, q))) },
            ]) {
              const { merges } = linkage(input, { method, connectivity });
              expected.forEach((height, row) => expect(merges[4 * row + 2]).toBeCloseTo(height, 9));
            }
          },
        ),
        { numRuns: 60 },
      );
    },
  );

  test('keeps regions in one piece, and names a bad pair', () => {
    const values = [[0], [9], [0.1], [0.2]];
    const connectivity = [
      [0, 1],
      [1, 2],
      [2, 3],
    ];
    expect(cutTree(linkage(values, { method: 'ward', connectivity }), { clusters: 3 }).join()).toBe(
      '0,1,2,2',
    );
    expect(() => linkage(values, { connectivity: [[0, 4]] })).toThrow('connectivity[0][1]');
  });
});

describe('balancedClusters', () => {
  const spreadOf = (points, labels) =>
    sum(
      groupsOf(points, labels).map((group) => {
        const mean = meanOf(group);
        return sum(group.map((point) => gap(point, mean) ** 2));
      }),
    );

  test.each([
    [30, 3],
    [40, 4],
    [35, 5],
    [42, 7],
  ])('on a grid of %i in %i² groups, it is as compact as squares', (side, rows) => {
    const points = Array.from({ length: side ** 2 }, (_, i) => [i % side, Math.floor(i / side)]);
    const squares = points.map(
      ([x, y]) => Math.floor((x * rows) / side) + rows * Math.floor((y * rows) / side),
    );
    const { labels } = balancedClusters(points, {
      clusters: rows ** 2,
      maxSize: (side / rows) ** 2,
    });
    expect(spreadOf(points, labels)).toBeLessThan(1.03 * spreadOf(points, squares));
  });

  test('makes that many groups, and none is past the limit', () => {
    const shape = fc.tuple(
      fc.integer({ min: 1, max: 80 }),
      fc.nat(),
      fc.nat(12),
      fc.constantFrom(1, 3, 1000),
      fc.constantFrom(undefined, 0, 4),
    );
    fc.assert(
      fc.property(shape, ([count, seed, more, steps, spare]) => {
        const points = scatter(count, seed, (u) => Math.floor(u * steps));
        const clusters = Math.min(count, 1 + more);
        const maxSize = spare === undefined ? undefined : Math.ceil(count / clusters) + spare;
        const sizes = groupsOf(
          points,
          balancedClusters(points, { clusters, maxSize, seed }).labels,
        ).map(({ length }) => length);
        expect(sizes).toHaveLength(clusters);
        expect(Math.max(...sizes)).toBeLessThanOrEqual(maxSize ?? Math.min(...sizes) + 1);
      }),
    );
  });

  test('packs weights that are known to fit with 5% to spare', () => {
    fc.assert(
      fc.property(
        fc.nat(),
        fc.integer({ min: 1, max: 8 }),
        fc.integer({ min: 4, max: 20 }),
        (seed, clusters, each) => {
          const shares = Array.from({ length: clusters }, (_, group) =>
            scatter(each, seed + group).map(([u]) => u ** 3),
          );
          const weights = shares.flatMap((group) =>
            group.map((share) => (100 * share) / sum(group)),
          );
          const { labels } = balancedClusters(scatter(weights.length, ~seed), {
            clusters,
            maxSize: 105,
            weights,
          });
          const loads = groupsOf(weights, labels).map(sum);
          expect([loads.length, Math.max(...loads) <= 105]).toEqual([clusters, true]);
        },
      ),
    );
  });

  test('says what cannot fit', () => {
    const points = [[0], [1], [2]];
    expect(() => balancedClusters(points, { clusters: 2, maxSize: 1 })).toThrow(
      'raise `clusters` to 3',
    );
    expect(() => balancedClusters(points, { maxSize: 4, weights: [1, 5, 1] })).toThrow(
      'weights[1] is 5',
    );
    expect(() => balancedClusters(points, { clusters: 2, maxSize: 3, weights: [2, 2, 2] })).toThrow(
      'no way was found',
    );
    expect(balancedClusters(points, { maxSize: 3, weights: [2, 2, 2] }).labels.join()).toBe(
      '0,1,2',
    );
  });
});
