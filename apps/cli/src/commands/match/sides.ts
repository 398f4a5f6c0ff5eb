import { findColumn, requireColumn } from '../../input/columns';
import { readNumbers } from '../../input/numbers';
import { pointsOf, readTable, type PointFile } from '../../input/points';
import { inSpaceOf } from '../../input/same-space';
import type { Table } from '../../input/table';
import { warn } from '../../messages';
import type { OutputOptions } from '../../options';
import type { NetworkOptions } from '../../input/network';

export interface MatchOptions extends NetworkOptions, OutputOptions {
  by: 'distance' | 'attributes';
  network?: string;
  capacity?: number;
  capacityColumn?: string;
  rightColumns?: string[];
}

export type Capacities = number | Float64Array;

export function rightOptions(options: MatchOptions): MatchOptions {
  return { ...options, columns: options.rightColumns ?? options.columns };
}

function capacityColumn(table: Table, { capacityColumn: name }: MatchOptions): number {
  return name === undefined ? findColumn(table, 'capacity') : requireColumn(table, name);
}

export function readCapacities(left: Table, right: Table, options: MatchOptions): Capacities {
  if (findColumn(left, 'capacity') >= 0) {
    warn(`${left.name}: capacities are ignored here; they belong to the second file`);
  }
  if (options.capacity !== undefined) return options.capacity;
  const column = capacityColumn(right, options);
  if (column < 0) return 1;
  const objection = (value: number): string | undefined =>
    Number.isInteger(value) && value >= 0
      ? undefined
      : `the capacity ${value} is not a whole number of 0 or more`;
  return readNumbers(right, [column], options, { objection });
}

/** Two files of points or attributes, with their axes in the same order. */
export function readSides(
  leftPath: string,
  rightPath: string,
  options: MatchOptions,
): { left: PointFile; right: PointFile; capacities: Capacities } {
  const anyDimension = options.by === 'attributes';
  const [leftTable, rightTable] = [leftPath, rightPath].map((path) => readTable(path, options));
  const left = pointsOf(leftTable, options, {
    anyDimension,
    exclude: [findColumn(leftTable, 'capacity')],
  });
  const right = pointsOf(rightTable, rightOptions(options), {
    anyDimension,
    exclude: [capacityColumn(rightTable, options)],
  });
  const capacities = readCapacities(leftTable, rightTable, options);
  return { left, right: inSpaceOf(left, right, rightOptions(options)), capacities };
}
