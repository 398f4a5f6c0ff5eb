import { quoted } from '../../messages';
import { named } from '../../names';
import { readRows } from '../bad-rows';
import type { InputOptions } from '../options';
import { bare, CellError, type Sheet, type Table } from '../table';
import { plainDecimal } from './plain-decimal';

type Mark = 'point' | 'comma';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const PLAIN_WITH_COMMA = /^-?\d+,\d+$/;
/** With its mark read the other way, this is a thousand times larger. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const MAX_LENGTH = 400;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(?:[,\s'’]\d{3})+(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+(?:,\d*)?$/,
};

/** The value of a bare cell under one decimal mark, or NaN. */
function valueUnder(mark: Mark, text: string): number {
  const groups = mark === 'point' ? /[,\s'’]/g : /[.\s'’]/g;
  const digits = GROUPED[mark].test(text) ? text.replace(groups, '') : text;
  if (mark === 'comma' && digits.includes('.')) return NaN;
  const plain = mark === 'comma' ? digits.replace(',', '.') : digits;
  return PLAIN.test(plain) ? Number(plain) : NaN;
}

function tidy(cell: string): string {
  const text = bare(cell).replace('−', '-');
  // East Asian keyboards write digits in full width.
  return /[０-９]/.test(text) ? text.normalize('NFKC') : text;
}

/** Whether a cell is empty, or holds what R, pandas or a spreadsheet writes for a missing value. */
export function isMissing(cell: string): boolean {
  return /^(|#?n\/?a|nan|null)$/i.test(bare(cell));
}

export function looksNumeric(cell: string): boolean {
  return !Number.isNaN(likelyValue(cell));
}

/** A cell's number under whichever decimal mark fits, or NaN. This is for weighing a sample only. */
export function likelyValue(cell: string): number {
  const text = tidy(cell);
  if (PLAIN.test(text)) return Number(text);
  if (text.length > MAX_LENGTH) return NaN;
  const withComma = valueUnder('comma', text);
  return Number.isNaN(withComma) ? valueUnder('point', text) : withComma;
}

interface Sighting {
  at: number;
  column: number;
  text: string;
}

/**
 * Reads one sheet's numbers. A cell such as 1,234 is taken as a decimal for the time being;
 * `finish` then checks that the other cells bear that out.
 */
export class NumberReader {
  /** The first cell that only one mark explains, and the first that both do. */
  private readonly sure: Partial<Record<Mark, Sighting>> = {};
  private readonly unsure: Partial<Record<Mark, Sighting>> = {};
  private sawWhole = false;
  private mark: Mark | undefined;

  constructor(
    private readonly sheet: Sheet | Table,
    private readonly options: InputOptions,
  ) {
    this.mark = options.decimal;
  }

  read(cell: string, at: number, column: number): number {
    const value = this.parse(cell, at, column);
    if (Number.isFinite(value)) return value;
    const cause =
      bare(cell) === '' ? 'the cell is empty' : `${quoted(cell)} is not a finite number`;
    throw new CellError(this.sheet, at, column, cause);
  }

  /** As `read`, but NaN for a cell that is no number. */
  parse(cell: string, at: number, column: number): number {
    if (this.mark === 'point') {
      const value = plainDecimal(cell);
      if (!Number.isNaN(value)) return value;
    }
    if (this.sheet.isTyped && PLAIN.test(cell)) return Number(cell);
    if (this.mark === 'comma' && PLAIN_WITH_COMMA.test(cell)) return Number(cell.replace(',', '.'));
    const isQuick =
      this.options.decimal !== 'comma' &&
      PLAIN.test(cell) &&
      (this.mark === 'point' || !cell.includes('.'));
    this.sawWhole ||= isQuick;
    return isQuick ? Number(cell) : this.decide({ at, column, text: tidy(cell) });
  }

  /** With `isSmall`, no value can reach 1,000, so a mark cannot be a thousands separator. */
  finish({ isSmall = false } = {}): void {
    const { sure, unsure, sheet } = this;
    sheet.style.decimalComma ||= this.mark === 'comma' || unsure.comma !== undefined;
    if (isSmall) return;
    if (unsure.comma && !sure.comma) this.refuseAmbiguous(unsure.comma);
    if (!unsure.point || sure.point) return;
    // A point groups thousands where the comma is the decimal mark, and then commas do not separate cells.
    const { separator, decimalComma } = sheet.style;
    if (decimalComma || (separator === ';' && this.sawWhole)) this.refuseAmbiguous(unsure.point);
    if (separator === ';' || separator === '\t')
      sheet.warn(
        `${sheet.name}: ${unsure.point.text} is read as a decimal; see ${named('decimal')}`,
      );
  }

  private decide(cell: Sighting): number {
    const { text } = cell;
    if (this.options.decimal) return valueUnder(this.options.decimal, text);
    if (AMBIGUOUS.test(text)) {
      const mark = text.includes('.') ? 'point' : 'comma';
      this.unsure[mark] ??= cell;
      return valueUnder(mark, text);
    }
    const withPoint = valueUnder('point', text);
    const withComma = valueUnder('comma', text);
    if (Number.isNaN(withPoint) === Number.isNaN(withComma)) return withPoint;
    const mark = Number.isNaN(withComma) ? 'point' : 'comma';
    const other = this.sure[mark === 'point' ? 'comma' : 'point'];
    if (other) {
      const cause = `${quoted(text)} has a decimal ${mark}, unlike ${quoted(other.text)} before it; use one mark`;
      throw new CellError(this.sheet, cell.at, cell.column, cause);
    }
    this.sure[mark] ??= cell;
    this.mark = mark;
    return mark === 'point' ? withPoint : withComma;
  }

  private refuseAmbiguous({ at, column, text }: Sighting): never {
    const readings = `${valueUnder('point', text)} or ${valueUnder('comma', text)}`;
    const cause = `${quoted(text)} may be ${readings}; set ${named('decimal', 'point')} or ${named('decimal', 'comma')}`;
    throw new CellError(this.sheet, at, column, cause);
  }
}

/** Numbers that are read row by row, `width` to a row, into one array that grows. */
export function readValues(
  table: Table,
  options: InputOptions,
  width: number,
  read: (cells: string[], at: number, into: Float64Array, offset: number) => void,
): Float64Array {
  let values = new Float64Array(16 * width);
  let end = 0;
  function lastIsTotal(): boolean {
    const others = end / width - 1;
    const sums = new Float64Array(width);
    for (let at = 0; at < end - width; at++) sums[at % width] += values[at];
    const isSum = (sum: number, axis: number): boolean =>
      Math.abs(sum - values[end - width + axis]) <= 1e-3 * Math.abs(sum);
    return others > 1 && sums.every(isSum);
  }
  const count = readRows(
    table,
    options,
    (cells, at, row) => {
      if (row * width === values.length) {
        const larger = new Float64Array(2 * values.length);
        larger.set(values);
        values = larger;
      }
      read(cells, at, values, row * width);
      end = (row + 1) * width;
    },
    { lastIsTotal },
  );
  return values.subarray(0, count * width);
}

export interface ColumnRules {
  /** The reason why a value is not allowed, if it is not. `axis` is its place in `columns`. */
  objection?: (value: number, axis: number) => string | undefined;
  /** The same for a row's values together. The fault is put at the middle column. */
  rowObjection?: (values: Float64Array) => string | undefined;
}

/** The finite numbers in some columns, row after row. */
export function readNumbers(
  table: Table,
  columns: number[],
  options: InputOptions,
  { objection, rowObjection }: ColumnRules = {},
): Float64Array {
  const reader = new NumberReader(table, options);
  const unnamed = { place: table.place.bind(table) };
  const values = readValues(table, options, columns.length, (cells, at, into, offset) => {
    for (let axis = 0; axis < columns.length; axis++) {
      const value = reader.read(cells[columns[axis]], at, columns[axis]);
      const cause = objection?.(value, axis);
      if (cause !== undefined) throw new CellError(table, at, columns[axis], cause);
      into[offset + axis] = value;
    }
    const cause = rowObjection?.(into.subarray(offset, offset + columns.length));
    if (cause !== undefined)
      throw new CellError(unnamed, at, columns[Math.floor(columns.length / 2)], cause);
  });
  reader.finish();
  return values;
}
