// What makes a drive slower than its speed limits. The figures are near those of OSRM's profiles.
import { checkChoice, checkNumber } from '@nnchain/spatial-index/toolkit';
import type { Profile } from './profiles';

export interface TimingOptions {
  /** Whether times count turns, lights, U-turns, and driving below the limit. Default: true. */
  delays?: boolean;
  /** All times are multiplied by this: 1.5 makes them half as long again. Default: 1. */
  traffic?: number;
  /** Turns across oncoming traffic take longer. Default: 'right'. */
  drivingSide?: 'left' | 'right';
}

export const TIMING_OPTIONS = ['delays', 'traffic', 'drivingSide'] as const;

export interface Timing {
  /** Multiplies the time that a road takes at its limit. */
  slowdown: number;
  /** Seconds at a traffic light, for the sharpest turn at a junction, and for turning round. */
  light: number;
  turn: number;
  uTurn: number;
  keepsLeft: boolean;
}

const SHARE_OF_LIMIT = 0.8;

export function timingOf({ name }: Profile, options: TimingOptions): Timing {
  const delays = checkChoice(options.delays ?? true, 'delays', [true, false]);
  const traffic = checkNumber(options.traffic ?? 1, 'traffic', { min: 0.1, max: 100 });
  const keepsLeft =
    checkChoice(options.drivingSide ?? 'right', 'drivingSide', ['left', 'right']) === 'left';
  const scale = delays ? traffic : 0;
  return {
    slowdown: delays && name === 'car' ? traffic / SHARE_OF_LIMIT : traffic,
    light: 2 * scale,
    turn: { car: 7.5, bicycle: 3, foot: 0 }[name] * scale,
    uTurn: { car: 20, bicycle: 5, foot: 0 }[name] * scale,
    keepsLeft,
  };
}
