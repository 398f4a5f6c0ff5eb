import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, run } from './run.js';

const plot = (file, options) => run('plot', { file }, options);
const drawing = (name) => readFileSync(new URL(`drawings/${name}.svg`, import.meta.url));
const svg = (body, size = 'width="100mm" height="100mm" viewBox="0 0 100 100"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="none" stroke="black">${body}</svg>`;
const linesOf = ({ text }) => JSON.parse(text('.geojson')).features;

test.each([
  ['a line', svg('<line x2="30" y2="40"/>'), 50],
  ['a circle', svg('<circle r="10"/>'), 20 * Math.PI],
  ['a rounded rectangle', svg('<rect width="40" height="20" rx="5"/>'), 80 + 10 * Math.PI],
  ['a large arc', svg('<path d="M10 0A10 10 0 1 0 0 10"/>'), 15 * Math.PI],
  ['an arc with too small a radius', svg('<path d="M0 0a1 1 0 0 1 20 0"/>'), 10 * Math.PI],
  [
    'nested transforms',
    svg('<g transform="scale(2)"><path transform="rotate(90) scale(3 1)" d="M0 0h5v1"/></g>'),
    32,
  ],
  ['pixels', svg('<path d="M0 0h96"/>', ''), 25.4],
  [
    'a viewBox of another shape',
    svg('<path d="M0 0h10"/>', 'width="4in" height="1in" viewBox="0 0 10 10"'),
    25.4,
  ],
  [
    'a symbol',
    svg(
      '<symbol id="s" viewBox="0 0 1 1"><path d="M0 0h1"/></symbol><use href="#s" width="7" height="7"/>',
    ),
    7,
  ],
  [
    'nothing hidden',
    svg(
      '<path d="M0 0h1"/><path d="M0 0h9" style="display:none"/><g opacity="0"><path d="M0 0h9"/></g><defs><path d="M0 0h9"/></defs>',
    ),
    1,
  ],
])('measures %s in millimetres', async (_, file, ink) => {
  expect((await plot(file)).json.ink / ink).toBeCloseTo(1, 3);
});

test.each(['shapes', 'illustrator'])(
  '%s.svg, read back, has the same ink and the travel that was reported',
  async (name) => {
    const first = await plot(drawing(name));
    const second = await plot(first.text('.svg'));
    expect(first.json.travel).toBeLessThan(0.9 * first.json.travelBefore);
    expect(second.json.travelBefore).toBeCloseTo(first.json.travel, 5);
    expect(second.json.ink / first.json.ink).toBeCloseTo(1, 4);
    const ids = first.text('.svg').match(/ id="[^"]*"/g);
    expect(new Set(ids).size).toBe(ids.length);
  },
);

test('strokes stay in their layers, and each pen is taken up once in a layer', async () => {
  const result = await plot(drawing('illustrator'));
  expect(linesOf(result).map(({ properties }) => Object.values(properties).join())).toEqual([
    ...Array(2).fill('Draw,#000000'),
    ...Array(2).fill('Draw,#ff0000'),
    ...Array(3).fill('Cut,#ff0000'),
  ]);
  expect(result.summary).toContain('pen changes: 3 → 1');
});

test('text is kept and named, curves stay curves, and a filled ring stays one path', async () => {
  const { warnings, text } = await plot(drawing('shapes'));
  expect(warnings).toContain('kept, but not plotted: 1 <text> element');
  expect(text('.svg')).toContain('>a &lt; <tspan fill="red">b</tspan></text>');
  expect(text('.svg')).toMatch(/ d="M[^"]*C/);
  expect(
    text('.svg')
      .match(/<path[^>]*fill="green"[^>]*>/g)
      .map((path) => path.match(/M/g).length),
  ).toEqual([2]);
});

const rows = svg('<path d="M0 0h10M0 2h10M0 1h10"/>');

test('--no-reverse, --no-rotate and --home are followed', async () => {
  expect((await plot(rows)).json.travel).toBeCloseTo(2);
  expect((await plot(rows, { reverse: false })).json.travel).toBeCloseTo(2 * Math.hypot(10, 1));
  const squares = svg('<rect width="5" height="5"/><rect x="6" width="5" height="5"/>');
  expect((await plot(squares)).json.travel).toBeCloseTo(1);
  expect((await plot(squares, { rotate: false })).json.travel).toBeCloseTo(6);
  expect((await plot(squares, { home: [5, -2] })).json.travel).toBeCloseTo(3 + Math.sqrt(5));
});

test('--merge joins strokes that are close enough, across transforms, but not across pens', async () => {
  expect((await plot(rows, { merge: 0.5 })).summary).toContain('Pen lifts: 3 → 3');
  const merged = await plot(rows, { merge: 1.01 });
  expect(merged.json).toMatchObject({ ink: expect.closeTo(32), travel: 0 });
  const bent = svg(
    '<path d="M0 0h9"/><path transform="translate(9) rotate(90)" d="M0 0h4"/><path d="M9 4h1" stroke="red"/>',
  );
  const again = await plot((await plot(bent, { merge: 0.01 })).text('.svg'));
  expect(linesOf(again).map(({ geometry }) => geometry.coordinates.length)).toEqual([3, 2]);
  expect(again.json).toMatchObject({ ink: expect.closeTo(14), travel: expect.closeTo(0) });
});

test('GeoJSON lines come back turned, with their ids, properties and altitudes', async () => {
  const features = [0, 2, 1].map((y) => ({
    type: 'Feature',
    id: y,
    properties: { name: `<${y}>`, stroke: '"red' },
    geometry: {
      type: 'LineString',
      coordinates: [
        [0, y, 7],
        [10, y, 8],
      ],
    },
  }));
  const result = await plot(JSON.stringify({ type: 'FeatureCollection', features }));
  expect(result.json.travel).toBe(2);
  const [a, b] = linesOf(result);
  expect(b).toMatchObject({ id: 1, properties: { name: '<1>' } });
  expect(b.geometry.coordinates.map(([, , z]) => z)).toEqual(
    a.geometry.coordinates.map(([, , z]) => 15 - z),
  );
  expect((await plot(result.text('.svg'))).json.ink).toBeCloseTo(30);
  expect(result.text('picture')).toContain('As saved: 20.2 units');
});

test.each([
  [svg('\n<path d="M0 0L5"/>'), /line 2: in a <path>, its path data is not valid/],
  [svg('<circle r="wide"/>'), /its r is not a length/],
  [svg('<g>'), /not valid XML/],
  [svg('<text>a</text>'), /no visible strokes/],
  [svg('<g id="a"><use href="#a"/></g>'), /a <use> draws itself/],
  [
    `<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>${svg('')}`,
    /entity b is external, nested/,
  ],
  ['<gpx/>', /XML, but not SVG/],
  ['x,y\n1,2', /not SVG, GeoJSON, DXF/],
  ['{"type":"Point","coordinates":[1,2]}', /found "Point"/],
])('refuses bad input by its cause: %#', (file, message) => expectRefusal(plot(file), message));

test('--skip-invalid keeps a broken shape and plots the rest', async () => {
  const { warnings, text } = await plot(svg('<path d="M0 0L5"/><path d="M0 0h1"/>'), {
    skipInvalid: true,
  });
  expect(warnings).toContain('1 invalid shape');
  expect(text('.svg')).toContain('d="M0 0L5"');
});
