import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mutations } from '../../../test-support/mutations.js';
import { InputError, UsageError } from '../src/messages';
import { readRiders } from '../src/jobs/motorcycle/riders';
import { readPointsOrMatrix } from '../src/read/points-or-matrix';

const features = [1, 2].map((n) => ({
  type: 'Feature',
  properties: { n },
  geometry: { type: 'Point', coordinates: [n, 3] },
}));

test.each([
  'name,x,y\n"a, b",1.5,2\nc,3,4\nd,5,-6e1\n',
  'sep=;\r\nTitle\r\nlat;lon\r\n1,5;2\r\n3;4,25\r\n',
  'WKT,kg\n"POLYGON ((0 0, 1 0, 0 1))",1\nSRID=4326;POINT (1.5 2),2\n',
  "name;gps\na;38°43'N 9°8'W\nb;1.5, 2.5\n",
  'from,to,cost\nA,B,1\nB,C,2\nA,C,3\n',
  '0\n3,0\n5,4,0\n',
  '{"sources_to_targets":[[{"time":0},{"time":1}],[{"time":2},{"time":0}]]}',
  '[{"destinationIndex":1,"duration":"1s"},{"originIndex":1,"duration":"2s"},{"originIndex":1,"destinationIndex":1}]',
  '1 2\n3 4\n5 6\n',
  ',A,B,C\nA,0,1,2\nB,1,0,3\nC,2,inf,0\n',
  '[[0,1,2],[1,0,3],[2,null,0]]',
  '[{"x":1,"y":2},{"x":3,"y":4}]',
  '{"labels":["a","b"],"matrix":[[0,1],[2,0]]}',
  '{"a":{"b":1},"b":{"a":2}}',
  JSON.stringify({ type: 'FeatureCollection', features }),
])('damaged %j gives numbers or a clean error', (text) => {
  const options = fc.constantFrom(
    {},
    {},
    {},
    { matrix: true },
    { header: true },
    { header: false },
    { columns: ['2', '1'] },
  );
  const outcomes = new Set();
  fc.assert(
    fc.property(mutations(text), options, (damaged, flags) => {
      let file;
      try {
        file = readPointsOrMatrix(
          { name: 'in', bytes: Buffer.from(damaged), wasMarked: false, warn() {} },
          flags,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      outcomes.add(file ? 'read' : 'refused');
      if (file)
        expect((file.matrix ?? [file.points.coords]).some((row) => row.includes(NaN))).toBe(false);
    }),
    { numRuns: 300 },
  );
  expect(outcomes.size).toBe(2);
});

test('a damaged polygon file is read, or refused with a message', async () => {
  const path = new URL('../../../examples/courtyard.geojson', import.meta.url);
  const text = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')));
  const outcomes = new Set();
  const property = fc.asyncProperty(mutations(text), async (damaged) => {
    try {
      const scene = await readRiders(
        { name: 'in', bytes: Buffer.from(damaged) },
        undefined,
        {},
        { warn() {} },
      );
      outcomes.add('read');
      return scene.motorcycles.every(Number.isFinite);
    } catch (error) {
      outcomes.add('refused');
      return error instanceof InputError || error instanceof UsageError;
    }
  });
  await fc.assert(property, { numRuns: 300, examples: [[text]] });
  expect(outcomes.size).toBe(2);
});
