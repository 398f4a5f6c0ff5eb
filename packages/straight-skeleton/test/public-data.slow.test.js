import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { building, straightSkeleton } from '@nnchain/straight-skeleton';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWithData, listData, readData } from '../../../test-support/data.js';
import { checkSkeleton } from './checker.js';
import { expectAgreement } from './oracle.js';
import { anyPolygon, anySpeeds, star, turned } from './polygons.js';
import { checkSolid } from './solid.js';

const read = (name) => JSON.parse(readData(name));

function expectAnswer(rings, answer, [volumeSlack, heightSlack] = [0, 0]) {
  const { volume, height } = checkSkeleton(rings, straightSkeleton(rings));
  if (!answer) return;
  expect(Math.abs(volume - answer.volume), answer.name).toBeLessThan(1e-6 * volume + volumeSlack);
  expect(Math.abs(height - answer.maxTime), answer.name).toBeLessThan(1e-6 * height + heightSlack);
}

describeWithData("roofs keep the rules, and have CGAL's volume and height", () => {
  test('the hard cases, which also equal the unfiltered result where they are small', () => {
    const { features } = read('skeletons/hard-cases.geojson');
    expect(features).toHaveLength(106);
    for (const { geometry, properties } of features) {
      expectAnswer(geometry.coordinates, properties);
      checkSolid(building(geometry.coordinates, { gables: 'auto', wallHeight: 1 }));
      if (geometry.coordinates.flat().length < 80) expectAgreement(geometry.coordinates);
    }
  });

  test('the polygons', () => {
    const answers = read('skeletons/polygons-answers.json');
    for (const file of listData('polygons')) {
      expectAnswer(
        read(`polygons/${file}`).geometry.coordinates,
        answers[file.replace('.geojson', '')],
      );
    }
  });

  test('the buildings with speeds', () => {
    const cases = read('skeletons/weighted.json');
    expect(cases).toHaveLength(265);
    for (const { rings, speeds, volume, maxTime } of cases) {
      const sums = checkSkeleton(rings, straightSkeleton(rings, { speeds }), speeds);
      expect(sums.volume / volume).toBeCloseTo(1, 6);
      expect(sums.height / maxTime).toBeCloseTo(1, 6);
    }
  });

  test('the footprints as buildings with gables', () => {
    const faults = read('skeletons/footprints.geojson').features.flatMap(
      ({ geometry, properties }, at) => {
        const options = { lonlat: true, gables: 'auto', wallHeight: 6 };
        try {
          expect(checkSolid(building(geometry.coordinates, options)).hairs).toBe(0);
          if (at % 10 === 0)
            checkSolid(building(geometry.coordinates, { ...options, overhang: 0.5 }));
          return [];
        } catch (error) {
          return [`${at} ${properties.osm}: ${error.message}`];
        }
      },
    );
    expect(faults).toEqual([]);
  });

  test('the footprints', () => {
    const { features } = read('skeletons/footprints.geojson');
    expect(features).toHaveLength(7021);
    for (const { geometry, properties } of features) {
      const [lon, lat] = geometry.coordinates[0][0];
      const eastward = 111_320 * Math.cos((lat * Math.PI) / 180);
      const rings = geometry.coordinates.map((ring) =>
        ring.map(([x, y]) => [(x - lon) * eastward, (y - lat) * 111_320]),
      );
      expectAnswer(rings, properties, [1e-4, 1e-6]);
    }
  });
});

test('larger polygons with speeds equal the unfiltered result', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = seededRandom(seed);
    const rings = anyPolygon(random, 11);
    expectAgreement(rings, anySpeeds(random, rings));
  }
});

test('regular stars keep the rules, and small ones equal the unfiltered result', () => {
  for (const size of [60, 200]) expectAgreement([star(size)]);
  for (const rings of [[star(3000)], turned([star(1000, 1.1)], 0.3, 50)])
    checkSkeleton(rings, straightSkeleton(rings));
});

test('larger polygons on grids keep the rules', () => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const rings = anyPolygon(seededRandom(seed), 12);
    checkSkeleton(rings, straightSkeleton(rings));
  });
  fc.assert(property, { numRuns: 500 });
});
