import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom, SlotTree } from '../src/toolkit/index';

const layouts = {
  uniform: (random) => [random(), random()],
  'a lattice with copies': (random) => [Math.floor(24 * random()), Math.floor(24 * random())],
  // Its near ties are far finer than the grid that the lists are made on.
  'a shaken lattice': (random, i) => [
    (i % 25) + 3e-3 * random(),
    Math.floor(i / 25) + 3e-3 * random(),
  ],
  'a line': (random) => [Math.floor(2000 * random()), 7],
  'a thin strip': (random) => [random(), 1e-3 * random()],
  'clumps of all sizes': (random) =>
    [random(), random()].map((value) => value * 8 ** -Math.floor(14 * random())),
};

function naiveNearest(tree, isLive, slot, skip) {
  const { coords, indices, space } = tree;
  let [best, bestKey] = [-1, Infinity];
  for (let other = 0; other < indices.length; other++) {
    if (!isLive[other] || other === slot || other === skip) continue;
    const key = space.key(coords, slot, coords, other);
    if (key < bestKey || (key === bestKey && indices[other] < indices[best]))
      [best, bestKey] = [other, key];
  }
  return [best, bestKey];
}

function expectNaiveAnswers(tree, random) {
  const count = tree.indices.length;
  const isLive = new Array(count).fill(true);
  const [found, expected] = [[], []];
  // Removed points ask too, and in each sweep some are removed before their leaf is listed.
  for (let sweep = 0; sweep < 3; sweep++) {
    for (let slot = 0; slot < count; slot++) {
      const skip = random() < 0.5 ? naiveNearest(tree, isLive, slot, -1)[0] : -1;
      found.push(tree.nearest(slot, skip), tree.lastKey);
      expected.push(...naiveNearest(tree, isLive, slot, skip));
      const leaving = Math.floor(count * random());
      if (isLive[leaving]) tree.remove(leaving);
      isLive[leaving] = false;
    }
  }
  expect(found).toEqual(expected);
}

test.each(Object.keys(layouts))('near lists give the nearest point on %s as it empties', (name) => {
  const frames = fc.constantFrom([1, 0], [1, 0], [1e-99, 0], [1e-170, 0], [1e120, 0], [1, 1e13]);
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 256, max: 600 }),
      frames,
      (seed, count, [unit, origin]) => {
        const random = seededRandom(seed);
        const points = Array.from({ length: count }, (_, i) =>
          layouts[name](random, i).map((value) => origin + unit * value),
        );
        expectNaiveAnswers(new SlotTree(points), random);
      },
    ),
    { numRuns: 16 },
  );
});

test.each(Object.keys(layouts))('they do so on the globe too, for %s', (name) => {
  // On the equator, at a pole, on the date line, and where no axis is more upright than another.
  const corners = fc.constantFrom([0, 0], [0, 90], [179.99, 10], [45, 35.27], [-100, 60]);
  const spans = fc.constantFrom(1e-13, 1e-6, 0.05, 20, 360);
  fc.assert(
    fc.property(fc.nat(), corners, spans, (seed, [lon, lat], span) => {
      const random = seededRandom(seed);
      const flat = Array.from({ length: 400 }, (_, i) => layouts[name](random, i));
      const unit = span / Math.max(...flat.flat());
      const points = flat.map(([x, y]) => [
        lon + unit * x - span / 2,
        Math.max(-90, lat - unit * y),
      ]);
      const tree = new SlotTree(points, { metric: 'haversine' });
      expect(tree.lists).toBeDefined();
      expectNaiveAnswers(tree, random);
    }),
    { numRuns: 16 },
  );
});

test('near lists answer most queries of a sweep of the globe', () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 50_000 }, () => [360 * random() - 180, 120 * random() - 60]);
  const { lists } = new SlotTree(points, { metric: 'haversine' });
  const listed = points.filter((_, slot) => lists.nearest(slot, -1) >= 0);
  expect(listed.length / points.length).toBeGreaterThan(0.9);
});

test('near lists answer most queries of a sweep, and make few lists for queries in no order', () => {
  const random = seededRandom(1);
  const count = 100_000;
  const coords = Float64Array.from({ length: 2 * count }, random);
  function listedShare(slotAt) {
    const { lists } = new SlotTree({ coords, dimension: 2 });
    let listed = 0;
    for (let at = 0; at < count; at++) listed += +(lists.nearest(slotAt(at), -1) >= 0);
    return listed / count;
  }
  expect(listedShare((at) => at)).toBeGreaterThan(0.95);
  expect(listedShare(() => Math.floor(count * random()))).toBeLessThan(0.4);
});
