import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { distance } from '../../../test-support/points.js';
import { orderStrokes } from '../src/index';
import { shuffled } from '../src/search/tours/permutations';

const isLoop = (stroke) => stroke[0].every((value, axis) => value === stroke.at(-1)[axis]);

/** The vertices at which a stroke may be entered. */
function startsOf(stroke, { reverse = true, rotate = true }) {
  if (isLoop(stroke)) return rotate ? [...stroke.keys()] : [0];
  return reverse ? [0, stroke.length - 1] : [0];
}
const exitOf = (stroke, start) => stroke[isLoop(stroke) ? start : stroke.length - 1 - start];
const move = (from, to, { metric = 'euclidean' }) => (from && to ? distance(metric, from, to) : 0);

function travelOf(strokes, { order, starts }, options) {
  let pen = options.home;
  let travel = 0;
  for (const s of order) {
    travel += move(pen, strokes[s][starts[s]], options);
    pen = exitOf(strokes[s], starts[s]);
  }
  return travel + move(pen, options.home, options);
}

/** The oracle: every order and every entry, cut off where it is already too long. */
function exhaustive(strokes, options) {
  let best = Infinity;
  (function extend(left, pen, travel) {
    if (travel >= best) return;
    if (left.length === 0) best = Math.min(best, travel + move(pen, options.home, options));
    for (const stroke of left) {
      const rest = left.filter((other) => other !== stroke);
      for (const start of startsOf(stroke, options))
        extend(rest, exitOf(stroke, start), travel + move(pen, stroke[start], options));
    }
  })(strokes, options.home, 0);
  return best;
}

function expectValid(strokes, options) {
  const result = orderStrokes(strokes, options);
  expect([...result.order].sort((a, b) => a - b)).toEqual([...strokes.keys()]);
  expect(strokes.every((stroke, s) => startsOf(stroke, options).includes(result.starts[s]))).toBe(
    true,
  );
  expect(result.travel).toBeCloseTo(travelOf(strokes, result, options), 6);
  const saved = { order: [...strokes.keys()], starts: strokes.map(() => 0) };
  expect(result.travel).toBeLessThanOrEqual(travelOf(strokes, saved, options) + 1e-9);
  return result;
}

function drawings(minLength, maxLength) {
  return fc.constantFrom(0, 2, 6, 1000).chain((span) => {
    const point = fc.tuple(fc.nat(span), fc.nat(span));
    const stroke = fc
      .tuple(fc.array(point, { minLength: 1, maxLength: 3 }), fc.boolean())
      .map(([line, closes]) => (closes ? [...line, line[0]] : line));
    const metric = fc.constantFrom('euclidean', 'manhattan', 'chebyshev');
    return fc.tuple(
      fc.array(stroke, { minLength, maxLength, size: 'max' }),
      fc.record(
        { reverse: fc.boolean(), rotate: fc.boolean(), home: point, metric },
        { requiredKeys: [] },
      ),
    );
  });
}

test('up to 7 strokes, the travel is that of an exhaustive search', () => {
  fc.assert(
    fc.property(drawings(0, 7), ([strokes, options]) => {
      expect(expectValid(strokes, options).travel).toBeCloseTo(exhaustive(strokes, options), 9);
    }),
    { numRuns: 150 },
  );
});

test('more strokes are each drawn once, as the options allow, and never worse than saved', () => {
  fc.assert(
    fc.property(drawings(9, 70), ([strokes, options]) => {
      const effort = { ...options, kicks: 200 };
      expect(expectValid(strokes, effort)).toEqual(orderStrokes(strokes, effort));
    }),
    { numRuns: 80 },
  );
});

test.each([
  [{}, 499],
  [{ reverse: false }, 499 * Math.hypot(100, 1)],
])('shuffled hatching with %j is within 2 percent of its optimum', (options, optimum) => {
  const strokes = Array.from(shuffled(500, seededRandom(3)), (y) => [
    [0, y],
    [100, y],
  ]);
  expect(expectValid(strokes, { ...options, kicks: 500 }).travel).toBeLessThan(1.02 * optimum);
});

test('concentric circles are entered along one radius', () => {
  const random = seededRandom(4);
  const circles = Array.from(shuffled(40, random), (ring) => {
    const first = Math.floor(180 * random());
    return Array.from({ length: 181 }, (_, i) => {
      const angle = (((first + i) % 180) * Math.PI) / 90;
      return [(50 + ring) * Math.cos(angle), (50 + ring) * Math.sin(angle)];
    });
  });
  expect(expectValid(circles, {}).travel).toBeLessThan(1.1 * 39);
});

test('spokes that share one end are drawn out and back in pairs', () => {
  const spokes = Array.from(shuffled(200, seededRandom(5)), (i) => [
    [0, 0],
    [100, i],
  ]);
  expect(expectValid(spokes, { kicks: 500 }).travel).toBeLessThanOrEqual(100);
});

test('a time limit of 0, or an aborted signal, still gives a whole plot', () => {
  const random = seededRandom(6);
  const strokes = Array.from({ length: 300 }, () => [0, 1].map(() => [random(), random()]));
  const { travel } = expectValid(strokes, { timeLimit: 0 });
  expect(expectValid(strokes, { signal: { aborted: true } }).travel).toBe(travel);
  expect(expectValid(strokes, { kicks: 100 }).travel).toBeLessThan(travel);
});

test.each([
  [[[[0, 0]], []], {}, 'ERR_SHAPE', 'strokes[1] has no vertices'],
  [[[[0, 0]], [[0, NaN]]], {}, 'ERR_NOT_FINITE', 'strokes[1][0][1] is NaN'],
  [[[[0, 0]]], { home: [1, 2, 3] }, 'ERR_SHAPE', '[home] has 3 axes'],
  [[], { reverse: 'no' }, 'ERR_UNSUPPORTED', 'reverse is "no"'],
])('refuses %j with %j', (strokes, options, code, message) => {
  expectError(() => orderStrokes(strokes, options), code, message);
});
