import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { distance, normKey, norms, pointSets } from '../../../test-support/points.js';
import { ascendingOrder, MinHeap, SlotTree, spanningTree } from '../src/toolkit';
import { byDistance } from './model.js';

test('the heap gives items by key, then by rank, then by item', () => {
  const ranks = Int32Array.from({ length: 21 }, (_, item) => item % 3);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(5), fc.nat(20)), { size: 'large' }),
      fc.constantFrom(ranks, undefined),
      (entries, ties) => {
        const heap = new MinHeap(ties);
        for (const [key, item] of entries) heap.push(key, item);
        const popped = entries.map(() => [heap.topKey, heap.pop()]);
        const rank = (item) => ties?.[item] ?? 0;
        expect(popped).toEqual(
          entries.toSorted((a, b) => a[0] - b[0] || rank(a[1]) - rank(b[1]) || a[1] - b[1]),
        );
        expect(heap.pop()).toBe(-1);
      },
    ),
  );
});

test('ascendingOrder is a stable sort of any doubles', () => {
  const values = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(0, -0, -1, 1, -1 - 2 ** -52));
  fc.assert(
    fc.property(fc.array(values, { maxLength: 1500, size: 'max' }), (list) => {
      const expected = [...list.keys()].sort((a, b) => (list[a] > list[b]) - (list[a] < list[b]));
      expect(ascendingOrder(Float64Array.from(list)).join()).toBe(expected.join());
    }),
    { numRuns: 40 },
  );
});

test('a spanning tree connects all points, at the length that Prim finds', () => {
  const sets = fc.integer({ min: 1, max: 4 }).chain((dimension) => pointSets(dimension, 200));
  fc.assert(
    fc.property(sets, norms, (points, metric) => {
      const gaps = new Map(points.map((point) => [point, distance(metric, point, points[0])]));
      const expected = points.map(() => {
        const [nearest, gap] = [...gaps].reduce(
          (a, b) => (b[1] < a[1] ? b : a),
          [undefined, Infinity],
        );
        gaps.delete(nearest);
        for (const [point, old] of gaps)
          gaps.set(point, Math.min(old, distance(metric, point, nearest)));
        return gap;
      });
      const { ends, lengths } = spanningTree(points, { metric });
      expect(lengths.toSorted()).toEqual(
        Float64Array.from(expected.slice(1), (gap) => (gap < Infinity ? gap : 0)).sort(),
      );
      let groups = [...points.keys()];
      lengths.forEach(
        (_, e) =>
          (groups = groups.map((g) => (g === groups[ends[2 * e]] ? groups[ends[2 * e + 1]] : g))),
      );
      expect(new Set(groups).size).toBe(Math.min(points.length, 1));
    }),
  );
});

test("a slot's neighbours within a region are those of brute force", () => {
  fc.assert(
    fc.property(pointSets(2, 150), fc.integer({ min: 1, max: 60 }), (points, k) => {
      const tree = new SlotTree(points);
      points.slice(0, 10).forEach(([x, y], index) => {
        const inside = points.map((p, i) =>
          i !== index && p[0] >= x && p[1] <= y ? p : undefined,
        );
        const expected = byDistance(inside, (p) => normKey('euclidean', p, [x, y])).slice(0, k);
        const region = Float64Array.of(x, -Infinity, Infinity, y);
        expect([...tree.neighbours(tree.slots[index], k, region)]).toEqual(expected);
      });
    }),
  );
});

test('a SlotTree passes over masses of tied points, however many have been removed', () => {
  // Under this metric, any two of these points are 1 apart.
  const count = 2048;
  const corners = Array.from({ length: count }, (_, i) =>
    Array.from({ length: 11 }, (_, axis) => ((i * 1103) >> axis) & 1),
  );
  const tree = new SlotTree(corners, { metric: 'chebyshev' });
  const measure = vi.spyOn(tree.space, 'key');
  for (let index = 0; index < count - 1; index++) {
    expect(tree.indices[tree.nearest(tree.slots[index])]).toBe(index + 1);
    tree.remove(tree.slots[index]);
  }
  expect(measure.mock.calls.length).toBeLessThan(100 * count);
});
