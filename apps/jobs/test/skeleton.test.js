import { readFileSync } from 'node:fs';
import { METRES_PER_DEGREE, readPolygon } from '@nnchain/spatial-index/toolkit';
import { expect, test } from 'vitest';
import { caseFile, expectRefusal, run } from './run.js';

const runCase = (name, options) => run('skeleton', { file: caseFile(`polygons/${name}`) }, options);
const polygonsIn = ({ text }) => JSON.parse(text('.geojson')).features[0].geometry.coordinates;
const verticesIn = (obj) =>
  [...obj.matchAll(/^v (.*)/gm)].map(([, line]) => line.split(' ').map(Number));
const spanOf = (points, axis) =>
  Math.max(...points.map((p) => p[axis])) - Math.min(...points.map((p) => p[axis]));
function rowsOf({ table }) {
  const { count, columns } = table();
  return Array.from({ length: count }, (_, row) =>
    Object.fromEntries(Object.entries(columns).map(([name, cell]) => [name, cell(row)])),
  );
}

const HALL = 'POLYGON ((0 0, 10 0, 10 4,\n 0 4, 0 0))\n';

test('a hall in WKT gets two gables', async () => {
  const { text } = await run('skeleton', { file: HALL }, { gables: true });
  expect(
    text('.obj')
      .match(/^v .* 2$/gm)
      .sort(),
  ).toEqual(['v 0 2 2', 'v 10 2 2']);
});

test('lon/lat is offset in metres, and keeps its properties', async () => {
  const file = 'name,wkt\nshed,"POLYGON((5 60,5.002 60,5.002 60.001,5 60.001,5 60))"\n';
  const { text } = await run('skeleton', { file }, { offset: [METRES_PER_DEGREE / 1e4] });
  const [{ properties, geometry }] = JSON.parse(text('.geojson')).features;
  expect(properties).toEqual({ polygon: 0, offset: METRES_PER_DEGREE / 1e4, name: 'shed' });
  expect(geometry.coordinates[0][0]).toContainEqual([
    expect.closeTo(5.0002, 9),
    expect.closeTo(60.0001, 9),
  ]);
});

test('a building across the date line is taken as lon/lat', async () => {
  const file = 'POLYGON((179.999 0,-179.999 0,-179.999 0.001,179.999 0.001,179.999 0))';
  const { summary } = await run('skeleton', { file }, {});
  expect(summary).toContain('the deepest point is 55.598 m inside');
});

test('a bad polygon is refused with its place, or skipped', async () => {
  const file = `${HALL}POLYGON((0 0,2 2,2 0,0 2,0 0))`;
  await expectRefusal(run('skeleton', { file }), /line 3.*\(1, 1\)/);
  const { json } = await run('skeleton', { file }, { skipInvalid: true });
  expect(json.map((result) => result && result.nodes.length)).toEqual([18, null]);
});

test('offsets of a spike and of a turned building are valid, and an empty one is warned of', async () => {
  const spike = await runCase('spike.geojson', { planar: true, offset: [-0.5] });
  expect(polygonsIn(spike).map((rings) => readPolygon(rings).isReversed)).toEqual([[false]]);
  const turned = await runCase('turned-building.geojson', { planar: true, offset: [0.5, 9] });
  expect(polygonsIn(turned).map((rings) => readPolygon(rings).x.length > 2)).toEqual([true]);
  expect(turned.warnings).toMatch(/^in: the offset by 9 leaves nothing of 1 polygon/);
});

test('houses in two towns keep their size', async () => {
  const { text } = await runCase('two-towns.geojson');
  const houses = text('.obj').split(/^o /m).slice(1).map(verticesIn);
  const size = [expect.closeTo(20, 1), expect.closeTo(10, 1)];
  expect(houses.map((points) => [spanOf(points, 0), spanOf(points, 1)])).toEqual([size, size]);
});

test('a wide polygon that is only guessed to be lon/lat gets a warning', async () => {
  expect((await runCase('small-disc.wkt')).warnings).toMatch(/taken as lon\/lat.*--planar/);
  expect((await runCase('small-disc.wkt', { lonlat: true })).warnings).toBe('');
});

test('an offset is cut at 180°', async () => {
  const parts = polygonsIn(await runCase('antimeridian.geojson', { offset: [-20] }));
  const ranges = parts.map(([ring]) =>
    [Math.min, Math.max].map((pick) => pick(...ring.map(([x]) => x))),
  );
  expect(ranges).toEqual([
    [expect.closeTo(179.99931, 5), 180],
    [-180, expect.closeTo(-179.99986, 5)],
  ]);
});

test('gables are true, also on a split or slanted wall', async () => {
  const split = await runCase('split-end-wall.geojson', { planar: true, gables: true });
  expect(
    split
      .text('.obj')
      .match(/^v .* 3$/gm)
      .sort(),
  ).toEqual(['v 0 3 3', 'v 12 3 3']);
  expect(rowsOf(split)).toMatchObject([{ area: 72, height: 3, pitch: 45, gables: 2 }]);
  const slanted = await runCase('slanted-end.geojson', { planar: true, gables: [1, 3] });
  expect(verticesIn(slanted.text('.obj'))).toHaveLength(6);
  expect(slanted.text('.obj')).toMatch(/usemtl roof\n(f .*\n){4}usemtl wall\n(f .*\n){2}$/);
});

test("a building's tags come before the options", async () => {
  const tags = [
    {},
    { height: "30'", 'roof:height': '1,5 m', 'roof:shape': 'hipped' },
    { 'building:levels': 3, 'roof:angle': '30°' },
    { height: 'tall', 'roof:shape': 'skillion' },
    { height: 2, 'roof:angle': 60 },
  ];
  const geometry = {
    type: 'Polygon',
    coordinates: [
      [
        [0, 0],
        [10, 0],
        [10, 4],
        [0, 4],
        [0, 0],
      ],
    ],
  };
  const features = tags.map((properties) => ({ type: 'Feature', properties, geometry }));
  const file = JSON.stringify({ type: 'FeatureCollection', features });
  const products = await run('skeleton', { file }, { gables: true, height: 7 });
  expect(rowsOf(products)).toMatchObject([
    { height: 7, 'wall height': 5, pitch: 45, gables: 2 },
    { height: expect.closeTo(9.144), pitch: expect.closeTo(36.87), gables: 0 },
    { 'wall height': 9, pitch: 30, gables: 2 },
    { height: 7, pitch: 0, gables: 0 },
    { height: 2, 'wall height': 1 },
  ]);
  expect(products.warnings).toMatch(
    /height "tall" is not understood[^]*"skillion" is built as flat[^]*lowered/,
  );
});

test('an OSM extract gives its buildings, and warns of one that is cut off', async () => {
  const village = readFileSync(new URL('../../../examples/village.osm', import.meta.url), 'utf8');
  const rows = rowsOf(await run('skeleton', { file: village }));
  expect(rows.map(({ gables }) => gables)).toEqual([2, 0, 0, 0, 4, 0, 0]);
  expect(rows[6]).toMatchObject({
    name: 'relation/1',
    area: expect.closeTo(504, -1),
    'wall height': 6,
  });
  const cut = await run('skeleton', { file: village.replace(/<node id="1" .*/, '') });
  expect(cut.warnings).toMatch(/not whole in the file, are left out: 1/);
  await expectRefusal(run('skeleton', { file: '<osm></osm>' }), /has no buildings/);
});

test('a height in capitals is read, and a ridge across gets a warning', async () => {
  const ring = [
    [0, 0],
    [10, 0],
    [10, 4],
    [0, 4],
    [0, 0],
  ];
  const file = JSON.stringify({
    type: 'Feature',
    properties: { HEIGHT: 12, Roof_Shape: 'gabled', 'roof:orientation': 'across' },
    geometry: { type: 'Polygon', coordinates: [ring] },
  });
  const products = await run('skeleton', { file }, { outputs: ['.obj'] });
  expect(rowsOf(products)).toMatchObject([{ height: 12, gables: 2 }]);
  expect(products.warnings).toContain('"across" is not followed');
});
