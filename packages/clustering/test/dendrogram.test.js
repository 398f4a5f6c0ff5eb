import { hierarchy } from 'd3-hierarchy';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { pointSets } from '../../../test-support/points.js';
import { cutTree, leafOrder, linkage, nestedTree } from '../src/index';

const result = linkage([[10], [0], [11], [3], [30]]);

test('cuts by count and by height, numbering clusters as they first appear', () => {
  expect([...cutTree(result, { clusters: 3 })]).toEqual([0, 1, 0, 1, 2]);
  expect([...cutTree(result, { height: 3 })]).toEqual([0, 1, 0, 1, 2]);
  expect([...cutTree(result, { height: 2.9 })]).toEqual([0, 1, 0, 2, 3]);
  expect([...leafOrder({ merges: [...result.merges] })]).toEqual([4, 0, 2, 1, 3]);
});

test('a height cut does not keep a low merge above a higher one', () => {
  const inverted = { merges: [0, 1, 2, 2, 2, 3, 1.8, 3] };
  expect([...cutTree(inverted, { height: 1.9 })]).toEqual([0, 1, 2]);
});

test('every cut is contiguous in the leaf order, which d3-hierarchy agrees with', () => {
  fc.assert(
    fc.property(pointSets(2, 40), fc.nat(), (points, number) => {
      const tree = linkage(points, { method: 'centroid' });
      const order = [...leafOrder(tree)];
      const clusters = points.length && 1 + (number % points.length);
      const labels = cutTree(tree, { clusters });
      expect(order.filter((item, at) => labels[item] !== labels[order[at - 1]])).toHaveLength(
        clusters,
      );
      const root = nestedTree(tree);
      expect(
        root
          ? hierarchy(root)
              .leaves()
              .map(({ data }) => data.id)
          : [],
      ).toEqual(order);
      expect(root?.size ?? 0).toBe(points.length);
    }),
  );
});

test('refuses a bad cut or a broken tree', () => {
  expectError(() => cutTree(result, {}), 'ERR_TYPE', 'either { clusters } or { height }');
  expectError(() => cutTree(result, { clusters: 6 }), 'ERR_RANGE', 'clusters is 6');
  expectError(() => leafOrder({ merges: [0, 2, 1, 2] }), 'ERR_RANGE', 'merges[1] is 2');
  expectError(() => leafOrder({ merges: [0, 1, 1, 2, 1, 2, 1, 2] }), 'ERR_RANGE', 'merges[4] is 1');
});
