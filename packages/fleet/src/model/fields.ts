// Checks of the values that stops, shipments and vehicles share.
import { checkList, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import type { Skill } from '../problem';
import { ANY_TIME, FOREVER, type Windows } from './windows';

/** Sums of times, costs and loads of this size are far from overflow. */
export const MAX_AMOUNT = 1e100;

export function checkObject<T extends object>(
  value: T,
  name: string,
  keys: readonly (keyof T & string)[],
): T {
  const given: unknown = value;
  if (typeof given === 'object' && given !== null && !Array.isArray(given))
    return checkOptions(value, keys, name);
  throw inputError('ERR_TYPE', `${name} must be an object`);
}

/** An absent list is an empty one. */
export function readList<T>(value: ArrayLike<T> | undefined, name: string): T[] {
  return Array.from(checkList(value ?? [], name) as ArrayLike<T>);
}

export function readAmount(value: unknown, name: string, fallback = 0): number {
  return checkNumber(value ?? fallback, name, { min: 0, max: MAX_AMOUNT });
}

export function readPositive(value: unknown, name: string): number {
  const number = readAmount(value, name, 1);
  if (number < 1 / MAX_AMOUNT) throw inputError('ERR_RANGE', `${name} must be more than 0`);
  return number;
}

export function readLimit(value: unknown, name: string, integer = false): number {
  return checkNumber(value ?? Infinity, name, { min: 0, max: Infinity, integer });
}

export function readWindow(value: unknown, name: string): [number, number] {
  const pair = checkList(value, name);
  if (pair.length !== 2) throw inputError('ERR_SHAPE', `${name} must be [from, until]`);
  const from = checkNumber(pair[0], `${name}[0]`, { min: -Infinity });
  const until = checkNumber(pair[1], `${name}[1]`, { max: Infinity });
  if (until < from)
    throw inputError('ERR_RANGE', `${name} ends at ${until}, before it starts at ${from}`);
  return [Math.max(from, -FOREVER), Math.min(until, FOREVER)];
}

/** Sorts windows, and joins those that overlap. */
export function readWindows(value: ArrayLike<unknown> | undefined, name: string): Windows {
  const pairs = readList(value, name).map((pair, at) => readWindow(pair, `${name}[${at}]`));
  if (pairs.length === 0) return ANY_TIME;
  const ends: number[] = [];
  for (const [from, until] of pairs.sort((a, b) => a[0] - b[0])) {
    const last = ends.length - 1;
    if (last < 0 || from > ends[last]) ends.push(from, until);
    else ends[last] = Math.max(ends[last], until);
  }
  return Float64Array.from(ends);
}

export function readSkills(value: readonly Skill[] | undefined, name: string): Skill[] {
  const skills = readList<unknown>(value, name).map((skill, at) => {
    if (typeof skill === 'string' || Number.isFinite(skill)) return skill as Skill;
    throw inputError('ERR_TYPE', `${name}[${at}] must be a string or a number`);
  });
  return [...new Set(skills)].sort();
}

/** Reads loads, and sees that they all have as many kinds as the first. */
export class LoadReader {
  dimensions = 0;
  hasFractions = false;
  private firstName = '';

  /** An absent load is an empty list. */
  read(value: unknown, name: string, max = MAX_AMOUNT): number[] {
    if (value === undefined || value === null) return [];
    const limits = { min: 0, max };
    const load =
      typeof value === 'object'
        ? Array.from(checkList(value, name), (part, at) =>
            checkNumber(part, `${name}[${at}]`, limits),
          )
        : [checkNumber(value, name, limits)];
    if (load.length === 0) return load;
    if (this.dimensions === 0) [this.dimensions, this.firstName] = [load.length, name];
    if (load.length !== this.dimensions) {
      const counts = `${load.length} against ${this.dimensions}`;
      throw inputError(
        'ERR_SHAPE',
        `${name} and ${this.firstName} differ in their kinds of load: ${counts}`,
      );
    }
    this.hasFractions ||= load.some((part) => part !== Math.floor(part));
    return load;
  }
}
