import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { cycleChain, mutualChain, oneWayChain, softChain, twoSidedChain } from '../src/index';

const values = fc.array(fc.nat(30), { maxLength: 60, size: 'max' });
const always = () => true;
const nothing = () => {};
const expectBreach = (run, message) => expectError(run, 'ERR_CHAIN_CONTRACT', message);

/** The allowed pairs of numbers on a line, best first. */
function rankedPairs(xs, isAllowed = always) {
  const pairs = xs.flatMap((_, a) => xs.map((_, b) => ({ a, b })));
  const gap = ({ a, b }) => Math.abs(xs[a] - xs[b]);
  return pairs
    .filter(({ a, b }) => a < b && isAllowed(a, b))
    .sort((p, q) => gap(p) - gap(q))
    .map((pair, rank) => ({ ...pair, rank }));
}

/** A greedy matching in progress, with the answer that it should reach. */
function matching(xs, isAllowed) {
  const pairs = rankedPairs(xs, isAllowed);
  const expected = xs.map(() => -1);
  for (const { a, b } of pairs) {
    if (expected[a] < 0 && expected[b] < 0) [expected[a], expected[b]] = [b, a];
  }
  const partners = xs.map(() => -1);
  const isActive = (item) => partners[item] < 0;
  const open = () => pairs.filter(({ a, b }) => isActive(a) && isActive(b));
  const bestPair = (item) => open().find(({ a, b }) => a === item || b === item);
  const nearest = (item, pair = bestPair(item)) => (pair ? pair.a + pair.b - item : -1);
  const settle = (a, b) => ([partners[a], partners[b]] = [b, a]);
  return { expected, partners, isActive, open, bestPair, nearest: (item) => nearest(item), settle };
}

describe('mutualChain', () => {
  test('equals the greedy, in a linear number of queries', () => {
    fc.assert(
      fc.property(values, (xs) => {
        const problem = matching(xs);
        const { queries, settled } = mutualChain({ size: xs.length, ...problem });
        expect(problem.partners).toEqual(problem.expected);
        expect(settled).toBe(xs.length >> 1);
        expect(queries).toBeGreaterThanOrEqual(2 * settled);
        expect(queries).toBeLessThanOrEqual(3 * settled + 1);
      }),
    );
  });

  test('carries a chain as long as the input', () => {
    const size = 200_000;
    let live = size;
    const stats = mutualChain({
      size,
      isActive: (item) => item < live,
      nearest: (item) => (item + 1 < live ? item + 1 : item - 1),
      settle: () => (live -= 2),
    });
    expect(stats.settled).toBe(size / 2);
  });

  test.each([
    ['a cycle', (item) => (item + 1) % 3, /nearest\(2\) gave 0, which is already in the chain/],
    ['the item itself', (item) => item, /already in the chain/],
    ['NaN', () => NaN, /nearest\(0\) gave NaN/],
    ['an item out of range', () => 4, /not an item from 0 to 3/],
    ['an inactive item', () => 3, /not active/],
    ['nothing for a chosen item', (item) => (item === 0 ? 1 : -1), /yet 0 chose it/],
    ['a pair that never retires', (item) => 1 - item, /more than 4 times/],
  ])('reports %s', (_, nearest, message) => {
    const problem = { size: 4, isActive: (item) => item < 3, nearest, settle: nothing };
    expectBreach(() => mutualChain(problem), message);
  });
});

test('twoSidedChain equals the greedy, whichever side is larger', () => {
  fc.assert(
    fc.property(values, fc.nat(), (xs, number) => {
      const cut = number % (xs.length + 1);
      const { isActive, nearest, settle, partners, expected } = matching(
        xs,
        (a, b) => a < cut && b >= cut,
      );
      twoSidedChain({
        left: { size: cut, isActive, best: (item) => Math.max(nearest(item) - cut, -1) },
        right: {
          size: xs.length - cut,
          isActive: (item) => isActive(item + cut),
          best: (item) => nearest(item + cut),
        },
        settle: (left, right) => settle(left, right + cut),
      });
      expect(partners).toEqual(expected);
    }),
  );
});

describe('softChain', () => {
  const isBetter = (p, q) => p.rank < q.rank;

  test('equals the greedy on any legal answers', () => {
    fc.assert(
      fc.property(values, fc.infiniteStream(fc.nat()), (xs, choices) => {
        const { isActive, open, bestPair, settle, partners, expected } = matching(xs);
        const { iterations, settled } = softChain({
          size: xs.length,
          isActive,
          isBetter,
          query(item) {
            const hard = bestPair(item);
            const legal = open().filter((pair) => hard && pair.rank <= hard.rank);
            return legal[choices.next().value % legal.length];
          },
          settle: ({ a, b }) => settle(a, b),
        });
        expect(partners).toEqual(expected);
        expect(iterations).toBeLessThanOrEqual(3 * settled + (xs.length % 2));
      }),
    );
  });

  test('reports answers that do not improve, and an order that never ends', () => {
    const query = (item) => ({ a: (item + 1) % 5, b: (item + 2) % 5, rank: 0 });
    const problem = { size: 5, isActive: always, query, settle: nothing };
    expectBreach(() => softChain({ ...problem, isBetter }), /no better/);
    expectBreach(() => softChain({ ...problem, isBetter: always }), /no better/);
  });
});

describe('oneWayChain', () => {
  test('settles each item after the one that it waits on, in at most 3n queries', () => {
    fc.assert(
      fc.property(values, (xs) => {
        const blocker = (item) => (item + xs[item] + 1 < xs.length ? item + xs[item] + 1 : -1);
        const depthOf = (item) => (item < 0 ? 0 : 1 + depthOf(blocker(item)));
        const depths = xs.map(() => 0);
        const { queries } = oneWayChain({
          size: xs.length,
          isActive: (item) => depths[item] === 0,
          blocker,
          isCertain: () => false,
          settle: (item, by) => (depths[item] = 1 + (depths[by] ?? 0)),
        });
        expect(depths).toEqual(xs.map((_, item) => depthOf(item)));
        expect(queries).toBeLessThanOrEqual(3 * xs.length);
      }),
    );
  });

  test('reports a cycle of uncertain links', () => {
    const blocker = (item) => (item + 1) % 3;
    const problem = { size: 3, isActive: always, blocker, isCertain: () => false, settle: nothing };
    expectBreach(() => oneWayChain(problem), /closing a cycle/);
  });
});

test('cycleChain hands over each cycle in order, and keeps the tail that led to it', () => {
  // prettier-ignore
  const wishes = [[1, 0], [2], [3], [1], [0, 4]];
  const done = new Set();
  const cycles = [];
  const problem = {
    size: 5,
    isActive: (item) => !done.has(item),
    next: (item) => wishes[item].find((wish) => !done.has(wish)),
    settle(cycle) {
      cycles.push([...cycle]);
      cycle.forEach((item) => done.add(item));
    },
  };
  expect(cycleChain(problem)).toEqual({ queries: 6, settled: 3 });
  expect(cycles).toEqual([[1, 2, 3], [0], [4]]);
  done.clear();
  expectBreach(() => cycleChain({ ...problem, settle: nothing }), /must retire items/);
});
