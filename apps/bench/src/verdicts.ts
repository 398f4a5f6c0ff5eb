import type { CaseResult } from './run-case';
import type { Comparison } from './suite';

export interface Verdict {
  name: string;
  value: number;
  max?: number;
  min?: number;
  /** Absent for a figure that is only reported. */
  met?: boolean;
}

function judge(name: string, value: number, { max, min }: Pick<Verdict, 'max' | 'min'>): Verdict {
  if (max === undefined && min === undefined) return { name, value };
  // Written so that a figure which is missing or NaN misses its target.
  return { name, value, max, min, met: value <= (max ?? Infinity) && value >= (min ?? -Infinity) };
}

export function judgeCase({ id, limits = {}, figures, skipped }: CaseResult): Verdict[] {
  if (skipped !== undefined) return [];
  return Object.entries(limits).map(([figure, max]) =>
    judge(`${id}: ${figure}`, figures?.[figure] ?? NaN, { max }),
  );
}

/** The comparisons whose cases have all been measured. */
export function judgeComparisons(comparisons: Comparison[], results: CaseResult[]): Verdict[] {
  return comparisons.flatMap((comparison) => {
    const figures = comparison.cases
      .map((id) => results.find((r) => r.id === id)?.figures)
      .filter((each) => each !== undefined);
    if (figures.length < comparison.cases.length) return [];
    return [judge(comparison.name, comparison.value(...figures), comparison)];
  });
}

/** For each series with two sizes or more, the least-squares slope of log time over log size. */
export function growthExponents(results: CaseResult[]): Record<string, number> {
  const exponents: Record<string, number> = {};
  for (const name of new Set(results.map((result) => result.series))) {
    const points = results.flatMap(({ series, size, figures }) =>
      series === name && figures?.seconds ? [[Math.log(size), Math.log(figures.seconds)]] : [],
    );
    if (points.length < 2) continue;
    const meanX = points.reduce((sum, [x]) => sum + x, 0) / points.length;
    const covariance = points.reduce((sum, [x, y]) => sum + (x - meanX) * y, 0);
    exponents[name] = covariance / points.reduce((sum, [x]) => sum + (x - meanX) ** 2, 0);
  }
  return exponents;
}
