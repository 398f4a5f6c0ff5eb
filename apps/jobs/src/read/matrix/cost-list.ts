// Costs with one row for each pair: from, to, cost.
import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../account';
import { readRows } from '../bad-rows';
import { CostReader, isCost, isZero } from '../cells/cost-cells';
import { hintOf, isIdentifier, wordsOf } from '../column-names';
import { columnsWhere, listOf } from '../columns';
import type { InputOptions } from '../options';
import { bare, CellError, mostly, sampleOf, type Table } from '../table';
import { chooseCost, costAccount } from './cost-choice';
import { checkMatrixSize, labelKey, type MatrixFile } from './matrix';

const FROM =
  /^(from|origin|orig|source|src|input|von|quelle|origine|origen|origem|desde|van)(id)?$/;
const TO = /^(to|destination|dest|target|dst|near|nach|ziel|destino|destinazione|hasta|naar)(id)?$/;
/** Past this many places, a list must hold a tenth of the pairs, so that memory follows its length. */
const MOST_SPARSE = 2000;

interface Ends {
  from: number;
  to: number;
  /** If not, only a list of all the pairs counts. */
  isSure: boolean;
}

function findEnds(table: Table, options: InputOptions): Ends | undefined {
  const { hasHeader, columns } = table;
  if (
    columns.length < 3 ||
    table.position ||
    columns.filter((name) => hintOf(name)?.strength === 'whole').length > 1
  )
    return undefined;
  const isNameLike = (column: number): boolean =>
    sampleOf(table, column).every((cell) => !/^-?\d*[.,](?!0$)\d+$/.test(cell));
  const [from, to] = [FROM, TO].map((pattern) =>
    columnsWhere(
      table,
      (name, column) =>
        hasHeader &&
        !hintOf(name) &&
        wordsOf(name).some((word) => pattern.test(word)) &&
        isNameLike(column),
    ).at(0),
  );
  if (from !== undefined && to !== undefined && from !== to) {
    const isText = !mostly(sampleOf(table, from), isCost);
    return {
      from,
      to,
      isSure:
        isText ||
        [from, to].some((column) => isIdentifier(columns[column])) ||
        (columns.length <= 4 && to === from + 1 && !/input/i.test(columns[from])),
    };
  }
  const [a, b] = [0, 1].map((column) => sampleOf(table, column));
  const repeats = new Set(a).size < a.length || new Set(b).size < b.length;
  const isFree = ({ cells }: { cells: string[] }): boolean =>
    cells[0] !== cells[1] || isZero(cells[2]);
  const isLikely =
    columns.length <= 4 && repeats && isNameLike(0) && isNameLike(1) && table.sample.every(isFree);
  const isShared = b.some((label) => a.includes(label));
  if (!isLikely || (!isShared && table.sampleIsWhole)) return undefined;
  return { from: 0, to: 1, isSure: isShared && (options.matrix === true || !mostly(a, isCost)) };
}

/** The matrix of a table that lists costs pair by pair, or undefined for another table. */
export function readCostList(table: Table, options: InputOptions): MatrixFile | undefined {
  const ends = findEnds(table, options);
  if (!ends) return undefined;
  const { from, to, isSure } = ends;
  const isOther = (name: string, column: number): boolean =>
    column !== from && column !== to && !isIdentifier(name) && !hintOf(name);
  const costs = columnsWhere(
    table,
    (name, column) => isOther(name, column) && mostly(sampleOf(table, column), isCost),
  );
  if (costs.length === 0 || (!isSure && !listsEveryPair(table, ends))) return undefined;
  const { name } = table;
  const names = costs.map((column) => table.columns[column]);
  const chosen = chooseCost(name, names, options);
  const column = costs[chosen];
  const reader = new CostReader(table, options);
  const items = new Map<string, number>();
  const labels: string[] = [];
  const itemOf = (cell: string): number => {
    const key = labelKey(cell);
    if (!items.has(key)) items.set(key, labels.push(bare(cell)) - 1);
    return items.get(key) ?? 0;
  };
  const entries: number[] = [];
  readRows(table, options, (cells, at) => {
    const empty = [from, to].find((end) => bare(cells[end]) === '');
    if (empty !== undefined) throw new CellError(table, at, empty, 'the cell is empty');
    const cost =
      labelKey(cells[from]) === labelKey(cells[to]) ? 0 : reader.parse(cells[column], at, column);
    if (Number.isNaN(cost)) throw reader.fault(cells[column], at, column);
    entries.push(itemOf(cells[from]), itemOf(cells[to]), cost, at);
  });
  reader.finish();
  const matrix = matrixOf(table, labels, entries, column);
  const unit = reader.hasClockTimes ? 'seconds' : undefined;
  return {
    name,
    matrix,
    labels,
    unit,
    account: accountOf(
      table,
      `one row a pair, from ${listOf(table, [from])} to ${listOf(table, [to])}, with ${costAccount(names, chosen)}`,
    ),
  };
}

/** Whether two columns hold every pair of four items or more, one way or both; or all six of three. */
function listsEveryPair(table: Table, { from, to }: Ends): boolean {
  const [items, pairs] = [new Set<string>(), new Set<string>()];
  let count = 0;
  table.forEachRow(
    (cells) => {
      const [a, b] = [cells[from], cells[to]];
      // Once a pair repeats, or the items are too many for a matrix, the answer is no.
      if (a === b || count > pairs.size || items.size > 20_000) return;
      items.add(a).add(b);
      pairs.add(`${a}\n${b}`);
      count++;
    },
    () => undefined,
  );
  const all = items.size * (items.size - 1);
  return count === pairs.size && count >= 6 && (count === all || 2 * count === all);
}

/** `entries` has from, to, cost and the row's place. */
function matrixOf(
  table: Table,
  labels: string[],
  entries: number[],
  column: number,
): Float64Array[] {
  const { name } = table;
  const size = labels.length;
  const origins = new Set(entries.filter((_, at) => at % 4 === 0));
  if (origins.size > 1 && !entries.some((item, at) => at % 4 === 1 && origins.has(item))) {
    throw new InputError(
      `${name}: the origins are not the destinations, but the costs between all the places are needed; if these are points, set ${named('columns')}`,
    );
  }
  checkMatrixSize(name, size);
  if (size > MOST_SPARSE && entries.length / 4 < (size * size) / 10) {
    throw new InputError(
      `${name} lists under a tenth of the pairs of its ${counted(size, 'place')}, which is too few for a matrix`,
    );
  }
  const matrix = labels.map((_, i) => new Float64Array(size).fill(NaN).fill(0, i, i + 1));
  let isOneWay = true;
  for (let at = 0; at < entries.length; at += 4) {
    const [i, j, cost, row] = entries.slice(at, at + 4);
    if (!Number.isNaN(matrix[i][j]) && matrix[i][j] !== cost) {
      throw new CellError(
        table,
        row,
        column,
        `the cost from ${quoted(labels[i])} to ${quoted(labels[j])} was ${matrix[i][j]} before`,
      );
    }
    isOneWay &&= i === j || Number.isNaN(matrix[j][i]);
    matrix[i][j] = cost;
  }
  if (isOneWay) table.warn(`${name}: each pair is listed one way, so its cost counts both ways`);
  let missing = 0;
  matrix.forEach((row, i) => {
    for (let j = 0; j < size; j++) {
      if (Number.isNaN(row[j]))
        row[j] = isOneWay && !Number.isNaN(matrix[j][i]) ? matrix[j][i] : Infinity;
      missing += +(row[j] === Infinity);
    }
  });
  if (missing > 0)
    table.warn(
      `${name} has no cost for ${counted(missing, 'pair')}, so there is no way between those`,
    );
  return matrix;
}
