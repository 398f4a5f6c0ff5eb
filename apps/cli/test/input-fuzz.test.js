import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { mutations } from '../../../test-support/mutations.js';
import { readPointsOrMatrix } from '../src/input/points-or-matrix';
import { InputError } from '../src/messages';

const features = [1, 2].map((n) => ({
  type: 'Feature',
  properties: { n },
  geometry: { type: 'Point', coordinates: [n, 3] },
}));

test.each([
  'name,x,y\n"a, b",1.5,2\nc,3,4\nd,5,-6e1\n',
  'sep=;\r\nTitle\r\nlat;lon\r\n1,5;2\r\n3;4,25\r\n',
  '1 2\n3 4\n5 6\n',
  ',A,B,C\nA,0,1,2\nB,1,0,3\nC,2,inf,0\n',
  '[[0,1,2],[1,0,3],[2,null,0]]',
  '[{"x":1,"y":2},{"x":3,"y":4}]',
  '{"labels":["a","b"],"matrix":[[0,1],[2,0]]}',
  '{"a":{"b":1},"b":{"a":2}}',
  JSON.stringify({ type: 'FeatureCollection', features }),
])('damaged %j gives numbers or a clean error', (text) => {
  const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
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
          { name: 'in', bytes: Buffer.from(damaged), wasMarked: false },
          flags,
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      outcomes.add(file ? 'read' : 'refused');
      if (file)
        expect((file.matrix ?? [file.points.coords]).some((row) => row.includes(NaN))).toBe(false);
    }),
    { numRuns: 2500 },
  );
  stderr.mockRestore();
  expect(outcomes.size).toBe(2);
});
