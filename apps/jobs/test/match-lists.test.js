import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, run } from './run.js';

const match = (left, right, options) =>
  run('match', right ? { left, right } : { left }, { by: 'lists', ...options });
const example = (name) => readFileSync(new URL(`../../../examples/${name}.csv`, import.meta.url));

test('the example counts the choices, and names who and what is left', async () => {
  const { json, summary, text, warnings } = await match(example('teams'), example('projects'));
  expect(json).toEqual({ partners: [1, -1, 3, 0, 1, 0, -1] });
  expect(summary).toContain('1 got their first, 3 got their second, 1 got their third');
  expect(summary).toContain(
    'Left over: Blue, Gold\nWhy: 1 found every choice full, 1 chose none that listed them\nFree places: Radio (2)',
  );
  expect(warnings).toContain('1 choice cannot be met');
  expect(text('.csv').split(/\r?\n/)[1]).toBe(
    '2026-03-02 09:14,Amber,Bridge,Garden,Robot,Garden,2',
  );
});

const RIGHT = 'name,choice 1,choice 2\nX,B,A\nY,A,B\n';

test.each([
  ['a plain form', 'name,choice 1,choice 2\nA,X,Y\nB,Y,X\n'],
  ['no header', 'A,X,Y\nB,Y,X\n'],
  ['a short row, other case and spaces', 'Who;Best;Next\nA; x ;y\nB;y;X;\n'],
  ['ordinals out of order', 'Name,Second choice,First choice\nA,Y,X\nB,X,Y\n'],
  ['dates in words', 'Time,Name,1st,2nd\n2 March 2026 09:14,A,X,Y\n2 March 2026 09:15,B,Y,X\n'],
  ['columns out of order', 'Choice 2,Choice 1,Name\nY,X,A\nX,Y,B\n'],
  [
    'a title, and columns that are not choices',
    'Survey\nTimestamp,Your name,Last year,1st,2nd,Note\n3/2/2026 9:14,A,Y,X,Y,"hi, all"\n3/2/2026 9:15,B,X,Y,X,\n',
  ],
  ['a ranking in one cell', 'Name,Ranking\nA,"X;Y;"\nB,"Y;X;"\n'],
  ['a JSON object of lists', '{"A":["X","Y"],"B":["Y","X"]}'],
  ['JSON rows', '[{"name":"A","first":"X","second":"Y"},{"name":"B","first":"Y","second":"X"}]'],
])('reads %s', async (_, left) => {
  const partners = async (optimal) => (await match(left, RIGHT, { optimal })).json.partners;
  expect([await partners('left'), await partners('right')]).toEqual([
    [0, 1],
    [1, 0],
  ]);
});

test('names may be numbers', async () => {
  const { json } = await match(
    'id,1,2\n1,2,1\n2,2,1\n3,2\n',
    'id,capacity,1,2,3\n1,1,1,2\n2,2,3,2,1\n',
  );
  expect(json.partners).toEqual([0, 1, 1]);
});

test('one file is a group of roommates', async () => {
  const { json, summary } = await match('name,1,2\nA,B,C\nB,C,A\nC,B\n');
  expect(json.partners).toEqual([-1, 2, 1]);
  expect(summary).toContain('2 got their first\nLeft over: A');
  await expectRefusal(match('A,B,C\nB,C,A\nC,A,B\n'), 'has no stable matching');
});

test.each([
  [
    'name,1st,2nd\nA,X,Z\nB,Y,Y\n',
    RIGHT,
    /line 2, column 3 \(2nd\): "Z" is not a name in right\n.*line 3, column 3 \(2nd\): "Y" is listed twice/,
  ],
  [
    'name,1st\nA,X\nB,Y\na,Y\n',
    RIGHT,
    /line 4, column 1 \(name\): "a" has a row already, at line 2/,
  ],
  [
    'Day,1st\nMon,X\nTue,Y\n',
    RIGHT,
    /no choice in right is a name in left, whose names were read from "Day"/,
  ],
  ['name,1st\nA,B\nB,B\n', undefined, /"B" is this row's own name/],
  ['name,age\nA,7\nB,8\n', RIGHT, /left has no column with names from right/],
  ['name,1st\nA,X\nB,X\n', 'name,capacity,1st\nX,two,A\n', /the capacity "two"/],
])('reports a fault with its cell: %#', (left, right, message) =>
  expectRefusal(match(left, right), message),
);

test('--skip-invalid goes on without an unknown name', async () => {
  const { json, warnings } = await match('name,1st,2nd\nA,Z,Y\nB,X,\n', RIGHT, {
    skipInvalid: true,
  });
  expect(json.partners).toEqual([1, 0]);
  expect(warnings).toContain('"Z" is not a name');
});

test('a column for the least wanted choice comes last, wherever it stands', async () => {
  const left = 'Name,Least favourite choice,First choice\nAnn,Garden,Robot\nBo,Garden,Radio\n';
  const right = 'Project,Choice 1,Choice 2\nRadio,Ann,Bo\nRobot,Bo,Ann\nGarden,Ann,Bo\n';
  const { text } = await run('match', { left, right }, { by: 'lists' });
  expect(text('.csv')).toMatch('Ann,Garden,Robot,Robot,1\nBo,Garden,Radio,Radio,1');
});

test.each([
  ['plain numbers', 'Name,Y,X\nA,2,1\nB,1,2\n'],
  ['a title that is no usual word', 'Student,Y,X\nA,2,1\nB,1,2\n'],
  ['no title for the names', ',Y,X\nA,2.0,1.0\nB,1.0,2.0\n'],
  ['the names last', 'Y,X,Student\n2,1,A\n1,2,B\n'],
  ['gaps between the ranks', 'Name,Y,X\nA,10,9\nB,1,3\n'],
  [
    'the titles and words of a form',
    'Timestamp,Your name,Rank the projects [Y],Rank the projects [X]\n3/2/2026 9:14,A,2nd choice,1st choice\n3/2/2026 9:15,B,First,Second\n',
  ],
  ['JSON rows', '[{"name":"A","Y":2,"X":1},{"name":"B","Y":1,"X":2}]'],
])('reads a column for each project, with %s', async (_, left) => {
  for (const right of [RIGHT, 'Project,capacity,A,B\nX,1,2,1\nY,1,1,2\n']) {
    const { json, summary, warnings } = await match(left, right);
    expect([json.partners, warnings]).toEqual([[0, 1], '']);
    expect(summary).toContain('ranks (1 is the best) from');
    expect((await match(left, right, { optimal: 'right' })).json.partners).toEqual([1, 0]);
  }
});

test('roommates may rank each other in a grid, where an empty cell is no choice', async () => {
  expect((await match('Who,A,B,C\nA,-,1,2\nB,2,,1\nC,,1,\n')).json.partners).toEqual([-1, 2, 1]);
});

test("a roommate's tie, a score and a misspelt title in a grid of ranks are pointed out", async () => {
  await expectRefusal(match('Who,A,B,C\nA,,1,1\nB,2,,1\nC,,1,\n'), '"A" has a tie');
  await expectRefusal(match('Name,X,Y\nA,0.5,1\nB,1,2\n', RIGHT), /"0.5" is not a rank/);
  await expectRefusal(match('Name,X,Yy\nA,1,2\nB,2,1\n', RIGHT), '"Yy" is not a name in right');
  expect((await match('Name,Year,X,Y\nA,1,1,2\nB,2,2,1\n', RIGHT)).warnings).toContain(
    'passing over "Year"',
  );
});

test('a grid of ranks that is matched by distance gets advice', async () => {
  await expectRefusal(
    match('Name,Ant,Bee,Cod\nA,1,2,3\n', 'name\nAnt\nBee\nCod\n', { by: undefined }),
    'set --by lists',
  );
});
