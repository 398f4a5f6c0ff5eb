import { readFileSync } from 'node:fs';
import { PICTURE } from '@nnchain/jobs';
import { describe, expect, test } from 'vitest';
import { parseBreaks, parseSpan, parseWindows } from '../src/read/cells/times';
import { expectRefusal, run } from './run.js';

const example = (name) =>
  readFileSync(new URL(`../../../examples/${name}`, import.meta.url), 'utf8');
const fleet = (file, options = {}, files = {}) =>
  run('fleet', { file, ...files }, { iterations: 500, ...options });
const town = { network: example('town.osm'), vehicles: example('vans.csv') };
const hours = (windows) =>
  windows.map((window) => window.map((seconds) => seconds / 3600).join('-')).join(' ');
const visitsOf = ({ json }) => json.routes.flatMap(({ visits }) => visits);
const namesOf = (products) => visitsOf(products).map(({ kind, name }) => name ?? kind);

describe('times as people type them', () => {
  test.each([
    ['9:00-12:00', '9-12'],
    ['09.00 – 12.30', '9-12.5'],
    ['9-12', '9-12'],
    ['9 AM to 2 p.m.', '9-14'],
    ['1-3 PM', '13-15'],
    ['11-1pm', '11-13'],
    ['0900-1130', '9-11.5'],
    ['9h30-11h', '9.5-11'],
    ['8-10, 14-16', '8-10 14-16'],
    ['8-10,14-16', '8-10 14-16'],
    ['22:00-02:00', '22-26'],
    ['22-2', '22-26'],
    ['before 12', '0-12'],
    ['after 14:00', '14-Infinity'],
    ['between 9 and noon', '9-12'],
    ['any time', ''],
  ])('%j is %j', (text, expected) => expect(hours(parseWindows(text))).toBe(expected));

  test.each(['9-5', '1-3', '9:00', '9.5-11', '12:00-11:00', '9:75-11', 'soon'])(
    '%j is refused',
    (text) => expect(() => parseWindows(text)).toThrow(/may|not a|before it starts/),
  );

  test('lengths of time and breaks', () => {
    expect(
      ['5', '7,5', '5 min', '1h30m', '0:05', '0:05:30'].map((text) => parseSpan(text)),
    ).toEqual([300, 450, 300, 5400, 300, 330]);
    const breaks = ['11:00-13:00 30 min', '12:00-12:30', '30 min at 12:00', '30 min 11-13'].flatMap(
      parseBreaks,
    );
    expect(breaks.map(({ length }) => length)).toEqual([1800, 1800, 1800, 1800]);
    expect(hours(breaks.map(({ starts }) => starts))).toBe('11-12.5 12-12 12-12 11-12.5');
  });
});

test('the example keeps its windows, skills and loads, and says what is left out', async () => {
  const products = await fleet(example('orders.csv'), {}, town);
  const { json, summary } = products;
  const visit = (name) => visitsOf(products).find((each) => each.name === name);
  expect(visit('Bakery').start).toBeGreaterThanOrEqual(8 * 3600);
  expect(visit('Bakery').start).toBeLessThanOrEqual(8.5 * 3600);
  expect(visit('Bakery').departure - visit('Bakery').start).toBeCloseTo(600);
  expect(json.routes[0].visits).toContainEqual(visit('Clinic'));
  expect(json.routes.every(({ load }, at) => load[0] <= [400, 400, 250][at])).toBe(true);
  expect(json.unserved).toMatchObject([{ name: 'Boatyard', cause: 'capacity' }]);
  expect(summary).toMatch(
    /^12 of 13 stops by 3 vehicles.*Boatyard: heavier.*loads from "kg", windows from "Window"/s,
  );
  expect(products.text('.gpx').match(/<rte>/g)).toHaveLength(3);
  expect(JSON.parse(products.text('.geojson')).features).toHaveLength(3 + 13);
  expect(products.text('.html').match(/<section/g)).toHaveLength(3);
  expect(products.text('.html')).toMatch(/class="way">[^<]+ → /);
  expect(products.text('.html')).not.toMatch(/https?:|<script|<link|src=/);
});

test('a stop far from any street is not served, and a far depot is refused', async () => {
  const { json } = await fleet(
    `${example('deliveries.csv')}Farm,52.32,5.11\n`,
    {},
    { network: town.network },
  );
  expect(json.unserved).toMatchObject([
    { name: 'Farm', reason: expect.stringMatching(/^\d+ m from the nearest street/) },
  ]);
  await expectRefusal(
    fleet(
      `${example('deliveries.csv')}Farm,52.32,5.11\n`,
      { depot: 'farm' },
      { network: town.network },
    ),
    /depot "Farm" is \d+ m/,
  );
});

test('a fault is reported with its cell', async () => {
  await expectRefusal(
    fleet('name,x,y,From,Until\nD,0,0,,\nA,1,1,9,5\n'),
    /line 3.*\(Until\).*afternoon/,
  );
  await expectRefusal(fleet('name,x,y,kg\nD,0,0,\nA,1,1,4\nB,1,2,-4\n'), /line 4.*\(kg\).*below 0/);
  await expectRefusal(
    fleet('name,x,y\nD,0,0\nA,1,1\n', {}, { vehicles: 'Van,Depot\nRed,Nowhere\n' }),
    /vehicles, line 2.*Nowhere/,
  );
});

test('a night shift serves windows on both sides of midnight', async () => {
  const products = await fleet(
    'name,x,y,From,Until\nD,0,0,,\nLate,9,0,01:00,02:00\nEarly,900,0,22:00,23:00\n',
    { shift: [21 * 3600, 30 * 3600], vehicleCount: 1 },
  );
  expect(namesOf(products)).toEqual(['Early', 'Late']);
  expect(visitsOf(products)[1].start).toBe(25 * 3600);
});

test('a load goes to the row that it names, on one vehicle', async () => {
  const products = await fleet(
    'name,x,y,kg,Deliver to\nD,0,0,,\nShop,100,0,,\nFarm,900,0,5,Shop\nDump,500,0,2,D\n',
    { vehicleCount: 1 },
  );
  const kinds = visitsOf(products).map(({ kind, name }) => `${kind} ${name}`);
  expect(kinds.filter((each) => each !== 'stop Dump')).toEqual(['pickup Farm', 'delivery Shop']);
  expect([products.json.routes[0].load, visitsOf(products).at(-1).load]).toEqual([[0], [2]]);
});

test('vehicles have their own depots and units, and priority decides what stays behind', async () => {
  const stops =
    'name,x,y,Weight (kg),Pallets,Priority\nWest,0,0,,,\nEast,9000,0,,,\nA,100,0,600,1,low\nB,200,0,600,1,high\nC,8000,0,10,3,\n';
  const vehicles = 'Name,Depot,Payload (t),Pallets\nOne,West,1,1\nTwo,East,0.5,3\n';
  const products = await fleet(stops, {}, { vehicles });
  expect([namesOf(products), products.json.unserved[0].name]).toEqual([['B', 'C'], 'A']);
});

test('flags choose the columns', async () => {
  const stops = 'name,x,y,kg,n,a,b\nD,0,0,,,,\nA,10,0,99,1,14,15\n';
  const products = await fleet(stops, {
    loadColumns: ['n'],
    windowColumns: ['a', 'b'],
    capacity: [{ amount: 1 }],
  });
  expect(visitsOf(products)).toMatchObject([{ start: 14 * 3600 }]);
});

test('a matrix gives the times, matched by name', async () => {
  const matrix = ',B,D,A\nB,0,1,50\nD,50,0,2\nA,3,50,0\n';
  const products = await fleet('name,kg\nD,\nA,1\nB,1\n', {}, { matrix });
  expect([namesOf(products), products.json.cost]).toEqual([['A', 'B'], 360]);
  expect(products.summary).toContain('in minutes, matched to the stops by name');
});

test('users’ text stays text, and phone numbers stay as typed', async () => {
  const products = await fleet(
    'name,x,y,Phone,Note\nD,0,0,,\n<b>A,1,0,+44 20 7946 0011,=1+1\nB,2,0,0401234567,<script>\n',
  );
  expect(products.text('.csv')).toMatch(/,\+44 20 7946 0011,'=1\+1,/);
  expect(products.text('.csv')).toContain('"=""0401234567"""');
  expect(products.text('.html') + products.text(PICTURE)).not.toMatch(/<script|<b><b>A/);
});

test('a VROOM request with no matrix takes its times from the streets', async () => {
  const request = JSON.stringify({
    vehicles: [{ id: 4, start: [5.101045, 52.299879] }],
    jobs: [{ id: 9, location: [5.112227, 52.301148] }],
  });
  const { summary, routes } = JSON.parse(
    (await fleet(request, { format: 'vroom' }, { network: town.network })).summary,
  );
  expect(routes[0].steps.map(({ type }) => type)).toEqual(['start', 'job', 'end']);
  expect(summary.distance).toBeGreaterThan(750);
  await expectRefusal(fleet(request), /no matrices.*--network/);
  await expectRefusal(
    fleet(
      '{"vehicles":[{"id":1,"start_index":0}],"jobs":[{"id":1,"location_index":1}],"matrix":[[0,-1],[1,0]]}',
    ),
    /matrices\.car\.durations\[0\]\[1\]/,
  );
});

test('a VRPLIB file gives a .sol', async () => {
  const { text } = await fleet(
    'DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n',
  );
  expect(text('.sol')).toBe('Route #1: 1\nCost 10\n');
});

test('route and tsp say that they pass over loads and windows', async () => {
  const stops = example('orders.csv');
  for (const { warnings } of [
    await run('tsp', { file: stops }),
    await run('route', { network: town.network, stops }),
  ])
    expect(warnings).toContain('"kg", "Window" are passed over; nnchain fleet');
});

describe('cells that change the plan are not passed over', () => {
  const sheet = (header, depot, a, b) =>
    `Name,lat,lon,${header}\nD,60.17,24.94,${depot}\nA,60.18,24.95,${a}\nB,60.16,24.93,${b}\n`;
  const oneVan = { vehicleCount: 1, capacity: [{ amount: 5 }] };

  test('a column says which rows are pickups', async () => {
    const products = await fleet(sheet('kg,Type', ',', '5,Pick-up', '5,delivery'), oneVan);
    expect(namesOf(products)).toEqual(['B', 'A']);
    expect(products.summary).toContain('pickup or delivery from "Type"');
  });

  test('a blank priority comes before a low one', async () => {
    for (const [a, b, served] of [
      ['5,', '5,low', 'A'],
      ['5,low', '5,', 'B'],
    ])
      expect(namesOf(await fleet(sheet('kg,Priority', ',', a, b), oneVan))).toEqual([served]);
  });

  test('tonnes and kilograms are not added up as they stand', async () => {
    await expectRefusal(
      fleet(sheet('Weight', '', '500 kg', '2 t')),
      /line 4.*another unit than kg/,
    );
  });

  test('a row with both an origin and a destination is refused', async () => {
    const rows = `${sheet('Deliver to,Pick up from', ',', 'B,C', ',')}C,60.1,24.9,,\n`;
    await expectRefusal(fleet(rows), /line 3.*not both/);
  });

  test("all of a depot's hours count, and a longer shift gets a warning", async () => {
    const rows = sheet('Window', '8-9;14-18', '15-16', '');
    const { json, warnings } = await fleet(rows);
    expect([visitsOf({ json }).length, warnings]).toEqual([2, '']);
    expect((await fleet(rows, { shift: [7 * 3600, 18 * 3600] })).warnings).toMatch(
      /beyond this depot's hours/,
    );
  });

  test('a blank capacity and several days get warnings', async () => {
    const { warnings } = await fleet(
      sheet('kg,Delivery date', ',', '5,2026-03-02', '5,2026-03-03'),
      {},
      { vehicles: 'Van,kg,Lunch\nBig,900,0:30:00\nSmall,,\n' },
    );
    expect(warnings).toContain('"Small" has no capacity for kg');
    expect(warnings).toContain('"Delivery date" has 2 different days');
  });
});

test('a warning about the streets is given once', async () => {
  const network = town.network.replace('<tag k="highway"', '<tag k="access" v="odd"/>$&');
  const { warnings } = await fleet(example('orders.csv'), {}, { ...town, network });
  expect(warnings.match(/"odd"/g)).toHaveLength(1);
});
