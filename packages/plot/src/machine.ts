// The machine that a program is written for, and how long it takes.
import { checkChoice, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { checkDrawing, isStroke, type Drawing, type Stroke } from './drawing';
import { distance, lengthOf, type XY } from './geometry/lines';
import { selector } from './select';
import type { Cut } from './formats/gcode/program';

export interface LayerSettings {
  /** In millimetres a minute. Default: 1,000 for a laser, and 3,000 for a pen. */
  feed?: number;
  /** The laser's S value. Default: 1,000, which is full power in GRBL. */
  power?: number;
  /** How many times each stroke is drawn. Default: 1. */
  passes?: number;
}

export interface MachineOptions extends LayerSettings {
  /** Default: 'laser', which is one that runs GRBL. */
  machine?: 'laser' | 'pen';
  /** Settings for single layers or colours, by name. A later entry overrides an earlier one. */
  layers?: Record<string, LayerSettings>;
  /** The lines that turn the beam on or lower the pen. `{power}` and `{feed}` stand for the layer's own. */
  on?: string;
  /** The lines that turn the beam off or lift the pen. */
  off?: string;
  /** Lines for the start of the program. */
  start?: string;
  /** Lines for its end, when the beam is off. */
  end?: string;
  /** The speed of rapid moves in millimetres a minute, for the estimate. Default: 6,000. */
  rapid?: number;
}

export interface Machine {
  lines: Record<(typeof LINES)[number], string>;
  isPen: boolean;
  rapid: number;
  settingsOf(stroke: Stroke): Required<LayerSettings>;
}

const LINES = ['on', 'off', 'start', 'end'] as const;
const MACHINES = {
  laser: { feed: 1000, on: 'M4 S{power}', off: 'M5', start: '', end: '' },
  pen: { feed: 3000, on: 'G1 Z0 F{feed}', off: 'G0 Z3', start: '', end: '' },
};
const LIMITS = {
  feed: { min: 0.01, max: 1e6 },
  power: { min: 0, max: 1e6 },
  passes: { min: 1, max: 1000, integer: true },
};
const SETTINGS = ['feed', 'power', 'passes'] as const;

function checkSettings(settings: LayerSettings): LayerSettings {
  return Object.fromEntries(
    SETTINGS.flatMap((key) =>
      settings[key] === undefined ? [] : [[key, checkNumber(settings[key], key, LIMITS[key])]],
    ),
  );
}

export function machineOf(drawing: Drawing, options: MachineOptions): Machine {
  checkOptions(options, [...SETTINGS, ...LINES, 'machine', 'layers', 'rapid']);
  const kind = checkChoice(options.machine ?? 'laser', 'machine', ['laser', 'pen'] as const);
  const { feed, ...lines } = MACHINES[kind];
  for (const key of LINES) {
    const given: unknown = options[key] ?? lines[key];
    if (typeof given !== 'string') throw inputError('ERR_TYPE', `${key} must be a string`);
    if (given.trim() === '' && lines[key] !== '')
      throw inputError('ERR_RANGE', `${key} must not be empty`);
    lines[key] = given.trim();
  }
  const strokes = drawing.items.filter(isStroke);
  const common = { feed, power: 1000, passes: 1, ...checkSettings(options) };
  const layers = Object.entries(options.layers ?? {}).map(([name, settings]) => ({
    holds: selector(name, strokes, ['layers', name]),
    settings: checkSettings(checkOptions(settings, SETTINGS, `layers.${name}`)),
  }));
  return {
    lines,
    isPen: kind === 'pen',
    rapid: checkNumber(options.rapid ?? 6000, 'rapid', LIMITS.feed),
    settingsOf: (stroke) =>
      layers.reduce(
        (all, { holds, settings }) => (holds(stroke) ? { ...all, ...settings } : all),
        common,
      ),
  };
}

/** The minutes lost in stopping for a stroke and starting again. */
const MINUTES_PER_LIFT = 0.2 / 60;

/**
 * About how many minutes a machine takes over a drawing in its present order. A program that was read keeps its own feeds.
 *
 * @example
 * ```js
 * import { estimateMinutes, readDrawing } from '@nnchain/plot';
 *
 * const drawing = readDrawing({ type: 'LineString', coordinates: [[0, 0], [900, 0]] });
 * console.log(estimateMinutes(drawing, { feed: 300 }).toFixed(1)); // 3.0
 * ```
 */
export function estimateMinutes(
  drawing: Drawing,
  options: MachineOptions & { home?: readonly number[] } = {},
): number {
  const machine = machineOf(checkDrawing(drawing), options);
  const home = options.home as XY | undefined;
  let [minutes, travel, pen] = [0, 0, home];
  for (const stroke of drawing.items.filter(isStroke)) {
    const { feed, passes } =
      drawing.format === 'gcode'
        ? { feed: (stroke.origin as Cut).meanFeed, passes: 1 }
        : machine.settingsOf(stroke);
    for (const line of stroke.lines) {
      const end = line[line.length - 1];
      minutes +=
        passes * (lengthOf(line) / (feed || machine.settingsOf(stroke).feed) + MINUTES_PER_LIFT);
      travel += distance(pen ?? line[0], line[0]) + (passes - 1) * distance(end, line[0]);
      pen = end;
    }
  }
  return minutes + (travel + (pen && home ? distance(pen, home) : 0)) / machine.rapid;
}
