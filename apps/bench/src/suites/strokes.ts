import { execFileSync } from 'node:child_process';
import { orderDrawing, readDrawing, writeDrawing } from '@nnchain/plot';
import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { orderStrokes, type StrokeOptions } from '@nnchain/tsp';
import { dataPath } from '../data';
import { permutation } from '../families';
import type { Case, Suite } from '../suite';
import { BIN } from './command-line';

/** The most pen-up travel, in millimetres. */
const DRAWINGS = {
  '500_circles': 8900,
  voronoi: 3400,
  linearx: 3800,
  '7k_lines': 3850,
  multi_skull: 7750,
};

function drawing([name, travel]: [string, number]): Case {
  return {
    series: `plot/${name}`,
    size: 0,
    quick: name === 'voronoi',
    limits: { y: 15, travel },
    measure(stopwatch) {
      const args = [BIN, 'plot', dataPath(`strokes/${name}.svg`), '--json'];
      const printed = stopwatch.time(
        () => execFileSync(process.execPath, args, { encoding: 'utf8' }),
        { once: true },
      );
      const result = JSON.parse(printed) as { travelBefore: number; travel: number };
      return { travelBefore: result.travelBefore, travel: result.travel };
    },
  };
}

function scattered(name: string, corners: number, options: StrokeOptions): Case {
  return {
    series: `strokes/${name}`,
    size: 2e5,
    limits: { y: 60 },
    measure(stopwatch) {
      const random = seededRandom(1);
      const strokes = Array.from({ length: this.size }, () => {
        const [x, y] = [1000 * random(), 1000 * random()];
        const line = Array.from({ length: corners }, () => [x + 3 * random(), y + 3 * random()]);
        return corners > 2 ? [...line, line[0]] : line;
      });
      return { travel: stopwatch.time(() => orderStrokes(strokes, options)).travel };
    },
  };
}

/** Parallel lines one unit apart, at a slant, so that their ties differ by rounding. */
const hatching: Case = {
  series: 'strokes/hatching',
  size: 1e4,
  limits: { percent: 2 },
  measure(stopwatch) {
    const [cos, sin] = [Math.cos(0.5), Math.sin(0.5)];
    const strokes = Array.from(permutation(this.size), (row) =>
      [0, 100].map((along) => [along * cos - row * sin, along * sin + row * cos]),
    );
    const { travel } = stopwatch.time(() => orderStrokes(strokes));
    return { percent: Math.max(0, 100 * (travel / (this.size - 1) - 1)) };
  },
};

const concentric: Case = {
  series: 'strokes/concentric',
  size: 2e4,
  limits: { y: 15 },
  measure(stopwatch) {
    const strokes = Array.from(permutation(this.size), (at) => ring(0, 0, 1 + at, 32));
    return { travel: stopwatch.time(() => orderStrokes(strokes), { once: true }).travel };
  },
};

function ring(x: number, y: number, radius: number, corners: number): number[][] {
  return Array.from({ length: corners + 1 }, (_, at) => {
    const angle = (2 * Math.PI * ((at % corners) + 0.5)) / corners;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** Square plates, each with four round holes and a window that holds a part with a hole. */
function sheetOf(cuts: number): number[][][] {
  const side = Math.ceil(Math.sqrt(cuts / 8));
  return Array.from({ length: cuts / 8 }, (_, at) => {
    const [x, y] = [100 * (at % side), 100 * Math.floor(at / side)];
    const holes = [-36, 36].flatMap((dx) => [-36, 36].map((dy) => ring(x + dx, y + dy, 3, 24)));
    return [...[64, 35, 21].map((radius) => ring(x, y, radius, 4)), ring(x, y, 4, 24), ...holes];
  }).flat();
}

const nested: Case[] = [
  {
    series: 'strokes/inner-first-travel',
    size: 1800,
    limits: { ratio: 1.1 },
    measure(stopwatch) {
      const strokes = sheetOf(this.size);
      const { travel } = stopwatch.time(() => orderStrokes(strokes, { innerFirst: true }), {
        once: true,
      });
      return { ratio: travel / orderStrokes(strokes).travel };
    },
  },
  {
    series: 'strokes/inner-first',
    size: 1e5,
    limits: { y: 40 },
    measure(stopwatch) {
      const strokes = sheetOf(this.size);
      return {
        travel: stopwatch.time(() => orderStrokes(strokes, { innerFirst: true }), { once: true })
          .travel,
      };
    },
  },
  {
    series: 'plot/cut',
    size: 1e5,
    limits: { y: 40 },
    measure(stopwatch) {
      const drawing = readDrawing({ type: 'MultiLineString', coordinates: sheetOf(this.size) });
      return {
        travel: stopwatch.time(() => orderDrawing(drawing, { cut: true }), { once: true }).travel,
      };
    },
  },
];

/** Reading, ordering for a second, and writing. `shape` gives an element from its number and a place. */
function timeLimited(
  name: string,
  css: string,
  shape: (at: number, x: number, y: number) => string,
): Case {
  return {
    series: `plot/${name}`,
    size: 2e4,
    limits: { y: 15 },
    measure(stopwatch) {
      const random = seededRandom(1);
      const shapes = Array.from({ length: this.size }, (_, at) =>
        shape(at, 500 * random(), 500 * random()),
      );
      const text = `<svg viewBox="0 0 1000 1000"><style>${css}</style>${shapes.join('')}</svg>`;
      stopwatch.time(
        () => writeDrawing(orderDrawing(readDrawing(text), { timeLimit: 1000 }).drawing),
        { once: true },
      );
      return undefined;
    },
  };
}

const RULES = Array.from(
  { length: 5000 },
  (_, at) => `svg .c${at}{stroke:#${100 + (at % 7)}}`,
).join('');

export const strokesSuite: Suite = {
  cases: [
    ...Object.entries(DRAWINGS).map(drawing),
    scattered('short', 2, {}),
    scattered('short-one-way', 2, { reverse: false }),
    scattered('small-loops', 4, {}),
    hatching,
    concentric,
    ...nested,
    timeLimited(
      'many-rules',
      RULES,
      (at, x, y) => `<path class="c${at % 5000}" d="M${x} ${y}l5 3"/>`,
    ),
    timeLimited(
      'overlapping-fills',
      '',
      (at, x, y) => `<rect x="${x}" y="${y}" width="500" height="500" fill="#${100 + (at % 7)}"/>`,
    ),
  ],
};
