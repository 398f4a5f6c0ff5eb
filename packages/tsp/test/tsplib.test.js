import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWithData, listData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import { mutations } from '../../../test-support/mutations.js';
import { RUN_SHARE } from '../../../test-support/runs.js';
import {
  formatTsplibTour,
  multiFragmentTour,
  parseTsplib,
  parseTsplibTour,
  tourLength,
} from '../src/index';

const nodeFile = (rule, lines) =>
  `NAME: t\nTYPE : TSP\nDIMENSION: ${lines.length}\nEDGE_WEIGHT_TYPE: ${rule}\n` +
  `NODE_COORD_SECTION\n${lines.map((line, i) => `${i + 1} ${line}`).join('\n')}\nEOF\n`;

const matrixFile = (format, weights) =>
  `DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\n` +
  `EDGE_WEIGHT_SECTION\n${weights}\n`;

test.each([
  ['EUC_2D', '3 4.4', 5],
  ['CEIL_2D', '3 4.4', 6],
  ['MAN_2D', '3.3 4.3', 8],
  ['MAX_2D', '3 4.5', 5],
  ['EUC_3D', '2 3 6', 7],
  ['MAN_3D', '2 3 6.2', 11],
  ['MAX_3D', '2 3 6.2', 6],
  ['ATT', '10 10', 5],
  ['GEO', '0.30 0', 56],
])('%s measures from the origin to %s as %i', (rule, point, length) => {
  const problem = parseTsplib(nodeFile(rule, [point.replace(/[\d.]+/g, '0'), point]));
  expect(tourLength(problem, [0, 1], { closed: false })).toBe(length);
});

test.each([
  ['FULL_MATRIX', '0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0'],
  ['UPPER_ROW', '1 2 3 4 5 6'],
  ['LOWER_ROW', '1 2 4 3 5 6'],
  ['UPPER_COL', '1 2 4 3 5 6'],
  ['LOWER_COL', '1 2 3 4 5 6'],
  ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
  ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
  ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
])('reads the layout %s', (format, weights) => {
  const rows = parseTsplib(matrixFile(format, weights)).matrix.map((row) => row.join(' '));
  expect(rows).toEqual(['0 1 2 3', '1 0 4 5', '2 4 0 6', '3 5 6 0']);
});

const sample = nodeFile('EUC_2D', ['0 0', '1e1 0', '5 -5.5']);

test.each(['\r\n', '\r'])('reads %j line ends and a byte-order mark', (lineEnd) => {
  expect(parseTsplib(`\ufeff${sample.replaceAll('\n', lineEnd)}`)).toEqual(parseTsplib(sample));
});

test.each([
  ['EUC_2D', 'XRAY1', 'ERR_UNSUPPORTED', 'EDGE_WEIGHT_TYPE "XRAY1"'],
  [': TSP', ': CVRP', 'ERR_UNSUPPORTED', 'TYPE "CVRP"'],
  ['EOF', 'FIXED_EDGES_SECTION', 'ERR_UNSUPPORTED', 'line 9, column 1: "FIXED_EDGES_SECTION"'],
  ['1e1', 'NaN', 'ERR_PARSE', 'line 7, column 3: expected a finite number, but found "NaN"'],
  ['3 5 -5.5\nEOF', '', 'ERR_PARSE', /truncated/],
  ['1e1 0', '1e1', 'ERR_PARSE', 'node 2 has 1 of its 2 coordinates'],
  ['1e1 0', '1e1 0 0', 'ERR_PARSE', 'node 2 has more than 2'],
  ['3 5', '2 5', 'ERR_PARSE', 'node 2 is listed twice'],
  [': 3', ': 2', 'ERR_PARSE', 'is DIMENSION too low?'],
  [': 3', ': 1000000000000', 'ERR_TOO_LARGE', 'the limit is'],
  [': 3', ': 200000000', 'ERR_PARSE', 'too short'],
])('refuses %j changed to %j', (from, to, code, message) => {
  expectError(() => parseTsplib(sample.replace(from, to)), code, message);
});

test('a tour survives writing and reading', () => {
  const orders = fc
    .nat(30)
    .chain((n) => fc.shuffledSubarray([...Array(n).keys()], { minLength: n }));
  fc.assert(
    fc.property(orders, (order) => {
      expect([...parseTsplibTour(formatTsplibTour(order, { name: 'a\nEOF' }))]).toEqual(order);
    }),
  );
  expectError(() => parseTsplibTour('TOUR_SECTION 1 2 2 -1'), 'ERR_PARSE', 'visited twice');
  expectError(() => parseTsplibTour('TOUR_SECTION 1 9 -1'), 'ERR_PARSE', 'lists node 9');
  expectError(() => parseTsplibTour('TOUR_SECTION 1 2 -1 2 1'), 'ERR_UNSUPPORTED', 'second tour');
});

test.each([
  ['coordinates', sample, (text) => multiFragmentTour(parseTsplib(text))],
  [
    'weights',
    matrixFile('UPPER_ROW', '1 2 3 4 5 6'),
    (text) => multiFragmentTour(parseTsplib(text)),
  ],
  ['a tour', formatTsplibTour([2, 0, 1]), parseTsplibTour],
])('damaged %s give a result or a clean error', (_, text, read) => {
  let [accepted, refused] = [0, 0];
  fc.assert(
    fc.property(mutations(text), (damaged) => {
      let result;
      try {
        result = read(damaged);
      } catch (error) {
        expect(error.code).toMatch(/^ERR_/);
        refused++;
        return;
      }
      const order = [...(result.order ?? result)];
      expect(order.toSorted((a, b) => a - b)).toEqual([...order.keys()]);
      accepted++;
    }),
    { numRuns: 3000 },
  );
  expect(accepted).toBeGreaterThan(30 * RUN_SHARE);
  expect(refused).toBeGreaterThan(1000 * RUN_SHARE);
});

describeWithData('TSPLIB', () => {
  const files = listData('tsplib');
  const optima = JSON.parse(readData('tsplib/optima.json'));
  const load = (file) => parseTsplib(readData(`tsplib/${file}`));

  test('all 32 optimal tours measure their listed length', () => {
    const names = files
      .filter((file) => file.endsWith('.opt.tour'))
      .map((file) => file.split('.')[0]);
    expect(names).toHaveLength(32);
    for (const name of names) {
      const order = parseTsplibTour(readData(`tsplib/${name}.opt.tour`));
      expect([name, tourLength(load(`${name}.tsp`), order)]).toEqual([name, optima[name]]);
    }
  });

  test('every problem parses, and its greedy tour is no shorter than its optimum', () => {
    for (const file of files.filter((name) => /tsp$/.test(name) && name !== 'linhp318.tsp')) {
      const problem = load(file);
      expect('matrix' in problem).toBe(problem.edgeWeightType === 'EXPLICIT');
      if (problem.type === 'ATSP') continue;
      expect(multiFragmentTour(problem).length).toBeGreaterThanOrEqual(optima[file.split('.')[0]]);
    }
    expectError(() => load('linhp318.tsp'), 'ERR_UNSUPPORTED', 'FIXED_EDGES_SECTION');
  });
});
