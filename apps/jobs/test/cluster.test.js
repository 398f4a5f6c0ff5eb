import { gzipSync } from 'node:zlib';
import { leafOrder } from '@nnchain/clustering';
import { UsageError } from '@nnchain/jobs';
import { expect, test } from 'vitest';
import { caseFile, cluster, expectRefusal } from './run.js';

const heights = ({ json }) => json.merges.filter((_, at) => at % 4 === 2);
const near = (values) => values.map((value) => expect.closeTo(value, 12));

function npy(descr, shape, values, order = 'False') {
  const header = `{'descr': '${descr}', 'fortran_order': ${order}, 'shape': (${shape}), }`;
  const head = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([head, new Uint8Array(values.buffer)]);
}

test('tied distances merge as in SciPy', async () => {
  const { json } = await cluster(caseFile('tables/ties.csv'), { method: 'complete' });
  expect(json.labels).toEqual([0, 1, 0, 0, 0]);
});

test('cosine goes by direction, and names a row that has none', async () => {
  const { json, summary } = await cluster('a,b\n1,0\n0,1\n90,1\n1,90\n', { metric: 'cosine' });
  expect(json.labels).toEqual([0, 1, 0, 1]);
  expect(summary).toMatch('Average linkage of 4 points (2D, cosine)');
  await expectRefusal(
    cluster('a,b\n1,2\n3,3\n', { metric: 'correlation' }),
    /line 3.* is constant/,
  );
});

test('standardized columns count alike, and a constant one is pointed out', async () => {
  const result = await cluster('a,b,c\n0.5,100,0.1\n1.5,900,0.1\n', { standardize: true });
  expect(heights(result)).toEqual(near([Math.sqrt(8)]));
  expect(result.warnings).toMatch('"c" has one value');
  await expect(cluster('lat,lon\n1,2\n3,4\n', { standardize: true })).rejects.toThrow(UsageError);
});

test('an empty cell is refused, unless pairs are measured on the columns that both have', async () => {
  const table = 'name,a,b,c,d\np,1,2,3,NA\nq,2,,7,NA\nr,9,8,3,5\n';
  await expectRefusal(cluster(table), /line 3.*\(b\): the cell is empty/);
  const options = { missing: 'pairwise', method: 'single' };
  expect(heights(await cluster(table, options))).toEqual(near([Math.sqrt(34), Math.sqrt(130)]));
  const correlated = await cluster(table, { ...options, metric: 'correlation' });
  expect(heights(correlated)).toEqual(near([0, 1 + 6 / Math.sqrt((2 * 62) / 3)]));
  expect(correlated.text('picture')).toMatch('grey is missing');
  await expectRefusal(cluster('name,a,b\np,1,\nq,,2\n', options), /line 2.*line 3.*no column/);
  await expectRefusal(
    cluster(table, { ...options, method: 'ward', metric: 'cosine' }),
    'Euclidean',
  );
});

test('writes the optimal order, Newick and a heat map, in which names stay text', async () => {
  const table = "name,<a>,b\nit's,5,0\nB,0,0\nC,7,0\nD,1,0\n";
  const { json, text } = await cluster(table, { optimalOrder: true, method: 'single' });
  expect([...leafOrder(json)]).toEqual([1, 3, 0, 2]);
  expect(text('.nwk')).toBe("((B:1,D:1):3,('it''s':2,C:2):2);\n");
  expect(text('picture')).toMatch('&lt;a&gt;');
});

test.each([
  npy('<f4', '3, 2', Float32Array.of(1, 2, 1, 3, -2, 7)),
  npy('<f8', '3, 2', Float64Array.of(1, 1, -2, 2, 3, 7), 'True'),
  npy('<f2', '3, 2', Uint16Array.of(0x3c00, 0x4000, 0x3c00, 0x4200, 0xc000, 0x4700)),
  npy('>i2', '3, 2', Uint8Array.of(0, 1, 0, 2, 0, 1, 0, 3, 255, 254, 0, 7)),
  gzipSync(npy('<i8', '3,', BigInt64Array.of(0n, 1n, 6n))),
])('reads a NumPy array %#', async (bytes) => {
  const result = await cluster(bytes, { method: 'single' });
  expect(heights(result)).toEqual([1, 5]);
  expect(result.text('.csv')).toBe('row,cluster\n1,0\n2,0\n3,1\n');
});

test('reads a NumPy array of distances', async () => {
  const bytes = npy('|u1', '2, 2', Uint8Array.of(0, 3, 3, 0));
  expect(heights(await cluster(bytes, { matrix: true }))).toEqual([3]);
  expect((await cluster(bytes)).warnings).toMatch('--matrix');
});

test('reads a NumPy array of condensed distances', async () => {
  const bytes = npy('<f8', '6,', Float64Array.of(9, 1, 8, 7, 2, 6));
  const { json } = await cluster(bytes, { matrix: true, method: 'single' });
  expect(json.merges).toEqual([0, 2, 1, 2, 1, 3, 2, 2, 4, 5, 6, 4]);
  expect((await cluster(bytes)).warnings).toMatch('--matrix');
  const five = npy('<f8', '5,', new Float64Array(5));
  await expectRefusal(cluster(five, { matrix: true }), 'not a square or condensed matrix');
});

test('a refusal of gaps tells of --missing', () =>
  expectRefusal(cluster('a,b,c\n1,2,3\n4,,6\n7,8,9\n2,2,5\n'), '--missing pairwise keeps'));

test('an outlier does not stretch the colour scale', async () => {
  const rows = Array.from({ length: 40 }, (_, row) => `${row % 5},${row === 7 ? 900 : row % 3}`);
  expect((await cluster(`a,b\n${rows.join('\n')}\n`)).text('picture')).toMatch('>≥ 4<');
});

test.each([
  [npy('<f4', '3, 2', new Float32Array(5)), 'cut short'],
  [npy('<f4', '1, 2, 2', new Float32Array(4)), 'shape (1, 2, 2)'],
  [npy('|O', '1,', new Float32Array(4)), 'not plain numbers'],
  [npy('<f4', '2, 2', Float32Array.of(1, 2, NaN, 3)), 'row 2, column 1: the value is NaN'],
])('refuses a bad NumPy array %#', (bytes, message) => expectRefusal(cluster(bytes), message));
