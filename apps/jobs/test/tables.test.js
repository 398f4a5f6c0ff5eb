import { UsageError } from '@nnchain/jobs';
import { expect, test } from 'vitest';
import { caseFile, cluster, expectRefusal } from './run.js';

test.each([
  ['no-column.csv', [0, 1, 0, 1]],
  ['word-header.csv', [0, 0, 1, 1]],
  ['bracket-header.csv', [0, 0, 1]],
  ['embeddings.json', [0, 0, 1]],
  ['numeric-ids.csv', [0, 0, 1, 1], /"gene"/],
  ['year-header.csv', [0, 0, 1, 1]],
  ['xy-among-features.csv', [0, 0, 1, 1], /not "w", "v"/],
])('%s is cut into %j', async (name, labels, warning) => {
  const { json, warnings } = await cluster(caseFile(`tables/${name}`));
  expect(json.labels).toEqual(labels);
  if (warning) expect(warnings).toMatch(warning);
});

test.each(
  Object.entries({
    'a column that numbers the rows': ['No,a,b\n10,1,1\n50,9,9\n90,1,2\n300,9,8\n'],
    "pandas' header with no index": ['0,1,2\n0.1,0.1,0.1\n0.9,0.9,0.9\n0.1,0.2,0.1\n0.9,0.8,0.9\n'],
    'short lists beside its numbers': ['tags,a,b\n[1 2],1,1\n[1 2],9,9\n[8 9],1,2\n[8 9],9,8\n'],
    'an input and a target': ['input,a,target\n1,1,0\n9,9,0\n1,2,1\n9,8,1\n'],
    'lists in cells': ['text,vector\na,"[1, 1, 1]"\nb,"[9, 9, 9]"\nc,[1 2 1]\nd,[9 8 9]\n'],
    'lists by name': ['{"a":[1,1,1,1],"b":[9,9,9,9],"c":[1,2,1,1],"d":[9,8,9,9]}'],
    'a length and a width': ['Länge;Breite;Höhe\n1,5;1,5;1\n1,5;1,6;90\n3,5;3,5;2\n3,5;3,6;91\n'],
    'whole numbers that may be labels': [
      'age,a,b\n20,1,1\n70,1,2\n21,5,5\n71,5,6\n',
      /"age".*if they are labels/,
    ],
  }),
)('a table with %s', async (_, [content, warning]) => {
  const { json, warnings } = await cluster(content);
  expect(json.labels).toEqual([0, 1, 0, 1]);
  if (warning) expect(warnings).toMatch(warning);
});

test('a height is in metres unless it has a unit, and the summary says which', async () => {
  const cut = (height, content = 'lat,lon\n0,0\n0,1\n0,30\n') =>
    cluster(content, { clusters: undefined, height });
  expect((await cut('500')).summary).toMatch(/3 clusters.*height of 500 metres/s);
  expect((await cut('500km')).summary).toMatch(/2 clusters.*height of 500 km/s);
  await expect(cut('5km', 'x\n1\n2\n')).rejects.toThrow(UsageError);
});

const R_ROWS = [
  ['fig', 1.5, 2, 3],
  ['bus', 9, 9.5, 9],
  ['pear', 1, 2, 4],
  ['car', 9, 8, 9],
];

test.each([
  ['"a" "b" "c"', ([name, ...values]) => `"${name}" ${values.join(' ')}`],
  ['"2019" "2020" "2021"', ([name, ...values]) => `"${name}" ${values.join(' ')}`],
  ['"x" "y" "z"', ([name, ...values]) => `"${name}" ${values.join(' ')}`],
  ['Survey\t\t\t\na\tb\tc', (row) => row.join('\t')],
  ['a\tb\tc', (row) => row.join('\t')],
  ['# made by hand\nx\ty\tz', (row) => row.join('\t')],
  ['"a";"b";"c"', (row) => row.join(';').replace('.', ',')],
])("reads R's header %j, which has no title for the row names", async (header, line) => {
  const { json, text } = await cluster([header, ...R_ROWS.map(line)].join('\n'));
  expect(json.labels).toEqual([0, 1, 0, 1]);
  const [titles, first] = text('.csv').split(/\r?\n/);
  expect(titles).toMatch(/^[,;](a|x|2019)[,;]\w+[,;]\w+[,;]cluster$/);
  expect(first).toMatch(/^fig.1.5.2.3.0$/);
  expect(text('.nwk')).toMatch(/fig:.*pear:/);
});

test("R's row numbers are no measurement", async () => {
  const quoted = await cluster(
    '"a" "b" "name"\n"1" 1 2 "p"\n"20" 9 9 "q"\n"300" 1 3 "r"\n"4" 9 8 "s"\n',
  );
  expect(quoted.json.labels).toEqual([0, 1, 0, 1]);
  expect(quoted.warnings).toMatch('taken as row numbers');
  expect((await cluster('"a" "b"\n"1" 1 2\n"2" 9 9\n"3" 1 3\n')).warnings).toBe('');
  expect((await cluster('a b\n1 1 2\n2 9 9\n3 1 3\n')).warnings).toMatch('taken as row numbers');
});

test('a short row that is no header of R is a title, or a fault', async () => {
  for (const header of ['name\ta\tb\tc', 'country\t2019\t2020\t2021']) {
    const lines = ['Fruit\tand\tvehicles', header, ...R_ROWS.map((row) => row.join('\t'))];
    const { json, warnings } = await cluster(lines.join('\n'));
    expect([json.size, warnings]).toEqual([4, expect.stringContaining('1 line of title')]);
  }
  await expectRefusal(cluster('city,lat,lon\nA,48,2,10\nB,50,3,20\n'), 'the row has 4 cells');
  await expectRefusal(cluster('x,y\n1,5,2\n7,5,3\n'), 'the row has 3 cells');
});

const tableWith = (titles) =>
  [
    `name,${titles}`,
    ...['fig', 'bus', 'car', 'van', 'pear'].map((name, row) => [
      name,
      ...titles.split(',').map((_, at) => ((row * (at + 2) + at) % 7) + 0.5),
    ]),
  ].join('\n');

test.each([
  ['a,b,c,w', 4, /^$/],
  ['a,b,c,weight', 4, /^$/],
  ['x,y,z,w', 4, /"x", "y" as measured/],
  [[...'abcdefghijklmnopqrstuvwxyz'].join(), 26, /"x", "y" as measured/],
  ...['x', 'y', 'lon', 'lat'].map((name) => [`a,b,c,${name}`, 4, `"${name}" as measured`]),
  ['a,b,c,id', 3, /and not "id"/],
  ['x,y,z,r,g,b', 3, /and not "r", "g", "b"/],
  ['x,y,w', 2, /and not "w"/],
  ['a,b,x,y', 4, /"x", "y" as measured/, { metric: 'cosine' }],
])('of the columns %s, %i are used', async (titles, count, warning, options) => {
  const { summary, warnings } = await cluster(tableWith(titles), options);
  expect(summary).toMatch(`(${count}D`);
  expect(warnings).toMatch(warning);
});

test('the summary speaks of coordinates only where there are some', async () => {
  expect((await cluster(tableWith('a,b,c'))).summary).toMatch('3 numbers for each row from "a"');
  expect((await cluster(tableWith('x,y'))).summary).toMatch('planar coordinates from "x"');
});

test.each([4, 260])(
  'a column with one number in %i rows is kept only if gaps are allowed',
  async (count) => {
    const tableOf = (last) =>
      [
        'a,c,b',
        ...Array.from(
          { length: count },
          (_, row) => `${row % 3}.5,${row + 1 < count ? 'NA' : last},1`,
        ),
      ].join('\n');
    expect((await cluster(tableOf(7))).warnings).toMatch('and not "c"');
    expect((await cluster(tableOf(7), { missing: 'pairwise' })).summary).toMatch('(3D)');
    for (const last of ['NA', 'a note'])
      expect((await cluster(tableOf(last))).warnings).toMatch('and not "c"');
  },
);
