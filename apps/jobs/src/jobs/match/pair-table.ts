// Matchings from a table that has the cost of every pair. Infinity forbids a pair.
import { galeShapley, type Matching } from '@nnchain/stable-matching';
import { counted, InputError } from '../../messages';
import { inTiers } from './lists/tiers';
import type { Run } from './mode';
import type { Capacities } from './sides';

const MAX_PAIRS = 2e7;

export function checkPairCount(rows: number, columns: number): void {
  if (rows * columns > MAX_PAIRS)
    throw new InputError(
      `this measures every pair, and ${counted(rows, 'row')} by ${columns.toLocaleString('en-US')} is past the limit of ${counted(MAX_PAIRS, 'pair')}`,
    );
}

export function tabulate(
  rows: number,
  columns: number,
  costOf: (row: number, column: number) => number,
): Float64Array[] {
  checkPairCount(rows, columns);
  return Array.from({ length: rows }, (_, row) =>
    new Float64Array(columns).map((_, column) => costOf(row, column)),
  );
}

/** Both sides prefer the lower cost, and a lottery breaks ties. */
export function stableByTable(costs: number[][], capacities: Capacities, run: Run): Matching {
  const listOf = (row: number[]): (number | number[])[] =>
    inTiers(
      [...row.keys()].filter((other) => row[other] < Infinity),
      (other) => row[other],
      (other) => other,
    );
  const rightLists = costs[0].map((_, column) => listOf(costs.map((row) => row[column])));
  return galeShapley(costs.map(listOf), rightLists, { capacities, ...run });
}
