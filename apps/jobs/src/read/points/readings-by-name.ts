import { parseAngle } from '../cells/degrees';
import { likelyValue } from '../cells/numbers';
import { hintOf, type Role } from '../column-names';
import { columnsWhere, listOf, unsettled } from '../columns';
import { bare, sampleOf, type Table } from '../table';
import { Evidence, mayBeDegrees, type Candidate, type ColumnWishes } from './reading';

const STRENGTHS = ['whole', 'part', 'weak'] as const;

/** A cell as a number or an angle, or NaN. */
export function likelyCoordinate(cell: string): number {
  const value = likelyValue(cell);
  return Number.isNaN(value) ? (parseAngle(bare(cell))?.value ?? NaN) : value;
}

/** The sample's points in these columns, without those that are not numbers. */
export function samplePoints(table: Table, columns: number[]): number[][] {
  const points = table.sample.map(({ cells }) =>
    columns.map((column) => likelyCoordinate(cells[column])),
  );
  return points.filter((point) => !point.some(Number.isNaN));
}

/** The readings that the header offers: longitude with latitude, and x with y and perhaps z. */
export function readingsByName(table: Table, wishes: ColumnWishes): Candidate[] {
  if (!table.hasHeader) return [];
  const hints = table.columns.map(hintOf);

  /** The columns that are most surely named for a role. Of several, those with values count. */
  function named(role: Role): { found: number[]; rank: number } {
    const ranks = hints.map((hint) =>
      hint?.role === role ? STRENGTHS.indexOf(hint.strength) : -1,
    );
    const all = columnsWhere(table, (_, column) => ranks[column] >= 0);
    const filled = all.filter((column) => samplePoints(table, [column]).length > 0);
    const pool =
      filled.length > 0 ? filled : all.filter((column) => STRENGTHS[ranks[column]] !== 'weak');
    const rank = pool.reduce((best, column) => Math.min(best, ranks[column]), STRENGTHS.length);
    return { found: pool.filter((column) => ranks[column] === rank), rank };
  }

  return (
    [
      ['lon', 'lat'],
      ['x', 'y'],
    ] as const
  ).flatMap((roles): Candidate[] => {
    const axes = roles.map(named);
    if (axes.some(({ found }) => found.length === 0)) return [];
    const isLonLat = roles[0] === 'lon';
    const rank = Math.max(axes[0].rank, axes[1].rank);
    const isWeak = STRENGTHS[rank] === 'weak';
    const columns = axes.map(({ found }) => found[0]);
    if (isWeak && !bearsOut(table, columns, isLonLat, wishes)) return [];
    const several = axes.findIndex(({ found }) => found.length > 1);
    if (several >= 0 && isWeak) return [];
    if (several >= 0)
      throw unsettled(
        table,
        `each of ${listOf(table, axes[several].found)} may be ${roles[several]}`,
      );
    const z = named('z');
    if (!isLonLat && z.rank === rank && z.found.length === 1) columns.push(z.found[0]);
    const evidence = [Evidence.WholeNames, Evidence.PartOfNames, Evidence.WeakNames][rank];
    return [{ kind: 'columns', columns, dimension: columns.length, isLonLat, evidence }];
  });
}

/** Weak names need support. In a table of measurements, "east" and "Länge" are measurements. */
function bearsOut(
  table: Table,
  columns: number[],
  isLonLat: boolean,
  wishes: ColumnWishes,
): boolean {
  if (!isLonLat) return !wishes.anyDimension;
  const points = samplePoints(table, columns);
  if (!wishes.anyDimension) return mayBeDegrees(points);
  const isPrecise = (cell: string): boolean => /[.,]\d{4}|°/.test(cell);
  return mayBeDegrees(points) && columns.every((column) => sampleOf(table, column).some(isPrecise));
}
