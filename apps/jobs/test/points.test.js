import { describe, expect, test } from 'vitest';
import { caseFile, expectRefusal, run, tsp } from './run.js';

const sample = (name) => caseFile(`points/${name}`);

test.each([
  ['wkt-with-numbers.csv', '5.083 km', /^in: "parcels" is passed over[^\n]*$/],
  ['mymaps.csv', '5.083 km'],
  ['overpass.csv', '5.083 km'],
  ['gtfs-stops.csv', '5.083 km'],
  ['onecell-plus.csv', '6807.651 km', /as latitude, longitude/],
  ...['german', 'spanish', 'degsign', 'hemi', 'dms'].map((name) => [`${name}.csv`, '6807.651 km']),
  ['list-cell.csv', '49.668 km'],
  ['quoted-semicolons.csv', '12'],
  ['dimension-name.csv', '12'],
  ['titled.csv', '12', /title/],
  ['qgis-xy.csv', '0.1325', /--metric haversine/],
  ['crs3857.geojson', '120'],
  ['crs3067.geojson', '9756.236'],
  ['hel.geojsonl', '9.731 km'],
  ['poi-mixed.geojson', '5.097 km', /1 polygon.*centroid/],
])('%s has a tour of %s', async (name, length, warning = /^$/) => {
  const { summary, warnings } = await tsp(sample(name));
  expect(summary).toContain(`length ${length}\n`);
  expect(warnings).toMatch(warning);
});

test('the flags that warnings name do what they say', async () => {
  expect((await tsp(sample('qgis-xy.csv'), { metric: 'haversine' })).summary).toContain(
    '10.299 km',
  );
  const { summary, warnings } = await tsp(sample('onecell-plus.csv'), {
    columns: ['lonlat=location'],
  });
  expect([
    summary.includes('longitude, latitude from "location"'),
    summary.includes('6807'),
    warnings,
  ]).toEqual([true, false, expect.stringMatching(/^in: "boxes", "kg" are passed over.*$/)]);
});

test('an index into a TSPLIB file is told apart from its id', async () => {
  const { json, warnings } = await tsp(sample('four.tsp'), { open: true, start: '1' });
  expect([json.order[0], warnings]).toEqual([1, expect.stringContaining('id 2')]);
});

test('a JSON number has no decimal comma', async () => {
  const files = { left: sample('dec.csv'), right: sample('dec.json') };
  expect((await run('match', files, { decimal: 'comma' })).summary).toContain('distance 0.125,');
});

test('a column that may be the capacity is named', async () => {
  const files = { left: 'lat,lon\n48,11\n', right: sample('schools-places.csv') };
  expect((await run('match', files)).warnings).toContain('taking "places" as the capacity');
  expect((await run('match', files, { capacityColumn: 'places' })).warnings).toBe('');
});

describe('the same places are found', async () => {
  // prettier-ignore
  const places = [['Lisboa', 38.72, -9.14], ['Paris', 48.86, 2.35], ['Hobart', -42.88, 147.33], ['London', 51.51, -0.13]];
  const csv = (header, format) =>
    [header, ...places.map((place, i) => format(...place, i))].join('\n').trim();
  const json = (format, wrap = (list) => list) =>
    JSON.stringify(wrap(places.map((place) => format(...place))));
  const plain = (name, lat, lon) => `${name},${lat},${lon}`;
  const comma = (value) => String(value).replace('.', ',');
  /** Degrees, minutes, seconds and the hemisphere of both coordinates. */
  const angles =
    (format, between = ';', sides = ['NS', 'EW']) =>
    (name, ...both) => {
      const texts = both.slice(0, 2).map((value, axis) => {
        const seconds = Math.round(Math.abs(value) * 3600);
        return format(
          Math.floor(seconds / 3600),
          Math.floor(seconds / 60) % 60,
          seconds % 60,
          sides[axis][+(value < 0)],
        );
      });
      return `${name};${texts.join(between)}`;
    };
  const two = (value) => String(value).padStart(2, '0');
  const ewkb = (lat, lon) =>
    `0101000020E6100000${Buffer.from(Float64Array.of(lon, lat).buffer).toString('hex')}`;
  const feature = (name, lat, lon) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Point', coordinates: [lon, lat] },
  });
  const expected = (await tsp(csv('name,lat,lon', plain))).json.length;

  test.each(
    Object.entries({
      ...Object.fromEntries(
        [
          'nome,Latitudine,Longitudine',
          'naam,breedtegraad,lengtegraad',
          'Ort,Breite,Länge',
          'Ort,Geogr. Breite,Geogr. Laenge',
          'nazwa,Szerokość geograficzna,Długość geograficzna',
          'namn,breddgrad,längdgrad',
          'имя,Широта,Долгота',
          'name,geo:lat,geo:long',
          'name,Y (latitude),X (longitude)',
          'name,LAT_WGS84,LONG_WGS84',
          'name,Lat (°),Long (°)',
        ].map((header) => [`under ${header}`, csv(header, plain)]),
      ),
      'in EWKT': csv('geom,kg', (_, lat, lon, i) => `SRID=4326;POINT(${lon} ${lat}),${i}`),
      'in WKT with heights': csv(
        'a;wkt;b',
        (_, lat, lon, i) => `${i};Point Z (${lon} ${lat} 5);${i}`,
      ),
      'in bare WKT': csv('', (_, lat, lon) => `POINT (${lon} ${lat})`),
      'in hexadecimal': csv('id,geom', (_, lat, lon, i) => `${i},${ewkb(lat, lon)}`),
      'in WKT beside columns that agree': csv(
        'WKT,lat,lon',
        (_, lat, lon) => `POINT (${lon} ${lat}),${lat},${lon}`,
      ),
      'in tuples': csv(
        'name,where,a,b',
        (name, lat, lon, i) => `${name},"(${lat}, ${lon})",${i},7`,
      ),
      'in pairs whose range gives the order': csv(
        'name\tgps',
        (name, lat, lon) => `${name}\t${lon},${lat}`,
      ),
      'in pairs with decimal commas': csv(
        'Ort\tKoordinaten',
        (name, lat, lon) => `${name}\t${comma(lat)}; ${comma(lon)}`,
      ),
      'in unquoted pairs': csv('location', (_, lat, lon) => `${lat}, ${lon}`),
      'in links': csv(
        'name;link',
        (name, lat, lon) => `${name};https://maps.example/@${lat},${lon},17z`,
      ),
      'with typographic signs': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${d}° ${m}′ ${s}″ ${h}`),
      ),
      'with decimal minutes': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${h} ${d}° ${comma(m + s / 60)}'`),
      ),
      'with colons and signs': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${/[SW]/.test(h) ? '-' : ''}${d}:${m}:${s}`),
      ),
      'with letters': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${d}d${m}m${s}s${h}`),
      ),
      'run together': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${two(d)}${two(m)}${two(s)}${h}`),
      ),
      'with O for east': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${d} ${m} ${s} ${h}`, ';', ['NS', 'OW']),
      ),
      'with O for west': csv(
        'name;lat;lon',
        angles((d, m, s, h) => `${d}º${m}'${s}''${h}`, ';', ['NS', 'EO']),
      ),
      'as angles with no header': csv(
        '',
        angles((d, m, s, h) => `${d}°${m}'${s}"${h}`),
      ),
      'as angles in one cell': csv(
        'name;where',
        angles((d, m, s, h) => `${d}°${m}'${s}"${h}`, ' '),
      ),
      'with hemispheres apart': csv('lat,ns,lon,ew', (_, lat, lon) => [
        Math.abs(lat),
        lat < 0 ? 'S' : 'N',
        Math.abs(lon),
        lon < 0 ? 'W' : 'E',
      ]),
      'in nested objects': json(
        (name, lat, lng) => ({
          name,
          kg: 1,
          rating: 2,
          geometry: { location: { lat, lng }, viewport: { northeast: { lat: 0, lng: 0 } } },
        }),
        (results) => ({ notes: ['a'], results }),
      ),
      'in arrays in objects': json((name, lat, lon) => ({
        name,
        kg: 1,
        rating: 2,
        coordinates: [lon, lat],
      })),
      'in geometries in objects': json((...place) => ({
        kg: 1,
        location: feature(...place).geometry,
      })),
      'in an object of named rows': json(
        (name, lat, lon) => [name, { lat, lon }],
        Object.fromEntries,
      ),
      'in an object of columns': JSON.stringify({
        lat: places.map((p) => p[1]),
        lon: places.map((p) => p[2]),
      }),
      'in JSON lines': csv('', (name, lat, lon) => JSON.stringify({ name, lat, lon })),
      'in a GeoJSON text sequence': csv(
        '',
        (...place) => `\x1e${JSON.stringify(feature(...place), null, 1)}`,
      ),
    }),
  )('%s', async (_, content) => {
    expect((await tsp(content)).json.length).toBeCloseTo(expected, 3);
  });
});

test('a projected SRID is planar, and a polygon with a hole stands at its centroid', async () => {
  const polygon = 'POLYGON ((0 0, 4 0, 4 2, 0 2, 0 0), (0 0, 2 0, 2 2, 0 2, 0 0))';
  const { json } = await tsp(`geom\n"SRID=3857;${polygon}"\nSRID=3857;POINT(3 6)\n`);
  expect(json.length).toBe(10);
});

test.each([
  [sample('addresses.csv'), /geocoding/],
  [sample('total-summed.csv'), /line 10.*a total/],
  ['Kunde;Straße;PLZ;Kisten;Etage\nA;Hauptstraße 1;10115;3;2\nB;Weg 2;10117;4;1\n', /geocoding/],
  ['name,parcels,minutes\na,1,5\nb,7,2\n', /"parcels", "minutes" cannot be taken.*--columns/],
  [
    'from,to\nPOINT (1.5 2),POINT (3.5 4)\nPOINT (5 2),POINT (3 9)\n',
    /both "from" and "to".*--columns/,
  ],
  ['lat,lon\n9.14W,38.72N\n', /is a latitude, so .* swapped/],
  ['lat,lon\n38.72N,9.14O\n', /east \(Ost\) or west/],
  ['Main St 1, 10115, Berlin;3;4\nHigh St 2, 10117, Berlin;5;6\n', /--separator/],
])('refuses %s', (content, message) => expectRefusal(tsp(content), message));

test('the summary lists the stops, and says how the file was read', async () => {
  const [, stops, account] = (
    await tsp(sample('german.csv'), { start: 'Paris', end: 'Reykjavík' })
  ).summary.split('\n');
  expect(stops).toMatch(/^Stops: Paris → (\S+ → ){4}Reykjavík$/);
  expect(account).toMatch(/semicolon.*header.*latitude from "Breitengrad"/);
  const many = `name,x,y\n${Array.from({ length: 100 }, (_, i) => `s${i},${i},0`).join('\n')}`;
  expect((await tsp(many, { start: 's0', end: 's99', kicks: 0 })).summary).toContain(
    's7 → … 89 more … → s97 → s98 → s99\n',
  );
});

test.each(["{'lat': LAT, 'lng': LON}", '{""longitude"":LON,""latitude"":LAT}'])(
  'a cell may be an object such as %s',
  async (shape) => {
    const row = (lat, lon) => `"${shape.replace('LAT', lat).replace('LON', lon)}",4.5,12\n`;
    const { summary, warnings } = await tsp(
      `place,a,b\n${row(52.52, 13.4)}${row(53.55, 9.99)}${row(48.14, 11.58)}`,
    );
    expect(summary).toContain('1370.748 km');
    expect(warnings).toBe('');
  },
);

test('a failed geocoding at 0, 0 draws a warning', async () => {
  const { warnings } = await tsp('lat,lon\n52.52,13.4\n0,0\n53.55,9.99\n0,0\n');
  expect(warnings).toMatch(/line 3.*0, 0 .*not found \(2 rows in all\)/);
});
