import { counted, InputError, quoted } from '../messages';
import type { InputOptions } from '../options';
import { roleOf } from './column-names';
import { warnOfTitle } from './csv-table';
import { looksNumeric, NumberReader } from './numbers';
import { bare, cellError, commonest, filledWidth, type Sheet } from './table';

export interface MatrixFile {
  name: string;
  /** The diagonal is 0. An entry written as inf, or as null in JSON, is Infinity. */
  matrix: Float64Array[];
  labels: string[] | undefined;
}

/** Where the numbers are in a sheet. */
export interface MatrixLayout {
  /** Rows of title. */
  start: number;
  size: number;
  columnLabels: string[] | undefined;
  hasRowLabels: boolean;
}

const MAX_SIZE = 20_000;
const UNREACHABLE = /^(\+?inf(inity)?|∞)$/i;
const ZERO = /^(-|x|0+([.,]0*)?(e[+-]?\d+)?)?$/i;

const isCost = (cell: string): boolean => looksNumeric(cell) || UNREACHABLE.test(bare(cell));

/**
 * The layout of a sheet that is a cost matrix. Without --matrix, it must be square, and have
 * either the same labels on both sides or a diagonal of zeros.
 */
export function findMatrix(sheet: Sheet, options: InputOptions): MatrixLayout | undefined {
  if (options.columns ?? options.metric) return undefined;
  const width = commonest(sheet.sample.map(({ cells }) => filledWidth(cells)));
  const start = sheet.sample.findIndex(
    ({ cells }) =>
      filledWidth(cells) >= width - 1 &&
      (width < 3 || filledWidth(cells) > 1 || cells.some(isCost)),
  );
  const rows = sheet.sample.slice(start).map(({ cells }) => cells.map(bare));
  const top = rows[0].slice(0, filledWidth(rows[0]));
  const side = rows.slice(1).map((cells) => cells[0]);
  const repeatsSide = (labels: string[]): boolean =>
    side.length > 0 && side.every((label, i) => label === labels[i]);
  const isText = (cell: string): boolean => cell !== '' && !isCost(cell) && !ZERO.test(cell);
  // A symmetric matrix repeats its first row down its first column too, but has a number in the corner.
  const isLabelled =
    (!isCost(top[0]) &&
      repeatsSide(top.slice(1)) &&
      (top[0] !== '' || rows[1][1] === '' || ZERO.test(rows[1][1]) || top.some(isText))) ||
    (top.some(isText) && repeatsSide(top));
  const hasColumnLabels = options.header ?? (isLabelled || top.slice(1).some(isText));
  const body = rows.slice(+hasColumnLabels);
  const hasRowLabels =
    (isLabelled && hasColumnLabels) || (body.length > 0 && body.every((cells) => isText(cells[0])));
  const size = Math.max(0, ...body.map(filledWidth)) - +hasRowLabels;
  const columnLabels = hasColumnLabels ? top.slice(-size) : undefined;
  const layout = { start, size, columnLabels, hasRowLabels };
  if (options.matrix) return layout;
  if (isLabelled && size > 1) return layout;
  if (size < 2 || columnLabels?.some(roleOf) || body.length > size) return undefined;
  if (!body.every((cells, i) => ZERO.test(cells.at(i + +hasRowLabels) ?? ''))) return undefined;
  if (size > 3) return body.length > 3 || body.length === size ? layout : undefined;
  // Two or three rows may as well be points.
  const costs = body.flatMap((cells, i) =>
    cells.slice(+hasRowLabels, +hasRowLabels + size).filter((_, j) => i !== j),
  );
  if (body.length < size || costs.some((cell) => ZERO.test(cell) || cell.startsWith('-')))
    return undefined;
  if (size === 3) return layout;
  throw new InputError(
    `${sheet.name} may be two points or a matrix; set --columns 1,2 or --matrix`,
  );
}

export function readMatrix(sheet: Sheet, layout: MatrixLayout, options: InputOptions): MatrixFile {
  const { start, size, columnLabels, hasRowLabels } = layout;
  const { name } = sheet;
  if (size > MAX_SIZE)
    throw new InputError(`${name} has ${size} columns; a matrix is limited to ${MAX_SIZE}`);
  warnOfTitle(sheet, start);
  const firstRow = sheet.sample.at(start + (columnLabels ? 1 : 0))?.at ?? Infinity;
  const reader = new NumberReader(sheet, options);
  const offset = +hasRowLabels;
  const matrix: Float64Array[] = [];
  const rowLabels: string[] = [];
  sheet.forEachRow((cells, at) => {
    if (at < firstRow) return;
    const i = matrix.length;
    if (i === size || cells.length < size + offset || filledWidth(cells) > size + offset) {
      const found =
        i === size
          ? `more than ${counted(size, 'row')}`
          : `a row of ${filledWidth(cells) - offset}`;
      throw cellError(
        sheet,
        at,
        0,
        `a matrix must be square, but this has ${counted(size, 'column')} and ${found}`,
      );
    }
    if (hasRowLabels) rowLabels.push(bare(cells[0]));
    if (hasRowLabels && columnLabels && rowLabels[i] !== columnLabels[i]) {
      const cause = `this row is ${quoted(rowLabels[i])}, but its column is ${quoted(columnLabels.at(i) ?? '')}`;
      throw cellError(sheet, at, 0, `${cause}; rows and columns must be in the same order`);
    }
    const row = new Float64Array(size);
    for (let j = 0; j < size; j++) {
      const cell = cells[j + offset];
      if (i !== j)
        row[j] = UNREACHABLE.test(cell.trim()) ? Infinity : reader.read(cell, at, j + offset);
    }
    matrix.push(row);
  });
  reader.finish();
  if (matrix.length < size || size < 1) {
    throw new InputError(
      `${name}: a matrix must be square, but this has ${counted(size, 'column')} and ${counted(matrix.length, 'row')}; if these are points, set --columns`,
    );
  }
  return { name, matrix, labels: hasRowLabels ? rowLabels : columnLabels };
}
