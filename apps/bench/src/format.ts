import type { CaseResult } from './run-case';
import type { Verdict } from './verdicts';

export function formatNumber(value: number): string {
  return Math.abs(value) >= 1000 ? value.toFixed(0) : String(Number(value.toPrecision(3)));
}

export function formatBound({ max, min }: Verdict): string {
  return [min === undefined ? '' : `≥ ${min}`, max === undefined ? '' : `≤ ${max}`]
    .join(' ')
    .trim();
}

export function formatOutcome({ figures, skipped, failed = '' }: CaseResult): string {
  if (!figures) return skipped === undefined ? `FAILED: ${failed}` : `skipped: ${skipped}`;
  const units: Partial<Record<string, string>> = { seconds: 's', y: 'Y', megabytes: 'MB' };
  return Object.entries(figures)
    .map(([name, value]) => `${formatNumber(value)} ${units[name] ?? name}`)
    .join(', ');
}

export function formatVerdict(verdict: Verdict): string {
  const { name, value, met } = verdict;
  if (met === undefined) return `        ${name} = ${formatNumber(value)}`;
  return `${met ? 'met   ' : 'MISSED'}  ${name} = ${formatNumber(value)} (${formatBound(verdict)})`;
}
