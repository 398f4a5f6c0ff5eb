import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import { distance, normKey, norms, places, pointKinds } from '../../../test-support/points.js';
import { KdTree } from '../src/index';
import { seededRandom, Space } from '../src/toolkit';
import { Builder } from '../src/kd/build';
import { Cells, CHILD } from '../src/kd/cells';
import { Search } from '../src/kd/search';
import { NEAREST } from '../src/kd/search-rules';
import { byDistance, scenarios } from './model.js';

test.each([1, 2, 3, 5])('mixed updates and queries agree with brute force in %iD', (dimension) => {
  fc.assert(
    fc.property(scenarios(pointKinds(dimension)), norms, ({ points, steps }, metric) => {
      const tree = new KdTree(points, { metric });
      const model = [...points];
      for (const { action, point, number } of steps) {
        const index = number % (model.length + 1);
        if (action === 'insert') expect(tree.insert(point)).toBe(model.push(point) - 1);
        if (action === 'remove') {
          expect(tree.remove(index)).toBe(model[index] !== undefined);
          if (model[index]) model[index] = undefined;
        }
        if (action === 'move' && model[index]) tree.move(index, (model[index] = point));
        if (action !== 'query') continue;

        const all = byDistance(model, (other) => normKey(metric, point, other));
        const far = (i) => distance(metric, point, model[i]);
        const k = number % 25;
        const filter = (i) => i % 3 !== 0;
        const radius = all.length > 0 ? far(all[number % all.length]) : 1;
        const near = all.filter((i) => far(i) <= radius);
        const both = { filter, maxDistance: radius };
        expect(tree.size).toBe(all.length);
        expect(tree.nearest(point)).toBe(all[0] ?? -1);
        expect(tree.nearest(point, both)).toBe(near.find(filter) ?? -1);
        expect(tree.kNearest(point, k).join()).toBe(all.slice(0, k).join());
        expect(tree.kNearest(point, k, both).join()).toBe(near.filter(filter).slice(0, k).join());
        expect(tree.within(point, radius).join()).toBe(near.join());
        const rough = [...tree.kNearest(point, k, { epsilon: 0.7 })];
        expect(new Set(rough).size).toBe(Math.min(k, all.length));
        expect(rough.every((found, i) => far(found) <= 1.7 * far(all[i]))).toBe(true);
      }
    }),
    { numRuns: 60 },
  );
});

test('great-circle neighbours are right across the antimeridian and at the poles', () => {
  const sets = fc.array(places, { minLength: 8, maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(sets, places, fc.constantFrom(0, 0.5), (points, q, epsilon) => {
      const far = (i) => distance('haversine', q, points[i]);
      const expected = byDistance(points, (_, i) => far(i));
      const found = new KdTree(points, { metric: 'haversine' }).kNearest(q, 8, { epsilon });
      expect(new Set(found).size).toBe(8);
      found.forEach((i, at) =>
        expect(far(i)).toBeLessThan((1 + epsilon) * far(expected[at]) + 0.5),
      );
    }),
  );
  // prettier-ignore
  const tree = new KdTree([[170, 0], [-180, 0], [10, 90], [-50, 90]], { metric: 'haversine' });
  expect([...tree.within([180, 0], 0)]).toEqual([1]);
  expect([...tree.within([99, 90], 0)]).toEqual([2, 3]);
  expect(tree.within([0, 0], 3e7)).toHaveLength(4);
});

test('a steep norm neither overflows nor vanishes', () => {
  for (const scale of [1e-30, 1e30]) {
    const points = Array.from({ length: 100 }, (_, i) => [(100 - i) * scale, 0]);
    expect(new KdTree(points, { metric: { p: 200 } }).nearest([0, 0])).toBe(99);
  }
});

test('200,000 duplicates build, and leave one by one', () => {
  const tree = new KdTree({ coords: new Float64Array(400_000), dimension: 2 });
  let removed = 0;
  while (tree.nearest([1, 1]) === removed && tree.remove(removed)) removed++;
  expect([removed, tree.size]).toEqual([200_000, 0]);
});

test('points that share a coordinate can be removed, and do not return after an insert', () => {
  const tree = new KdTree(Array.from({ length: 500 }, (_, i) => [5, i]));
  for (let i = 0; i < 499; i++) expect(tree.remove(i)).toBe(true);
  for (let i = 0; i < 500; i++) tree.insert([6, i]);
  expect(Math.min(...tree.within([5, 0], Infinity))).toBe(499);
  expect([tree.remove(0), tree.remove(-1), tree.remove(600.5), tree.remove(1e4)]).not.toContain(
    true,
  );
});

test("the caller's arrays are neither reordered nor kept", () => {
  const coords = Float64Array.from({ length: 200 }, seededRandom(3));
  const copy = coords.slice();
  const tree = new KdTree({ coords, dimension: 2 });
  expect(coords).toEqual(copy);
  coords.fill(9);
  expect(tree.nearest(copy.subarray(20, 22))).toBe(10);
});

test.each([
  ['sorted', (i) => [i, i]],
  ['identical', () => [1, 1]],
  ['converging', (i) => [(-1) ** i / (i + 1), 0]],
])('%s insertion keeps the tree shallow', (_, pointAt) => {
  const tree = new KdTree([]);
  for (let i = 0; i < 100_000; i++) tree.insert(pointAt(i));
  const { links } = tree.store.tree.cells;
  const depth = (cell, left = links[4 * cell + CHILD]) =>
    left < 0 ? 0 : 1 + Math.max(depth(left), depth(left + 1));
  expect(depth(0)).toBeLessThan(32);
});

test('moving points for a long time keeps the memory bounded', () => {
  const random = seededRandom(5);
  const tree = new KdTree(Array.from({ length: 300 }, () => [random(), random()]));
  for (let step = 0; step < 100_000; step++)
    tree.move(step % 300, [random() + step / 100, random()]);
  expect(tree.store.tree.cells.slotCount).toBeLessThan(1500);
  expect(tree.within([1000, 0], 10)).toHaveLength(300);
});

test('a point that moves to the inside of a leaf still wins ties by its index', () => {
  const random = seededRandom(3);
  const spot = () => [random(), random()];
  const tree = new KdTree(Array.from({ length: 2000 }, spot));
  for (let step = 0; step < 300; step++) {
    tree.move(0, spot());
    // From this far, all distances round to one value.
    expect(tree.nearest([1e20, 1e20])).toBe(0);
  }
});

test('a filter may query the tree', () => {
  const points = Array.from({ length: 100 }, (_, i) => [i]);
  const tree = new KdTree(points);
  const filter = (i) => tree.nearest([i + 0.6]) > 50;
  // The second time, the tree has a search to reuse, which the filter must not get too.
  for (let run = 0; run < 2; run++)
    expect([...tree.kNearest([0], 2, { filter })]).toEqual([50, 51]);
});

test('a tree that is deeper than the search stack still gives the nearest point', () => {
  // The builder balances its trees, so this one is made by hand: each split takes off one point.
  const count = 300;
  const coords = Float64Array.from({ length: 2 * count }, (_, at) => (at & 1 ? 0 : at >> 1));
  const indices = Int32Array.from({ length: count }, (_, i) => i);
  const cells = new Cells(coords, indices, indices.slice(), 2);
  const builder = new Builder(cells);
  let cell = cells.addChildren(0, 0, 1);
  builder.build(cell++, 0, 1);
  for (let last = count - 1; last > 1; last--) {
    cell = cells.addChildren(cell, 0, last);
    builder.build(cell + 1, last, last + 1);
  }
  builder.build(cell, 1, 2);
  for (; cell >= 0; cell--) if (cells.links[4 * cell + CHILD] > 0) cells.fitBranch(cell);

  const search = new Search(cells, new Space('euclidean', 2));
  expect(search.from(Float64Array.of(0.9, 0), 0, NEAREST).slot).toBe(1);
});

test('bad input is refused, and leaves the tree as it was', () => {
  const tree = new KdTree([[0, 0]]);
  expectError(() => new KdTree([[0, NaN]]), 'ERR_NOT_FINITE', 'points[0][1] is NaN');
  expectError(() => tree.nearest([NaN, 0]), 'ERR_NOT_FINITE', 'q[0] is NaN');
  expectError(() => tree.insert([1]), 'ERR_SHAPE', 'point has 1 coordinates, not 2');
  expectError(() => tree.move(0, [1, Infinity]), 'ERR_NOT_FINITE', 'point[1] is Infinity');
  expectError(() => tree.move(4, [1, 1]), 'ERR_RANGE', 'index 4 is not in the tree');
  expectError(() => tree.kNearest([0, 0], 1.5), 'ERR_RANGE', 'k is 1.5');
  expectError(() => tree.kNearest([0, 0], 1, { epsilon: -1 }), 'ERR_RANGE', 'epsilon is -1');
  expectError(() => tree.within([0, 0], NaN), 'ERR_NOT_FINITE', 'radius is NaN');
  expect([tree.nearest([0, 0], { maxDistance: 0 }), tree.insert([1, 1])]).toEqual([0, 1]);
});

describeWithData('airports', () => {
  test('have the nearest neighbours that brute force finds', () => {
    const rows = readData('points/airports.csv').trim().split('\n').slice(1);
    const points = rows.map((row) => row.split(',').slice(-2).reverse().map(Number));
    const tree = new KdTree(points, { metric: 'haversine' });
    for (let lon = -180; lon <= 180; lon += 45) {
      for (let lat = -90; lat <= 90; lat += 30) {
        const distances = points.map((point) => distance('haversine', [lon, lat], point));
        expect(distances[tree.nearest([lon, lat])]).toBeCloseTo(Math.min(...distances), 3);
      }
    }
  });
});
