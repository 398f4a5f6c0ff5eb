import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { centreLines, offsetPolygon, roof, straightSkeleton } from '@nnchain/straight-skeleton';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { areaOf, measure, polygonArea } from './checker.js';
import { anyPolygon, anySpeeds, isValid, ringOf, turned } from './polygons.js';

const areaOfAll = (polygons) => polygons.flat().reduce((sum, ring) => sum + areaOf(ring), 0);
const hall = straightSkeleton([ringOf('0,0 10,0 10,4 0,4')]);

test('a courtyard shrinks, vanishes, grows and loses its hole', () => {
  const offsets = offsetPolygon(
    [ringOf('0,0 10,0 10,10 0,10'), ringOf('4,4 6,4 6,6 4,6')],
    [0, 1, 2, -0.5, -1],
  );
  expect(offsets.map(areaOfAll)).toEqual([96, 48, 0, 120, 144]);
  expect(offsets.map((polygons) => polygons.flat().length)).toEqual([2, 2, 0, 2, 1]);
});

test('offsets are valid polygons whose areas fall as the distance rises', () => {
  for (let seed = 0; seed < 60; seed++) {
    const rings = anyPolygon(seededRandom(seed));
    const offsets = offsetPolygon(rings, [-1.37, -0.23, 0, 0.23, 1]);
    const areas = offsets.map(areaOfAll);
    expect(areas).toEqual(areas.toSorted((a, b) => b - a));
    expect(areas[2]).toBeCloseTo(polygonArea(rings), 6);
    expect([0, 1, 3].flatMap((at) => offsets[at]).every(isValid), `seed ${seed}`).toBe(true);
  }
});

test('an outward offset holds its input, and offsets at the time of an event are valid', () => {
  const shapes = Array.from({ length: 40 }, (_, seed) =>
    turned(anyPolygon(seededRandom(seed), 5), Math.atan2(3, 4), seed % 2 ? 1000 : 0),
  ).filter(isValid);
  shapes.push(
    [ringOf('0,0 0.9,0.3 0.3,1.1 0.3,0.1')],
    [
      ringOf(
        '0.6,-0.8 1.4,-0.2 2,-1 2.8,-0.4 3.6,0.2 1.8,2.6 1,2 0.4,2.8 -0.4,2.2 0.2,1.4 -0.6,0.8',
      ),
    ],
  );
  for (const rings of shapes) {
    const offsets = offsetPolygon(rings, [-0.5, -1, -2, 0.5, 1, Math.SQRT1_2]);
    expect(offsets.flat().every(isValid), JSON.stringify(rings)).toBe(true);
    for (const [grown] of offsets.slice(0, 3)) expect(isValid([grown[0], rings[0]])).toBe(true);
  }
});

test('speeds give each side its own setback, inward and outward', () => {
  const lot = [ringOf('0,0 0,20 10,20 10,0')];
  const corners = ([[ring]]) =>
    ring
      .slice(1)
      .map((point) => point.map((value) => +value.toFixed(9) + 0))
      .sort();
  const [inward, outward] = offsetPolygon(lot, [1, -1], { speeds: [0, 3, 2, 5] });
  expect(corners(inward)).toEqual(ringOf('0,5 8,5 8,17 0,17').sort());
  expect(corners(outward)).toEqual(ringOf('0,-5 12,-5 12,23 0,23').sort());
  const yard = [...lot, ringOf('4,4 6,4 6,6 4,6')];
  expect(offsetPolygon(yard, [1, -1], { speeds: Array(8).fill(0) }).map(areaOfAll)).toEqual([
    196, 196,
  ]);
});

test('offsets with speeds are valid, and their areas fall as the distance rises', () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seededRandom(seed);
    const rings = anyPolygon(random, 5);
    const speeds = anySpeeds(random, rings).map((speed) => Math.min(speed, 4));
    const offsets = offsetPolygon(rings, [-1, -0.23, 0, 0.23, 1], { speeds });
    const areas = offsets.map((polygons) => +areaOfAll(polygons).toFixed(6));
    expect(areas, `seed ${seed}`).toEqual(areas.toSorted((a, b) => b - a));
    expect([0, 1, 3, 4].flatMap((at) => offsets[at]).every(isValid), `seed ${seed}`).toBe(true);
  }
});

test('pitch scales a roof, and gables make it a prism', () => {
  expect(measure(hall, { pitch: 30 }).height).toBeCloseTo(2 / Math.sqrt(3));
  expect(measure(hall, { gables: [1, 3] }).volume).toBeCloseTo(40);
  expectError(() => roof(hall, { gables: [0] }), 'ERR_GEOMETRY', /needs a triangle/);
  expectError(() => roof(hall, { pitch: 90 }), 'ERR_RANGE', /below 90/);
});

test('pruning drops a short branch and keeps the main line', () => {
  const tee = straightSkeleton([ringOf('0,0 20,0 20,2 11,2 11,5 9,5 9,2 0,2')]);
  expect(centreLines(tee)).toHaveLength(3);
  expect(
    centreLines(tee, { prune: 100 }).map((line) => line.toSorted((a, b) => a[0] - b[0])),
  ).toEqual([ringOf('1,1 10,1 19,1')]);
});
