import { linkage } from '@nnchain/clustering';
import { expect, test } from 'vitest';
import { expectRefusal, file, json, nnchain, written } from './bin.js';

// prettier-ignore
const points = [[0, 0, 1, 1], [9, 9, 9, 8], [0.5, 1, 1, 1], [9, 8, 9, 9.5]];
const names = ['<a>', '=b', 'Çé', 'd'];
const table = file(
  't.csv',
  `id,name,p,q,r,s\n${points.map((p, i) => `${900 - 7 * i},${names[i]},${p}\n`).join('')}`,
);

test("--json is the library's result on every numeric column but the id, with labels", async () => {
  const { merges } = linkage(points, { method: 'ward' });
  expect(await json(['cluster', table, '--height', '5'])).toEqual({
    merges: [...merges],
    size: 4,
    labels: [0, 1, 0, 1],
  });
});

test("the CSV has the user's columns and a cluster, and the dendrogram escapes names", async () => {
  await nnchain([
    'cluster',
    table,
    '--method',
    'single',
    '--clusters',
    '2',
    '--out',
    'o.csv',
    '--svg',
    'o.svg',
  ]);
  expect(written('o.csv').split('\n').slice(0, 3)).toEqual([
    'id,name,p,q,r,s,cluster',
    '900,<a>,0,0,1,1,0',
    "893,'=b,9,9,9,8,1",
  ]);
  expect(written('o.svg')).toContain('>&lt;a&gt;</text>');
});

test('a labelled matrix is clustered by its distances', async () => {
  file('m.csv', ',A,B,C\nA,0,9,1\nB,9,0,7\nC,1,7,0\n');
  expect((await json(['cluster', 'm.csv'])).merges).toEqual([0, 2, 1, 2, 1, 3, 8, 3]);
  await nnchain(['cluster', 'm.csv', '--clusters', '2', '--out', 'o.csv']);
  expect(written('o.csv')).toBe('name,cluster\nA,0\nB,1\nC,0\n');
});

test('a deep tree of many points is folded to a readable size', async () => {
  const line = file(
    'line.csv',
    `x\n${Array.from({ length: 40_000 }, (_, i) => `${i * i}\n`).join('')}`,
  );
  await nnchain(['cluster', line, '--method', 'single', '--svg', 'o.svg']);
  expect(written('o.svg')).toContain('39,941 items');
  expect(written('o.svg').length).toBeLessThan(30_000);
  await expectRefusal(['cluster', line, '--method', 'average'], /6\.4 GB.*'ward'/);
});

test('refuses what cannot be done', async () => {
  await expectRefusal(['cluster', table, '--out', 'o.csv'], 'needs --clusters or --height', 2);
  await expectRefusal(
    ['cluster', table, '--clusters', '2', '--height', '1'],
    'cannot be used with',
    2,
  );
  await expectRefusal(
    ['cluster', table, '--clusters', '5'],
    'clusters is 5, but must be at most 4',
  );
  await expectRefusal(
    ['cluster', file('g.csv', 'lat,lon\n1,2\n'), '--method', 'ward', '--metric', 'manhattan'],
    'Euclidean only',
  );
});
