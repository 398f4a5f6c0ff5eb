import { expect, test } from 'vitest';
import { expectRefusal, run, tsp } from './run.js';

const skipInvalid = true;
const damaged = 'name,x,y\na,0,0\nb,?,1\nc,3,0\nd,1\ne,3,4\n';

test('all bad rows are reported, up to 20 and a count', async () => {
  await expectRefusal(tsp(damaged), /line 3.*\n.*line 5.*\n.*2 invalid rows; --skip-invalid/);
  const error = await tsp(`x,y\n1,2\n${'3,\n'.repeat(50)}`).catch((thrown) => thrown);
  expect(error.message.split('\n').slice(20)).toEqual([expect.stringContaining('50 invalid rows')]);
});

test('skipped rows are listed, and left out of every output', async () => {
  const { json, warnings, text } = await tsp(damaged, { skipInvalid, start: 'e', end: 'a' });
  expect(json).toEqual({ order: [2, 1, 0], length: 7, skipped: [1, 3] });
  expect(warnings).toMatch(/line 3.*\n.*line 5/);
  expect(text('.csv')).toBe('name,x,y,visit\ne,3,4,1\nc,3,0,2\na,0,0,3\n');
  await expectRefusal(tsp('x,y\n?,1\n', { skipInvalid }), /line 2/);
});

test('capacities stay with their rows', async () => {
  const right = 'id,x,y,capacity\nA,0,0,?\nB,?,0,5\nC,9,0,1\nD,1,0,-1\nE,20,0,2\n';
  const { json } = await run('match', { left: 'x,y\n0,0\n1,0\n2,0\n', right }, { skipInvalid });
  expect(json).toEqual({ partners: [1, 1, 0], skippedRight: [0, 1, 3] });
});

test('a feature with no geometry, or a bad polygon, need not abort a file', async () => {
  const collection = (...geometries) =>
    JSON.stringify({
      type: 'FeatureCollection',
      features: geometries.map((geometry) => ({ type: 'Feature', geometry })),
    });
  const points = collection(null, { type: 'Point', coordinates: [1, 2] });
  expect((await tsp(points, { skipInvalid })).json.skipped).toEqual([0]);
  const polygon = (text) => ({ type: 'Polygon', coordinates: JSON.parse(text) });
  const file = collection(
    polygon('[[[0,0],[2,2],[2,0],[0,2]]]'),
    polygon('[[[0,0],[4,0],[4,2],[2,2],[2,4],[0,4]]]'),
  );
  await expectRefusal(run('motorcycle', { file }), /intersects itself.*--skip-invalid/);
  const { text } = await run('motorcycle', { file }, { skipInvalid });
  expect(JSON.parse(text('.geojson')).features.map(({ properties }) => properties.polygon)).toEqual(
    [1],
  );
});
