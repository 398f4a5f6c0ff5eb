// Which columns give the names, the capacities and the measurements.
import { expect, test } from 'vitest';
import { caseFile, cluster, expectRefusal, run, tsp } from './run.js';

const table = (name) => caseFile(`tables/${name}`);

test.each([
  ['id-and-place', 'Place'],
  ['customer-and-postcode', 'Customer'],
  ['place-and-phone', 'Place'],
  ['day-and-customer', 'Customer'],
])('the stops of %s are named by %s', async (name, column) => {
  const { summary } = await tsp(table(`${name}.csv`));
  expect(summary).toMatch('Stops: Lisbon');
  expect(summary).toMatch(`names from "${column}"`);
});

test('under an unknown header, words that differ from row to row are the names', async () => {
  const { summary } = await tsp('Nr,Tag,Gebiet,Wer,x,y\n1,Mon,Nord,Alm,0,0\n2,Tue,Nord,Bad,1,0\n');
  expect(summary).toMatch('names from "Wer"');
});

test('the column of names can be chosen, in one of two files too', async () => {
  const file = table('customer-and-postcode.csv');
  expect((await tsp(file, { nameColumn: 'postcode' })).summary).toMatch('Stops: AB1 2CD');
  await expectRefusal(tsp(file, { nameColumn: 'Town' }), /no column "Town"; it has "Customer"/);
  const files = { left: 'x,y\n0,0\n', right: 'id,School,x,y\n7,Elm,1,1\n' };
  expect((await run('match', files, { nameColumn: 'School' })).text('.csv')).toMatch('0,0,Elm');
});

test('a start is found by its id, or whatever its accents, and a near name is suggested', async () => {
  const file = 'ID,Place,x,y\n7,Łódź,0,0\n1,São Paulo,1,0\n9,Großenhain,2,1\n';
  const startOf = async (start) => (await tsp(file, { start })).json.order[0];
  const starts = ['lodz', 'SAO-PAULO', 'grossenhain', '1', '9', '0', '#3'];
  expect(await Promise.all(starts.map(startOf))).toEqual([0, 1, 2, 1, 2, 0, 2]);
  await expectRefusal(startOf('Sao Paolo'), /Did you mean "São Paulo"/);
  await expectRefusal(startOf('Oslo'), /from 0 to 2$/);
});

test('a capacity under another name is used, and named', async () => {
  const [left, right] = [table('pupils.csv'), String(table('schools-max.csv'))];
  const placed = async (header) => {
    const { json, warnings } = await run('match', {
      left,
      right: right.replace('Max students', header),
    });
    expect(warnings).toMatch(header);
    return json.partners.filter((partner) => partner >= 0).length;
  };
  const headers = ['Max students', 'Seats', 'Kapazität', 'maxPupils', 'Max age', 'Year'];
  expect(await Promise.all(headers.map(placed))).toEqual([5, 5, 5, 5, 2, 2]);
});

test.each(['gene-counts.tsv', 'expression.gct'])('%s is clustered by its samples', async (name) => {
  const { json, summary } = await cluster(table(name));
  expect(json.labels).toEqual([0, 1, 0, 1]);
  expect(summary).toMatch(/3 numbers for each row from "s1/);
});

test('what GCT 1.3 says about rows and columns is not measured', async () => {
  const rows = [
    '#1.3',
    '3\t2\t1\t1',
    'id\tsize\ts1\ts2',
    'dose\tna\t5\t9',
    'a\t900\t1\t1',
    'b\t1\t1\t2',
    'c\t901\t8\t9',
  ];
  expect((await cluster(rows.join('\n'))).json.labels).toEqual([0, 0, 1]);
});

test('a column that is mostly NA is left out, with a warning', async () => {
  expect((await cluster(table('mostly-na.csv'))).warnings).toMatch(/"a", "b", and not "note"/);
});

test('a correlation uses x and y with the other numbers', async () => {
  const { summary } = await cluster(table('xy-size.csv'), { metric: 'correlation' });
  expect(summary).toMatch('from "x", "y", "size"');
});
