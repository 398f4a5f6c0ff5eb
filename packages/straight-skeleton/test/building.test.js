import { METRES_PER_DEGREE, seededRandom } from '@nnchain/spatial-index/toolkit';
import { building } from '@nnchain/straight-skeleton';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { polygonArea, triplesOf } from './checker.js';
import { anyPolygon, anySpeeds, ringOf } from './polygons.js';
import { checkSolid } from './solid.js';

const hall = [ringOf('0,0 10,0 10,4 0,4')];

test('a hall with gables is a box under a prism', () => {
  const sums = checkSolid(building(hall, { gables: 'auto', wallHeight: 3 }), () => 45, 3);
  expect(sums).toMatchObject({ volume: expect.closeTo(160), height: 5, gables: [1, 3] });
});

test.each([
  ['an extra vertex in an end wall', '0,0 12,0 12,2 12,6 0,6', [1, 2, 4]],
  ['one that is out of line', '0,0 12,0 12.1,2 11.95,4 12,6 0,6', [1, 2, 3, 5]],
  ['a small step in an end wall', '0,0 12,0 12,3 12.1,3 12.1,6 0,6', [1, 2, 3, 5]],
  ['a ring that starts in an end wall, clockwise', '12,2 12,0 0,0 0,6 12,6', [0, 2, 4]],
  ['an L', '0,0 12,0 12,4 4,4 4,10 0,10', [1, 4]],
  ['a square', '0,0 5,0 5,5 0,5', [0, 2]],
  ['a triangle', '0,0 5,0 0,5', []],
])('the ends of wings are found with %s', (_, text, gables) => {
  expect(checkSolid(building([ringOf(text)], { gables: 'auto' })).gables).toEqual(gables);
});

test('gables on slanted ends leave two flat slopes', () => {
  const mesh = building([ringOf('0,0 14,0 12,8 0,6')], { gables: [1, 3] });
  expect(checkSolid(mesh).gables).toEqual([1, 3]);
});

test('each edge may have its pitch, and a roof height stretches them', () => {
  const pitch = [30, 90, 60, 45];
  expect(checkSolid(building(hall, { pitch }), (edge) => pitch[edge]).height).toBeCloseTo(
    Math.sqrt(3),
  );
  const low = building(hall, { roofHeight: 2 / Math.sqrt(3), wallHeight: 1 });
  expect(checkSolid(low, () => 30).height).toBeCloseTo(1 + 2 / Math.sqrt(3));
  expect(checkSolid(building(hall, { pitch: 0, wallHeight: 2 })).volume).toBeCloseTo(80);
});

test('an overhang widens the roof, and leaves the walls', () => {
  const mesh = building(hall, { overhang: 1, wallHeight: 3, gables: [1, 3] });
  expect(checkSolid(mesh, () => 45, 3)).toMatchObject({
    roof: expect.closeTo(72),
    volume: expect.closeTo(228),
    gables: [1, 3],
  });
});

test('lon/lat becomes metres about the first vertex, also across the date line', () => {
  const rings = [ringOf('179.9999,60 -179.9999,60 -179.9999,60.0001 179.9999,60.0001')];
  const xs = triplesOf(building(rings, { lonlat: true }).positions).map(([x]) => x);
  expect(Math.max(...xs)).toBeCloseTo(1e-4 * METRES_PER_DEGREE, 6);
});

test('polygons on small grids give closed meshes with flat faces', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const rings = anyPolygon(random, 6);
    const pitch = anySpeeds(random, rings).map((speed) => 20 + 15 * Math.min(speed, 4));
    const [wallHeight, overhang] = [seed % 2, [0, 0, 0.3, 1][(seed >> 1) % 4]];
    const options = seed % 3 ? { gables: 'auto' } : { pitch };
    const check = () =>
      checkSolid(
        building(rings, { ...options, wallHeight, overhang }),
        (edge) => options.pitch?.[edge] ?? 45,
      );
    expect(check, `seed ${seed}`).not.toThrow();
    if (overhang === 0) expect(check().floor).toBeCloseTo(polygonArea(rings), 6);
  }
});

test('the checker refuses a mesh with a gap or a crease', () => {
  const mesh = building(hall);
  expect(() => checkSolid({ ...mesh, triangles: mesh.triangles.subarray(0, -3) })).toThrow(
    'closed',
  );
  expect(() => checkSolid(mesh, () => 44)).toThrow('slope');
});

test('bad options are refused', () => {
  const make = (options) => () => building(hall, options);
  expectError(make({ gables: [0, 1, 2, 3] }), 'ERR_INFEASIBLE', /only gables around it/);
  expectError(make({ gables: [4] }), 'ERR_RANGE', /gables\[0\] is 4/);
  expectError(make({ gables: 'all' }), 'ERR_UNSUPPORTED', /"auto"/);
  expectError(make({ pitch: 90 }), 'ERR_RANGE', /below 90/);
  expectError(make({ pitch: [45, 0, 45, 45] }), 'ERR_RANGE', /pitch\[1\]/);
  expectError(make({ pitch: [45] }), 'ERR_SHAPE', /4 edges/);
  expectError(make({ wallHeight: -1 }), 'ERR_RANGE', /wallHeight/);
  expectError(
    () => building([ringOf('0,0 500,0 0,5')], { lonlat: true }),
    'ERR_RANGE',
    /rings\[0\]\[1\]/,
  );
});
