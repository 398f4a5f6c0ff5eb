import { drawingLines, orderDrawing, readDrawing, writeDrawing } from '@nnchain/plot';
import { expect, test } from 'vitest';
import { caseText, STYLED, svgOf } from './drawings.js';

const read = (name) => readDrawing(caseText(`${name}.svg`));
const rewritten = (drawing, options) => writeDrawing(orderDrawing(drawing, options).drawing);
/** Each line's pen and extent, whatever its order and direction. */
const inkOf = (drawing) =>
  drawingLines(drawing)
    .map(({ pen, points }) =>
      [pen, ...[0, 1].map((axis) => Math.min(...points.map((at) => at[axis])).toFixed(1))].join(),
    )
    .sort();

test.each(Object.entries(STYLED))('strokes keep their pens under %s', (_, text) => {
  const drawing = readDrawing(text);
  expect(inkOf(drawing).length).toBeGreaterThan(0);
  expect(inkOf(readDrawing(rewritten(drawing)))).toEqual(inkOf(drawing));
});

test('selectors of position tell the pens', () => {
  const pens = drawingLines(read('nth-child')).map(({ pen }) => pen);
  expect(pens).toEqual(['#000000', '#ff0000', '#000000', '#ff0000']);
});

test('a style sheet in another file stays linked, with a warning', () => {
  expect(read('stylesheet').warnings.join()).toContain('another file');
  expect(rewritten(read('stylesheet'))).toContain(
    '<?xml-stylesheet type="text/css" href="pens.css"?>',
  );
});

test.each([
  ['transform="rotate(180)" transform-origin="50 50"', [90, 90]],
  ['style="transform:rotate(.5turn);transform-origin:center"', [90, 90]],
  ['style="transform:rotate(180deg);transform-origin:center;transform-box:fill-box"', [30, 10]],
  ['style="transform:translateY(10%) scaleX(2)"', [20, 20]],
])('a line with %s starts at %j', (attributes, start) => {
  const [{ points }] = drawingLines(readDrawing(svgOf(`<path d="M10 10H30" ${attributes}/>`)));
  expect(points[0]).toEqual(start.map((value) => expect.closeTo(value)));
});

test.each(['group-per-stroke', 'same-clip'])('the groups of %s are no layers', (name) => {
  expect(orderDrawing(read(name)).travel).toBeCloseTo(110);
});

test('numbered layers are kept, unless the drawing is taken as one layer', () => {
  const groups = [0, 90, 10, 80].map((x, at) => `<g id="layer${at}"><path d="M${x} 0V9"/></g>`);
  const drawing = readDrawing(svgOf(groups.join('')));
  expect(orderDrawing(drawing).travel).toBeCloseTo(240);
  expect(orderDrawing(drawing, { oneLayer: true }).travel).toBeCloseTo(90);
});

test('strokes under different clips are not merged', () => {
  const clip = '<clipPath id="c"><rect width="5" height="5"/></clipPath>';
  const text = svgOf(`${clip}<g clip-path="url(#c)"><path d="M0 1H9"/></g><path d="M9 1H20"/>`);
  expect(drawingLines(orderDrawing(readDrawing(text), { merge: 1 }).drawing)).toHaveLength(2);
});

test.each([
  [9, 'M0 0H1', /limit of 500,000 elements/],
  [4, `M0 0${'c1 1 2 1 3 0'.repeat(200)}`, /limit of 8,000,000 points/],
])('%i levels of tenfold copies are refused before they are made', (levels, data, message) => {
  const groups = Array.from(
    { length: levels },
    (_, at) => `<g id="a${at + 1}">${`<use href="#a${at}"/>`.repeat(10)}</g>`,
  );
  const text = svgOf(
    `<defs><path id="a0" d="${data}"/>${groups.join('')}</defs><use href="#a${levels}"/>`,
  );
  expect(() => readDrawing(text)).toThrow(message);
});

test('an L is upright in GeoJSON, and again in SVG', () => {
  const geojson = readDrawing(writeDrawing(read('letter-l'), 'geojson'));
  const heights = (drawing) => drawingLines(drawing)[0].points.map(([, y]) => y);
  expect(heights(geojson)).toEqual([90, 40, 40]);
  const [top, foot] = heights(readDrawing(writeDrawing(geojson, 'svg')));
  expect(foot - top).toBeCloseTo(50);
});
