import { checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';
import type { Numbers } from '../edge-numbers';

const WIDEST_RATIO = 1e30;

interface Speeds {
  /** For each edge of the Polygon, in units of `unit`: 0, or at least 1. */
  speeds: number[] | undefined;
  unit: number;
  isWeighted: boolean;
}

/** The caller's list with a number for each edge, none of them below 0. */
export function readPerEdge(
  given: unknown,
  name: string,
  count: number,
  max = Number.MAX_VALUE,
): number[] {
  const list = checkList(given, name);
  if (list.length !== count) {
    const message = `${name} must have a number for each of the ${count} edges, but has ${list.length}`;
    throw inputError('ERR_SHAPE', message);
  }
  const values: number[] = [];
  for (let at = 0; at < count; at++) {
    const value = list[at];
    const isFine = typeof value === 'number' && value >= 0 && value <= max;
    values.push(isFine ? value : checkNumber(value, `${name}[${at}]`, { min: 0, max }));
  }
  return values;
}

/** The lowest speed that is not 0, or 1 if there is none. */
export function slowestOf(speeds: ArrayLike<number> = []): number {
  const moving = Array.from(speeds).filter((speed) => speed > 0);
  return moving.length > 0 ? moving.reduce((least, speed) => Math.min(least, speed)) : 1;
}

/** Checks the speeds, and scales them without rounding. */
export function readSpeeds(
  given: ArrayLike<number> | undefined,
  { nodes, edges }: Numbers,
): Speeds {
  if (given === undefined) return { speeds: undefined, unit: 1, isWeighted: false };
  const all = readPerEdge(given, 'speeds', nodes[edges.length]);
  let [least, most] = [Infinity, 0];
  for (const edge of edges) {
    if (all[edge] > 0) least = Math.min(least, all[edge]);
    most = Math.max(most, all[edge]);
  }
  if (most > WIDEST_RATIO * least) {
    const message = `speeds[${all.indexOf(least)}] is not 0, but under 1e-30 of the highest`;
    throw inputError('ERR_RANGE', message);
  }
  let unit = least < most ? 2 ** Math.floor(Math.log2(least)) : most || 1;
  if (unit > least) unit /= 2;
  const speeds: number[] = [];
  for (const edge of edges) speeds.push(all[edge] / unit);
  return { speeds, unit, isWeighted: speeds.some((speed) => speed !== 1) };
}
