import { orderStrokes } from '@nnchain/tsp';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const rectangle = ([x, y, width, height]) => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
  [x, y],
];
/** Shears by whole numbers, so that edges slant and ties stay exact. */
const slanted = (line) => line.map(([x, y]) => [x + y, 2 * y - x]);
const whole = (min, max) => fc.integer({ min, max });
const shape = fc.record({
  box: fc.tuple(whole(0, 9), whole(0, 9), whole(1, 12), whole(1, 12)),
  isLoop: fc.boolean(),
});
const lineOf = ({ box, isLoop }) =>
  slanted(isLoop ? rectangle(box) : [rectangle(box)[0], rectangle(box)[2]]);

function isInside({ box: a, isLoop }, outer) {
  const b = outer.box;
  if (!outer.isLoop || (isLoop && a.join() === b.join())) return false;
  return [0, 1].every(
    (axis) => a[axis] >= b[axis] && a[axis] + a[axis + 2] <= b[axis] + b[axis + 2],
  );
}

test('whatever lies inside a loop comes before it, also where loops touch, cross or repeat', () => {
  const options = fc.record({
    reverse: fc.boolean(),
    rotate: fc.boolean(),
    home: fc.constantFrom(undefined, [0, 0]),
    kicks: fc.constantFrom(0, 200),
    timeLimit: fc.constantFrom(undefined, 0),
  });
  fc.assert(
    fc.property(fc.array(shape, { maxLength: 40, size: 'max' }), options, (shapes, settings) => {
      const lines = shapes.map(lineOf);
      const { order, starts, travel } = orderStrokes(lines, { ...settings, innerFirst: true });
      expect([...order].sort((a, b) => a - b)).toEqual([...shapes.keys()]);
      const late = [...order].filter((stroke, at) =>
        order.slice(0, at).some((loop) => isInside(shapes[stroke], shapes[loop])),
      );
      expect(late).toEqual([]);
      const home = settings.home ? [settings.home] : [];
      const ends = [...order].flatMap((at) => [
        lines[at][starts[at]],
        lines[at][shapes[at].isLoop ? starts[at] : 1 - starts[at]],
      ]);
      const stops = home.length > 0 ? [...home, ...ends, ...home] : ends.slice(1, -1);
      let sum = 0;
      for (let at = 0; at < stops.length; at += 2)
        sum += Math.hypot(stops[at][0] - stops[at + 1][0], stops[at][1] - stops[at + 1][1]);
      expect(travel).toBeCloseTo(sum);
    }),
    { numRuns: 300 },
  );
});

test('a part in the notch of another is not inside it', () => {
  const notched = [
    [0, 0],
    [9, 0],
    [9, 9],
    [6, 9],
    [6, 3],
    [3, 3],
    [3, 9],
    [0, 9],
    [0, 0],
  ];
  const { order } = orderStrokes(
    [
      notched,
      rectangle([4, 5, 1, 1]),
      [
        [4, 20],
        [4, 21],
      ],
    ],
    { innerFirst: true, home: [0, 0], rotate: false, reverse: false },
  );
  expect(order[0]).toBe(0);
});

test('a sheet of nested parts travels at most a tenth more than in a free order', () => {
  const plate = [
    [5, 5, 90, 90],
    [25, 25, 50, 50],
    [35, 35, 30, 30],
    [48, 48, 4, 4],
    [10, 10, 5, 5],
  ];
  const sheet = Array.from({ length: 36 }, (_, at) =>
    plate.map(([x, y, ...size]) =>
      rectangle([x + 100 * (at % 6), y + 100 * Math.floor(at / 6), ...size]),
    ),
  ).flat();
  expect(orderStrokes(sheet, { innerFirst: true }).travel).toBeLessThan(
    1.1 * orderStrokes(sheet).travel,
  );
});
