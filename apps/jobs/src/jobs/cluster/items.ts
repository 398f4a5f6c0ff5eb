// What is to be clustered, whatever kind of file it came from.
import type { LinkageOptions } from '@nnchain/clustering';
import type { PointSet } from '@nnchain/spatial-index';
import type { Host, InputFile } from '../../host';
import { counted, InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../../read/account';
import { readNumbers } from '../../read/cells/numbers';
import { roleOf } from '../../read/column-names';
import { requireColumn } from '../../read/columns';
import { isNpy, readNpy } from '../../read/formats/npy';
import { checkMatrixSize, type MatrixFile } from '../../read/matrix/matrix';
import { readSource, unpacked } from '../../read/open';
import type { InputOptions } from '../../read/options';
import { readPointsOrMatrix } from '../../read/points-or-matrix';
import { numberedColumns, placeOfRow, type Table } from '../../read/table';

export type RowMetric = NonNullable<LinkageOptions['metric']>;

export interface ItemOptions extends Omit<InputOptions, 'metric'> {
  metric?: RowMetric;
  /** The matrix holds similarities. */
  similarity?: boolean;
  /** Allow empty cells, and measure each pair of rows on the columns that both have. */
  missing?: 'pairwise';
  weightColumn?: string;
}

/** Rows of numbers, in which NaN stands for a missing value. */
export interface Rows {
  name: string;
  points: PointSet;
  metric: RowMetric;
  columnNames: string[];
  /** Whether the points are places, and not measurements. */
  arePlaces?: boolean;
  weights?: Float64Array;
  /** An array has none. */
  table?: Table;
  /** Where a row is in the file, for a message. */
  placeOf(row: number): string;
  /** Where its weight is. */
  placeOfWeight?(row: number): string;
  account: string;
}

export async function readItems(
  file: InputFile,
  options: ItemOptions,
  host: Host,
): Promise<Rows | MatrixFile> {
  const { name } = file;
  const bytes = await unpacked(file);
  const matrix = options.similarity === true || options.matrix;
  if (isNpy(bytes)) return arrayItems(name, readNpy(bytes, name), { ...options, matrix }, host);
  const { metric } = options;
  const areVectors = metric === 'cosine' || metric === 'correlation';
  const plain = {
    ...options,
    matrix,
    metric: areVectors ? 'euclidean' : metric,
  } as const;
  const source = await readSource({ name, bytes }, plain, host);
  const allowMissing = options.missing !== undefined;
  const wishes = {
    anyDimension: true,
    keepsSparse: allowMissing || options.skipInvalid,
    areVectors,
    allowMissing,
    reserved: options.weightColumn,
  };
  // Rows with a bad weight are dropped first, so that both readings have the same rows.
  const skipRows = (table: Table): unknown => options.skipInvalid && weightsOf(table, options);
  const read = withMissingAdvice(allowMissing, () =>
    readPointsOrMatrix(source, plain, wishes, skipRows),
  );
  if ('matrix' in read) return read;
  const { table, points, columns, account } = read;
  const hasNames = columns.length === points.dimension;
  return {
    name,
    points,
    metric: metric ?? read.metric,
    columnNames: hasNames
      ? columns.map((column) => table.columns[column])
      : numberedColumns(points.dimension),
    arePlaces:
      read.isLonLat ||
      (points.dimension === 2 &&
        (columns === table.position || !hasNames || roleOf(table.columns[columns[0]]) === 'x')),
    weights: weightsOf(table, options),
    table,
    placeOf: (row) => placeOfRow(table, row),
    placeOfWeight: (row) =>
      placeOfRow(table, row, requireColumn(table, options.weightColumn ?? '')),
    account,
  };
}

function weightsOf(
  table: Table,
  { weightColumn, decimal, skipInvalid }: ItemOptions,
): Float64Array | undefined {
  if (weightColumn === undefined) return undefined;
  const objection = (weight: number): string | undefined =>
    weight < 0 ? `the weight ${weight} is below 0` : undefined;
  return readNumbers(
    table,
    [requireColumn(table, weightColumn)],
    { decimal, skipInvalid },
    { objection },
  );
}

/** Where rows are refused for their gaps, tells of the way to keep them. */
function withMissingAdvice<T>(isAllowed: boolean, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const isGap =
      error instanceof InputError &&
      /the cell is empty|"(#?n\/?a|nan|null)" is not/i.test(error.message) &&
      error.message.includes(named('skipInvalid'));
    if (isGap && !isAllowed)
      error.message += `\nIn a table of measurements, ${named('missing', 'pairwise')} keeps rows that have gaps, and ${named('columns')} leaves a column out`;
    throw error;
  }
}

function arrayItems(
  name: string,
  points: PointSet,
  options: ItemOptions,
  host: Host,
): Rows | MatrixFile {
  const { coords, count, dimension } = points;
  if (options.columns)
    throw new UsageError(`${name} is a NumPy array, which ${named('columns')} does not apply to`);
  const placeOf = (row: number): string => `${name}, row ${row + 1}`;
  const mayLack = options.missing !== undefined && !options.matrix;
  const bad = coords.findIndex(
    (value) => !(Math.abs(value) <= 1e150 || (mayLack && Number.isNaN(value))),
  );
  if (bad >= 0) {
    const advice =
      Number.isNaN(coords[bad]) && !options.matrix
        ? `see ${named('missing')}`
        : 'it must be a number within ±1e150';
    throw new InputError(
      `${placeOf(Math.floor(bad / dimension))}, column ${(bad % dimension) + 1}: the value is ${coords[bad]}; ${advice}`,
    );
  }
  const account = accountOf(
    { name, format: 'NumPy array' },
    `${counted(count, 'row')} of ${counted(dimension, 'number')}`,
  );
  if (options.matrix) return matrixOf(name, rowsOfMatrix(name, points), account);
  if (count === dimension && count > 1 && !options.metric && coords[1] === coords[count])
    host.warn(
      `${name} is square, but is read as points; if it holds distances, set ${named('matrix')}`,
    );
  if (dimension === 1 && count > 2 && !options.metric && Number.isInteger(condensedSize(count)))
    host.warn(
      `${name} is read as points on a line; if it holds condensed distances, set ${named('matrix')}`,
    );
  const metric = options.metric ?? 'euclidean';
  return { name, points, metric, columnNames: numberedColumns(dimension), placeOf, account };
}

/** The number of items that make this many pairs. */
function condensedSize(pairs: number): number {
  return (1 + Math.sqrt(1 + 8 * pairs)) / 2;
}

/** From a square array, or from the upper triangle in one column, as SciPy's pdist gives it. */
function rowsOfMatrix(name: string, { coords, count, dimension }: PointSet): Float64Array[] {
  if (count === dimension)
    return Array.from({ length: count }, (_, i) => coords.subarray(i * count, (i + 1) * count));
  const size = condensedSize(count);
  if (dimension > 1 || !Number.isInteger(size))
    throw new InputError(
      `${name} is ${count} × ${dimension}, and not a square or condensed matrix`,
    );
  checkMatrixSize(name, size);
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (let i = 0, at = 0; i < size; i++)
    for (let j = i + 1; j < size; j++) matrix[i][j] = matrix[j][i] = coords[at++];
  return matrix;
}

function matrixOf(name: string, matrix: Float64Array[], account: string): MatrixFile {
  const diagonal = matrix.map((row, i) => row[i]);
  matrix.forEach((row, i) => (row[i] = 0));
  return {
    name,
    matrix,
    labels: undefined,
    diagonal: diagonal.some(Boolean) ? diagonal : undefined,
    account,
  };
}
