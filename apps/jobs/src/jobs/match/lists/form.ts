// A form's spreadsheet: a row for each person, and a column for each choice. Names, and not numbers,
// show where its header and its columns are, so the two files of a matching are read together.
import type { Host, InputFile } from '../../../host';
import { InputError } from '../../../messages';
import { looksNumeric } from '../../../read/cells/numbers';
import { isIdentifier, isNameColumn, normalName, wordsOf } from '../../../read/column-names';
import { requireColumn } from '../../../read/columns';
import { csvSheet } from '../../../read/csv/csv-sheet';
import { warnOfTitle } from '../../../read/csv/csv-table';
import { isObject, looksLikeJson, readJson, type JsonFile } from '../../../read/json/json';
import { jsonTable } from '../../../read/json/json-table';
import { labelKey } from '../../../read/matrix/matrix';
import { readSource } from '../../../read/open';
import type { InputOptions } from '../../../read/options';
import {
  bare,
  filledWidth,
  mostly,
  numberedColumns,
  type Row,
  type Sheet,
  type Table,
} from '../../../read/table';
import { isRankColumn, nameInTitle, ORDINALS, rankColumns } from './rank-grid';

/** All the rows of a file, before it is known which is the header. */
export interface Grid {
  sheet: Sheet;
  rows: Row[];
  /** The keys of a JSON file. */
  header?: string[];
}

/** A grid with the parts of its columns. */
export interface Form {
  table: Table;
  rows: Row[];
  name: number;
  /** Best first. */
  choices: number[];
  /** Whether each of `choices` is instead titled with a name, and holds its ranks. */
  holdsRanks: boolean;
  /** -1 if there is none. */
  capacity: number;
}

const CHOICE =
  /^(choices?|pref(erence|erenz|erenza|erencia)?s?|rank(ing)?s?|picks?|options?|1st|2nd|3rd|\d+th|\w*wahl|\w*wunsch|choix|voeu|opcion|opcao|scelta|keuze)\d*$/;
const CAPACITY = /^(capacity|capacities|places|seats|slots|quota)$/;

export async function readGrid(file: InputFile, options: InputOptions, host: Host): Promise<Grid> {
  const source = await readSource(file, options, host);
  const table = !source.sheet && looksLikeJson(source) ? jsonLists(readJson(source)) : undefined;
  const sheet = table ?? csvSheet(source, options);
  const rows: Row[] = [];
  sheet.forEachRow((cells, at) => void rows.push({ cells: [...cells], at }));
  return { sheet, rows, header: table?.columns };
}

/** Rows of objects, or one object with a list for each name. */
function jsonLists(file: JsonFile): Table {
  const entries = isObject(file.value) ? Object.entries(file.value) : [];
  const isList = (value: unknown): value is unknown[] =>
    Array.isArray(value) && !value.some(isObject);
  if (entries.length === 0 || !entries.every(([, list]) => isList(list))) return jsonTable(file);
  const longest = entries.reduce((most, [, list]) => Math.max(most, (list as unknown[]).length), 0);
  const value = entries.map(([name, list]) => ({
    name,
    ...Object.fromEntries(
      Array.from({ length: longest }, (_, at) => [
        `choice ${at + 1}`,
        (list as unknown[])[at] ?? '',
      ]),
    ),
  }));
  return jsonTable({ ...file, value, place: ([row = 0]) => file.place([entries[Number(row)][0]]) });
}

/** The names in a cell. Some forms put a whole ranking in one, with semicolons or commas. */
export function namesIn(cell: string | undefined, isKnown: (key: string) => boolean): string[] {
  const text = bare(cell ?? '');
  const parts = isKnown(labelKey(text)) ? [text] : text.split(text.includes(';') ? ';' : ',');
  const names = parts.map(bare).filter((part) => part !== '' && part !== '-');
  return names.length > 1 && !names.some((name) => isKnown(labelKey(name))) ? [text] : names;
}

export interface Layout {
  /** The column of names, and then those of the choices. */
  columns?: string[];
  capacityColumn?: string;
  header?: boolean;
}

/** The forms of two sides, or of one group that chooses among itself. */
export function formsOf(grids: Grid[], layouts: Layout[]): Form[] {
  const tables = grids.map((grid, side) =>
    tableOf(grid, grids[grids.length - 1 - side], layouts[side]),
  );
  const capacities = tables.map(({ table }, side) => {
    const { capacityColumn } = layouts[side];
    if (capacityColumn !== undefined) return requireColumn(table, capacityColumn);
    return table.columns.findIndex((title) => CAPACITY.test(normalName(title)));
  });
  const names = tables.map(({ table, rows }, side) => {
    const given = layouts[side].columns?.[0];
    if (given !== undefined) return requireColumn(table, given);
    const other = tables.length - 1 - side;
    const named = keysIn(tables[other].rows);
    const isName = (key: string): boolean => named.has(key) && !looksNumeric(key);
    const columns = [...table.columns.keys()].filter(
      (column) =>
        column !== capacities[side] &&
        !isChoiceTitle(table.columns[column]) &&
        !isRankColumn(table, rows, column, isName),
    );
    const isMentioned = (column: number): boolean => {
      const mentions = keysIn(tables[other].rows, [
        capacities[other],
        other === side ? column : -1,
      ]);
      for (const title of tables[other].table.columns) mentions.add(labelKey(nameInTitle(title)));
      mentions.delete('');
      return (
        2 * rows.filter(({ cells }) => mentions.has(labelKey(cells[column]))).length >=
        Math.min(rows.length, 4)
      );
    };
    const titled = columns.filter(
      (column) =>
        isNameColumn(table.columns[column]) || wordsOf(table.columns[column]).includes('name'),
    );
    return [...titled, ...columns].find(isMentioned) ?? titled.at(0) ?? columns.at(0) ?? 0;
  });
  return tables.map(({ table, rows }, side) => {
    const other = tables.length - 1 - side;
    const known = new Set(tables[other].rows.map(({ cells }) => labelKey(cells[names[other]])));
    const given = layouts[side].columns?.slice(1).map((title) => requireColumn(table, title)) ?? [];
    const free = [...table.columns.keys()].filter(
      (column) => column !== names[side] && column !== capacities[side],
    );
    const ranked = rankColumns(
      table,
      rows,
      given.length > 0 ? given : free,
      (key) => key !== '' && known.has(key),
    );
    const holdsRanks = ranked.length > 0;
    const found = holdsRanks ? ranked : choiceColumns(table, rows, free, known);
    const choices = given.length > 0 ? given : found;
    return { table, rows, name: names[side], choices, holdsRanks, capacity: capacities[side] };
  });
}

/** The number in a title such as "Choice 2" or "Second choice"; else NaN. "Last choice" comes after any number. */
function rankIn(title: string): number {
  if (/^(least|last|worst)$/.test(wordsOf(title)[0])) return Number.MAX_SAFE_INTEGER;
  const word = ORDINALS.findIndex((ordinal) => wordsOf(title).includes(ordinal));
  return word >= 0 ? word + 1 : Number(/\d+/.exec(title)?.[0]);
}

function isChoiceTitle(title: string): boolean {
  return wordsOf(title).some((word) => CHOICE.test(word)) || ORDINALS.includes(normalName(title));
}

/** Those that are headed as choices, if that leaves no column of names out; else those that hold names. */
function choiceColumns(table: Table, rows: Row[], free: number[], known: Set<string>): number[] {
  const isKnown = (key: string): boolean => key !== '' && known.has(key);
  const titled = free.filter((column) => isChoiceTitle(table.columns[column]));
  const holdsNames = (column: number): boolean => {
    const names = rows.flatMap(({ cells }) => namesIn(cells[column], isKnown));
    return (
      names.length > 0 && 2 * names.filter((name) => isKnown(labelKey(name))).length >= names.length
    );
  };
  const isUntitled = (column: number): boolean =>
    /^(column\d+|#?\d*)$/.test(bare(table.columns[column]));
  const first = free.find((column) => titled.includes(column) || holdsNames(column)) ?? Infinity;
  const columns = free.filter(
    (column) =>
      titled.includes(column) ||
      (isUntitled(column) ? column >= first : titled.length === 0 && holdsNames(column)),
  );
  const ranks = columns.map((column) => rankIn(table.columns[column]));
  const isNumbered = titled.length === columns.length && !ranks.includes(NaN);
  return isNumbered
    ? columns
        .map((column, at) => [ranks[at], column])
        .sort(([a], [b]) => a - b)
        .map(([, column]) => column)
    : columns;
}

/** Every name that the rows hold, outside some columns. */
function keysIn(rows: Row[], apartFrom: number[] = []): Set<string> {
  const keys = new Set<string>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      if (!apartFrom.includes(column))
        for (const part of [cell, ...cell.split(/[;,]/)]) keys.add(labelKey(part));
    });
  }
  keys.delete('');
  return keys;
}

/** The header is the first row of several cells, unless it names someone whom the other rows name. Short rows are padded. */
function tableOf(
  { sheet, rows: all, header }: Grid,
  other: Grid,
  layout: Layout,
): { table: Table; rows: Row[] } {
  const start = header
    ? 0
    : Math.max(
        0,
        all.findIndex(({ cells }) => filledWidth(cells) > 1),
      );
  const mentions = keysIn(other.rows.slice(other.rows === all ? start + 1 : 0));
  const top = all[start].cells.filter((cell) => bare(cell) !== '');
  const isTitle = (cell: string): boolean =>
    isNameColumn(cell) ||
    isIdentifier(cell) ||
    isChoiceTitle(cell) ||
    CAPACITY.test(normalName(cell));
  const isAboveRanks =
    !top.some(looksNumeric) &&
    mostly(
      all
        .at(start + 1)
        ?.cells.slice(1)
        .filter(bare) ?? [],
      (cell) => looksNumeric(cell),
    ) &&
    mostly(all[start].cells.slice(1), (cell) => mentions.has(labelKey(cell)));
  const isData =
    !isAboveRanks &&
    !top.some(isTitle) &&
    2 * top.filter((cell) => mentions.has(labelKey(cell))).length > top.length;
  const hasHeader = !header && (layout.header ?? !isData);
  if (hasHeader) warnOfTitle(sheet, start);
  const titles = header ?? (hasHeader ? all[start].cells : []);
  const rows = all.slice(hasHeader ? start + 1 : 0);
  if (rows.length === 0) throw new InputError(`${sheet.name} has a header, but no rows`);
  const width = rows.reduce(
    (most, { cells }) => Math.max(most, filledWidth(cells)),
    filledWidth(titles),
  );
  const columns = numberedColumns(width).map((numbered, column) => titles[column] ?? numbered);
  for (const row of rows) row.cells = columns.map((_, column) => row.cells[column] ?? '');
  const table: Table = {
    ...sheet,
    format: header ? sheet.format : `${sheet.format}, ${hasHeader ? 'with a' : 'no'} header`,
    columns,
    hasHeader: titles.length > 0,
    skipped: new Set(),
    skippedRows: [],
    forEachRow(visit) {
      for (const { cells, at } of rows) if (!table.skipped.has(at)) visit(cells, at);
    },
  };
  return { table, rows };
}
