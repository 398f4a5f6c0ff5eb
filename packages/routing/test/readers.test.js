import { costTable, planRoute, readOsm, roadsFromGeoJSON } from '@nnchain/routing';
import { zlibSync } from 'fflate';
import { PbfWriter } from 'pbf';
import { expect, test } from 'vitest';
import { expectError } from '../../../test-support/errors.js';
import { osmOf } from './plain-router.js';

const BLOCK = 111.195;
const square = [
  [0, 0],
  [0.001, 0],
  [0.001, 0.001],
  [0, 0.001],
];
const detour = [[1, 2, 3, 0]];
/** The costs between the first two corners, there and back, in blocks. */
const blocks = (roads, stops = square.slice(0, 2)) => {
  const { matrix } = costTable(roads, stops);
  return [matrix[0][1], matrix[1][0]].map((cost) => +(cost / BLOCK).toFixed(1)).join();
};

test.each([
  [{}, '1,1', '1,1', '1,1'],
  [{ oneway: 'yes' }, '1,3', '1,3', '1,1'],
  [{ oneway: '-1' }, '3,1', '3,1', '1,1'],
  [{ oneway: 'reversible' }, '3,3', '3,3', '1,1'],
  [{ oneway: 'yes', 'oneway:bicycle': 'no' }, '1,3', '1,1', '1,1'],
  [{ oneway: 'yes', cycleway: 'opposite_lane' }, '1,3', '1,1', '1,1'],
  [{ junction: 'roundabout' }, '1,3', '1,3', '1,1'],
  [{ highway: 'motorway' }, '1,3', '3,3', '3,3'],
  [{ highway: 'motorway', oneway: 'no' }, '1,1', '3,3', '3,3'],
  [{ highway: 'steps' }, '3,3', '3,3', '1,1'],
  [{ highway: 'footway', bicycle: 'yes' }, '3,3', '1,1', '1,1'],
  [{ highway: 'footway' }, '3,3', '1,1', '1,1'],
  [{ highway: 'footway', bicycle: 'dismount' }, '3,3', '1,1', '1,1'],
  [{ highway: 'footway', bicycle: 'no' }, '3,3', '3,3', '1,1'],
  [{ highway: 'footway', footway: 'sidewalk' }, '3,3', '3,3', '1,1'],
  [{ highway: 'pedestrian', motor_vehicle: 'yes' }, '1,1', '1,1', '1,1'],
  [{ highway: 'elevator' }, '3,3', '1,1', '1,1'],
  [{ bicycle: 'optional_sidepath', motorcar: 'discouraged' }, '1,1', '1,1', '1,1'],
  [{ access: 'unknown' }, '1,1', '1,1', '1,1'],
  [{ highway: 'constructor' }, '3,3', '3,3', '3,3'],
  [{ access: 'private' }, '3,3', '3,3', '3,3'],
  [{ access: 'destination' }, '3,3', '3,3', '3,3'],
  [{ motor_vehicle: 'agricultural;destination' }, '3,3', '1,1', '1,1'],
  [{ access: 'destination', bicycle: 'yes' }, '3,3', '1,1', '3,3'],
  [{ 'vehicle:forward': 'destination' }, '3,1', '3,1', '1,1'],
  [{ access: 'no', motorcar: 'yes' }, '1,1', '3,3', '3,3'],
  [{ motor_vehicle: 'no' }, '3,3', '1,1', '1,1'],
  [{ 'vehicle:forward': 'no' }, '3,1', '3,1', '1,1'],
])('a way with %j costs %s by car, %s by bicycle and %s on foot', (tags, ...expected) => {
  const file = osmOf(square, [[[0, 1], tags], detour]);
  expect(['car', 'bicycle', 'foot'].map((profile) => blocks(readOsm(file, { profile })))).toEqual(
    expected,
  );
});

test.each([
  [{ barrier: 'bollard' }, '3,3', '1,1'],
  [{ barrier: 'bollard', motor_vehicle: 'yes' }, '1,1', '1,1'],
  [{ barrier: 'bollard', access: 'yes' }, '1,1', '1,1'],
  [{ barrier: 'kerb' }, '3,3', '1,1'],
  [{ barrier: 'kerb', highway: 'crossing' }, '1,1', '1,1'],
  [{ barrier: 'kerb', kerb: 'rolled' }, '1,1', '1,1'],
  [{ barrier: 'gate' }, '1,1', '1,1'],
  [{ barrier: 'gate', access: 'private' }, '3,3', '3,3'],
  [{ barrier: 'gate', motor_vehicle: 'customers' }, '3,3', '1,1'],
  [{ barrier: 'wall' }, '3,3', '3,3'],
])('a node with %j costs %s by car and %s on foot', (tags, ...expected) => {
  const file = osmOf([...square, [0.0005, 0, tags]], [[[0, 4, 1]], detour]);
  const features = [
    { type: 'LineString', coordinates: [[0.0005, 0], ...square.slice(1), [0, 0], [0.0005, 0]] },
    { type: 'Feature', properties: tags, geometry: { type: 'Point', coordinates: [0.0005, 0] } },
  ];
  for (const read of [
    (options) => readOsm(file, options),
    (options) => roadsFromGeoJSON(features, options),
  ])
    expect(['car', 'foot'].map((profile) => blocks(read({ profile })))).toEqual(expected);
});

test('the quickest way follows maxspeed', () => {
  const roads = readOsm(
    osmOf(square, [
      [[0, 1], { maxspeed: '5' }],
      [...detour, { maxspeed: '50 mph' }],
    ]),
  );
  const route = planRoute(roads, square.slice(0, 2), { cost: 'time' });
  expect(route.duration).toBeCloseTo((6 * BLOCK * 3.6) / (0.8 * 80.467), 2);
});

test.each([
  [{ maxspeed: 'DE:zone30' }, 30],
  [{ maxspeed: 'DE:zone:20' }, 20],
  [{ maxspeed: 'FR:urban' }, 50],
  [{ maxspeed: 'RU:urban' }, 60],
  [{ maxspeed: 'none' }, 130],
  [{ maxspeed: 'walk' }, 6],
  [{ 'zone:maxspeed': 'DE:30' }, 30],
  [{ maxspeed: 'signals' }, 60],
])('a main road with %j has a limit of %i km/h', (tags, limit) => {
  const roads = readOsm(osmOf(square, [[[0, 1], { highway: 'primary', ...tags }]]), {
    delays: false,
  });
  expect(costTable(roads, square.slice(0, 2), { cost: 'time' }).matrix[0][1]).toBeCloseTo(
    (3.6 * BLOCK) / limit,
    2,
  );
});

test('a value that closes a way only because it is unknown is named in a warning', () => {
  const warnings = [];
  const ways = [
    [[0, 1], { access: 'nuns' }],
    [[0, 2], { access: 'no' }],
    [[1, 3], { highway: 'stret' }],
    detour,
  ];
  readOsm(osmOf(square, ways), { onWarning: (text) => warnings.push(text) });
  expect(warnings.join()).toMatch(/^[^,]*"nuns" is taken as closed \(1 found\),[^,]*"stret"[^,]*$/);
});

test('a history file is refused, and a node with no location is missing', () => {
  const text = osmOf(square, [[[0, 1]], detour]).toString();
  const history = text
    .replace('<way id="1"', '<way id="0" version="2" visible="false"/>$&')
    .replace('<way id="0"', '$& version="1"');
  expectError(() => readOsm(Buffer.from(history)), 'ERR_UNSUPPORTED', /history file.*way 0/);
  expect(
    blocks(readOsm(osmOf([...square, [214.7483647, 214.7483647]], [[[0, 4, 1]], detour]))),
  ).toBe('3,3');
});

test('a restriction binds those that it names, and what is not honoured is counted', () => {
  const stops = [
    [0.0005, 0],
    [0.001, 0.0005],
  ];
  const warnings = [];
  const cost = (tags, profile) => {
    const file = osmOf(
      square,
      [[[0, 1]], [[1, 2]], [[2, 3, 0]]],
      [{ from: 0, via: 1, to: 1, ...tags }],
    );
    return blocks(readOsm(file, { profile, onWarning: (text) => warnings.push(text) }), stops);
  };
  const ban = { restriction: 'no_left_turn', except: 'psv; bicycle' };
  expect(['car', 'bicycle', 'foot'].map((profile) => cost(ban, profile))).toEqual([
    '3,1',
    '1,1',
    '1,1',
  ]);
  expect(cost({ 'restriction:hgv': 'no_left_turn' })).toBe('1,1');
  expect(cost({ 'restriction:conditional': 'no_left_turn @ (07:00-09:00)' })).toBe('1,1');
  expect(cost({ ...ban, via: 3 })).toBe('1,1');
  expect(warnings.join()).toMatch(
    /^conditional turn .*\(1 found\),.*do not make a turn.*\(1 found\)$/,
  );
});

test('XML as JOSM and Overpass save it', () => {
  const text = osmOf(square, [[[0, 1]], detour, [[3, 77]]]).toString();
  const read = (changed) => blocks(readOsm(Buffer.from(changed)));
  expect(read(text.replace(/(id|ref)="/g, '$1="-1').replaceAll('"', "'"))).toBe('1,1');
  expect(read(text.replace('<way id="0"', '<way id="0" action="delete"'))).toBe('3,3');
  const nodes = text.match(/<node.*\n/g).join('');
  expect(read(`\ufeff${text.replace(nodes, '').replace('</osm>', `${nodes}</osm>`)}`)).toBe('1,1');
  const inline = (_, id) => `ref="${id}" lon="${square[id][0]}" lat="${square[id][1]}"`;
  expect(read(text.replace(nodes, '').replace(/ref="(\d)"/g, inline))).toBe('1,1');
  expectError(() => read(text.replace(nodes, '')), 'ERR_GEOMETRY', /lacks the positions/);
  expectError(() => read(text.slice(0, -30)), 'ERR_PARSE', /line 9: the file is cut off/);
  expectError(() => read(text.replace('lon="0"', 'lon="x"')), 'ERR_PARSE', /line 3: .* lon/);
  const timedOut = text.replace(
    '</osm>',
    '<remark> runtime error: Query timed out </remark></osm>',
  );
  expectError(() => read(timedOut), 'ERR_PARSE', /incomplete/);
});

/** A message from [field, value] pairs. A number is a varint, and a list is packed sint64. */
function message(...fields) {
  const writer = new PbfWriter();
  for (const [field, value] of fields) {
    if (typeof value === 'number') writer.writeVarintField(field, value);
    else if (Array.isArray(value)) writer.writePackedSVarint(field, value);
    else writer.writeBytesField(field, Buffer.from(value));
  }
  return writer.finish();
}

function block(type, content) {
  const blob = message([2, content.length], [3, zlibSync(content)]);
  const header = message([1, type], [3, blob.length]);
  return Buffer.concat([Buffer.of(0, 0, 0, header.length), header, blob]);
}

test('a .osm.pbf file is read, and is refused if it is cut off, damaged or too large', () => {
  const dense = message([1, [2 ** 40, 1, 1, 1]], [8, [0, 0, 1000, 0]], [9, [0, 1000, 0, -1000]]);
  const way = message(
    [1, 1],
    [2, Buffer.of(1, 3)],
    [3, Buffer.of(2, 4)],
    [8, [2 ** 40, 1, 1, 1, -3]],
  );
  const strings = message(...['', 'highway', 'primary', 'oneway', 'yes'].map((text) => [1, text]));
  const data = block(
    'OSMData',
    message([1, strings], [2, message([2, dense])], [2, message([3, way])], [17, 1000]),
  );
  const fileWith = (feature) => Buffer.concat([block('OSMHeader', message([4, feature])), data]);
  const file = fileWith('DenseNodes');
  expect(blocks(readOsm(file))).toBe('1,3');
  expectError(() => readOsm(file.subarray(0, -5)), 'ERR_PARSE', /cut off/);
  expectError(
    () => readOsm(file.map((byte, at) => byte ^ +(at === file.length - 20))),
    'ERR_PARSE',
    /damaged/,
  );
  expectError(() => readOsm(fileWith('HistoricalInformation')), 'ERR_UNSUPPORTED', /Historical/);
  const huge = new Uint8Array(257e6);
  huge.set(file);
  expectError(() => readOsm(huge), 'ERR_TOO_LARGE', /256 MB/);
});

const feature = (coordinates, properties) => ({
  type: 'Feature',
  properties,
  geometry: { type: 'LineString', coordinates },
});

test.each([
  [{ ONEWAY: true }, '1,3'],
  [{ oneway: null, highway: ['primary', 'secondary'] }, '1,1'],
  [{ fclass: 'primary', oneway: 'T', tunnel: 'F' }, '3,1'],
  [{ tags: '{"highway":"primary","oneway":"-1"}' }, '3,1'],
])('a GeoJSON ring with %j costs %s', (properties, expected) => {
  expect(blocks(roadsFromGeoJSON(feature([...square, square[0]], properties)))).toBe(expected);
});

test('joinCrossings joins a line that ends on another, but not a bridge', () => {
  const main = feature([
    [0, 0],
    [50, 0],
    [100, 0],
  ]);
  const stops = [
    [0, 0],
    [30, 10],
  ];
  const route = (side, joinCrossings) =>
    planRoute(roadsFromGeoJSON([main, side], { metric: 'euclidean', joinCrossings }), stops);
  const side = feature([
    [30, 10],
    [30, 0.05],
  ]);
  expect([...route(side, false).unjoined]).toEqual([1, 30, 0.05]);
  expect(route(side, true).length).toBeCloseTo(80, 0);
  expect(
    route(
      feature(
        [
          [30, 10],
          [30, -10],
        ],
        { bridge: 'yes' },
      ),
      true,
    ).length,
  ).toBe(60);
});

test('a street may cross the antimeridian', () => {
  const roads = roadsFromGeoJSON(
    feature([
      [179.999, 0],
      [-179.999, 0],
    ]),
  );
  expect(
    blocks(roads, [
      [179.9995, 0.0001],
      [-179.9995, 0],
    ]),
  ).toBe('1,1');
});
