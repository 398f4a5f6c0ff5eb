// Chooses one sheet of an .xlsx workbook, and gives it as rows of text.
import type { Host } from '../../host';
import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import type { InputOptions } from '../options';
import { SAMPLE_ROWS, type Sheet } from '../table';
import { readDateStyles, readRows, readStrings, type SparseRow } from './cells';
import { Parts } from './parts';

/** Every row is given at the table's full width, so the limit is on that rectangle. */
const MAX_CELLS = 2e7;

interface Worksheet {
  title: string;
  isHidden: boolean;
  read(): SparseRow[];
}

interface Chosen {
  title: string;
  rows: SparseRow[];
}

/** `unpacked` has the XML files of the archive, by their paths. */
export function readWorkbook(
  unpacked: Record<string, Uint8Array>,
  name: string,
  { sheet: wanted }: InputOptions,
  { warn }: Host,
): Sheet {
  const all = worksheetsOf(new Parts(name, unpacked));
  const { title, rows } =
    wanted === undefined ? onlySheet(all, name) : namedSheet(all, name, wanted);
  if (wanted === undefined && all.some((sheet) => sheet.title === title && sheet.isHidden))
    warn(`${name}: no visible sheet has data, so the hidden sheet ${quoted(title)} is read`);
  if (rows.length === 0) throw new InputError(`${name} has no rows`);
  // A table need not start in column A.
  let [margin, end] = [Infinity, 0];
  for (const { columns } of rows)
    for (const column of columns) [margin, end] = [Math.min(margin, column), Math.max(end, column)];
  const width = end + 1 - margin;
  if (rows.length * width > MAX_CELLS)
    throw new InputError(
      `${name} spans more than the limit of ${counted(MAX_CELLS, 'cell')}; save it as CSV`,
    );
  function cellsOf(row: SparseRow | undefined): string[] {
    const cells = new Array<string>(row ? width : 0).fill('');
    row?.columns.forEach((column, i) => (cells[column - margin] = row.texts[i]));
    return cells;
  }
  return {
    name,
    warn,
    format: `sheet ${quoted(title)}`,
    isTyped: true,
    style: { separator: ',', wasMarked: true, decimalComma: false },
    sample: rows.slice(0, SAMPLE_ROWS + 1).map((row) => ({ cells: cellsOf(row), at: row.at })),
    sampleIsWhole: rows.length <= SAMPLE_ROWS,
    forEachRow: (visit) => rows.forEach((row) => visit(cellsOf(row), row.at)),
    cellsAt: (at) => cellsOf(rows.find((row) => row.at === at)),
    place: (row, column) => `${name}, row ${row}, column ${margin + column + 1}`,
  };
}

/** In the order of their tabs. A sheet that is a chart or a dialog has no rows. */
function worksheetsOf(parts: Parts): Worksheet[] {
  const relations = parts.relations();
  const pathOf = (kind: string): string | undefined =>
    relations.find((relation) => relation.kind === kind)?.path;
  const shared = {
    strings: readStrings(parts, pathOf('sharedStrings')),
    isDate: readDateStyles(parts, pathOf('styles')),
    isFrom1904: false,
  };
  const sheets: Worksheet[] = [];
  parts.visit('xl/workbook.xml', {
    open(tag, attributes) {
      if (tag === 'workbookPr') shared.isFrom1904 ||= /^(1|true)$/.test(attributes.date1904 ?? '');
      if (tag !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((each) => each.id === id);
      sheets.push({
        title: attributes.name ?? '',
        isHidden: /hidden/i.test(attributes.state ?? ''),
        read: () => (relation?.kind === 'worksheet' ? readRows(parts, relation.path, shared) : []),
      });
    },
  });
  return sheets;
}

const titlesOf = (sheets: { title: string }[]): string =>
  sheets.map(({ title }) => quoted(title)).join(', ');

function namedSheet(all: Worksheet[], name: string, wanted: string): Chosen {
  const found =
    all.find(({ title }) => title.toLowerCase() === wanted.toLowerCase()) ??
    all.find((_, at) => at + 1 === Number(wanted));
  if (found) return { title: found.title, rows: found.read() };
  throw new InputError(`${name} has no sheet ${quoted(wanted)}; it has ${titlesOf(all)}`);
}

/** A hidden sheet counts only if no visible one has data. A sheet of notes holds no numbers. */
function onlySheet(all: Worksheet[], name: string): Chosen {
  const filledOf = (isHidden: boolean): Chosen[] =>
    all
      .filter((sheet) => sheet.isHidden === isHidden)
      .map((sheet) => ({ title: sheet.title, rows: sheet.read() }))
      .filter(({ rows }) => rows.length > 0);
  const hasData = ({ rows }: Chosen): boolean =>
    rows.slice(0, SAMPLE_ROWS).filter(({ texts }) => /\d/.test(texts.join())).length > 1;
  const filled = filledOf(false);
  if (!filled.some(hasData)) filled.push(...filledOf(true));
  const candidates = filled.some(hasData) ? filled.filter(hasData) : filled;
  if (candidates.length <= 1) return candidates.at(0) ?? { title: '', rows: [] };
  throw new InputError(
    `${name} has the sheets ${titlesOf(filled)}; choose one with ${named('sheet')}`,
  );
}
