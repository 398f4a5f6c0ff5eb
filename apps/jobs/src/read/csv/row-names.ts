// R's write.table gives the column of row names no title, so its header is one cell shorter than its rows.
import { isValue } from '../cells/cell-values';
import { isMissing } from '../cells/numbers';
import { isIdentifier, isKnownName, roleOf } from '../column-names';
import { bare, commonest, countsUp, filledWidth, mostly, type Row, type Sheet } from '../table';

/** If the header lacks just that title: its place in the sample, and the sample with an empty title added. */
export function completeHeader(sheet: Sheet): { start: number; sample: Row[] } | undefined {
  const { sample } = sheet;
  const width = commonest(sample.map(({ cells }) => cells.length));
  const isData = ({ cells }: Row): boolean =>
    cells.length === width && cells.some((cell) => isValue(cell) || cell === 'NA');
  const start = sample.findIndex(isData) - 1;
  if (start < 0) return undefined;
  const [header, ...rows] = sample.slice(start);
  const titles = header.cells;
  const names = rows.map(({ cells }) => bare(cells[0]));
  const isShort =
    titles.length === width - 1 &&
    titles.every((title) => bare(title) !== '') &&
    rows.some(({ cells }) => filledWidth(cells) === width && cells.some(isValue));
  const areDistinct = new Set(['', ...names]).size > names.length;
  if (!isShort || !areDistinct || startsWithHeader(rows)) return undefined;

  // R puts titles in quotes unless it is told not to. Without them, more is asked of the file.
  const isQuoted = start === 0 && sheet.startsWithQuote === true;
  if (!isQuoted && !mayLackFirst(titles)) return undefined;
  if (mostly(names, isValue)) {
    const areCounted = countsUp(['0', ...names]);
    const areRowNumbers = isQuoted ? !names.some((name) => /[.,]/.test(name)) : areCounted;
    if (!areRowNumbers) return undefined;
    const guess = 'the header is one cell short, so the first column is taken as row numbers';
    if (!isQuoted || !areCounted) sheet.warn(`${sheet.place(header.at, 0)}: ${guess}`);
  }
  return {
    start,
    sample: sample.map((row) => (row === header ? { ...row, cells: ['', ...titles] } : row)),
  };
}

/** Whether the first of these rows is a whole header, such as name, a, b or country, 2019, 2020. */
function startsWithHeader(rows: Row[]): boolean {
  const [first, last] = [rows[0].cells, rows[rows.length - 1].cells];
  const isTitle = (cell: string, column: number): boolean =>
    column > 0 && !isMissing(cell) && !isValue(cell) && isValue(last.at(column) ?? '');
  const areYears = countsUp(first.slice(1)) && Number(first[1]) >= 1900;
  return first.some(isTitle) || isIdentifier(first[0]) || areYears;
}

/** In "city, lat, lon" above four cells, the title that is missing is more likely the last. */
function mayLackFirst(titles: string[]): boolean {
  const isInPlace = titles.some(isKnownName) && roleOf(titles[0]) === undefined;
  return titles.length > 1 && !titles.some(isValue) && !isInPlace;
}
