import {
  drawingLines,
  measureDrawing,
  orderDrawing,
  readDrawing,
  writeDrawing,
} from '@nnchain/plot';
import { expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { boxOf, dxfOf } from './drawings.js';

const extentOf = (drawing) => boxOf(drawingLines(drawing).flatMap(({ points }) => points));
const near = (values, digits = 2) => values.map((value) => expect.closeTo(value, digits));
const BLOCK = '0 BLOCK 2 b 10 1 20 0 0 LINE 8 0 62 0 10 1 20 0 11 3 21 0 0 ENDBLK';

test.each([
  ['a mirrored arc', '0 ARC 10 10 20 0 40 2 50 0 51 90 230 -1', Math.PI, [-12, 0, -10, 2]],
  ['a bulge', '0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 4 20 0', 4 + 2 * Math.PI, [0, -2, 4, 0]],
  [
    'an old polyline',
    '0 POLYLINE 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 4 20 0 0 SEQEND',
    2 * Math.PI,
    [0, 0, 4, 2],
  ],
  [
    'a mirrored ellipse',
    '0 ELLIPSE 10 5 20 0 11 2 21 0 40 1 41 0 42 3.14159265 230 -1',
    2 * Math.PI,
    [3, -2, 7, 0],
  ],
  [
    'a spline with weights',
    '0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 0.70710678 41 1 10 2 20 0 10 2 20 2 10 0 20 2',
    Math.PI,
    [0, 0, 2, 2],
  ],
  ['a spline through points', '0 SPLINE 11 0 21 0 11 3 21 4 11 9 21 12', 15, [0, 0, 9, 12]],
  ['a turned array', '0 INSERT 2 B 10 0 20 0 41 2 50 90 70 2 44 10', 8, [0, 0, 0, 14]],
])('%s is read', (_, entities, ink, box) => {
  const drawing = readDrawing(dxfOf(entities, { blocks: BLOCK }));
  expect([measureDrawing(drawing).ink, ...extentOf(drawing)]).toEqual(near([ink, ...box]));
});

test('units, layers and colours are followed, and what is left out is named', () => {
  const entities = '0 INSERT 2 b 8 Cut 62 5 0 TEXT 0 HATCH 0 CIRCLE 8 off 40 1';
  const parts = { blocks: BLOCK, tables: '0 LAYER 2 off 62 -1' };
  const drawing = readDrawing(dxfOf(entities, { ...parts, units: 1 }));
  expect(drawingLines(drawing)).toEqual([
    { layer: 'Cut', pen: '#0000ff', points: [[0, 0], near([50.8, 0])] },
  ]);
  expect(drawing.warnings).toEqual(['left out: 1 TEXT object, 1 HATCH object, 1 hidden object']);
  expect(readDrawing(dxfOf(entities, { ...parts, units: 0 })).warnings[0]).toContain('millimetres');
  expect(measureDrawing(readDrawing(dxfOf(entities, parts), { units: 'cm' })).ink).toBe(20);
});

test.each([
  [dxfOf('0 LINE 10 x'), /line 30: in a LINE, "x" is not a number/],
  [dxfOf('0 INSERT 2 b 70 9999 71 9999', { blocks: BLOCK }), /limit of 500,000 elements/],
  [dxfOf('0 INSERT 2 b', { blocks: '0 BLOCK 2 b 0 INSERT 2 b 0 ENDBLK' }), /holds itself/],
  [dxfOf('0 LINE').slice(0, -14), /cut short/],
  ['AutoCAD Binary DXF\r\n', /ASCII/],
])('a bad file is refused with its cause (%#)', (text, message) => {
  expect(() => readDrawing(text)).toThrow(message);
});

test('arcs and layers are written as such', () => {
  const text = writeDrawing(
    readDrawing(dxfOf('0 CIRCLE 8 Löcher 40 3 0 ARC 8 a 40 9 50 10 51 80')),
    'dxf',
  );
  expect(text).toMatch(/CIRCLE[^]*\nARC/);
  expect(drawingLines(readDrawing(text)).map(({ layer }) => layer)).toEqual(['Löcher', 'a']);
});

describeWithData('public files', () => {
  test('they have the length and the extent that ezdxf finds, also after each format', () => {
    for (const [name, { insunits, length, box }] of Object.entries(
      JSON.parse(readData('cutting/dxf-answers.json')),
    )) {
      const drawing = readDrawing(readData(`cutting/${name}`), { units: 'mm' });
      expect(measureDrawing(drawing).ink / length, `${name} in unit ${insunits}`).toBeCloseTo(1, 2);
      const size = Math.max(box[2] - box[0], box[3] - box[1]);
      expect(
        extentOf(drawing).map((value, at) => (value - box[at]) / size),
        name,
      ).toEqual(near([0, 0, 0, 0]));
      const ordered = orderDrawing(drawing, { kicks: 0, tolerance: 1e-4 }).drawing;
      for (const format of ['dxf', 'gcode', 'svg'])
        expect(
          measureDrawing(readDrawing(writeDrawing(ordered, format))).ink / length,
          `${name} as ${format}`,
        ).toBeCloseTo(1, 2);
    }
  });
});
