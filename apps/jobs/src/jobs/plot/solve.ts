import {
  estimateMinutes,
  measureDrawing,
  orderDrawing,
  writeDrawing,
  type Drawing,
  type OrderOptions,
} from '@nnchain/plot';
import type { SolveHost } from '../../define/job';
import type { Values } from '../../define/option';
import { withProgress } from '../../host';
import { inFile, InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { reworded } from '../../read/drawing';
import type { XY } from '../../scene/geometry';
import { MACHINE, machineOf } from './options';
import type { Plot } from './products';

interface Input {
  name: string;
  drawing: Drawing;
}

type Settings = Values<typeof MACHINE> & Omit<OrderOptions, 'home'> & { home?: XY };

const GCODE = ['.gcode', '.nc', '.ngc'];

export function checkDrill({ name, drawing }: Input): void {
  inFile(name, () => writeDrawing(drawing, 'drill'));
}

export function solve({ name, drawing }: Input, options: Settings, host: SolveHost): Plot {
  const { reverse, rotate, home, merge, oneLayer, engrave, dedupe, kerf, tolerance, kicks, seed } =
    options;
  const before = measureDrawing(drawing, { home });
  if (before.lifts === 0) throw new InputError(`${name} has no visible strokes to plot`);
  if (options.cut === false && (kerf || engrave))
    throw new UsageError(
      `${named(kerf ? 'kerf' : 'engrave')} cannot be used with ${named('cut', false)}`,
    );
  const given = (Object.keys(MACHINE) as (keyof typeof MACHINE)[]).filter(
    (key) => options[key] !== undefined,
  );
  const unused = given.find((key) => key !== 'machine' && key !== 'rapid');
  if (drawing.format === 'gcode' && unused)
    throw new UsageError(
      `${named(unused)} cannot be used with G-code as the input, which keeps its own settings`,
    );
  const machine = machineOf(options);
  const minutesOf = (each: Drawing): number =>
    inFile(name, () => estimateMinutes(each, { ...machine, home }), reworded);
  const minutesBefore = minutesOf(drawing);

  /** Undefined leaves it to the input's format. */
  function cutFor(isForMachine: boolean): boolean | undefined {
    if (options.cut !== undefined || kerf || engrave) return options.cut;
    if (options.machine) return options.machine === 'laser';
    return (isForMachine && drawing.format !== 'gcode' && drawing.format !== 'drill') || undefined;
  }
  const settings = {
    reverse,
    rotate,
    home,
    merge,
    oneLayer,
    engrave,
    dedupe,
    kerf,
    tolerance,
    kicks,
    seed,
  };
  const writesGcode = host.outputs.some((kind) => GCODE.includes(kind));
  const effort = { timeLimit: host.deadline.timeLimit, signal: host.signal };
  const cut = cutFor(writesGcode || host.outputs.includes('.dxf'));
  const ordered = withProgress(
    host,
    'Ordering',
    (onProgress) =>
      inFile(
        name,
        () => orderDrawing(drawing, { ...settings, cut, ...effort, onProgress }),
        reworded,
      ),
    { keepsBest: true },
  );
  for (const warning of ordered.warnings) host.warn(`${name}: ${reworded(warning)}`);
  const isTimed =
    ordered.isCut ||
    writesGcode ||
    given.length > 0 ||
    !['svg', 'geojson'].includes(drawing.format);
  return {
    drawing,
    ordered,
    home,
    before,
    after: measureDrawing(ordered.drawing, { home }),
    machine,
    minutes: isTimed ? [minutesBefore, minutesOf(ordered.drawing)] : undefined,
    // The playground asks for a file only after the solve.
    forMachine: () =>
      (cutFor(true) && !ordered.isCut ? orderDrawing(drawing, { ...settings, cut: true }) : ordered)
        .drawing,
  };
}
