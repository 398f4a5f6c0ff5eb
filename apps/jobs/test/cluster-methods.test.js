// Clusters by density, of a limited size, and of polygons that touch.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from './run.js';

const customers = readFileSync(new URL('../../../examples/customers.csv', import.meta.url));
const cluster = (file, options) => run('cluster', { file }, options);

test('hdbscan counts the noise, and writes a map and GeoJSON', async () => {
  const { summary, json, text } = await cluster(customers, {
    method: 'hdbscan',
    minClusterSize: 15,
  });
  expect(summary).toMatch(
    /5 clusters; .* 37 rows of noise.*\nCluster 0: 63 rows, most typical "Shop 135"/,
  );
  const { features } = JSON.parse(text('.geojson'));
  expect(features.map(({ properties }) => properties.cluster)).toEqual(json.labels);
  expect(text('picture')).toMatch(/10 km.*noise/s);
});

test('a radius may be in km or in metres', async () => {
  const [inKm, inMetres] = await Promise.all(
    ['2km', '2000'].map((radius) => cluster(customers, { method: 'dbscan', radius })),
  );
  expect(inKm.json.labels).toEqual(inMetres.json.labels);
  expect(inKm.summary).toMatch(/^[4-9] clusters/m);
  expect((await cluster(customers, { method: 'dbscan', radius: '2' })).warnings).toMatch(
    'raise --radius',
  );
  await expect(cluster(customers, { radius: '2' })).rejects.toThrow(
    '--radius is for --method hdbscan',
  );
});

test('weights keep the limit, and are not measured', async () => {
  const file = 'a,load\n0,3\n1,3\n2,1\n3,1\n4,1\n';
  const { json, summary } = await cluster(file, { maxSize: 3, weightColumn: 'load' });
  expect(json.labels).toEqual([0, 1, 2, 2, 2]);
  expect(summary).toMatch('Cluster 2: 3 rows, weight 3, most typical #4');
  await expect(cluster(file, { maxSize: 2, weightColumn: 'load' })).rejects.toThrow(
    /weight at line 2, column 2.*--max-size/,
  );
});

test('rows with a bad weight are skipped with those that have a bad place', async () => {
  const file = 'x,y,load\n0,0,5\n1,0,\nfar,9,1\n9,9,7\n9,8,3\n1,1,2\n';
  const { json } = await cluster(file, { maxSize: 10, weightColumn: 'load', skipInvalid: true });
  expect(json).toMatchObject({ labels: [0, 1, 1, 0], skipped: [1, 2] });
});

test('decimal weights may add up to exactly the limit', async () => {
  const file = 'x,y,load\n0,0,0.1\n1,0,0.2\n9,9,0.1\n9,8,0.2\n';
  const options = { maxSize: 0.3, weightColumn: 'load' };
  expect((await cluster(file, options)).json.labels).toEqual([0, 0, 1, 1]);
  await expect(cluster(file, { ...options, clusters: 1 })).rejects.toThrow('at most 0.3 cannot');
});

test('polygons that share a stretch of border stay together, and a corner is not enough', async () => {
  const box = (x, y, value) =>
    `"POLYGON((${x} ${y},${x + 2} ${y},${x + 2} ${y + 2},${x} ${y + 2},${x} ${y}))",${value}`;
  const file = [
    'wkt,value',
    box(0, 0, 1),
    box(2, 1, 9),
    box(4, 3, 9),
    box(4, 1, 20),
    box(6, 4, 1),
  ].join('\n');
  const options = { columns: ['value'], clusters: 3 };
  expect((await cluster(file, options)).json.labels).toEqual([0, 1, 1, 2, 0]);
  expect((await cluster(file, { ...options, contiguous: true })).json.labels).toEqual([
    0, 0, 1, 2, 1,
  ]);
  await expect(cluster(customers, { contiguous: true })).rejects.toThrow('has no polygon');
});

test('a tree that is not cut suggests a cut, and Ward works across the antimeridian', async () => {
  const file = 'lat,lon\n0,179.9\n0,-179.9\n0,10\n0,10.2\n50,90\n50,90.2\n';
  expect((await cluster(file, { method: 'ward' })).summary).toMatch(
    'Suggestion: --clusters 3, because',
  );
  expect((await cluster(file, { method: 'ward', clusters: 3 })).json.labels).toEqual([
    0, 0, 1, 1, 2, 2,
  ]);
});

test('wide data is drawn by its principal components', async () => {
  const rows = Array.from({ length: 12 }, (_, i) => [i % 2, i / 99, i % 2, 1].join());
  const { text } = await cluster(`a,b,c,d\n${rows.join('\n')}`, { method: 'hdbscan' });
  expect(text('picture')).toMatch('principal components, with 100% of the variance');
});
