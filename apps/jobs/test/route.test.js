import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { caseFile, expectRefusal, run } from './run.js';

const roads = (network, stops) => ({
  network: caseFile(`roads/${network}.geojson`),
  stops: caseFile(`roads/${stops}-stops.csv`),
});
const example = (name) => readFileSync(new URL(`../../../examples/${name}`, import.meta.url));
const town = { network: example('town.osm'), stops: example('deliveries.csv') };

test.each([
  ['oneway', 'oneway', 445],
  ['roundabout', 'oneway', 445],
  ['ogr-other-tags', 'oneway', 445],
  ['nested-tags', 'oneway', 445],
  ['rail', 'oneway', 4670],
  ['steps', 'oneway', 4670],
  ['tunnel', 'tunnel', 222],
  ['same-node', 'same-node', 334],
  ['midblock', 'midblock', 334],
  ['gap', 'gap', 445],
  ['ring-polygon', 'ring', 870],
  ['crs-net', 'crs', 140],
])('%s with the %s stops is %i m by car', async (network, stops, length) => {
  const { json, warnings } = await run('route', roads(network, stops));
  expect([Math.round(json.length), warnings]).toEqual([length, '']);
});

test('a crossing that cuts a stop off is named, and can be joined', async () => {
  const files = roads('cross', 'cross');
  expect((await run('route', files)).warnings).toMatch(
    /line 2.* at lon 0, lat 0; .*--join-crossings/,
  );
  const { json, warnings } = await run('route', files, { joinCrossings: true });
  expect([Math.round(json.length), warnings]).toEqual([445, '']);
});

test('a DIMACS graph is directed, and its memory follows its content', async () => {
  const network = 'p sp 4 4\na 1 2 1\na 2 3 2\na 3 1 4\na 3 4 1\n';
  expect((await run('route', { network, stops: 'node\n1\n2\n' })).json.length).toBe(7);
  await expectRefusal(run('route', { network, stops: 'node\n1\n4\n' }), /line 3.* is outside/);
  await expectRefusal(
    run('route', { network: caseFile('roads/big.gr'), stops: 'node\n1\n' }),
    /67000000 nodes/,
  );
});

test('the summary and the files agree on an open route', async () => {
  const { json, summary, text } = await run('route', town, { start: 'mill', end: 'Depot' });
  expect(summary).toMatch(
    /^Open route of 10 stops by car: length [\d.]+ km, time \d+ min\nStops: Mill → .* → Depot\n/,
  );
  const [header, ...rows] = text('.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header.join()).toBe('name,lat,lon,visit,leg,leg_seconds,snap_distance');
  expect(rows.reduce((sum, row) => sum + Number(row[4]), 0)).toBeCloseTo(json.length, 0);
  expect(JSON.parse(text('.geojson')).features[0].geometry.coordinates.flat()).toEqual(json.path);
  expect(text('.gpx').match(/<trkpt/g)).toHaveLength(json.path.length / 2);
  expect(text('.gpx')).toContain('<name>10 Depot</name>');
  expect(text('picture')).toContain('>1 Mill</text>');
});

test('far stops are reported, and swapped axes refused', async () => {
  const far = await run('route', { ...town, stops: `${town.stops}Farm,52.32,5.1\n` });
  expect(far.warnings).toMatch(/line 12.*snapped 1\d{3} m/);
  const stops = town.stops.toString().replace('lat,lon', 'lon,lat');
  await expectRefusal(run('route', { ...town, stops }), /swapped/);
});

test('steiner points to route', async () => {
  expect((await run('steiner', roads('oneway', 'oneway'))).warnings).toMatch(/nnchain route/);
  await expectRefusal(run('steiner', town), /nnchain route/);
});
