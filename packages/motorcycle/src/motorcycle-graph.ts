import type { ProgressCallback } from '@nnchain/nnc-core';
import {
  checkOptions,
  inModerateUnits,
  timesPowerOfTwo,
  type Rescaled,
} from '@nnchain/spatial-index/toolkit';
import { readMotorcycles, readWalls, type Motorcycles, type Walls } from './input';
import { Race } from './race';

export interface MotorcycleOptions {
  /** Segments that stop a motorcycle at any time. They may cross, overlap, or be points. */
  walls?: Walls;
  onProgress?: ProgressCallback;
}

export interface MotorcycleGraph {
  /** When each motorcycle stops, or Infinity if it escapes. */
  time: Float64Array;
  /** The motorcycle whose trace stops it; -1 if it escapes, and -2 for a wall. */
  crashedInto: Int32Array;
  /** Where each stops, as x and y in turn. An escape is ±Infinity on each axis that it moves along. */
  end: Float64Array;
  /** The ray-shooting queries that it took. */
  queries: number;
}

const ESCAPES = -1;
const WALL = -2;

/**
 * All start at once, and each stops on the first trace or wall that it comes to.
 *
 * @example
 * ```js
 * import { motorcycleGraph } from '@nnchain/motorcycle';
 *
 * const { crashedInto } = motorcycleGraph([
 *   { x: 1, y: 4, vx: 1, vy: 0 },
 *   { x: 5, y: 2, vx: 0, vy: 1 },
 * ]);
 * console.log(crashedInto.join()); // 1,-1
 * ```
 */
export function motorcycleGraph(
  motorcycles: Motorcycles,
  options: MotorcycleOptions = {},
): MotorcycleGraph {
  checkOptions(options, ['walls', 'onProgress']);
  const input = inModerateUnits(readMotorcycles(motorcycles), readWalls(options.walls ?? []));
  const race = new Race(input.rays, input.walls, options.onProgress);
  const queries = race.run();
  return { ...outcomeOf(race, input), queries };
}

/** The fates in the caller's order and units. */
function outcomeOf(race: Race, units: Rescaled): Omit<MotorcycleGraph, 'queries'> {
  const { size, course, fates } = race;
  const { ids, lines } = race.index;
  const time = new Float64Array(size).fill(Infinity);
  const crashedInto = new Int32Array(size).fill(ESCAPES);
  const end = new Float64Array(2 * size);
  for (let rider = 0; rider < size; rider++) {
    const id = ids[rider];
    const blocker = fates.blocker[rider];
    const stop = fates.time[rider];
    if (blocker >= 0) {
      // A crash stays finite, and after time 0, even if its time overflows or underflows.
      const scaled = Math.min(timesPowerOfTwo(stop, units.time), Number.MAX_VALUE);
      time[id] = stop === 0 ? 0 : Math.max(scaled, Number.MIN_VALUE);
      crashedInto[id] = blocker < size ? ids[blocker] : WALL;
    }
    for (let axis = 0; axis < 2; axis++) {
      const speed = lines[4 * rider + 2 + axis];
      let place = speed === 0 ? lines[4 * rider + axis] : speed * Infinity;
      if (blocker >= 0) place = course.placeAt(rider, fates.moment[rider], stop, axis);
      end[2 * id + axis] = timesPowerOfTwo(place, units.length);
    }
  }
  return { time, crashedInto, end };
}
