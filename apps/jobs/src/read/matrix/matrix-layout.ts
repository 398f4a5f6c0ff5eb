import { InputError } from '../../messages';
import { named } from '../../names';
import { isCost, isLabel, isUnreachable, isZero } from '../cells/cost-cells';
import { isTotal, roleOf } from '../column-names';
import type { InputOptions } from '../options';
import { withColumnFirst } from '../csv/sheet-views';
import { bare, commonest, countsUp, filledWidth, type Sheet } from '../table';
import { labelKey } from './matrix';

/** Where the costs are in a sheet. */
export interface MatrixLayout {
  /** Rows of title. */
  start: number;
  /** The columns after the row labels. */
  size: number;
  columnLabels: string[] | undefined;
  hasRowLabels: boolean;
  /** Whether each row's label is that of its column. Other columns are then left out. */
  isByLabel?: boolean;
}

/** One way to read a sheet, with the cells that it takes for costs. */
interface Reading extends MatrixLayout {
  costs: string[][];
  isSquare: boolean;
}

/** A header is looked for among this many rows. */
const MAX_TITLE = 10;

const isPositive = (cell: string): boolean =>
  isCost(cell) && !isZero(cell) && !cell.startsWith('-');

/**
 * The layout of a sheet that is a cost matrix. Without `matrix`, it must have either the same
 * labels on both sides, or a diagonal of zeros.
 */
export function findMatrix(sheet: Sheet, options: InputOptions): MatrixLayout | undefined {
  if (options.columns ?? options.metric) return undefined;
  const labelled = options.header === false ? undefined : labelledLayout(sheet);
  if (labelled) return labelled;
  const width = commonest(sheet.sample.map(({ cells }) => filledWidth(cells)));
  // A matrix with an empty diagonal has a last row that is one short.
  const start = sheet.sample.findIndex(
    ({ cells }) => filledWidth(cells) >= width - 1 && (filledWidth(cells) > 1 || width < 2),
  );
  const rows = sheet.sample.slice(Math.max(start, 0)).map(({ cells }) => cells.map(bare));
  const top = rows[0].slice(0, filledWidth(rows[0]));
  const hasTextOnTop = options.header ?? top.slice(1).some(isLabel);
  const reading = (hasColumnLabels: boolean, hasNumberedRows: boolean): Reading => {
    const body = rows.slice(+hasColumnLabels);
    const hasRowLabels =
      hasNumberedRows || (body.length > 0 && body.every((cells) => isLabel(cells[0])));
    const size = Math.max(1, Math.max(0, ...body.map(filledWidth)) - +hasRowLabels);
    const columnLabels = hasColumnLabels ? top.slice(-size) : undefined;
    const costs = body.map((cells) => cells.slice(+hasRowLabels, +hasRowLabels + size));
    const isSquare = sheet.sampleIsWhole ? costs.length === size : costs.length <= size;
    return { start: Math.max(start, 0), size, columnLabels, hasRowLabels, costs, isSquare };
  };
  const plain = reading(hasTextOnTop, false);
  // Labels may be numbers too, as R and pandas write them.
  const readings = [plain];
  if (hasTextOnTop) readings.push(reading(true, true));
  else if (options.header !== false && countsUp(top)) readings.push(reading(true, false));
  if (!options.matrix && plain.columnLabels?.some(roleOf)) return undefined;
  const found = readings.find((each) => each.isSquare && hasZeroDiagonal(each.costs));
  if (options.matrix) return found ?? readings.find(({ isSquare }) => isSquare) ?? plain;
  if (found && found.size > 3) return found;
  // A few rows may as well be points, unless they could be the costs between distinct places.
  const { costs, size, isSquare } = found ?? plain;
  if (
    !isSquare ||
    size < 2 ||
    !costs.every((cells, i) => cells.every((cell, j) => i === j || isPositive(cell)))
  )
    return undefined;
  if (found && size === 3) return found;
  const isSymmetric = costs.every((cells, i) => costs.every((other, j) => cells[j] === other[i]));
  if (!found && (size < 3 || !(isSymmetric || costs.every((cells, i) => cells[i] === costs[0][0]))))
    return undefined;
  throw new InputError(
    `${sheet.name} may be ${size} points or a matrix; set ${named('columns')} or ${named('matrix')}`,
  );
}

/** A matrix whose row labels stand in a later column, with that column first. Another sheet stays as it is. */
export function withLabelsFirst(sheet: Sheet): Sheet {
  const { sample } = sheet;
  const above = new Set(
    sample
      .slice(0, MAX_TITLE)
      .slice(0, -1)
      .flatMap(({ cells }) => cells.filter(isLabel).map(labelKey)),
  );
  const last = sample[sample.length - 1].cells;
  const column = last.findIndex((cell) => isLabel(cell) && above.has(labelKey(cell)));
  if (column <= 0 || labelledLayout(sheet)) return sheet;
  const moved = withColumnFirst(sheet, column);
  return labelledLayout(moved) ? moved : sheet;
}

/** The layout of a sheet whose rows begin with the labels of its columns, in any order. */
function labelledLayout({ sample }: Sheet): MatrixLayout | undefined {
  for (let start = 0; start < Math.min(MAX_TITLE, sample.length - 2); start++) {
    const top = sample[start].cells.slice(0, filledWidth(sample[start].cells)).map(bare);
    // A symmetric matrix repeats its first row down its first column too, but starts with a number.
    if (top.length > 0 && isCost(top[0])) return undefined;
    // A full row above it is no title.
    if (start > 0 && sample[start - 1].cells.filter(bare).length >= Math.max(3, top.length))
      continue;
    const body = sample
      .slice(start + 1)
      .map(({ cells }) => cells)
      .filter(([label]) => !isTotal(label));
    const keys = top.map(labelKey);
    // R writes no cell in the corner.
    const hasCorner =
      keys.lastIndexOf(keys[0]) > 0 ||
      !body.some(([label]) => label !== '' && labelKey(label) === keys[0]);
    const columnLabels = top.slice(+hasCorner);
    const columns = new Map(keys.slice(+hasCorner).map((key, column) => [key, column + 1]));
    // Numbers are labels only if a zero stands where a row meets its own column.
    const matched = body.filter((cells) => {
      const own = cells[0] === '' ? undefined : columns.get(labelKey(cells[0]));
      return (
        own !== undefined &&
        (!isCost(cells[0]) || isZero(cells.at(own) ?? '') || (top[0] === '' && cells[own] === '1'))
      );
    });
    const needed = body.some(([label]) => isCost(label)) ? body.length : (2 * body.length) / 3;
    if (matched.length >= Math.max(2, needed) && matched.length <= columnLabels.length) {
      return {
        start,
        size: columnLabels.length,
        columnLabels,
        hasRowLabels: true,
        isByLabel: true,
      };
    }
  }
  return undefined;
}

function hasZeroDiagonal(costs: string[][]): boolean {
  return costs.every((cells, i) => isZero(cells.at(i) ?? '') || isUnreachable(cells[i]));
}
