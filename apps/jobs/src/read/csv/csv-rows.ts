import Papa from 'papaparse';
import { counted, InputError } from '../../messages';
import { fromUtf8 } from '../formats/encoding';
import type { Source } from '../source';
import { filledWidth } from '../table';

/** Small blocks are collected while they are young, which is much cheaper. */
const BLOCK = 1 << 15;
const MAX_ROW_BYTES = 1 << 26;
const MAX_COLUMNS = 100_000;
const [LF, CR] = [10, 13];

/** Just past the first line end at or after `from`. */
function lineEndAfter(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
  return Math.min(bytes.length, bytes[at] === CR && bytes[at + 1] === LF ? at + 2 : at + 1);
}

/** Where a block of whole rows starts: its byte, and its line. */
export interface BlockStart {
  start: number;
  line: number;
}

function linesIn(cells: string[]): number {
  return cells.reduce(
    (lines, cell) => lines + (cell.includes('\n') ? cell.split('\n').length - 1 : 0),
    1,
  );
}

type NextRow = () => string[] | undefined;

function inTurn(rows: string[][]): NextRow {
  let row = 0;
  return () => rows.at(row++);
}

/** Text without quotes needs no parser. Cutting one row at a time is several times faster than `split`. */
function unquotedRows(text: string, separator: string): NextRow {
  let from = 0;
  let cut = text.indexOf(separator);
  let width = 1;
  return () => {
    if (from > text.length) return undefined;
    let end = text.indexOf('\n', from);
    if (end < 0) end = text.length;
    // Rows are mostly as wide as the one before.
    const cells = new Array<string>(width);
    for (width = 0; cut >= 0 && cut < end; cut = text.indexOf(separator, from)) {
      cells[width++] = text.slice(from, cut);
      from = cut + separator.length;
    }
    cells[width++] = text.slice(from, end);
    if (cells.length > width) cells.length = width;
    from = end + 1;
    return cells;
  };
}

/**
 * Visits the rows that are not empty, until `visit` returns false. The text is parsed a block
 * at a time, so memory does not grow with the number of rows. A space separator means any run of them.
 * It begins at the last of `blocks`, and adds those that follow.
 */
export function forEachCsvRow(
  { name, bytes }: Source,
  separator: string,
  visit: (cells: string[], line: number) => unknown,
  blocks: BlockStart[] = [{ start: 0, line: 1 }],
): void {
  let { start, line } = blocks[blocks.length - 1];
  for (let size = BLOCK; start < bytes.length;) {
    const end = lineEndAfter(bytes, start + size);
    if (end - start > MAX_ROW_BYTES) {
      throw new InputError(`${name}, line ${line}: a row or a quoted cell runs past 64 MB`);
    }
    let text = fromUtf8(bytes.subarray(start, end));
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    if (separator === ' ') text = text.replaceAll('\t', ' ');
    const parsed = text.includes('"')
      ? Papa.parse<string[]>(text, { delimiter: separator, newline: '\n' })
      : undefined;
    const error = parsed?.errors.at(0);
    if (error?.code === 'MissingQuotes' && end < bytes.length) {
      // The block ends inside a quoted cell.
      size *= 2;
      continue;
    }
    const nextRow = parsed ? inTurn(parsed.data) : unquotedRows(text, separator);
    for (let row = 0, split; (split = nextRow()); row++) {
      const cells = separator === ' ' ? split.filter((cell) => cell !== '') : split;
      if (row === error?.row) {
        const cause = error.code === 'MissingQuotes' ? 'is never closed' : 'has text after its end';
        throw new InputError(
          `${name}, line ${line}: a quoted cell ${cause}; write a quote inside one as ""`,
        );
      }
      if (cells.length > MAX_COLUMNS) {
        throw new InputError(
          `${name}, line ${line}: the row is past the limit of ${counted(MAX_COLUMNS, 'cell')}`,
        );
      }
      if (filledWidth(cells) > 0 && visit(cells, line) === false) return;
      line += parsed ? linesIn(cells) : 1;
    }
    // There is an empty row after the block's last line end.
    line--;
    start = end;
    size = BLOCK;
    if (start < bytes.length) blocks.push({ start, line });
  }
}
