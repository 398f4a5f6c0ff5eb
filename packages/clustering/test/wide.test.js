import { readFileSync } from 'node:fs';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { cophenetic, linkage } from '../src/index';
import { forEachRowOfSquares } from '../src/kernel/all-pairs';
import { PanelRows } from '../src/kernel/panel-rows';
import { scriptKernel } from '../src/kernel/script-kernel';
import { wasmKernel } from '../src/kernel/wasm-kernel';
import { METHODS } from '../src/methods';
import { MIN_FILL, mostKeys, strideOf } from '../src/table/key-table';

const cases = JSON.parse(readFileSync(new URL('scipy-cases.json', import.meta.url), 'utf8'));
const near = (values) => Array.from(values, (value) => expect.closeTo(value, 11));
const square = (a, b) => a.reduce((sum, value, at) => sum + (value - b[at]) * (value - b[at]), 0);
const pairsOf = (points, measure) =>
  points.flatMap((a, i) => points.slice(i + 1).map((b) => measure(a, b)));
function randomRows(count, dimension, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () =>
    Array.from({ length: dimension }, () => random() - 0.5),
  );
}

test.each(cases)(
  "gives SciPy's trees, ties included: $metric %#",
  ({ points, metric, trees, firstCophenetic }) => {
    const flat = { coords: Float32Array.from(points.flat()), dimension: points[0].length };
    for (const [method, merges] of Object.entries(trees))
      for (const input of [points, flat])
        expect([...linkage(input, { method, metric }).merges], method).toEqual(near(merges));
    expect([...cophenetic({ merges: trees.average }).subarray(0, 50)]).toEqual(firstCophenetic);
  },
);

test.each(METHODS)('%s gives the same tree for tied points and for their matrix', (method) => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.integer({ min: 2, max: 90 }),
      fc.constantFrom(1, 2, 5, 17, 1024),
      (seed, count, dimension) => {
        const points = randomRows(count, dimension, seed).map((row) =>
          row.map((value) => Math.floor(4 * value)),
        );
        const condensed = pairsOf(points, (a, b) => Math.sqrt(square(a, b)));
        expect(linkage(points, { method })).toEqual(linkage({ condensed }, { method }));
      },
    ),
    { numRuns: 25 },
  );
});

async function linkageWithoutWasm() {
  vi.stubGlobal('WebAssembly', undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  vi.resetModules();
  const script = await import('../src/index');
  expect((await import('../src/kernel/wasm-kernel')).wasmKernel(1)).toBeUndefined();
  // Other tests must not get these modules, which remember that WebAssembly failed.
  vi.resetModules();
  vi.unstubAllGlobals();
  return script.linkage;
}

test('every method gives the same bits without WebAssembly', async () => {
  const byScript = await linkageWithoutWasm();
  fc.assert(
    fc.property(fc.nat(), fc.nat(70), fc.boolean(), (seed, more, isTied) => {
      // Smaller input does not use WebAssembly.
      const rows = randomRows(300 + more, 5, seed);
      const points = isTied ? rows.map((row) => row.map((value) => Math.floor(5 * value))) : rows;
      for (const method of METHODS)
        expect(byScript(points, { method }), method).toEqual(linkage(points, { method }));
    }),
    { numRuns: 40 },
  );
});

test('the table has room when every item pairs off before any larger merge', async () => {
  const byScript = await linkageWithoutWasm();
  for (const count of [2, 34, 130, 700, 1500]) {
    // Twins are 1 apart and all others 2, so half of the items have a row at once.
    const items = Array.from({ length: count }, (_, item) => item);
    const condensed = pairsOf(items, (a, b) => (b - a === count / 2 ? 1 : 2));
    for (const run of [linkage, byScript]) {
      const { merges } = run({ condensed }, { method: 'average' });
      const heights = merges.filter((_, at) => at % 4 === 2);
      expect([...heights]).toEqual(items.slice(1).map((row) => (row <= count / 2 ? 1 : 2)));
    }
  }
});

test.each([2, 100, 5000, 28_000, 30_000])(
  'the room for %i items holds the most rows at each merge',
  (size) => {
    let [width, most] = [size, 0];
    for (let merges = 0; merges < size; merges++) {
      const left = size - merges;
      most = Math.max(most, (Math.min(merges, left) + 32) * strideOf(width));
      if (width - left >= (1 - MIN_FILL) * width) width = left;
    }
    expect(mostKeys(size, 32)).toBeGreaterThanOrEqual(most);
  },
);

test('where memory is refused, a leaner order of merging gives the same tree', async () => {
  const byScript = await linkageWithoutWasm();
  const line = randomRows(400, 1, 1);
  const points = [...line, ...line.map(([x], i) => [x + 1e-9 * (1 + i / 400)])];
  const expected = linkage(points, { method: 'complete' });
  const refuseOver = (bytes) =>
    vi.stubGlobal(
      'ArrayBuffer',
      new Proxy(ArrayBuffer, {
        construct: (Real, [length]) => new Real(length > bytes ? -1 : length),
      }),
    );
  // SciPy's order pairs off all 400 twins first, which takes 1.5 MB.
  refuseOver(700_000);
  expect(byScript(points, { method: 'complete' })).toEqual(expected);
  refuseOver(50_000);
  expectError(
    () => byScript(points, { method: 'complete' }),
    'ERR_TOO_LARGE',
    'could not be allocated',
  );
});

test.each([wasmKernel, scriptKernel])('%o gives the bits of a plain loop', (kernel) => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(70), fc.integer({ min: 1, max: 40 }), (seed, count, dimension) => {
      const points = randomRows(count, dimension, seed);
      const found = [];
      const set = { coords: Float64Array.from(points.flat()), count, dimension };
      forEachRowOfSquares(set, (_, squares) => found.push(...squares), kernel);
      expect(found).toEqual(pairsOf(points, square));
      const rows = new PanelRows(set, undefined, kernel);
      const row = new Float64Array(count);
      const items = Int32Array.from(points.keys());
      const byRow = points.flatMap((_, i) => {
        rows.read(i, items.subarray(i + 1), row, items);
        return [...row.subarray(i + 1)];
      });
      expect(byRow).toEqual(found.map(Math.sqrt));
    }),
    { numRuns: 40 },
  );
});

test('the k-d tree and all pairs agree on cosine distance', () => {
  const points = randomRows(3100, 3, 1);
  const padded = points.map((row) => [...row, ...new Array(12).fill(0)]);
  const [byTree, byPairs] = [points, padded].map((rows) => linkage(rows, { metric: 'cosine' }));
  expect([...byTree.merges]).toEqual(near(byPairs.merges));
});

// prettier-ignore
test.each([
  [[[1, 2], [0, 0]], { metric: 'cosine' }, 'ERR_RANGE', 'points[1] is all zeros'],
  [[[1, 2, 3], [0.1, 0.1, 0.1]], { metric: 'correlation' }, 'ERR_RANGE', 'points[1] is constant'],
  [[[1, 2]], { metric: 'cosine', method: 'ward' }, 'ERR_UNSUPPORTED', 'Euclidean only'],
  [[[1, 2]], { metric: 'pearson' }, 'ERR_UNSUPPORTED', '"correlation"'],
])('refuses bad input %#', (input, options, code, message) => {
  expectError(() => linkage(input, options), code, message);
});
