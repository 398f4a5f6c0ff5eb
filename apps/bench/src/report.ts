import { formatBound, formatNumber, formatOutcome } from './format';
import type { CaseResult } from './run-case';
import type { Verdict } from './verdicts';

/** One run, as results.json holds it. */
export interface Report {
  machine: string;
  /** 1 Y in seconds. */
  y: number;
  results: CaseResult[];
  verdicts: Verdict[];
  exponents: Record<string, number>;
}

export interface ReportTable {
  title: string;
  header: string[];
  rows: string[][];
}

/** The part of an id before its first slash, such as 'tour'. */
export function topicOf(id: string): string {
  return id.split('/')[0];
}

export function headline({ machine, y, verdicts }: Report): string {
  const targets = verdicts.filter(({ met }) => met !== undefined);
  const met = targets.filter((target) => target.met).length;
  return `${machine}. 1 Y = ${formatNumber(y)} s. ${met} of ${targets.length} targets are met.`;
}

function formatTarget(verdict: Verdict, figure = ''): string {
  if (verdict.met === undefined) return '';
  return `${figure} ${formatBound(verdict)}: ${verdict.met ? 'met' : 'MISSED'}`.trim();
}

/** A table of cases for each topic, and one of comparisons. Each figure is in them once. */
export function tablesOf({ results, verdicts, exponents }: Report): ReportTable[] {
  const own = (id: string): Verdict[] => verdicts.filter(({ name }) => name.startsWith(`${id}: `));
  const topics = [...new Set(results.map(({ id }) => topicOf(id)))].map((title) => ({
    title,
    header: ['Case', 'Y', 'First call', 'MB', 'Other figures', 'Growth', 'Targets'],
    rows: results
      .filter(({ id }) => topicOf(id) === title)
      .map((result) => {
        const { id, peer, series, figures = {} } = result;
        const isCommon = (name: string): boolean =>
          ['seconds', 'y', 'firstSeconds', 'firstY', 'megabytes'].includes(name);
        const others = Object.fromEntries(
          Object.entries(figures).filter(([name]) => !isCommon(name)),
        );
        const isLargest = results.every(
          (other) => other.series !== series || other.size <= result.size,
        );
        return [
          id.slice(title.length + 1) + (peer ? ' (peer)' : ''),
          'y' in figures ? formatNumber(figures.y) : '',
          'firstY' in figures ? formatNumber(figures.firstY) : '',
          'megabytes' in figures ? figures.megabytes.toFixed(0) : '',
          formatOutcome({ ...result, figures: result.figures && others }),
          isLargest && series in exponents ? `n^${exponents[series].toFixed(2)}` : '',
          own(id)
            .map((verdict) => formatTarget(verdict, verdict.name.slice(id.length + 2)))
            .join('; '),
        ];
      }),
  }));
  const ofCases = new Set(results.flatMap(({ id }) => own(id)));
  const rows = verdicts
    .filter((v) => !ofCases.has(v))
    .map((v) => [v.name, formatNumber(v.value), formatTarget(v)]);
  return [...topics, { title: 'comparisons', header: ['Comparison', 'Value', 'Target'], rows }];
}

export function markdownOf(report: Report): string {
  const line = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const tables = tablesOf(report).map(({ title, header, rows }) =>
    [`### ${title}\n`, ...[header, header.map(() => '---'), ...rows].map(line)].join('\n'),
  );
  return [headline(report), ...tables].join('\n\n');
}
