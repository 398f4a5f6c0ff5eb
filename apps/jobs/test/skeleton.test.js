import { expect, test } from 'vitest';
import { expectRefusal, run } from './run.js';

const HALL = 'POLYGON ((0 0, 10 0, 10 4,\n 0 4, 0 0))\n';

test('a hall in WKT gets two gables', async () => {
  const { text } = await run('skeleton', { file: HALL }, { gables: true });
  expect(text('.obj')).toContain('v 10 2 2\nv 0 2 2\n');
});

test('lon/lat is offset in metres, and keeps its properties', async () => {
  const file = 'name,wkt\nshed,"POLYGON((5 60,5.002 60,5.002 60.001,5 60.001,5 60))"\n';
  const { text } = await run('skeleton', { file }, { offset: [11.132] });
  const [{ properties, geometry }] = JSON.parse(text('.geojson')).features;
  expect(properties).toEqual({ polygon: 0, offset: 11.132, name: 'shed' });
  expect(geometry.coordinates[0][0]).toContainEqual([
    expect.closeTo(5.0002, 9),
    expect.closeTo(60.0001, 9),
  ]);
});

test('a building across the date line is taken as lon/lat', async () => {
  const file = 'POLYGON((179.999 0,-179.999 0,-179.999 0.001,179.999 0.001,179.999 0))';
  const { summary } = await run('skeleton', { file }, {});
  expect(summary).toContain('the deepest point is 55.66 m inside');
});

test('a bad polygon is refused with its place, or skipped', async () => {
  const file = `${HALL}POLYGON((0 0,2 2,2 0,0 2,0 0))`;
  await expectRefusal(run('skeleton', { file }), /line 3.*\(1, 1\)/);
  const { json } = await run('skeleton', { file }, { skipInvalid: true });
  expect(json.map((result) => result && result.nodes.length)).toEqual([18, null]);
});
