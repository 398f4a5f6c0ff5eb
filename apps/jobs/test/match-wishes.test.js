import { expect, test } from 'vitest';
import { caseFile, expectRefusal, run } from './run.js';
import { workbook } from './workbook.js';

const CLUBS = caseFile('wishes/clubs.csv');
const PUPILS = caseFile('wishes/pupils.csv');
const TWO = 'Club,Spots\nChess,1\nDrama,1\n';
const match = (left, right, options) => run('match', { left, right }, { by: 'lists', ...options });
const partnersOf = async (...given) => (await match(...given)).json.partners;

test.each([
  ['pupils', 9],
  ['row-per-wish', 9],
  ['tied-ranks', 8],
])('%s.csv places all six, with ranks that add up to %i', async (name, total) => {
  const { json, summary, warnings, table } = await match(caseFile(`wishes/${name}.csv`), CLUBS);
  expect(json.members.map(({ length }) => length)).toEqual([2, 2, 2]);
  expect(json.ranks.reduce((sum, rank) => sum + rank + 1, 0)).toBe(total);
  expect(summary).toContain(`6 of 6 rows in 6 places, ranks add up to ${total}`);
  expect(summary).toMatch(/With --objective fair: .*\nWith --objective lottery: .*\n.*--seed 1/);
  expect([warnings, table().count]).toEqual(['', 6]);
});

test('the fairest spares one a third choice, at a cost to the total', async () => {
  const left = 'Name,A,B,C\nP,1,2,\nQ,,1,2\nR,2,,3\nS,,,\n';
  const right = 'Club,Spots\nA,1\nB,1\nC,1\n';
  expect(await partnersOf(left, right)).toEqual([0, 1, 2, -1]);
  const { json, text } = await match(left, right, { objective: 'fair' });
  expect(json.partners).toEqual([1, 2, 0, -1]);
  expect(text('.csv')).toContain('S,,,,,,made no choice');
  expect(text('.txt')).toBe('A (1)\n  R\n\nB (1)\n  P\n\nC (1)\n  Q\n\nLeft over (1)\n  S\n\n');
});

test.each([
  ['total', TWO],
  ['lottery', TWO],
  ['stable', 'Club,A,B\nChess,1,1\nDrama,1,1\n'],
])('the seed, and not the order of rows, settles a tie under %s', async (objective, right) => {
  const winners = new Set();
  for (let seed = 1; seed <= 12; seed++)
    winners.add(
      (await partnersOf('Name,1st\nA,Chess\nB,Chess\n', right, { objective, seed })).indexOf(0),
    );
  expect(winners).toEqual(new Set([0, 1]));
});

const ratings = ['Love it', 'Fine', 'If I must'];

test.each([
  ['scores', 'Pupil,Chess,Drama\nA,5,4.5\nB,4,1\n', { scores: true }],
  ['a veto among scores', 'Pupil,Chess,Drama\nA,9,1\nB,1,0\n', { scores: true, veto: '0' }],
  ['ratings', 'Pupil,Chess,Drama\nA,Love it,fine\nB,Love it,If I must\n', { ratings }],
  [
    'a veto among ratings',
    'Pupil,Chess,Drama\nA,Love it,Fine\nB,Fine,No\n',
    { ratings, veto: 'no' },
  ],
  ['a row for each score', 'Club,Pupil,Score\nChess,A,5\nDrama,A,4\nChess,B,4\nDrama,B,1\n'],
  [
    'a row for each rating',
    'Pupil,Club,Rating\nA,Chess,Love it\nA,Drama,Fine\nB,Chess,Fine\n',
    { ratings },
  ],
  [
    'a timestamp before the names',
    'Timestamp,Kind,Wish 1,Wish 2\n8:00,A,Chess,Drama\n8:00,B,Chess,\n',
  ],
  ['names in two columns', 'First name,Last name,1st,2nd\nA,X,Chess,Drama\nA,Y,Chess,\n'],
  ['one wish under a plain title', 'Pupil,Club\nA,Drama\nB,Chess\n'],
  ['no header', 'A,Drama\nB,Chess\n'],
  ['wide letters and hidden spaces', 'Name,1st\nA,Ｄｒａｍａ\nB,Chess\u200b\n'],
])('reads %s', async (_, left, options) => {
  expect(await partnersOf(left, TWO, options)).toEqual([1, 0]);
});

test.each([
  ['teachers who share names with pupils', 'Club,Teacher,Max students\nChess,1,2\nDrama,2,1\n'],
  ['a size', 'Club,Size\nChess,2\nDrama,1\n'],
  ['places that are called options', 'Option,Spots\nChess,2\nDrama,1\n'],
])('does not take %s for choices', async (_, right) => {
  const { json, summary } = await match('id,1st\n1,Chess\n2,Chess\n', right);
  expect(json.partners).toEqual([0, 0]);
  expect(summary).toMatch(/^Best total/);
});

test('names match whether or not their accents are composed', async () => {
  expect(await partnersOf('Name,1st\nA,Cafe\u0301 club\n', 'Café  club,1\n')).toEqual([0]);
});

test('a form that was sent twice is reported, or its later row kept', async () => {
  const left = 'Name,1st\nA,Chess\nB,Chess\na,Drama\n';
  await expectRefusal(match(left, TWO), /line 4.*at line 2.*--keep-last/);
  const { json, text, warnings } = await match(left, TWO, { keepLast: true });
  expect(json.skipped).toEqual([0]);
  expect(text('.csv')).toBe('Name,1st,partner,rank\nB,Chess,Chess,1\na,Drama,Drama,1\n');
  expect(warnings).toContain('1 earlier row of "A"');
});

test('a row of totals is not a place', () =>
  expectRefusal(match(PUPILS, `${CLUBS}Total,6\n`), /line 5.*looks like a total/));

test('minimums are kept, or the places that fall short are named', async () => {
  const clubs = (fewest) => `Club,Min,Max\nChess,,6\nDrama,0,6\nChoir,${fewest},6\n`;
  expect((await match(PUPILS, clubs(4))).json.members[2]).toEqual([0, 1, 3, 5]);
  await expectRefusal(match(PUPILS, clubs(5)), 'the minimum of "Choir" cannot be met: it needs 5');
  await expectRefusal(match(PUPILS, clubs(7)), '"Choir" has a minimum of 7, but a capacity of 6');
  await expect(match(PUPILS, CLUBS, { objective: 'stable' })).rejects.toThrow('on both sides');
});

test('both tables may be sheets of one workbook', async () => {
  const left = workbook({
    Clubs: [
      ['Club', 'Spots'],
      ['Chess', 1],
      ['Drama', 1],
    ],
    Form: [
      ['Name', '1st', '2nd'],
      ['A', 'Chess', 'Drama'],
      ['B', 'Chess'],
    ],
  });
  const { json } = await run(
    'match',
    { left },
    { by: 'lists', sheet: 'Form', rightSheet: 'Clubs' },
  );
  expect(json.partners).toEqual([1, 0]);
  await expectRefusal(run('match', { left }, { by: 'lists' }), '--right-sheet');
});

test.each([
  'Name,1st,2nd\nA,Judo,Drama\n,Chess,\nB,Chess,\n',
  'Name,Chess,Drama\nA,x,2\n,1,\nB,1,\n',
])(
  'a skipped choice does not move the later ones up, and marks keep their rows: %#',
  async (left) => {
    for (const right of [TWO, 'Club,1st\nChess,B\nDrama,A\n']) {
      const { table, summary, scene } = await match(left, right, { skipInvalid: true });
      expect([0, 1].map(table().columns.rank)).toEqual([2, 1]);
      expect(summary).toContain('1 got their first, 1 got their second');
      expect(scene().layers.flatMap(({ rows = [] }) => [...rows])).toEqual([1, 0]);
    }
  },
);

test('files that are given the wrong way round are said to be', async () => {
  await expect(match(CLUBS, PUPILS)).rejects.toThrow('which has the choices; swap the two files');
});
