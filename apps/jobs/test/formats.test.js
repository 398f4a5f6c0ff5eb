import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { caseFile, expectRefusal, run, tsp } from './run.js';
import { escaped, workbook, zip } from './workbook.js';

// prettier-ignore
const stops = [['A & B', 50, 10], ['C', 50, 10.02], ['D', 50.01, 10.02], ['E', 50.01, 10]];
const points = (tag) =>
  stops
    .map(
      ([name, lat, lon]) =>
        `<${tag} lat="${lat}" lon="${lon}"><name>${escaped(name)}</name></${tag}>`,
    )
    .join('');
const gpx = (body) =>
  `<?xml version="1.0"?>\n<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">${body}</gpx>`;
const placemarks = stops.map(
  ([name, lat, lon]) =>
    `<Placemark><name>${escaped(name)}</name><description><![CDATA[<br>]]></description><Point><coordinates>${lon},${lat},7</coordinates></Point></Placemark>`,
);
const kml = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>${placemarks.join('')}</Folder></Document></kml>`;
const sheet = [['name', 'lat', 'lon'], ...stops];

test.each(
  Object.entries({
    'GPX waypoints beside a track': gpx(
      `${points('wpt')}<trk><trkseg>${points('trkpt')}</trkseg></trk>`,
    ),
    'a GPX route': gpx(`<rte>${points('rtept')}</rte>`),
    'GPX in UTF-16': Buffer.from(`\ufeff${gpx(points('wpt'))}`, 'utf16le'),
    KML: kml,
    KMZ: zip({ 'doc.kml': kml }),
    'a workbook with a sheet of notes': workbook({ Notes: [['Ask Stores']], Stops: sheet }),
  }),
)('reads %s', async (_, content) => {
  expect((await tsp(content)).summary).toMatch(/5\.083 km\nStops: A & B → /);
});

test('of two sheets with data, one must be chosen', async () => {
  const two = workbook({ Monday: sheet.slice(0, 3), Tuesday: sheet });
  await expectRefusal(tsp(two), /"Monday", "Tuesday".*--sheet/);
  for (const name of ['tuesday', '2'])
    expect((await tsp(two, { sheet: name })).json.order).toHaveLength(4);
});

test.each(['chart-sheet', 'hidden-sheet', 'no-refs'])(
  'reads the stops of %s.xlsx',
  async (name) => {
    expect((await tsp(caseFile(`books/${name}.xlsx`))).summary).toMatch(
      /4 stops.*\nStops: Mill → /,
    );
  },
);

test('reads times and dates that count from 1904', async () => {
  expect((await tsp(caseFile('books/1904.xlsx'))).json.length).toBe(7500);
  expect((await tsp(caseFile('books/1904-true.xlsx'))).text('.csv')).toMatch('11.5,2026-01-01');
});

test('a stray cell far below the table is named', async () => {
  const rows = '<row><c><v>1</v></c><c><v>2</v></c></row>'.repeat(3);
  const book = workbook({ a: `${rows}<row r="1000000"><c><v>1</v></c></row>` });
  await expectRefusal(tsp(book), /row 1000000, column 2/);
  expect((await tsp(book, { skipInvalid: true })).json.order).toHaveLength(3);
});

test.each([
  ['overlay.kml', /3 stops.* 38\.487 km/, /^$/],
  ['multi-line.kml', /3 stops.* 38\.487 km/, /not its 1 line/],
  ['label-point.kml', /4 stops/, /^$/],
  ['prefix.gpx', /38\.487 km\nStops: A & b/, /^$/],
  ['fleet-request.json', /3 stops/, /vehicles.* not used.*nnchain fleet/],
])('reads the places of %s', async (name, title, warning) => {
  const { summary, warnings } = await tsp(caseFile(`places/${name}`));
  expect(summary).toMatch(title);
  expect(warnings).toMatch(warning);
});

test('KML is read with a prefix on every element', async () => {
  const text = String(caseFile('places/overlay.kml')).replace(/<(\/?)(?=\w)/g, '<$1k:');
  expect((await tsp(text.replace('xmlns=', 'xmlns:k='))).summary).toMatch(/38\.487 km/);
});

test('the GPX that is written reads back as the same tour', async () => {
  const text = (await tsp(kml)).text('.gpx');
  expect([text.match(/<rtept/g).length, text.match(/<ele>7</g).length]).toEqual([5, 9]);
  expect((await tsp(text)).summary).toMatch(/5\.083 km\nStops: A & B → /);
  await expectRefusal(tsp('x,y\n1,2\n', { outputs: ['.gpx'] }), /GPX needs latitude/);
});

test('GeoJSON keeps types, ids, altitudes and the crs', async () => {
  for (const name of ['props.geojson', 'crs3067.geojson']) {
    const given = JSON.parse(caseFile(`points/${name}`));
    const { json, text } = await tsp(JSON.stringify(given));
    const { crs, features } = JSON.parse(text('.geojson'));
    const expected = json.order.map((row, at) => ({
      ...given.features[row],
      properties: { ...given.features[row].properties, visit: at + 1 },
    }));
    expect([crs, features.slice(1)]).toEqual([given.crs, expected]);
  }
});

test('CSV text stays text under any separator, and coordinates stay as they were', async () => {
  for (const content of [
    caseFile('points/formula.csv'),
    'name,x,y\n"a; @b\n+c",0,0\n"d\t=1",1,1\n',
  ]) {
    const parts = (await tsp(content)).text('.csv').split(/[,;\t\n]/);
    expect(parts.filter((part) => /^[" ]*[=＝+@]/.test(part))).toEqual([]);
  }
  expect((await tsp('gps\n"-38.72, -9.14"\n')).text('.csv')).toContain('\n"-38.72, -9.14",1');
});

test('a picture has a start, arrows and a scale bar', async () => {
  const svg = (await tsp(kml, { open: true })).text('picture');
  for (const part of ['>start<', '>end<', 'class="direction"', '>200 m<'])
    expect(svg).toContain(part);
});

/** With the size in its trailer, or in the zip's directory, changed. */
function declaring(bytes, offset, size) {
  const changed = Buffer.from(bytes);
  changed.writeUInt32LE(size, offset(changed));
  return changed;
}

test.each(
  Object.entries({
    'deep JSON': [`[{"x":1,"y":2,"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}]`, /200 levels/],
    'JSON that is deep only later': [
      `[${'[1,2],'.repeat(2e4)}${'['.repeat(1e5)}${']'.repeat(1e5)}]`,
      /200 levels/,
    ],
    'deep JSON that is cut short': [`[${'[1,2],'.repeat(2e4)}${'['.repeat(1e5)}`, /200 levels/],
    'a very wide row': ['1,'.repeat(2e5), /100,000 cells/],
    'a large gzip': [
      declaring(gzipSync('1,2\n'.repeat(1e5), { level: 0 }), ({ length }) => length - 4, 3e8),
      /past the limit/,
    ],
    'a large workbook': [
      declaring(
        zipSync({ 'xl/workbook.xml': new Uint8Array(2e6) }, { level: 0 }),
        (bytes) => bytes.lastIndexOf('PK\x01\x02') + 24,
        1e9,
      ),
      /300 MB/,
    ],
    'a vast sheet': [
      workbook({ a: '<row><c><v>1</v></c><c r="XFD1"><v>1</v></c></row>'.repeat(2000) }),
      /20,000,000 cells/,
    ],
    'XML entities': [
      '<?xml version="1.0"?><!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx>&a;</gpx>',
      /entities/,
    ],
    'deep XML': [gpx('<a>'.repeat(1e4)), /200 levels/],
    'XML that is cut short': [gpx(points('wpt')).slice(0, -30), /not valid XML/],
    'a waypoint with no place': [gpx(`${points('wpt')}<wpt lat="?" lon="1"/>`), /1 point without/],
  }),
)('refuses %s', (_, [content, message]) => expectRefusal(tsp(content), message));

test('refuses a network that declares far more nodes than it has', () =>
  expectRefusal(
    run('steiner', { network: 'p sp 67000000 2\na 1 2 1\na 2 1 1\n', stops: '1\n2\n' }),
    /line 1.*limit/,
  ));
