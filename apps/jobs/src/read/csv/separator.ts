// Every separator is tried on the first lines, and the one that explains them best is taken.
import { InputError } from '../../messages';
import { named } from '../../names';
import { isValue } from '../cells/cell-values';
import { isGeometryCell, parseGeometry } from '../cells/geometry-cells';
import { isKnownName, isPlaceName } from '../column-names';
import { headOf, type Source } from '../source';
import { commonest, filledWidth, SAMPLE_ROWS } from '../table';

/** A file with one column is read with a separator that it does not hold. */
export const NO_SEPARATOR = '\x1d';

/** From the rarest inside a cell to the commonest. */
export const SEPARATOR_NAMES = new Map([
  ['\t', 'tab'],
  [';', 'semicolon'],
  ['|', 'pipe'],
  [',', 'comma'],
  [' ', 'space'],
]);
const SEPARATORS = [...SEPARATOR_NAMES.keys()];

/** What each piece of evidence counts for. */
const WEIGHTS = { namedHeader: 2, header: 1, evenRows: 1, digitsInValues: 1.5, rarerInCells: -0.5 };
/** Nearly any text has spaces, so a rarer separator inside the cells counts more against them. */
const RARER_BESIDE_SPACES = -1.5;
/** Scores that are closer than this do not decide. */
const MARGIN = 0.1;

const hasDigit = (text: string): boolean => /\d/.test(text);
const digitsIn = (cells: string[]): number => cells.join('').replace(/\D/g, '').length;

export function detectSeparator(source: Source): string {
  const lines = unquotedLines(source);
  if (isOneColumn(lines)) return NO_SEPARATOR;
  const ranked = SEPARATORS.map((separator) => ({ separator, score: scoreOf(lines, separator) }))
    .filter(({ score }) => score > -Infinity)
    .sort((a, b) => b.score - a.score);
  // Spaces beside another separator are only padding.
  const close = ranked.filter(({ score }) => score > ranked[0].score - MARGIN);
  const rivals = close.length > 1 ? close.filter(({ separator }) => separator !== ' ') : close;
  if (rivals.length <= 1) return rivals.at(0)?.separator ?? NO_SEPARATOR;
  const flags = rivals.map(({ separator }) => named('separator', SEPARATOR_NAMES.get(separator)));
  throw new InputError(
    `${source.name} can be split into cells in two ways; set ${flags.join(' or ')}`,
  );
}

/** The first lines, with each quoted cell replaced by one of its kind that holds no separator. */
function unquotedLines(source: Source): string[] {
  const text = headOf(source).replace(/(?<=^|[\t;|, \r\n])"((?:[^"]|"")*)"/g, (_, cell: string) => {
    if (isValue(cell.replaceAll('""', '"'))) return '0'.repeat(digitsIn([cell]));
    return cell.replace(/[\t;|, \r\n\d]/g, '_');
  });
  return text
    .split(/[\r\n]+/)
    .filter((line) => /[^\s;|,]/.test(line))
    .slice(0, SAMPLE_ROWS);
}

/** Under a lone heading such as "x" or "location", or inside brackets, commas and spaces are part of the value. */
function isOneColumn(lines: string[]): boolean {
  const isHeading = (line: string): boolean =>
    /^[^\s,;|]+$/.test(line.trim()) && (isKnownName(line) || isPlaceName(line));
  const heading = lines.findIndex(isHeading);
  if (
    heading >= 0 &&
    lines.slice(heading + 1).every((line) => !line.includes('\t') && isOneValue(line))
  )
    return true;
  const data = lines.filter(hasDigit);
  return data.length > 0 && data.every((line) => /[)\]]\s*$/.test(line) && isOneValue(line));
}

function isOneValue(line: string): boolean {
  return isGeometryCell(line) ? typeof parseGeometry(line.trim()) !== 'string' : isValue(line);
}

/** -Infinity for a separator that most rows of data do not hold. */
function scoreOf(lines: string[], separator: string): number {
  const rows = lines.map((line) =>
    separator === ' ' ? line.trim().split(/[ \t]+/) : line.split(separator),
  );
  const withDigits = rows.filter((cells) => cells.some(hasDigit));
  const data = withDigits.length > 0 ? withDigits : rows;
  if (data.length === 0 || 2 * data.filter((cells) => cells.length > 1).length < data.length)
    return -Infinity;
  const width = commonest(data.map((cells) => cells.length));
  const filled = commonest(data.map(filledWidth));
  const isEven = (cells: string[]): boolean =>
    cells.length === width || filledWidth(cells) === filled;
  const values = rows.map((cells) => cells.filter(isValue));
  const firstData = rows.findIndex((cells, row) => isEven(cells) && values[row].length > 0);
  const above = rows.slice(0, Math.max(firstData, 0));
  const rarer = SEPARATORS.slice(0, SEPARATORS.indexOf(separator));
  const holdsRarer = (cells: string[], row: number): boolean =>
    (separator === ' ' && lines[row].includes('\t')) ||
    cells.some(
      (cell) => rarer.some((each) => cell.includes(each)) && !(separator === ' ' && isValue(cell)),
    );
  const shareOf = (test: (cells: string[], row: number) => boolean): number =>
    rows.filter(test).length / rows.length;
  return (
    WEIGHTS.namedHeader *
      +above.some((cells) => isEven(cells) && cells.filter(isKnownName).length > 1) +
    WEIGHTS.header * +above.some(isEven) +
    WEIGHTS.evenRows * shareOf(isEven) +
    (WEIGHTS.digitsInValues * digitsIn(values.flat())) / Math.max(1, digitsIn(lines)) +
    (separator === ' ' ? RARER_BESIDE_SPACES : WEIGHTS.rarerInCells) * shareOf(holdsRarer)
  );
}
