import {
  estimateMinutes,
  measureDrawing,
  orderDrawing,
  readDrawing,
  writeDrawing,
} from '@nnchain/plot';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeWithData, readData } from '../../../test-support/data.js';
import { caseText, svgOf } from './drawings.js';

/** A plain machine: each move in X or Y of a program, with the state in which it is made. */
function movesOf(program) {
  const state = { X: 0, Y: 0, G: 0, M: 5, unit: 1, isRelative: false, pauses: 0 };
  const moves = [];
  for (const line of program.split('\n')) {
    const from = [state.X, state.Y];
    for (const [, key, text] of line.replace(/[;(].*/, '').matchAll(/([A-Z])(-?[\d.]+)/g)) {
      const value = Number(text);
      if ('XYZ'.includes(key))
        state[key] = state.unit * value + (state.isRelative ? state[key] : 0);
      else if (key === 'F') state.F = state.unit * value;
      else if (
        key === 'S' ||
        (key === 'G' && value < 4) ||
        (key === 'M' && value >= 3 && value <= 5)
      )
        state[key] = value;
      else if (key === 'M' && value === 0) state.pauses++;
      else if (key === 'G' && value >> 1 === 10) state.unit = value === 20 ? 25.4 : 1;
      else if (key === 'G' && value >> 1 === 45) state.isRelative = value === 91;
    }
    if (from[0] !== state.X || from[1] !== state.Y) moves.push({ ...state, from });
  }
  return { moves, end: state };
}

const reordered = (text, options) =>
  writeDrawing(orderDrawing(readDrawing(text), { kicks: 10, ...options }).drawing);

/** How each kind of machine starts, begins a cut, ends one and travels, and how to tell that it cuts. */
const STYLES = [
  ['M5', (s) => `M3 S${s}`, 'M5', 'G0', ({ M }) => M !== 5],
  ['M4 S0', (s) => `S${s}`, 'S0', 'G1 F900', ({ S }) => S > 0],
  ['M4', (s) => `S${s}`, '', 'G0', ({ G }) => G > 0],
  ['G0 Z5', () => 'G1 Z-1 F50', 'G0 Z5', 'G0', ({ Z }) => Z < 0],
  ['G1 Z2 F900', () => 'G1 Z0 F50', 'G1 Z2 F900', 'G1', ({ Z }) => Z < 1],
  ['M3 S30', () => 'M3 S90\nG4 P0.2', 'M3 S30\nG4 P0.2', 'G0', ({ S }) => S === 90],
];

test('a reordered program makes the same cuts with the same feeds and powers, between the same pauses', () => {
  const place = fc.tuple(fc.nat(6), fc.nat(6));
  const cut = fc.record({
    points: fc.uniqueArray(place, { minLength: 2, maxLength: 4, selector: String }),
    power: fc.constantFrom(200, 900),
    feeds: fc.constantFrom([600], [300], [300, 600]),
    isRelative: fc.boolean(),
    pauses: fc.constantFrom(false, false, false, true),
  });
  fc.assert(
    fc.property(
      fc.constantFrom(...STYLES),
      fc.array(cut, { minLength: 1, maxLength: 12 }),
      fc.boolean(),
      fc.boolean(),
      ([start, on, off, travel, isDown], cuts, isInches, isCut) => {
        const lines = cuts.flatMap(({ points, power, feeds, isRelative, pauses }) => [
          `${travel} X${points[0][0]} Y${points[0][1]}`,
          on(power),
          isRelative ? 'G91' : '',
          ...points
            .slice(1)
            .map(
              ([x, y], at) =>
                `G1 X${x - isRelative * points[at][0]} Y${y - isRelative * points[at][1]} F${feeds[at % feeds.length]}`,
            ),
          'G90',
          off,
          pauses ? 'M0' : '',
        ]);
        const program = [isInches ? 'G20' : 'G21', start, ...lines, `${travel} X9 Y9`, 'M2'].join(
          '\n',
        );
        const cutsOf = (text) =>
          movesOf(text)
            .moves.filter(isDown)
            .map(({ from, X, Y, Z, F, S, M, pauses }) =>
              [
                [from, [X, Y]]
                  .map((end) => end.map((value) => Math.round(value * 10) + 0).join())
                  .sort(),
                Z,
                F,
                S,
                M,
                pauses,
              ].join(),
            )
            .sort();
        const written = reordered(program, { cut: isCut });
        expect(cutsOf(written)).toEqual(cutsOf(program));
        expect(movesOf(written).end).toMatchObject({
          M: 5,
          X: movesOf(program).end.X,
          Y: movesOf(program).end.Y,
        });
      },
    ),
    { numRuns: 400 },
  );
});

test('a pen plot in inches, with a relative move and an arc, is shortened', () => {
  const { ink, travel, isCut, drawing } = orderDrawing(readDrawing(caseText('pen.gcode')));
  expect([ink, travel, isCut]).toEqual([expect.closeTo(116.1, 1), expect.closeTo(101.6), false]);
  expect(measureDrawing(readDrawing(writeDrawing(drawing)))).toMatchObject({
    ink: expect.closeTo(ink),
    travel: expect.closeTo(travel),
  });
});

test.each([
  ['M98 P100', 'subprogram'],
  ['G81 X1 Y1 Z-1 R1', 'canned cycle'],
  ['G55', 'coordinate system'],
  ['G92 X0', 'coordinate system'],
  ['G1 X7 Z-2', 'while Z moves'],
  ['G1 Z-2\nG1 X8', 'more than one depth'],
  ['G2 X9 I1', 'does not reach'],
])('%s is refused with its line', (line, cause) => {
  const program = `G21\nG0 X0 Y0 Z3\nG1 Z-1 F100\nG1 X5\n${line}\nG1 Y5`;
  expect(() => readDrawing(program)).toThrow(new RegExp(`line [56]: .*${cause}`));
});

const PARTS = svgOf(
  `<g id="cut"><circle cx="20" cy="20" r="10"/></g><g data-name="a)&#10;M3 S9 !~"><path d="M0 0H10"/></g>`,
);

test('a new program has arcs, y up, and settings for each layer, and the beam is off for each rapid move', () => {
  const options = { feed: 2000, power: 100, layers: { cut: { feed: 300, power: 900, passes: 2 } } };
  const program = writeDrawing(readDrawing(PARTS), 'gcode', options);
  const { moves, end } = movesOf(program);
  expect([...moves.filter(({ G }) => G === 0), end].map(({ M }) => M)).toEqual([5, 5, 5]);
  expect(moves.filter(({ G }) => G > 0).map(({ G, F, S }) => [G, F, S].join())).toEqual([
    ...Array(8).fill('2,300,900'),
    '1,2000,100',
  ]);
  expect(moves.at(-1)).toMatchObject({ X: 10, Y: 100 });
  expect(program).not.toMatch(/^M3|[!~)]/m);
  expect(estimateMinutes(readDrawing(PARTS), options)).toBeCloseTo((40 * Math.PI) / 300 + 0.02, 1);
});

test("a pen is lowered and lifted by the user's own lines", () => {
  const program = writeDrawing(readDrawing(PARTS), 'gcode', {
    machine: 'pen',
    on: 'M3 S90',
    off: 'M3 S30',
    start: '$H',
    end: 'G0 X0 Y0',
  });
  expect(movesOf(program).moves.every(({ G, S }) => S === (G === 0 ? 30 : 90))).toBe(true);
  expect(program).toMatch(/\$H[^]*G0 X0 Y0\nM3 S30\nM2\n$/);
});

test.each([
  ['INCH,LZ', 'X01Y015', 25.4 * Math.hypot(1, 1.5)],
  ['INCH,TZ', 'X10000Y15000', 25.4 * Math.hypot(1, 1.5)],
  ['METRIC,TZ,000.00', 'X300Y-400', 5],
  ['METRIC', 'X3.Y4.0', 5],
])('a drill file in %s is measured', (units, hole, travel) => {
  expect(
    measureDrawing(readDrawing(`M48\n${units}\nT1C0.8\n%\nT1\nX0Y0\n${hole}\nM30`)).travel,
  ).toBeCloseTo(travel);
});

test('holes stay with their tools, and get the coordinates that they left out', () => {
  const text = 'M48\nMETRIC\nT1C0.8\nT2C1\n%\nT1\nX0.Y0.\nX9.\nX1.\nT2\nX2.Y0.G85Y3.\nM30\n';
  expect(reordered(text, { home: [0, 0] })).toMatch(
    /T1\n(X[019]\.Y0\.\n){3}T2\nX2\.Y0\.G85X2\.Y3\.\nM30/,
  );
  expect(() => readDrawing(text.replace('X1.', 'R3X1.'))).toThrow(/line 9/);
});

test('circles become holes, and holes circles', () => {
  const holes = writeDrawing(readDrawing(svgOf('<circle cx="5" cy="10" r="0.4"/>')), 'drill');
  expect(holes).toMatch(/T1C0\.800[^]*X5\.000Y90\.000/);
  expect(writeDrawing(readDrawing(holes), 'dxf')).toContain('CIRCLE');
  expect(() => writeDrawing(readDrawing(PARTS), 'drill')).toThrow(/1 other stroke/);
});

describeWithData('public files', () => {
  test.each(['shapes', 'circular_interpolation', 'smooth_curves_circular_interpolation'])(
    '%s.gcode keeps its length',
    (name) => {
      const text = readData(`cutting/${name}.gcode`);
      expect(measureDrawing(readDrawing(reordered(text))).ink).toBeCloseTo(
        measureDrawing(readDrawing(text)).ink,
        1,
      );
    },
  );

  test.each([
    ['clockblock', 206],
    ['mchck', 73],
  ])('%s.drl keeps its lines, in a shorter order', (name, lifts) => {
    const text = readData(`cutting/${name}.drl`);
    const byTool = (file) =>
      file
        .trim()
        .split(/\r?\nT/)
        .map((part) => part.split(/\r?\n/).sort());
    expect(byTool(reordered(text))).toEqual(byTool(text));
    const [before, after] = [text, reordered(text)].map((file) =>
      measureDrawing(readDrawing(file)),
    );
    expect(after.lifts).toBe(lifts);
    expect(after.travel).toBeLessThan(0.8 * before.travel);
  });
});
