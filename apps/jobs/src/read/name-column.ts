// Which column names the rows for a person, and which identifies them for a program.
import { isValue } from './cells/cell-values';
import { isMissing } from './cells/numbers';
import { isAddressName, isIdentifier, isNameColumn, normalName, wordsOf } from './column-names';
import { findColumn, listOf, requireColumn } from './columns';
import type { InputOptions } from './options';
import { bare, mostly, sampleOf, type Table } from './table';

/** What a row may be. */
const THING =
  /^(label|place|location|customer|client|recipient|company|business|store|shop|site|station|stop|school|pupil|student|person|venue|destination|gene|symbol|kunde|firma|ort|cliente?|lieu|lugar|klant|asiakas|paikka)$/;
/** What is known about a row, but is not what it is called. */
const DETAIL =
  /^(phone|telephone|telefon[eo]?|tel|mobile|fax|e?mail|url|website|postcode|postal|zip|zipcode|plz|day|weekday|date|time|window|notes?|comments?|remarks?|instructions?|description|desc|type|category|status|wkt|geom|geometry)$/;
const DETAIL_CELL =
  /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?$|^\S+@\S+$|^https?:|^[A-Z]{1,2}\d\w? ?\d[A-Z]{2}$/i;

/** From the best kind of name to the worst. */
enum Kind {
  Name,
  Thing,
  Words,
  Identifier,
  Detail,
  None,
}

function isText(table: Table, column: number): boolean {
  return (
    table.sample.every(({ cells }) => bare(cells[column]) !== '') &&
    !mostly(sampleOf(table, column), (cell) => isValue(cell) || isMissing(cell))
  );
}

/** A column called NO is more likely a measurement than the only name that the rows have. */
const isIdName = (name: string): boolean => isIdentifier(name) && name !== 'NO';

function kindOf(table: Table, column: number): Kind {
  const name = table.hasHeader ? table.columns[column] : '';
  const [words, cells] = [wordsOf(name), sampleOf(table, column)];
  const isWordy = mostly(
    cells,
    (cell) => /\p{L}{3}|[^\0-\u052f]/u.test(cell) && !isMissing(cell) && !isValue(cell),
  );
  if (words.some((word) => DETAIL.test(word)) || mostly(cells, (cell) => DETAIL_CELL.test(cell)))
    return isText(table, column) || isIdName(name) ? Kind.Detail : Kind.None;
  if (isNameColumn(name)) return Kind.Name;
  if (isWordy && words.length <= 2 && THING.test(words.at(-1) ?? '')) return Kind.Thing;
  if (table.hasHeader && isIdName(name))
    return isWordy && !/\d/.test(cells.join()) ? Kind.Thing : Kind.Identifier;
  if (!isText(table, column)) return Kind.None;
  return isWordy || isAddressName(name) ? Kind.Words : Kind.Identifier;
}

/** The column that best names the rows for a person, or -1. Names are mostly unlike each other. */
export function nameColumn(table: Table): number {
  if (typeof table.chosenNames === 'number') return table.chosenNames;
  const plain = table.hasHeader ? table.columns.map(normalName).indexOf('name') : -1;
  if (plain >= 0) return plain;
  let [best, bestRank] = [-1, Infinity];
  for (const column of table.columns.keys()) {
    const kind = kindOf(table, column);
    if (kind === Kind.None) continue;
    const variety = new Set(sampleOf(table, column)).size / table.sample.length;
    const rank = kind + (variety > (kind <= Kind.Thing ? 0.5 : 0.9) ? 0 : Kind.None);
    if (rank < bestRank) [best, bestRank] = [column, rank];
  }
  return best;
}

/**
 * The first column that identifies the rows, or -1: one named as an id, or else any text. With
 * `namesFirst`, a column that is headed as a name comes before those.
 */
export function idColumn(table: Table, { namesFirst = false } = {}): number {
  if (typeof table.chosenNames === 'number' && !namesFirst) return table.chosenNames;
  const headed = (test: (name: string) => boolean) => (name: string) =>
    table.hasHeader && test(name);
  const tests: ((name: string, column: number) => boolean)[] = [
    headed((name) => normalName(name) === (namesFirst ? 'name' : 'id')),
    headed((name) => namesFirst && isNameColumn(name)),
    headed(isIdName),
    (_, column) => isText(table, column),
  ];
  for (const test of tests) {
    const column = table.columns.findIndex(test);
    if (column >= 0) return column;
  }
  return -1;
}

/** Applies the option `nameColumn` to a job's tables, of which at least one must have that column. */
export function chooseNames(tables: Table[], { nameColumn: wanted }: InputOptions): void {
  if (wanted === undefined || tables.every((table) => table.chosenNames !== undefined)) return;
  const having = tables.filter((table) => findColumn(table, wanted) >= 0);
  for (const table of tables)
    table.chosenNames =
      having.length > 0 && !having.includes(table) ? 'detect' : requireColumn(table, wanted);
}

/** For the end of the line that says how a table was read. */
export function accountOfNames(table: Table): string {
  const column = nameColumn(table);
  if (column < 0) return '';
  return `, names from ${table.hasHeader ? '' : 'column '}${listOf(table, [column])}`;
}
