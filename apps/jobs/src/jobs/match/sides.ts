import type { ProfileName } from '@nnchain/routing';
import { quoted } from '../../messages';
import { named } from '../../names';
import { likelyValue, readNumbers } from '../../read/cells/numbers';
import { isCapacityName, roleOf } from '../../read/column-names';
import { columnsWhere, findColumn, listOf, requireColumn } from '../../read/columns';
import { pointsOf, type PointFile } from '../../read/points/points';
import { inSpaceOf } from '../../read/points/same-space';
import { measuredColumns } from '../../read/points/unnamed-reading';
import type { NetworkOptions } from '../../read/roads/network';
import { mostly, sampleOf, type Table } from '../../read/table';
import type { ScaleOptions } from './lists/scale';

export interface MatchOptions extends NetworkOptions, ScaleOptions {
  by: 'distance' | 'attributes' | 'lists';
  capacity?: number;
  capacityColumn?: string;
  minimum?: number;
  minimumColumn?: string;
  rightColumns?: string[];
  rightSheet?: string;
  keepLast?: boolean;
  profile?: ProfileName;
}

export type Capacities = number | Float64Array;

export function rightOptions(options: MatchOptions): MatchOptions {
  return {
    ...options,
    columns: options.rightColumns ?? options.columns,
    sheet: options.rightSheet ?? options.sheet,
  };
}

export function placesIn(capacities: Capacities, count: number): number {
  return typeof capacities === 'number'
    ? capacities * count
    : capacities.reduce((a, b) => a + b, 0);
}

function capacityColumn(table: Table, { capacityColumn: name, by }: MatchOptions): number {
  if (name !== undefined) return requireColumn(table, name);
  const plain = findColumn(table, 'capacity');
  if (plain >= 0 || !table.hasHeader) return plain;
  // Among attributes, a number of seats or beds may well be one more attribute.
  const likely = columnsWhere(
    table,
    (each, column) => isCapacityName(each, by === 'attributes') && holdsCounts(table, column),
  );
  return likely.length === 1 ? likely[0] : -1;
}

const holdsCounts = (table: Table, column: number): boolean =>
  mostly(
    sampleOf(table, column),
    (cell) => likelyValue(cell) >= 0 && Number.isInteger(likelyValue(cell)),
  );

/** The right file as `read` gives it, with a capacity for each of the same rows. */
export function withCapacities<Side extends { columns: number[] }>(
  left: Table,
  right: Table,
  options: MatchOptions,
  read: () => Side,
): [Side, Capacities] {
  if (findColumn(left, 'capacity') >= 0) {
    left.warn(`${left.name}: capacities are ignored here; they belong to the second file`);
  }
  const column = options.capacity === undefined ? capacityColumn(right, options) : -1;
  if (column < 0) {
    const side = read();
    if (options.capacity === undefined) warnOfUnused(right, side.columns);
    return [side, options.capacity ?? 1];
  }
  if (options.capacityColumn === undefined && findColumn(right, 'capacity') < 0)
    right.warn(
      `${right.name}: taking ${listOf(right, [column])} as the capacity; see ${named('capacityColumn')}`,
    );
  const objection = (value: number): string | undefined =>
    Number.isInteger(value) && value >= 0
      ? undefined
      : `the capacity ${value} is not a whole number of 0 or more`;
  const capacities = (): Float64Array => readNumbers(right, [column], options, { objection });
  // Rows with a bad capacity are dropped first, so that both readings have the same rows.
  if (options.skipInvalid) capacities();
  const side = read();
  return [side, capacities()];
}

/** Whole numbers beside the places may well be capacities under another name. */
function warnOfUnused(table: Table, used: number[]): void {
  const unused = measuredColumns(table, { exclude: used }).filter(
    (column) => !roleOf(table.columns[column]) && holdsCounts(table, column),
  );
  if (unused.length === 0) return;
  const name = table.hasHeader
    ? quoted(table.columns[unused[0]]).replace(/^"(\w+)"$/, '$1')
    : unused[0] + 1;
  table.warn(
    `${table.name}: each row takes one partner, and ${listOf(table, unused)} is not used; if it is the capacity, set ${named('capacityColumn', name)}`,
  );
}

/** Two files of points or attributes, with their axes in the same order. */
export function readSides(
  leftTable: Table,
  rightTable: Table,
  options: MatchOptions,
): { left: PointFile; right: PointFile; capacities: Capacities } {
  const anyDimension = options.by === 'attributes';
  const left = pointsOf(leftTable, options, {
    anyDimension,
    exclude: [findColumn(leftTable, 'capacity')],
  });
  const exclude = [capacityColumn(rightTable, options)];
  const [right, capacities] = withCapacities(leftTable, rightTable, options, () =>
    pointsOf(rightTable, rightOptions(options), { anyDimension, exclude }),
  );
  return { left, right: inSpaceOf(left, right, rightOptions(options)), capacities };
}
