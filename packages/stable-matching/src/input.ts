import type { Metric, Points } from '@nnchain/spatial-index';
import {
  checkList,
  checkNumber,
  inputError,
  readPoints,
  type PointSet,
} from '@nnchain/spatial-index/toolkit';

const CAPACITY = { min: 0, max: Infinity, integer: true };
const UNLIMITED = 2 ** 31 - 1;

/** The capacities of `count` right items, in a new array. */
export function readCapacities(given: unknown, count: number, name = 'capacities'): Int32Array {
  const capacities = new Int32Array(count);
  if (given === undefined || typeof given === 'number') {
    return capacities.fill(Math.min(checkNumber(given ?? 1, name, CAPACITY), UNLIMITED));
  }
  const list = checkList(given, name);
  if (list.length !== count) {
    const message = `${name} has ${list.length} entries, but the right side has ${count} items`;
    throw inputError('ERR_SHAPE', message);
  }
  return capacities.map((_, at) => {
    const value = list[at];
    if (isIndex(value, UNLIMITED)) return value;
    return Math.min(checkNumber(value, `${name}[${at}]`, CAPACITY), UNLIMITED);
  });
}

export function isIndex(value: unknown, count: number): value is number {
  return typeof value === 'number' && (value | 0) === value && value >= 0 && value < count;
}

/** Throws the error for a value that is not the index of one of `count` items. */
export function refuseIndex(value: unknown, name: string, count: number): never {
  const number = checkNumber(value, name, { integer: true });
  const choices = count > 0 ? `the choices are 0 to ${count - 1}` : 'there is nothing to choose';
  throw inputError('ERR_RANGE', `${name} is ${number}, but ${choices}`);
}

/** Two sets of points in one space. An empty side takes the other's dimension. */
export function readSides(left: Points, right: Points, metric?: Metric): [PointSet, PointSet] {
  const a = readPoints(left, { metric, name: 'left' });
  const b = readPoints(right, { metric, name: 'right' });
  if (a.count === 0) return [{ ...a, dimension: b.dimension }, b];
  if (b.count === 0) return [a, { ...b, dimension: a.dimension }];
  if (a.dimension === b.dimension) return [a, b];
  const message = `left has ${a.dimension} coordinates a point, but right has ${b.dimension}`;
  throw inputError('ERR_SHAPE', message);
}
