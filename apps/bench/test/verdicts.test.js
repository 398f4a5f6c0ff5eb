import { expect, test } from 'vitest';
import { idOf, timeRatio } from '../src/suite';
import { suites } from '../src/suites/index';
import { growthExponents, judgeCase, judgeComparisons } from '../src/verdicts';

const result = (size, seconds) => ({ id: `s/${size}`, series: 's', size, figures: { seconds } });

test('a limit is missed by a figure that is too high, absent or failed', () => {
  const met = (more) => judgeCase({ id: 'a', limits: { y: 2 }, ...more }).map((v) => v.met);
  expect(met({ figures: { y: 2 } })).toEqual([true]);
  expect(met({ figures: { y: 2.1 } })).toEqual([false]);
  expect(met({ figures: {} })).toEqual([false]);
  expect(met({ failed: 'exit 1' })).toEqual([false]);
  expect(met({ skipped: 'no data' })).toEqual([]);
});

test('a comparison is judged once all its cases have run', () => {
  const comparison = { name: 'c', cases: ['s/2', 's/1'], value: timeRatio, min: 4 };
  expect(judgeComparisons([comparison], [result(1, 1)])).toEqual([]);
  expect(judgeComparisons([comparison], [result(1, 1), result(2, 3)])).toMatchObject([
    { value: 3, met: false },
  ]);
});

test('the growth exponent of a quadratic series is 2', () => {
  expect(growthExponents([result(10, 1), result(100, 100), result(200, 400)]).s).toBeCloseTo(2);
});

test('ids are unique, and comparisons name cases that exist', () => {
  const ids = suites.flatMap((suite) => suite.cases).map(idOf);
  expect(new Set(ids).size).toBe(ids.length);
  const named = suites.flatMap((suite) => suite.comparisons ?? []).flatMap(({ cases }) => cases);
  expect(named.filter((id) => !ids.includes(id))).toEqual([]);
});
