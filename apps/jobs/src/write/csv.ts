import { parseAngle } from '../read/cells/degrees';
import { parsePair } from '../read/cells/list-cells';
import { looksNumeric } from '../read/cells/numbers';
import { plainDecimal } from '../read/cells/plain-decimal';
import { normalName } from '../read/column-names';
import type { Sheet, Table } from '../read/table';
import { batched, type Chunks } from './chunks';
import { RowBytes } from './row-bytes';

export type Cell = string | number;

/** A cell that a spreadsheet should show as it was typed, though it may start with + or 0. */
export class PhoneNumber {
  constructor(readonly text: string) {}
}

type Style = Sheet['style'];

const STANDARD: Style = { separator: ',', wasMarked: false, decimalComma: false };
/** A sign that starts a formula, wherever a spreadsheet may start a cell, and the text that follows it. */
const FORMULA = /(?<=^|[,;\t\r\n])[ "\u00a0\u3000]{0,100}[=+\-@＝＋－＠][^,;\t\r\n]*/g;
const SIGN = /[=+\-@＝＋－＠]|^[\t\r]/;
const LINE_FEED = 10;
/** The ASCII characters that may call for quotes or an apostrophe. */
const IS_SPECIAL = Uint8Array.from(
  { length: 128 },
  (_, code) => +/[",;\t\r\n=+\-@]/.test(String.fromCharCode(code)),
);

/** A file may be opened with any separator, so each part that could become a formula gets an apostrophe. */
function asText(text: string): string {
  if (!/^(https?|geo):/i.test(text) && (parsePair(text) ?? parseAngle(text))) return text;
  const guarded = text.replace(FORMULA, (part, at: number) =>
    at > 0 && looksNumeric(part.replace(/[\])}]+$/, '')) ? part : `'${part}`,
  );
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(guarded) ? `'${guarded}` : guarded;
}

/** Semicolons are kept, since a spreadsheet that writes them expects them. All else gets commas. */
const separatorOf = (style: Style): string => (style.separator === ';' ? ';' : ',');

/** A quick test that most cells pass. */
function isHarmless(text: string): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 128 ? IS_SPECIAL[code] : code > 0xff00) return !Number.isNaN(plainDecimal(text));
  }
  return true;
}

function formatCell(cell: Cell, style: Style): string {
  if (typeof cell === 'number' ? !style.decimalComma : isHarmless(cell)) return String(cell);
  let text = String(cell);
  if (typeof cell === 'number') text = text.replace('.', ',');
  else if (SIGN.test(text) && !looksNumeric(text)) text = asText(text);
  const isPlain =
    !/[",;\t\r\n]/.test(text) ||
    (style.separator === ';' && looksNumeric(text) && !/["\t\r\n]/.test(text));
  return isPlain ? text : `"${text.replaceAll('"', '""')}"`;
}

/**
 * With a space between two digits it is neither a number nor a formula. Without one, a spreadsheet
 * would drop its + or its 0, or subtract its parts, so it is written as a formula that is only text.
 */
function formatPhone({ text }: PhoneNumber, style: Style): string {
  if (!/^[+0][\d ()./-]{5,30}$/.test(text)) return formatCell(text, style);
  return /\d \d/.test(text) ? text : `"=""${text}"""`;
}

function formatRow(cells: readonly (Cell | PhoneNumber)[], style: Style): string {
  return `${cells.map((cell) => (cell instanceof PhoneNumber ? formatPhone(cell, style) : formatCell(cell, style))).join(separatorOf(style))}\n`;
}

/** CSV from rows of our own making. Text that a spreadsheet would run gets an apostrophe in front. */
export function csvOfRows(
  header: readonly string[],
  rows: Iterable<readonly (Cell | PhoneNumber)[]>,
  style = STANDARD,
): Chunks {
  function* lines(): Generator<string> {
    // Without the mark, Excel would garble the accents.
    yield (style.wasMarked ? '\ufeff' : '') + formatRow(header, style);
    for (const row of rows) yield formatRow(row, style);
  }
  return batched(lines());
}

/** The table's column names and then ours, which are numbered if the user has them already. */
export function extendedHeader(table: Table, added: string[]): string[] {
  const taken = new Set(table.columns.map(normalName));
  const free = (name: string, n = 1): string => {
    const candidate = n === 1 ? name : `${name}_${n}`;
    return taken.has(normalName(candidate)) ? free(name, n + 1) : candidate;
  };
  return [...table.columns, ...added.map((name) => free(name))];
}

/**
 * The user's own rows, with columns added. Each added column is a function of the row's number.
 * `order` lists the rows to write, and defaults to all of them as they came.
 */
export function* csvOfTable(
  table: Table,
  added: Record<string, (row: number) => Cell>,
  order?: ArrayLike<number>,
): Generator<string | Uint8Array> {
  yield* csvOfRows(extendedHeader(table, Object.keys(added)), [], table.style);
  const {
    style,
    columns: { length: own },
  } = table;
  const makers = Object.values(added);
  const last = own + makers.length - 1;
  const separator = separatorOf(style).charCodeAt(0);
  const rows = new RowBytes();
  let row = 0;
  table.forEachRow((cells) => {
    for (let column = 0; column <= last; column++) {
      const cell = column < own ? cells[column] : makers[column - own](row);
      rows.add(formatCell(cell, style), column < last ? separator : LINE_FEED);
    }
    rows.endRow();
    row++;
  });
  yield* rows.chunks(order);
}
