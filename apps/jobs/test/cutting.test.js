import { drawingLines, measureDrawing, readDrawing } from '@nnchain/plot';
import { expect, test } from 'vitest';
import { boxOf, caseText, dxfOf } from '../../../packages/plot/test/drawings.js';
import { run } from './run.js';

const PARTS = caseText('nested-parts.svg');
const plot = (file, options) => run('plot', { file }, { kicks: 10, ...options });
const boxesOf = (text) =>
  drawingLines(readDrawing(text)).map(({ points }) =>
    boxOf(points).map((value) => Math.round(value) + 0),
  );

test('a file for a machine is ordered for cutting, unless the machine is a pen', async () => {
  const { summary, json } = await plot(PARTS, { outputs: ['.gcode'] });
  expect(summary).toMatch(/^6 cuts[^]*Estimated time: \d\.\d → \d\.\d minutes/);
  expect(json.minutes).toBeGreaterThan(0.7);
  expect((await plot(PARTS, { outputs: ['.gcode'], machine: 'pen' })).summary).toMatch(/^Plot of/);
  for (const kind of ['.gcode', '.dxf'])
    expect(boxesOf((await plot(PARTS, { home: [50, 50] })).text(kind)).at(-1)).toEqual([
      5, 5, 95, 95,
    ]);
});

test('warnings and refusals name flags', async () => {
  expect((await plot(caseText('shared-edges.svg'), { cut: true })).warnings).toMatch(
    /220 mm.*--dedupe/,
  );
  expect((await plot(dxfOf('0 CIRCLE 40 1', { units: 0 }))).warnings).toMatch(
    /millimetres; --units/,
  );
  await expect(plot(PARTS, { engrave: ['text'] })).rejects.toThrow('--engrave names "text"');
  await expect(plot(caseText('pen.gcode'), { feed: [[undefined, 9]] })).rejects.toThrow(
    '--feed cannot',
  );
  await expect(plot(PARTS, { outputs: ['.drl'] })).rejects.toThrow('only circles');
});

test('skeleton reads outlines from SVG, and writes offsets on the same page', async () => {
  const { text, warnings } = await run(
    'skeleton',
    { file: caseText('loose-outline.svg') },
    { offset: [2] },
  );
  expect(warnings).toBe('');
  expect(boxesOf(text('.svg'))).toEqual([
    [12, 12, 88, 58],
    [38, 23, 62, 47],
  ]);
  expect(boxesOf(text('.dxf'))[0]).toEqual([12, 42, 88, 88]);
});

test('skeleton reads DXF, and writes its centre lines or its edges', async () => {
  const file = dxfOf('0 LWPOLYLINE 70 1 10 0 20 0 10 10 20 0 10 10 20 2 10 0 20 2');
  const inkOf = async (options) =>
    measureDrawing(readDrawing((await run('skeleton', { file }, options)).text('.dxf'))).ink;
  expect(await inkOf({ centreLines: true })).toBeCloseTo(8);
  expect(await inkOf({})).toBeCloseTo(8 + 4 * Math.SQRT2);
});
