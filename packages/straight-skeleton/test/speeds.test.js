import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { straightSkeleton } from '@nnchain/straight-skeleton';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { checkSkeleton, triplesOf } from './checker.js';
import { expectAgreement } from './oracle.js';
import { anyPolygon, anySpeeds, ringOf, star } from './polygons.js';

const hall = [ringOf('0,0 10,0 10,4 0,4')];
const faceOf = ({ faceStarts, faceNodes }, face) => [
  ...faceNodes.subarray(faceStarts[face], faceStarts[face + 1]),
];

test('edges of speed 0 stay, and the faster side takes more', () => {
  const { nodes } = straightSkeleton(hall, { speeds: [3, 0, 1, 0] });
  expect(triplesOf(nodes.map(Math.abs)).slice(4).sort()).toEqual(ringOf('0,3,1 10,3,1'));
});

test('speeds follow the edges of a clockwise ring with a repeated vertex', () => {
  const { nodes } = straightSkeleton([ringOf('0,0 0,4 0,4 10,4 10,0 0,0')], {
    speeds: [0, 9, 1, 0, 3],
  });
  expect(triplesOf(nodes.map(Math.abs)).slice(5).sort()).toEqual(ringOf('0,3,1 10,3,1'));
});

test('on a convex polygon, time is the least of distance / speed', () => {
  const random = seededRandom(1);
  const ring = star(40, 1);
  const speeds = ring.map(() => 0.5 + random());
  for (const [x, y, time] of triplesOf(straightSkeleton([ring], { speeds }).nodes)) {
    const times = ring.map(([fromX, fromY], at) => {
      const [dx, dy] = [ring[(at + 1) % 40][0] - fromX, ring[(at + 1) % 40][1] - fromY];
      return ((y - fromY) * dx - (x - fromX) * dy) / Math.hypot(dx, dy) / speeds[at];
    });
    expect(time).toBeCloseTo(Math.min(...times), 12);
  }
});

test('of two neighbours in one line, the faster takes the place of the slower', () => {
  const [rings, speeds] = [[ringOf('0,0 5,0 10,0 10,4 0,4')], [1, 3, 0, 1, 0]];
  const skeleton = straightSkeleton(rings, { speeds });
  expect(faceOf(skeleton, 0)).toEqual([]);
  expect(checkSkeleton(rings, skeleton, speeds).volume).toBeCloseTo(20);
});

test('a fast edge closes behind a slow hole, and its face runs along one arc twice', () => {
  const rings = [ringOf('0,0 20,0 20,20 0,20'), ringOf('10,4 12,6 10,8 8,6')];
  const speeds = [10, 0, 0, 0, 1, 1, 1, 1];
  const face = faceOf(straightSkeleton(rings, { speeds }), 0);
  expect(face.length - new Set(face).size).toBe(2);
  expectAgreement(rings, speeds);
});

test('polygons on small grids keep the rules, and equal the unfiltered result', () => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const random = seededRandom(seed);
    const rings = anyPolygon(random, 5);
    expectAgreement(rings, anySpeeds(random, rings));
  });
  fc.assert(property, { numRuns: 150 });
});

test('bad speeds are refused', () => {
  const solve = (speeds) => () => straightSkeleton(hall, { speeds });
  expectError(solve([0, 0, 0, 0]), 'ERR_INFEASIBLE', /at \(\d+, \d+\) is never covered/);
  expectError(solve([1, 1, 1]), 'ERR_SHAPE', /each of the 4 edges, but has 3/);
  expectError(solve([1, -1, 1, 1]), 'ERR_RANGE', /speeds\[1\]/);
  expectError(solve([1, 1, NaN, 1]), 'ERR_NOT_FINITE', /speeds\[2\]/);
  expectError(solve([1, 1, 1, 1e-40]), 'ERR_RANGE', /speeds\[3\]/);
});
