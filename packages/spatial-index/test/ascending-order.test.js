import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ascendingOrder, seededRandom } from '../src/toolkit/index';

const SPECIAL = [0, -0, Infinity, -Infinity, 5e-324, -5e-324, 1, -1];
const kinds = {
  'of all sizes': (random) => (random() - 0.5) * 10 ** (600 * random() - 300),
  'that are zero, tiny or infinite': (random) => SPECIAL[Math.floor(8 * random())],
  'in long runs of one high word': (random) => Math.floor(5 * random()) - 2.5 + 1e-7 * random(),
  'in short runs of one high word': (random) =>
    Math.floor(90 * random()) - 45.5 + 2e-6 * Math.floor(9 * random()),
};

test.each(Object.keys(kinds))('ascendingOrder is a stable sort of numbers %s', (kind) => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 500, max: 3000 }), (seed, length) => {
      const random = seededRandom(seed);
      const values = Float64Array.from({ length }, () => kinds[kind](random)).subarray(1);
      const expected = [...values.keys()].sort((a, b) => values[a] - values[b] || a - b);
      expect([...ascendingOrder(values)]).toEqual(expected);
    }),
    { numRuns: 20 },
  );
});
