// The cells of a worksheet as text. Only those that hold something are kept.
import type { Attributes, Parts } from './parts';

export interface SparseRow {
  /** Counted from 1, as a spreadsheet shows it. */
  at: number;
  /** Counted from 0. */
  columns: number[];
  texts: string[];
}

/** What the sheets of a workbook share. */
export interface Shared {
  strings: string[];
  /** For each style, whether it shows a number as a date or a time. */
  isDate: boolean[];
  /** Whether days are counted from 1904, as old Macs did. */
  isFrom1904: boolean;
}

const [FROM_1900, FROM_1904] = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
/** A time of day or a duration is stored as a date just after the first. */
const LONGEST_DURATION = 365 * 86_400;
/** The ranges of built-in number formats that are dates and times. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

/** Characters that XML cannot hold are written as _x000D_. */
const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Gathers the text of a value or of a rich string, without its phonetic guides. */
class CellText {
  private text = '';
  private isInValue = false;
  private isInGuide = false;

  mark(tag: string, isOpen: boolean): void {
    if (tag === 'v' || tag === 't') this.isInValue = isOpen;
    else if (tag === 'rPh') this.isInGuide = isOpen;
  }

  add(text: string): void {
    if (this.isInValue && !this.isInGuide) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return text;
  }
}

export function readStrings(parts: Parts, path: string | undefined): string[] {
  const strings: string[] = [];
  const gathered = new CellText();
  parts.visit(path, {
    open: (tag) => gathered.mark(tag, true),
    text: (text) => gathered.add(text),
    close(tag) {
      gathered.mark(tag, false);
      if (tag === 'si') strings.push(unescaped(gathered.take()));
    },
  });
  return strings;
}

export function readDateStyles(parts: Parts, path: string | undefined): boolean[] {
  const codes = new Map<string, string>();
  const formats: string[] = [];
  let section = '';
  parts.visit(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (/^(numFmts|cellStyleXfs|cellXfs|dxfs)$/.test(tag)) section = tag;
      else if (tag === 'numFmt' && section === 'numFmts') codes.set(numFmtId, formatCode);
      else if (tag === 'xf' && section === 'cellXfs') formats.push(numFmtId);
    },
  });
  return formats.map((id) => {
    const code = codes.get(id);
    if (code === undefined) return DATE_FORMATS.some(([low, high]) => low <= +id && +id <= high);
    // Quoted text, escaped characters, colours and currencies may hold any letter.
    const bare = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, '');
    return /[ymdhs]/i.test(bare) && !/[#?]|^0|general/i.test(bare);
  });
}

export function readRows(parts: Parts, path: string, shared: Shared): SparseRow[] {
  const rows: SparseRow[] = [];
  const gathered = new CellText();
  let row: SparseRow = { at: 0, columns: [], texts: [] };
  let column = -1;
  let cell: Attributes = {};
  parts.visit(path, {
    // A row or a cell with no reference follows the one before it.
    open(tag, attributes) {
      const { r: reference } = attributes;
      if (tag === 'row') {
        row = { at: Number(reference) || row.at + 1, columns: [], texts: [] };
        column = -1;
      } else if (tag === 'c') {
        column = reference ? columnOf(reference) : column + 1;
        cell = attributes;
      } else gathered.mark(tag, true);
    },
    text: (text) => gathered.add(text),
    close(tag) {
      gathered.mark(tag, false);
      if (tag === 'row' && row.texts.length > 0) rows.push(row);
      if (tag !== 'c') return;
      const text = textOf(gathered.take(), cell, shared);
      if (text === undefined) throw parts.unreadable(`row ${row.at} refers to a missing text`);
      if (text === '') return;
      row.columns.push(column);
      row.texts.push(text);
    },
  });
  return rows;
}

/** 0 for A7, and 26 for AA7. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++)
    column = 26 * column + (reference.charCodeAt(i) & 31);
  return Math.max(column - 1, 0);
}

function textOf(value: string, cell: Attributes, shared: Shared): string | undefined {
  const { t: type = 'n', s: style = 0 } = cell;
  if (value === '') return '';
  if (type === 's') return shared.strings.at(Number(value));
  if (type === 'b') return String(value === '1' || value === 'true');
  if (type === 'd') return value.replace(/(T00:00(:00)?)?(\.\d+)?Z?$/, '');
  if (type !== 'n' || Number.isNaN(Number(value))) return unescaped(value);
  const number = Number(value);
  return shared.isDate[Number(style)] ? dateText(number, shared.isFrom1904) : String(number);
}

function dateText(days: number, isFrom1904: boolean): string {
  const seconds = Math.round(86_400 * days);
  const date = new Date((isFrom1904 ? FROM_1904 : FROM_1900) + 1000 * seconds);
  if (!(Math.abs(date.getUTCFullYear()) < 10_000)) return String(days);
  const text = date.toISOString();
  if (seconds >= 0 && seconds < LONGEST_DURATION)
    return `${Math.floor(seconds / 3600)}${text.slice(13, 19)}`;
  return text.slice(0, 19).replace('T00:00:00', '');
}
