import type { LayerSettings, MachineOptions } from '@nnchain/plot';
import {
  choice,
  either,
  number,
  parsed,
  parseNumber,
  toggle,
  type Limits,
  type Option,
  type Values,
} from '../../define/option';

/** The parts of a list. A comma in brackets, as in rgb(0,0,0), parts nothing. */
const partsOf = (text: string): string[] => text.split(/,(?![^(]*\))/).map((part) => part.trim());

export const CUTTING = {
  cut: either({
    label: 'Cut inner parts first',
    help: 'join outlines, and cut what is inside each before it (default for DXF and G-code, unless the machine is a pen)',
    no: 'order the strokes freely, as for a pen',
  }),
  engrave: parsed({
    label: 'Engrave',
    help: 'the layers or colours that are engraved, before all cuts',
    value: 'names',
    hint: 'such as labels,blue',
    parse: partsOf,
  }),
  dedupe: toggle({ label: 'Draw doubled lines once', help: 'draw a doubled line or arc once' }),
  kerf: number({
    label: 'Kerf (mm)',
    help: 'the width of the cut: outlines move out and holes in by half of it',
    value: 'mm',
    min: 0,
    max: 1000,
  }),
  tolerance: number({
    label: 'Tolerance (mm)',
    help: 'how near two ends must be to meet, and two lines to be doubled (default: 0.05)',
    value: 'mm',
    hint: '0.05',
    min: 0,
  }),
};

/** A number for the whole drawing, and others for named layers or colours. */
function byLayer(
  label: string,
  help: string,
  hint: string,
  limits: Limits,
): Option<[string | undefined, number][] | undefined> {
  const parse = (text: string): [string | undefined, number][] =>
    partsOf(text).map((part) => {
      const at = part.lastIndexOf('=');
      return [
        at < 0 ? undefined : part.slice(0, at).trim(),
        parseNumber(part.slice(at + 1), limits),
      ];
    });
  return parsed({ label, help, hint, value: 'numbers', parse });
}

const lines = (label: string, help: string): Option<string | undefined> =>
  parsed({ label, help, value: 'gcode', parse: (text) => text.replaceAll('\\n', '\n') });

export const MACHINE = {
  machine: choice({
    label: 'Machine',
    help: 'what the G-code is for (default: laser, with GRBL)',
    choices: ['laser', 'pen'],
  }),
  feed: byLayer(
    'Feed (mm/min)',
    'mm a minute (default: 1000, and 3000 for a pen)',
    'such as 3000,cut=300',
    { min: 0.01, max: 1e6 },
  ),
  power: byLayer('Power', "the laser's S value (default: 1000)", 'such as 200,cut=1000', {
    min: 0,
    max: 1e6,
  }),
  passes: byLayer('Passes', 'how many times each stroke is drawn (default: 1)', 'such as cut=2', {
    min: 1,
    max: 1000,
    integer: true,
  }),
  rapid: number({
    label: 'Rapid moves (mm/min)',
    help: 'mm a minute between strokes, for the estimate (default: 6000)',
    hint: '6000',
    min: 0.01,
    max: 1e6,
  }),
  on: lines('G-code for on', 'turns the beam on or lowers the pen'),
  off: lines('G-code for off', 'turns the beam off or lifts the pen'),
  start: lines('G-code at the start', 'begins the program'),
  end: lines('G-code at the end', 'ends the program'),
};

export function machineOf(options: Values<typeof MACHINE>): MachineOptions {
  const { machine, rapid, on, off, start, end } = options;
  const common: LayerSettings = {};
  const layers = new Map<string, LayerSettings>();
  for (const key of ['feed', 'power', 'passes'] as const)
    for (const [name, value] of options[key] ?? [])
      if (name === undefined) common[key] = value;
      else layers.set(name, { ...layers.get(name), [key]: value });
  return { machine, rapid, on, off, start, end, ...common, layers: Object.fromEntries(layers) };
}
