import { formatVrplibSolution, parseVrplib, planFleet } from '@nnchain/fleet';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { expectError } from '../../../test-support/errors.js';
import { mutations } from '../../../test-support/mutations.js';
import { checkPlan } from './rules.js';

const FILE = `NAME : three
TYPE : CVRP
DIMENSION : 3
CAPACITY : 5
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
3 0 7
2 1 1
DEMAND_SECTION
1 0
2 3
3 3
DEPOT_SECTION
1
-1
EOF
`;

test('reads a file, however its lines end, and writes its solution', () => {
  const problem = parseVrplib(FILE);
  expect(formatVrplibSolution(problem, planFleet(problem))).toBe(
    'Route #1: 1\nRoute #2: 2\nCost 16\n',
  );
  expect(parseVrplib(`\ufeff${FILE.replaceAll(' ', '\t').replaceAll('\n', ' \r\n')}`)).toEqual(
    problem,
  );
});

test('reads a matrix', () => {
  const text =
    'DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1\n2 4';
  expect(planFleet(parseVrplib(text)).cost).toBe(6);
});

test('names the line of a fault, and refuses rules that it does not know', () => {
  const read = (from, to) => () => parseVrplib(FILE.replace(from, to));
  expectError(read('2 1 1', '2 1 x'), 'ERR_PARSE', /line 9: .*"x"/);
  expectError(read('2 1 1', '3 1 1'), 'ERR_PARSE', /line 9: 3 is listed twice/);
  expectError(read('DIMENSION : 3', 'DIMENSION : 4000000000'), 'ERR_PARSE', /has 3 rows/);
  expectError(read('EOF', 'PRIZE_SECTION'), 'ERR_UNSUPPORTED', /PRIZE_SECTION/);
});

test('a damaged file gives a valid plan or a coded error', () => {
  const outcomes = fc.sample(mutations(FILE), 400).map((text) => {
    try {
      const problem = parseVrplib(text);
      checkPlan(problem, planFleet(problem, { iterations: 10 }));
      return 'read';
    } catch (error) {
      expect(error.code, text).toMatch(/^ERR_(PARSE|UNSUPPORTED|SHAPE|RANGE)$/);
      return 'refused';
    }
  });
  expect(new Set(outcomes)).toEqual(new Set(['read', 'refused']));
});

describeWithData('published instances', () => {
  test.each(['x/X-n101-k25', 'windows/C1_10_1'])(
    '%s: the best known plan has its known cost, and a short search comes near',
    (name) => {
      const problem = parseVrplib(readData(`vrp/${name}.vrp`));
      const solution = readData(`vrp/${name}.sol`);
      const best = Number(/Cost\s+(\S+)/.exec(solution)[1]);
      const vehicles = [...solution.matchAll(/^Route #\d+:(.*)/gm)].map(([, stops]) => ({
        ...problem.vehicles[0],
        count: 1,
        visits: stops.match(/\d+/g).map((stop) => ({ kind: 'stop', index: stop - 1 })),
      }));
      expect(planFleet({ ...problem, vehicles }, { iterations: 0 }).cost).toBeCloseTo(best, 6);
      const { cost, served } = checkPlan(problem, planFleet(problem, { iterations: 30_000 }));
      expect(served).toBe(problem.stops.length);
      expect(cost / best).toBeLessThan(1.04);
    },
  );
});
