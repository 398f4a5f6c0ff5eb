import { InputError } from '../messages';
import type { InputOptions } from '../options';
import { roleOf } from './column-names';
import { looksNumeric } from './numbers';
import { bare, commonest, filledWidth, type Sheet } from './table';

/** Where the costs are in a sheet. */
export interface MatrixLayout {
  /** Rows of title. */
  start: number;
  size: number;
  columnLabels: string[] | undefined;
  hasRowLabels: boolean;
}

export const UNREACHABLE = /^(\+?inf(inity)?|∞)$/i;
/** What people put on a diagonal. */
const ZERO = /^(-|x|0+([.,]0*)?(e[+-]?\d+)?)?$/i;

const isCost = (cell: string): boolean => looksNumeric(cell) || UNREACHABLE.test(bare(cell));
const isText = (cell: string): boolean => !isCost(cell) && !ZERO.test(cell);

/** Labels match whatever their case, and however their accents are encoded. */
export function labelKey(label: string): string {
  return bare(label).normalize().toLowerCase();
}

/**
 * The layout of a sheet that is a cost matrix. Without --matrix, it must have either the same
 * labels on both sides, or a diagonal of zeros.
 */
export function findMatrix(sheet: Sheet, options: InputOptions): MatrixLayout | undefined {
  if (options.columns ?? options.metric) return undefined;
  const width = commonest(sheet.sample.map(({ cells }) => filledWidth(cells)));
  // A matrix with an empty diagonal has a last row that is one short.
  const start = sheet.sample.findIndex(
    ({ cells }) => filledWidth(cells) >= width - 1 && (filledWidth(cells) > 1 || width < 2),
  );
  const rows = sheet.sample.slice(Math.max(start, 0)).map(({ cells }) => cells.map(bare));
  const top = rows[0].slice(0, filledWidth(rows[0]));
  const isLabelled = options.header !== false && hasLabelsOnBothSides(top, rows.slice(1));
  const hasColumnLabels = options.header ?? (isLabelled || top.slice(1).some(isText));
  const body = rows.slice(+hasColumnLabels);
  const hasRowLabels = isLabelled || (body.length > 0 && body.every((cells) => isText(cells[0])));
  const size = Math.max(1, Math.max(0, ...body.map(filledWidth)) - +hasRowLabels);
  const columnLabels = hasColumnLabels ? top.slice(-size) : undefined;
  const layout = { start: Math.max(start, 0), size, columnLabels, hasRowLabels };
  if (options.matrix || (isLabelled && size > 1)) return layout;
  if (columnLabels?.some(roleOf)) return undefined;
  const costs = body.map((cells) => cells.slice(+hasRowLabels, +hasRowLabels + size));
  return hasZeroDiagonal(sheet.name, costs, size) ? layout : undefined;
}

function hasLabelsOnBothSides(top: string[], body: string[][]): boolean {
  // A symmetric matrix repeats its first row down its first column too, but starts with a number.
  if (body.length < 2 || isCost(top[0])) return false;
  if (
    !top.some(isText) &&
    !body.every((cells, i) => cells[0] === top[i + 1] && ZERO.test(cells[i + 1] ?? ''))
  )
    return false;
  const labels = new Set(top.map(labelKey));
  return body.every((cells) => cells[0] !== '' && labels.has(labelKey(cells[0])));
}

function hasZeroDiagonal(name: string, costs: string[][], size: number): boolean {
  if (size < 2 || costs.length > size || costs.length < Math.min(size, 4)) return false;
  if (!costs.every((cells, i) => ZERO.test(cells.at(i) ?? ''))) return false;
  if (size > 3) return true;
  // Two or three rows may as well be points.
  const others = costs.flatMap((cells, i) => cells.filter((_, j) => i !== j));
  if (others.some((cell) => ZERO.test(cell) || cell.startsWith('-'))) return false;
  if (size === 3) return true;
  throw new InputError(`${name} may be two points or a matrix; set --columns 1,2 or --matrix`);
}
