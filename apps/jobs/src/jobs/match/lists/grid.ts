// A form's rows, and which of them is its header.
import type { Host, InputFile } from '../../../host';
import { InputError } from '../../../messages';
import { looksNumeric } from '../../../read/cells/numbers';
import { isIdentifier, isNameColumn, normalName } from '../../../read/column-names';
import { csvSheet } from '../../../read/csv/csv-sheet';
import { warnOfTitle } from '../../../read/csv/csv-table';
import { isObject, looksLikeJson, readJson, type JsonFile } from '../../../read/json/json';
import { jsonTable } from '../../../read/json/json-table';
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
import { nameKey } from './names';
import { isMark, type Scale } from './scale';
import { describesPlace } from './sizes';
import { CAPACITY, isChoiceTitle } from './titles';

/** All the rows of a file, before it is known which is the header. */
export interface Grid {
  sheet: Sheet;
  rows: Row[];
  /** The keys of a JSON file. */
  header?: string[];
}

export interface Layout {
  /** The column of names, and then those of the choices. */
  columns?: string[];
  nameColumn?: string;
  capacityColumn?: string;
  minimumColumn?: string;
  header?: boolean;
}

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

/** Every name that the rows hold, outside some columns. */
export function keysIn(rows: Row[], apartFrom: number[] = []): Set<string> {
  const keys = new Set<string>();
  for (const { cells } of rows) {
    cells.forEach((cell, column) => {
      if (!apartFrom.includes(column))
        for (const part of [cell, ...cell.split(/[;,]/)]) keys.add(nameKey(part));
    });
  }
  keys.delete('');
  return keys;
}

/** The header is the first row of several cells, unless it names someone whom the other rows name. Short rows are padded. */
export function tableOf(
  { sheet, rows: all, header }: Grid,
  other: Grid,
  layout: Layout,
  scale: Scale,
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
      (cell) =>
        looksNumeric(cell) ||
        (!mentions.has(nameKey(cell)) && (isMark(cell, scale) || scale.isBlank(cell))),
    ) &&
    mostly(all[start].cells.slice(1), (cell) => mentions.has(nameKey(cell)));
  const isMentioned = (cell: string): boolean => mentions.has(nameKey(cell));
  const othersTop = other.rows.find(({ cells }) => filledWidth(cells) > 1)?.cells ?? [];
  const mayBeOthersTitle = (cell: string): boolean =>
    !othersTop.some(looksNumeric) && othersTop.some((each) => nameKey(each) === nameKey(cell));
  const isData =
    !isAboveRanks &&
    !top.some(isTitle) &&
    (2 * top.filter(isMentioned).length > top.length ||
      (top.length === 2 &&
        !top.some(describesPlace) &&
        (looksNumeric(top[1])
          ? isMentioned(top[0])
          : isMentioned(top[1]) && !mayBeOthersTitle(top[1]))));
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
