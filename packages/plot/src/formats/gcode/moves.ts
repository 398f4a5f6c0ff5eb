// Lines and arcs as G1, G2 and G3, in absolute coordinates.
import { distance, type XY } from '../../geometry/lines';
import { endOf, split, type Segment } from '../../geometry/segments';
import { isCircular, movesOf } from '../../geometry/toolpath';
import { decimal } from '../../words';

/** Rounding could turn an arc with a shorter chord than this, in millimetres, into a whole circle. */
const SHORTEST_ARC = 0.01;

/** A length in millimetres, in a program's `unit`. */
export const lengthIn = (unit: number, value: number): string =>
  decimal(value / unit, unit === 1 ? 4 : 6);

export const placeIn = (unit: number, [x, y]: XY): string =>
  `X${lengthIn(unit, x)} Y${lengthIn(unit, y)}`;

export function commandsFor(segment: Segment, unit: number): string[] {
  return movesOf(segment).flatMap((move) => {
    if (isCircular(move) && Math.abs(move.sweep) > 1.5 * Math.PI)
      return split(move, 0.5).flatMap((half) => commandsFor(half, unit));
    const place = placeIn(unit, endOf(move));
    if (!isCircular(move) || distance(move.from, move.to) < SHORTEST_ARC) return `G1 ${place}`;
    const [i, j] = [0, 1].map((axis) => lengthIn(unit, move.centre[axis] - move.from[axis]));
    return `G${move.sweep < 0 ? 2 : 3} ${place} I${i} J${j}`;
  });
}
