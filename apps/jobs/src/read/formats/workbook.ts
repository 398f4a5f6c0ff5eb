import type { Host } from '../../host';
import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import type { InputOptions } from '../options';
import { filledWidth, SAMPLE_ROWS, type Row, type Sheet } from '../table';
import { fromUtf8 } from './encoding';
import { refuseEntities } from './xml';

/** The library fills in the empty cells, so the limit is on the rectangle that a sheet spans. */
const MAX_CELLS = 2e7;
/** Excel counts days from here, and a time of day or a duration is a date just after it. */
const EPOCH = Date.UTC(1899, 11, 30);
const LONGEST_DURATION = 365 * 86_400;

/** One sheet of an .xlsx workbook, whose XML `parts` are unpacked already. */
export async function readWorkbook(
  raw: Uint8Array,
  parts: Uint8Array[],
  name: string,
  { sheet: wanted }: InputOptions,
  { warn }: Host,
): Promise<Sheet> {
  checkParts(parts, name);
  const { default: readSheets } = await import('read-excel-file/universal');
  const all = await readSheets(new Uint8Array(raw).buffer, { trim: false }).catch(
    (error: unknown) => {
      throw new InputError(
        `${name} is not a readable .xlsx workbook (${(error as Error).message}); save it as CSV`,
      );
    },
  );
  const filled = all.filter(({ data }) => data.length > 0);
  const names = filled.map(({ sheet }) => quoted(sheet)).join(', ');
  // A sheet of notes holds no numbers.
  const withData = filled.filter(
    ({ data }) => data.slice(0, SAMPLE_ROWS).filter((row) => /\d/.test(row.join())).length > 1,
  );
  const candidates =
    wanted === undefined
      ? withData.length > 0
        ? withData
        : filled
      : [
          all.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) ??
            all[Number(wanted) - 1],
        ].filter(Boolean);
  if (candidates.length > 1)
    throw new InputError(`${name} has the sheets ${names}; choose one with ${named('sheet')}`);
  if (candidates.length === 0 && filled.length > 0)
    throw new InputError(`${name} has no sheet ${quoted(wanted ?? '')}; it has ${names}`);
  const rows = (candidates.at(0)?.data ?? [])
    .map((values, row): Row => ({ cells: values.map(cellOf), at: row + 1 }))
    .filter(({ cells }) => filledWidth(cells) > 0);
  if (rows.length === 0) throw new InputError(`${name} has no rows`);
  // A table need not start in column A.
  const margin = rows.reduce(
    (least, { cells }) =>
      Math.min(
        least,
        cells.findIndex((cell) => cell !== ''),
      ),
    Infinity,
  );
  if (margin > 0) for (const { cells } of rows) cells.splice(0, margin);
  return {
    name,
    warn,
    format: `sheet ${quoted(candidates[0].sheet)}`,
    isTyped: true,
    style: { separator: ',', wasMarked: true, decimalComma: false },
    sample: rows.slice(0, SAMPLE_ROWS + 1),
    sampleIsWhole: rows.length <= SAMPLE_ROWS,
    forEachRow: (visit) => rows.forEach(({ cells, at }) => visit(cells, at)),
    cellsAt: (at) => rows.find((row) => row.at === at)?.cells ?? [],
    place: (row, column) => `${name}, row ${row}, column ${margin + column + 1}`,
  };
}

function checkParts(parts: Uint8Array[], name: string): void {
  let cells = 0;
  for (const part of parts) {
    const text = fromUtf8(part);
    refuseEntities(text, name);
    let [rows, columns] = [0, 0];
    for (const [, letters, row] of text.matchAll(/ r=["']([A-Z]*)(\d+)["'](?![^<>]{0,200}\/>)/g)) {
      let column = 0;
      for (const letter of letters) column = 26 * column + letter.charCodeAt(0) - 64;
      rows = Math.max(rows, Number(row));
      columns = Math.max(columns, column, 1);
    }
    cells += rows * columns;
  }
  if (cells > MAX_CELLS)
    throw new InputError(
      `${name} spans more than the limit of ${counted(MAX_CELLS, 'cell')}; save it as CSV`,
    );
}

function cellOf(value: unknown): string {
  if (!(value instanceof Date)) return String((value as string | number | boolean | null) ?? '');
  const seconds = Math.round((value.getTime() - EPOCH) / 1000);
  if (Number.isNaN(seconds)) return '';
  const text = new Date(EPOCH + 1000 * seconds).toISOString();
  if (seconds >= 0 && seconds < LONGEST_DURATION)
    return `${Math.floor(seconds / 3600)}${text.slice(13, 19)}`;
  return text.slice(0, 19).replace('T00:00:00', '');
}
