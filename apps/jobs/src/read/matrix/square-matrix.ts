import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../account';
import { BadRows } from '../bad-rows';
import { CostReader, isBlank, isLabel, isZero } from '../cells/cost-cells';
import { likelyValue } from '../cells/numbers';
import { isTotal } from '../column-names';
import { warnOfTitle } from '../csv/csv-table';
import type { InputOptions } from '../options';
import { bare, CellError, filledWidth, type Sheet } from '../table';
import { checkMatrixSize, labelKey, mirrorHalf, type MatrixFile } from './matrix';
import type { MatrixLayout } from './matrix-layout';

/** With more columns left over than this, the rows and the columns are different places. */
const MOST_EXTRA_COLUMNS = 3;

function unmatched(label: string, earlier: { label: string }[]): string {
  if (bare(label) === '') return 'the row has no label';
  const isRepeat = earlier.some((row) => labelKey(row.label) === labelKey(label));
  return isRepeat
    ? `the matrix has a row ${quoted(label)} already`
    : `the row ${quoted(label)} has no column with the same label`;
}

/** Items are numbered by row. With labels on both sides, a column is found by its label. */
export function readMatrix(sheet: Sheet, layout: MatrixLayout, options: InputOptions): MatrixFile {
  const { start, size, columnLabels, hasRowLabels } = layout;
  const { name } = sheet;
  checkMatrixSize(name, size);
  warnOfTitle(sheet, start);
  const first = sheet.sample.at(start + (columnLabels ? 1 : 0));
  const reader = new CostReader(sheet, options);
  const offset = +hasRowLabels;
  const notSquare = (found: string): string =>
    `a matrix must be square, but this has ${counted(size, 'column')} and ${found}`;
  // Row numbers under named columns are labels of another kind, and match by position.
  const isByLabel =
    layout.isByLabel ??
    (hasRowLabels && columnLabels !== undefined && isLabel(bare(first?.cells[0] ?? '')));
  const unclaimed: (string | undefined)[] | undefined = isByLabel
    ? columnLabels?.map(labelKey)
    : undefined;
  let matrix: Float64Array[] = [];
  const rows: { at: number; label: string; own: number; diagonal: string }[] = [];
  /** The columns that hold text, which is a fault unless they turn out to be extra. */
  const withText = new Set<number>();

  sheet.forEachRow((cells, at) => {
    if (at < (first?.at ?? Infinity)) return;
    const own = unclaimed?.indexOf(labelKey(cells[0])) ?? rows.length;
    if (isByLabel && isTotal(cells[0])) {
      sheet.warn(`${sheet.place(at, 0)}: left out a row of totals`);
      return;
    }
    if (own < 0) throw new CellError(sheet, at, 0, unmatched(cells[0], rows));
    if (rows.length === size) throw new CellError(sheet, at, 0, notSquare('more rows'));
    if (filledWidth(cells) > size + offset)
      throw new CellError(sheet, at, 0, notSquare(`a row of ${filledWidth(cells) - offset}`));
    if (unclaimed) unclaimed[own] = undefined;
    const row = new Float64Array(size);
    for (let j = 0; j < size; j++) {
      if (j === own) continue;
      const cell = cells.at(j + offset) ?? '';
      row[j] = reader.parse(cell, at, j + offset);
      if (Number.isNaN(row[j]) && !isBlank(cell)) withText.add(j);
    }
    matrix.push(row);
    rows.push({ at, label: bare(cells[0]), own, diagonal: cells.at(own + offset) ?? '' });
  });

  const extra = columnLabels?.filter((_, j) => unclaimed?.[j] !== undefined) ?? [];
  const isRectangle = extra.length > MOST_EXTRA_COLUMNS || extra.length >= rows.length;
  if (rows.length < size && (!layout.isByLabel || isRectangle)) {
    throw new InputError(
      `${name}: ${notSquare(counted(rows.length, 'row'))}; if these are points, set ${named('columns')}`,
    );
  }
  if (extra.length > 0)
    sheet.warn(`${name}: left out the columns that have no row: ${extra.map(quoted).join(', ')}`);
  if (extra.length > 0 || rows.some(({ own }, i) => own !== i)) {
    matrix = matrix.map((row) => Float64Array.from(rows, ({ own }) => row[own]));
  }
  const isHalf = !rows.some(({ own }) => withText.has(own)) && mirrorHalf(matrix, sheet);
  if (matrix.some((row) => row.includes(NaN))) {
    const bad = new BadRows(sheet, 'row');
    const indices = new Map(rows.map(({ at }, i) => [at, i]));
    sheet.forEachRow((cells, at) => {
      const i = indices.get(at);
      const gaps =
        i === undefined
          ? []
          : rows.filter((_, j) => Number.isNaN(matrix[i][j])).map(({ own }) => own + offset);
      const column = gaps.find((gap) => !isBlank(cells.at(gap) ?? '')) ?? gaps.at(0);
      if (column !== undefined) bad.add(reader.fault(cells.at(column) ?? '', at, column));
    });
    bad.finish(0);
  }
  reader.finish();
  const what =
    (isHalf ? 'half of a symmetric matrix' : 'a matrix') +
    (reader.hasClockTimes ? ' of times as h:mm' : '');
  return {
    name,
    matrix,
    labels:
      isByLabel || (hasRowLabels && !columnLabels) ? rows.map(({ label }) => label) : columnLabels,
    diagonal: rows.every(({ diagonal }) => isZero(diagonal))
      ? undefined
      : rows.map(({ diagonal }) => likelyValue(diagonal)),
    unit: reader.hasClockTimes ? 'seconds' : undefined,
    account: accountOf(sheet, what),
  };
}
