import {
  drawingLines,
  drawingPolygons,
  orderDrawing,
  readDrawing,
  writeDrawing,
} from '@nnchain/plot';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boxOf, caseText, svgOf } from './drawings.js';

const cut = (text, options) =>
  orderDrawing(readDrawing(text), { cut: true, kicks: 20, ...options });
const widths = ({ drawing }) =>
  drawingLines(drawing)
    .map(({ points }) => boxOf(points))
    .map(([left, , right]) => +(right - left).toFixed(2));
const rect = ([x, y, width, height], more = '') =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${more}/>`;

test('nested parts are cut from the inside out', () => {
  const order = widths(cut(caseText('nested-parts.svg')));
  expect(order.filter((width) => [8, 30, 50, 90].includes(width))).toEqual([8, 30, 50, 90]);
  expect(order.at(-1)).toBe(90);
});

test('loose lines are joined into an outline, which is cut after its hole', () => {
  const result = cut(caseText('loose-outline.svg'));
  expect(widths(result)).toEqual([20, 80]);
  expect(result.warnings).toEqual([]);
});

test('an outline that nearly closes is reported, and still comes after its hole', () => {
  const result = cut(svgOf('<path d="M10 10H90V60H10V10.5"/><circle cx="50" cy="35" r="10"/>'), {
    home: [10, 10],
  });
  expect(widths(result)).toEqual([20, 80]);
  expect(result.warnings.join()).toMatch(/nearly closes.*0\.5 mm at \(10, 10(\.5)?\)/);
});

test('shared edges are drawn once, or else a cut warns of them', () => {
  const text = caseText('shared-edges.svg');
  expect(cut(text, { dedupe: true }).ink).toBeCloseTo(380);
  expect(cut(text, { dedupe: true, cut: false }).ink).toBeCloseTo(380);
  expect(cut(text).warnings.join()).toContain('220 mm');
});

test('arcs of one circle that overlap in part are drawn once, and so is a repeated curve', () => {
  const arcs = '<path d="M60 50A10 10 0 0 1 40 50"/><path d="M50 40A10 10 0 0 0 50 60"/>';
  expect(cut(svgOf(arcs), { dedupe: true }).ink).toBeCloseTo(15 * Math.PI, 1);
  const curve = '<path d="M0 0C9 0 9 9 20 9"/>';
  expect(cut(svgOf(`${curve}<path d="M20 9C9 9 9 0 0 0"/>`), { dedupe: true }).ink).toBeCloseTo(
    cut(svgOf(curve)).ink,
  );
});

/** The steps of length 1 along a line on the grid. */
function stepsOf(points) {
  return points.slice(1).flatMap(([x, y], at) => {
    const [x0, y0] = points[at];
    const length = Math.round(Math.hypot(x - x0, y - y0));
    return Array.from({ length }, (_, i) =>
      [x0 + ((i + 0.5) * (x - x0)) / length, y0 + ((i + 0.5) * (y - y0)) / length]
        .map((value) => Math.round(2 * value) / 2)
        .join(),
    );
  });
}
const cornersOf = ([x, y, w, h]) => [
  [x, y],
  [x + w, y],
  [x + w, y + h],
  [x, y + h],
  [x, y],
];
const whole = (min, max) => fc.integer({ min, max });
const boxes = fc.array(fc.tuple(whole(0, 7), whole(0, 7), whole(1, 9), whole(1, 9)), {
  minLength: 1,
  maxLength: 12,
});
const holds = (b, a) =>
  [0, 1].every((axis) => a[axis] > b[axis] && a[axis] + a[axis + 2] < b[axis] + b[axis + 2]);
/** Whether a's outline runs into b without staying clear inside it. */
const crosses = (a, b) =>
  !holds(b, a) &&
  stepsOf(cornersOf(a)).some((step) => holds(b, [...step.split(',').map(Number), 0, 0]));

test.each([
  ['loops', (box) => rect(box)],
  [
    'loose lines',
    (box) =>
      cornersOf(box)
        .slice(1)
        .map((to, at) => `<path d="M${cornersOf(box)[at]}L${to}"/>`)
        .join(''),
  ],
])(
  'of rectangles drawn as %s, each step is cut once, and none closes before what it holds',
  (kind, draw) => {
    fc.assert(
      fc.property(boxes, (all) => {
        const { drawing } = cut(svgOf(all.map(draw).join('')), { dedupe: true });
        const steps = drawingLines(drawing).flatMap(({ points }) => stepsOf(points));
        expect([...steps].sort()).toEqual(
          [...new Set(all.flatMap((box) => stepsOf(cornersOf(box))))].sort(),
        );
        const closes = (box) =>
          Math.max(...stepsOf(cornersOf(box)).map((step) => steps.indexOf(step)));
        // Loose lines that run along others no longer tell which rectangle they are of.
        const isApart = (box) =>
          all.every(
            (other) =>
              other.join() === box.join() ||
              !stepsOf(cornersOf(other)).some((step) => stepsOf(cornersOf(box)).includes(step)),
          );
        const checked = kind === 'loops' ? all : all.filter(isApart);
        for (const outer of checked)
          for (const inner of checked)
            if (holds(outer, inner) && !all.some((other) => crosses(other, outer)))
              expect(closes(inner)).toBeLessThan(closes(outer));
      }),
      { numRuns: 150 },
    );
  },
);

test('parts whose shared edges are drawn once, as loose lines, come after their holes', () => {
  const lines = [0, 1, 2, 3].flatMap((a) =>
    [0, 1, 2].map((b) => `<path d="M${20 * a} ${20 * b}v20M${20 * b} ${20 * a}h20"/>`),
  );
  const centres = [10, 30, 50].flatMap((x) => [10, 30, 50].map((y) => [x, y]));
  const holes = centres.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2"/>`);
  const order = drawingLines(cut(svgOf([...lines, ...holes].join(''))).drawing).map(
    ({ points }) => points,
  );
  for (const [x, y] of centres) {
    const hole = order.findIndex((points) => Math.hypot(points[0][0] - x, points[0][1] - y) < 3);
    const edges = stepsOf(cornersOf([x - 10, y - 10, 20, 20]));
    expect(
      order
        .slice(0, hole)
        .flatMap(stepsOf)
        .filter((step) => edges.includes(step)),
    ).toEqual([]);
  }
});

test('engraving comes first, and cuts nest across layers, colours and the subpaths of a fill', () => {
  const text =
    svgOf(`<g id="outer"><path fill="red" stroke="none" d="M0 0H50V50H0ZM10 10V40H40V10Z"/></g>
    <g id="inner">${rect([20, 20, 5, 5], 'stroke="green"')}</g><g id="label"><path d="M80 80h7" stroke="blue"/></g>`);
  for (const name of ['Label', 'blue', '#00f'])
    expect(widths(cut(text, { engrave: [name] }))).toEqual([7, 5, 30, 50]);
  expect(
    widths({ drawing: readDrawing(writeDrawing(cut(text, { engrave: ['label'] }).drawing)) }),
  ).toEqual([7, 5, 30, 50]);
  expect(() => cut(text, { engrave: ['lable'] })).toThrow(
    /"lable", but the layers and colours are "outer"/,
  );
});

test('a kerf moves outlines out and holes in, keeps arcs, and reports a hole that would vanish', () => {
  const result = cut(caseText('nested-parts.svg'), { kerf: 1 });
  expect(widths(result).sort((a, b) => a - b)).toEqual([5, 7, 31, 40, 49, 91]);
  expect(result.ink).toBeCloseTo(4 * (90 + 49 + 30) + 40 + Math.PI * (2 + 7 + 5), 1);
  expect(writeDrawing(result.drawing, 'gcode').split('\n').length).toBeLessThan(70);
  expect(cut(caseText('nested-parts.svg'), { kerf: 7 }).warnings.join()).toMatch(
    /1 hole .* vanish.*\(17, 14\)/,
  );
});

test('outlines become polygons with holes, with y up', () => {
  const { polygons, open } = drawingPolygons(readDrawing(caseText('nested-parts.svg')));
  expect([polygons.map(({ rings }) => rings.length), open]).toEqual([[3, 2], 1]);
  expect(boxOf(polygons[0].rings[2]).map(Math.round)).toEqual([11, 83, 17, 89]);
});

test('lines that overlap in part are found at any slant and in either direction', () => {
  const span = fc.tuple(whole(0, 3), whole(-20, 20), whole(-20, 20)).filter(([, a, b]) => a !== b);
  fc.assert(
    fc.property(whole(-400, 400), fc.array(span, { minLength: 1 }), (turn, spans) => {
      const [cos, sin] = [Math.cos(turn / 100), Math.sin(turn / 100)];
      const coordinates = spans.map(([row, ...ends]) =>
        ends.map((at) => [
          +(900 + at * cos - row * sin).toFixed(3),
          +(at * sin + row * cos).toFixed(3),
        ]),
      );
      const steps = spans.flatMap(([row, a, b]) =>
        stepsOf([
          [a, row],
          [b, row],
        ]),
      );
      const { ink } = orderDrawing(readDrawing({ type: 'MultiLineString', coordinates }), {
        dedupe: true,
        timeLimit: 0,
      });
      expect(ink).toBeCloseTo(new Set(steps).size, 1);
    }),
    { numRuns: 400 },
  );
});

test('a kerf leaves a loop that crosses itself whole, and says so', () => {
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="99mm" height="99mm" viewBox="0 0 99 99"><path d="M10 10L60 60V10L10 60Z" fill="none" stroke="red"/></svg>';
  const { ink, warnings } = cut(svg, { kerf: 1 });
  expect(ink).toBeCloseTo(100 + 100 * Math.SQRT2);
  expect(warnings.join()).toMatch(/crosses itself.*\(10, 10\)/);
});

test.each(['M107', 'M106 S0'])('moves at a feed after %s are travel, and not cuts', (off) => {
  const cuts = [50, 0, 61].map((x) => `G1 X${x} Y5 F3000\nM106 S255\nG1 X${x + 5} F600\n${off}\n`);
  const { ink, drawing } = cut(`G21\nG90\n${cuts.join('')}`);
  expect(ink).toBeCloseTo(15);
  let isOn = false;
  for (const line of writeDrawing(drawing, 'gcode').split('\n')) {
    if (line.startsWith('M10')) isOn = line !== off;
    if (/^G[01] /.test(line)) expect(isOn).toBe(line.startsWith('G1'));
  }
  expect(isOn).toBe(false);
});

test('a fan that only blows air does not decide what is cut', () => {
  const program = 'G21\nG0 X5 Y5\nG1 X9 S1 F600\nG0 X20\nM106\nG1 X26\nM107\n';
  expect(cut(program).ink).toBeCloseTo(10);
});
