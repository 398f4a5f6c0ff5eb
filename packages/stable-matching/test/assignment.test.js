import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { assignWishes, findBlockingPair, galeShapley, leastCostMatching } from '../src/index';
import { drawLots } from '../src/lottery';

/** Every way to give each item one of its options or -1, within the bounds. */
function* assignments(options, capacities, minimums = [], chosen = []) {
  const load = (place) => chosen.filter((each) => each === place).length;
  if (chosen.length === options.length) {
    if (minimums.every((fewest, place) => load(place) >= fewest)) yield chosen;
    return;
  }
  for (const place of [...options[chosen.length], -1])
    if (place < 0 || load(place) < capacities[place])
      yield* assignments(options, capacities, minimums, [...chosen, place]);
}

const compare = (a, b) => a.map((value, at) => value - b[at]).find(Boolean) ?? 0;
const leastOf = (all, scoreOf) => [...all].map(scoreOf).sort(compare)[0];
const sum = (values) => values.reduce((a, b) => a + b, 0);
const listOf = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const leftOver = (partners) => partners.filter((place) => place < 0).length;

function expectWithin(partners, capacities, minimums = []) {
  capacities.forEach((most, place) => {
    const load = partners.filter((each) => each === place).length;
    expect([load <= most, load >= (minimums[place] ?? 0)]).toEqual([true, true]);
  });
}

/** The most that any cycle or chain of moves saves, by Floyd and Warshall. At the optimum that is nothing. */
function mostSaved(costs, capacities, partners) {
  const [nowhere, hub] = [capacities.length, capacities.length + 1];
  const steps = Array.from({ length: hub + 1 }, () => new Array(hub + 1).fill(Infinity));
  costs.forEach((given, item) => {
    const [row, from] = [[...given, 0], partners[item] < 0 ? nowhere : partners[item]];
    row.forEach((cost, to) => (steps[from][to] = Math.min(steps[from][to], cost - row[from])));
  });
  capacities.forEach((most, place) => {
    steps[hub][place] = 0;
    if (partners.filter((each) => each === place).length < most) steps[place][hub] = 0;
  });
  for (const row of steps) row.forEach((_, to) => (row[to] += 1e-9));
  for (const via of steps.keys())
    for (const row of steps)
      row.forEach((cost, to) => (row[to] = Math.min(cost, row[via] + steps[via][to])));
  return Math.max(0, ...steps.map((row, node) => -row[node]));
}

describe('leastCostMatching', () => {
  const cost = fc.oneof(
    fc.integer({ min: -3, max: 5 }),
    fc.constantFrom(Infinity, Infinity, 0.25, 2 ** 45),
  );
  const tables = fc
    .integer({ min: 0, max: 4 })
    .chain((width) =>
      fc.tuple(fc.array(listOf(cost, width), { maxLength: 6 }), listOf(fc.nat(3), width)),
    );

  test('places the most at the least cost, as brute force does', () => {
    fc.assert(
      fc.property(tables, ([costs, capacities]) => {
        const scoreOf = (partners) => [
          leftOver(partners),
          sum(partners.map((place, i) => costs[i][place] ?? 0)),
        ];
        const allowed = costs.map((row) =>
          [...row.keys()].filter((place) => row[place] < Infinity),
        );
        const { partners, cost } = leastCostMatching({ costs }, { capacities });
        expectWithin(partners, capacities);
        expect([leftOver(partners), cost]).toEqual(
          leastOf(assignments(allowed, capacities), scoreOf),
        );
      }),
      { numRuns: 1500 },
    );
  });

  test('leaves no saving among hundreds of points, or in their table', () => {
    const shape = fc.record({
      seed: fc.nat(),
      count: fc.constantFrom(1, 40, 250, 900),
      places: fc.constantFrom(1, 7, 60),
      fill: fc.constantFrom(0.3, 1, 1, 1.5),
      spread: fc.constantFrom(0, 3, 1000),
      apart: fc.constantFrom(0, 2000),
      metric: fc.constantFrom('euclidean', 'manhattan'),
    });
    fc.assert(
      fc.property(shape, ({ seed, count, places, fill, spread, apart, metric }) => {
        const random = seededRandom(seed);
        const scatter = (length, size, x) =>
          Array.from({ length }, () => [
            x + Math.floor(size * random()),
            Math.floor(size * random()),
          ]);
        const [left, right] = [scatter(count, spread, 0), scatter(places, 1000, apart)];
        const capacities = right.map(() => 0);
        for (let seat = 0; seat < fill * count; seat++)
          capacities[Math.floor(places * random() ** 2)]++;
        const gap = (dx, dy) =>
          metric === 'euclidean' ? Math.hypot(dx, dy) : Math.abs(dx) + Math.abs(dy);
        const costs = left.map(([x, y]) => right.map(([u, v]) => gap(x - u, y - v)));
        for (const { partners } of [
          leastCostMatching(left, right, { metric, capacities }),
          leastCostMatching({ costs }, { capacities }),
        ]) {
          expectWithin(partners, capacities);
          expect(leftOver(partners)).toBe(Math.max(0, count - sum(capacities)));
          expect(mostSaved(costs, capacities, partners)).toBe(0);
        }
      }),
      { numRuns: 120 },
    );
  });

  test('a vast cost that is not needed hides no small one', () => {
    const random = seededRandom(3);
    const plain = Array.from({ length: 60 }, () =>
      Array.from({ length: 60 }, () => (random() < 0.8 ? Infinity : random())),
    );
    const vast = plain.map((row) => row.map((cost) => Math.min(cost, 1e18)));
    expect(leastCostMatching({ costs: vast })).toEqual(leastCostMatching({ costs: plain }));
  });

  test('names a bad cost', () => {
    expect(() => leastCostMatching({ costs: [[1, NaN]] })).toThrow('costs[0][1]');
    expect(() => leastCostMatching({ costs: [[1], [1, 2]] })).toThrow('costs[1] has 2');
  });
});

/** Lists of some of `count` choices, in ranks that may be tied or skipped. */
const tiedLists = (length, count) =>
  listOf(
    listOf(fc.nat(3), count).map((ranks) =>
      [0, 1, 2]
        .map((rank) => [...ranks.keys()].filter((at) => ranks[at] === rank))
        .map((tie) => (tie.length === 1 ? tie[0] : tie)),
    ),
    length,
  );
const rankIn = (list, choice) =>
  choice < 0 ? 9 : list.findIndex((tie) => [tie].flat().includes(choice));

describe('assignWishes', () => {
  const problems = fc.tuple(fc.nat(6), fc.integer({ min: 1, max: 4 })).chain(([people, places]) =>
    fc.record({
      lists: tiedLists(people, places),
      minimums: listOf(fc.constantFrom(0, 0, 0, 1, 2), places),
      spare: listOf(fc.nat(2), places),
      seed: fc.nat(),
    }),
  );
  const scores = {
    total: (ranks) =>
      [9, 0].map((rank) => (rank ? ranks.filter((each) => each === 9).length : sum(ranks))),
    fair: (ranks) => [9, 2, 1].map((rank) => ranks.filter((each) => each === rank).length),
    lottery: (ranks, seed) =>
      Array.from(drawLots(seed, ranks.length)[0], (person) => ranks[person]),
  };

  test.each(Object.keys(scores))('%s is as good as brute force finds', (objective) => {
    fc.assert(
      fc.property(problems, ({ lists, minimums, spare, seed }) => {
        const capacities = minimums.map((fewest, place) => fewest + spare[place]);
        const ranksOf = (partners) => lists.map((list, person) => rankIn(list, partners[person]));
        const scoreOf = (partners) => scores[objective](ranksOf(partners), seed);
        const best = leastOf(
          assignments(
            lists.map((list) => list.flat()),
            capacities,
            minimums,
          ),
          scoreOf,
        );
        const solve = () => assignWishes(lists, { capacities, minimums, objective, seed });
        if (!best) return void expect(solve).toThrow(/^minimums\[\d\].* cannot be met/);
        const { partners, ranks } = solve();
        expectWithin(partners, capacities, minimums);
        expect(scoreOf(partners)).toEqual(best);
        expect([...ranks]).toEqual(ranksOf(partners).map((rank) => (rank === 9 ? -1 : rank)));
        expect(ranksOf(partners)).not.toContain(-1);
      }),
      { numRuns: 1500 },
    );
  });

  test('names the places that are short together', () => {
    expect(() =>
      assignWishes([[0, 2], [2, 0], [1]], { capacities: 2, minimums: [2, 1, 1] }),
    ).toThrow(
      'minimums[0], minimums[2] cannot be met: together they need 3, but only 2 wished for any of them',
    );
  });
});

test.each([
  ['leastCostMatching', (seed) => leastCostMatching([[0], [0], [0]], [[1]], { seed })],
  ['galeShapley', (seed) => galeShapley([[0], [0], [0]], [[[0, 1, 2]]], { seed })],
  ...['total', 'fair', 'lottery'].map((objective) => [
    objective,
    (seed) => assignWishes([[0], [0], [0]], { objective, seed }),
  ]),
])('in %s, equals win equally often, and a seed repeats', (_, solve) => {
  const wins = [0, 0, 0];
  for (let seed = 0; seed < 600; seed++) wins[solve(seed).partners.indexOf(0)]++;
  expect(Math.min(...wins)).toBeGreaterThan(160);
  expect(solve(5)).toEqual(solve(5));
});

test('with ties, a pair blocks only if both strictly gain, and galeShapley leaves none', () => {
  const problems = fc.record({
    leftLists: tiedLists(4, 3),
    rightLists: tiedLists(3, 4),
    capacities: listOf(fc.nat(2), 3),
  });
  fc.assert(
    fc.property(problems, fc.nat(), fc.constantFrom('left', 'right'), (problem, seed, optimal) => {
      const { leftLists, rightLists, capacities } = problem;
      const mutual = leftLists.map((list, left) =>
        list.flat().filter((right) => rightLists[right].flat().includes(left)),
      );
      const isBlocked = (partners) =>
        mutual.some((rights, left) =>
          rights.some((right) => {
            const held = [...partners.keys()].filter((other) => partners[other] === right);
            const rank = (other) => rankIn(rightLists[right], other);
            const isWanted =
              held.length < capacities[right] || held.some((other) => rank(other) > rank(left));
            return (
              isWanted && rankIn(leftLists[left], right) < rankIn(leftLists[left], partners[left])
            );
          }),
        );
      expect(
        isBlocked(galeShapley(leftLists, rightLists, { capacities, seed, optimal }).partners),
      ).toBe(false);
      for (const partners of assignments(mutual, capacities))
        expect(Boolean(findBlockingPair({ kind: 'lists', ...problem }, partners))).toBe(
          isBlocked(partners),
        );
    }),
  );
});
