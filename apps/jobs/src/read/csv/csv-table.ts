import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { readRows } from '../bad-rows';
import { isValue } from '../cells/cell-values';
import { looksNumeric } from '../cells/numbers';
import { isKnownName, normalName } from '../column-names';
import type { InputOptions } from '../options';
import {
  bare,
  CellError,
  throwFault,
  commonest,
  countsUp,
  filledWidth,
  numberedColumns,
  type Row,
  type Sheet,
  type Table,
} from '../table';
import { completeHeader } from './row-names';

const MISSING = /^(\?+|-+|nan|n\/?a|#n\/a|null|none|undefined|[+-]?inf(inity)?)$/i;

const numbersIn = ({ cells }: Row): number => cells.filter(isValue).length;

/** Finds a CSV sheet's header, below any title, and holds every row to its width. */
export function csvTable(given: Sheet, options: InputOptions): Table {
  const short = options.header === false ? undefined : completeHeader(given);
  const sheet = short ? { ...given, sample: short.sample } : given;
  const { start, hasHeader } = short
    ? { start: short.start, hasHeader: true }
    : findStart(sheet, options);
  warnOfTitle(sheet, start);
  const sample = sheet.sample.slice(start + +hasHeader);
  if (sample.length === 0) throw new InputError(`${sheet.name} has a header, but no rows`);
  const first = sheet.sample[start].cells;
  // A column with no name counts if the header has a cell for it and some row fills it.
  const widest = Math.max(...sample.map(({ cells }) => filledWidth(cells)));
  const width = Math.max(filledWidth(first), Math.min(first.length, widest));
  const fits = (cells: string[]): boolean =>
    cells.length === width || (cells.length > width && filledWidth(cells) <= width);
  const table: Table = {
    ...sheet,
    format: `${sheet.format}, ${hasHeader ? 'with a' : 'no'} header`,
    sample: sample.filter(({ cells }) => fits(cells)),
    hasHeader,
    columns: hasHeader ? first.slice(0, width) : numberedColumns(width),
    skipped: new Set(),
    skippedRows: [],
    forEachRow(visit, onFault = throwFault) {
      const { skipped } = table;
      sheet.forEachRow((cells, line) => {
        if (line < sample[0].at || (skipped.size > 0 && skipped.has(line))) return;
        if (fits(cells)) visit(cells, line);
        else onFault(wrongWidth(cells, line));
      });
    },
  };

  function wrongWidth(cells: string[], line: number): CellError {
    const count = cells.length < width ? cells.length : filledWidth(cells);
    const cause = `the row has ${counted(count, 'cell')}, but the ${hasHeader ? 'header' : 'first row'} has ${width}`;
    const hint =
      count > width ? `; quote cells that hold the separator, or set ${named('separator')}` : '';
    return new CellError(table, line, Math.min(count, width), cause + hint);
  }

  // With no row that fits, there is nothing to weigh, and this reports them all.
  if (table.sample.length === 0) readRows(table, { skipInvalid: false }, () => undefined);
  return table;
}

export function warnOfTitle({ name, sample, warn }: Sheet, rows: number): void {
  if (rows === 0) return;
  const title = quoted(sample[0].cells.join(' ').trim());
  warn(
    `${name}: skipped ${counted(rows, 'line')} of title above line ${sample[rows].at}: ${title}`,
  );
}

/** The row at which the table starts, and whether that row is a header. */
function findStart(sheet: Sheet, options: InputOptions): { start: number; hasHeader: boolean } {
  const { sample } = sheet;
  if (options.header === false) return { start: 0, hasHeader: false };
  const data = sample.filter((row) => numbersIn(row) > 0);
  const width = commonest((data.length > 0 ? data : sample).map(({ cells }) => filledWidth(cells)));
  // Columns at the end may be mostly empty.
  const fullWidth = commonest(data.map(({ cells }) => cells.length));
  const numbers = commonest(data.map(numbersIn));
  const firstData = data.find((row) => numbersIn(row) >= numbers);
  const above = sample.slice(0, firstData ? sample.indexOf(firstData) : sample.length);

  const chosen = new Set(options.columns?.map((name) => normalName(name.replace(/^.*=/, ''))));
  const names = ({ cells }: Row): number =>
    cells.filter(
      (cell) => !looksNumeric(cell) && (isKnownName(cell) || chosen.has(normalName(cell))),
    ).length;
  const isWide = ({ cells }: Row): boolean =>
    filledWidth(cells) >= width && filledWidth(cells) <= Math.max(width, fullWidth);
  const hasValues = ({ cells }: Row): boolean =>
    cells.some((cell) => isValue(cell) || MISSING.test(bare(cell)));
  // From the surest sign of a header to the weakest.
  const signs = [
    (row: Row) => isWide(row) && names(row) > 1,
    (row: Row) => names(row) > 1,
    (row: Row) => isWide(row) && names(row) > 0,
    (row: Row) => isWide(row) && !hasValues(row),
  ];
  for (const sign of signs) {
    const start = above.findIndex(sign);
    // A damaged data row above it is no title.
    if (start >= 0 && !above.slice(0, start).some((row) => numbersIn(row) > 1))
      return { start, hasHeader: true };
  }
  const start = Math.max(0, sample.findIndex(hasValues));
  if (options.header) return { start: isWide(sample[0]) ? 0 : start, hasHeader: true };
  const isNamed = names(sample[start]) > 0 && numbersIn(sample[start]) < width;
  return { start, hasHeader: isNamed || isNumberedHeader(sheet, start) };
}

/** Years, or the 0, 1, 2 that pandas writes, above rows that are not like that. It warns of its guess. */
function isNumberedHeader({ name, sample, warn }: Sheet, start: number): boolean {
  const numbersOf = ({ cells }: Row): string[] => cells.filter(looksNumeric);
  const [top, ...others] = sample.slice(start).map(numbersOf);
  const first = Number(top.at(0));
  const isYears = first >= 1900 && first <= 2100;
  if (!countsUp(top) || others.length === 0 || others.some(countsUp)) return false;
  const isUnlike =
    top.length > 2 &&
    first <= 1 &&
    others.every((cells) => cells.some((cell) => /[.,]/.test(cell)));
  if (!isYears && first !== 0 && !isUnlike) return false;
  // A first row of 0, 1 may well be a point.
  const isHeader = isYears
    ? top.length > 2 || !looksNumeric(sample[start].cells[0])
    : isUnlike ||
      sample[start].cells[0] === '' ||
      (top.length > 2 && !looksNumeric(sample[start].cells[0]));
  const guess = isHeader
    ? `a header; if it is data, set ${named('header', false)}`
    : `data; if it is a header, set ${named('header')}`;
  warn(`${name}: line ${sample[start].at} is read as ${guess}`);
  return isHeader;
}
