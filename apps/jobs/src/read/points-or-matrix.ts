import { InputError, UsageError } from '../messages';
import { named } from '../names';
import { csvSheet } from './csv/csv-sheet';
import { csvTable } from './csv/csv-table';
import { looksLikeJson, readJson } from './json/json';
import { jsonTable } from './json/json-table';
import { readCostList } from './matrix/cost-list';
import { jsonMatrix } from './matrix/json-matrix';
import type { MatrixFile } from './matrix/matrix';
import { findMatrix, withLabelsFirst } from './matrix/matrix-layout';
import { readMatrix } from './matrix/square-matrix';
import { readTriangle } from './matrix/triangle';
import type { InputOptions } from './options';
import { pointsOf, type PointFile } from './points/points';
import type { ColumnWishes } from './points/reading';
import type { Source } from './source';
import type { Table } from './table';

/** For the commands that take either. `skipRows` sees a table of points before they are read. */
export function readPointsOrMatrix(
  source: Source,
  options: InputOptions,
  wishes?: ColumnWishes,
  skipRows?: (table: Table) => unknown,
): PointFile | MatrixFile {
  const mayBeCosts = !options.columns && !options.metric;
  const costListIn = (table: Table): MatrixFile | undefined =>
    mayBeCosts ? readCostList(table, options) : undefined;
  function pointsIn(table: Table): PointFile {
    if (options.cost !== undefined)
      throw new UsageError(`${source.name} holds points, which ${named('cost')} does not apply to`);
    skipRows?.(table);
    return pointsOf(table, options, wishes);
  }

  if (looksLikeJson(source)) {
    const file = readJson(source);
    const matrix = jsonMatrix(file, options);
    if (matrix) return matrix;
    const table = jsonTable(file);
    const list = costListIn(table);
    if (!list && options.matrix)
      throw new InputError(`${source.name} does not hold an array of rows`);
    return list ?? pointsIn(table);
  }
  const given = csvSheet(source, options);
  const sheet = mayBeCosts && options.header !== false ? withLabelsFirst(given) : given;
  const triangle = mayBeCosts ? readTriangle(sheet, options) : undefined;
  if (triangle) return triangle;
  const layout = findMatrix(sheet, options);
  // Under `matrix`, rows that are many more than the columns may still list the costs.
  const isLong =
    layout && !layout.isByLabel && sheet.sample.length > layout.size + layout.start + 1;
  if (layout && !isLong) return readMatrix(sheet, layout, options);
  const table = csvTable(sheet, options);
  return costListIn(table) ?? (layout ? readMatrix(sheet, layout, options) : pointsIn(table));
}
