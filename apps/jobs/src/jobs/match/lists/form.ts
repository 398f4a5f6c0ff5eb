// A form's spreadsheet: a row for each person, and a column for each choice. Names, and not numbers,
// show where its header and its columns are, so the two files of a matching are read together.
import { normalName, wordsOf } from '../../../read/column-names';
import { requireColumn } from '../../../read/columns';
import { bare, type Row, type Table } from '../../../read/table';
import { keysIn, tableOf, type Grid, type Layout } from './grid';
import { nameColumnsOf } from './name-columns';
import { nameKey } from './names';
import { rankColumns } from './rank-grid';
import { isScoreTitle, wishColumns } from './row-per-wish';
import { scaleOf, type Scale, type ScaleOptions } from './scale';
import { describesPlace } from './sizes';
import { CAPACITY, isChoiceTitle, rankIn } from './titles';

/** A grid with the parts of its columns. */
export interface Form {
  table: Table;
  rows: Row[];
  name: number;
  /** Where a name is in two columns, the second; else -1. */
  surname: number;
  /** Best first. */
  choices: number[];
  /** Whether each of `choices` is instead titled with a name, and holds its ranks. */
  holdsRanks: boolean;
  /** With a row for each wish, the column of its rank, score or rating; else -1. */
  mark: number;
  scale: Scale;
  /** Each is -1 if there is none. */
  capacity: number;
  minimum: number;
}

const FORENAME = /^((first|given)[ _]?name|forename|vorname)$/;
const SURNAME = /^((last|family)[ _]?name|surname|nachname)$/;

/** The names in a cell. Some forms put a whole ranking in one, with semicolons or commas. */
export function namesIn(cell: string | undefined, isKnown: (key: string) => boolean): string[] {
  const text = bare(cell ?? '');
  const parts = isKnown(nameKey(text)) ? [text] : text.split(text.includes(';') ? ';' : ',');
  const names = parts.map(bare).filter((part) => part !== '' && part !== '-');
  return names.length > 1 && !names.some((name) => isKnown(nameKey(name))) ? [text] : names;
}

/** The forms of two sides, or of one group that chooses among itself. */
export function formsOf(grids: Grid[], layouts: Layout[], options: ScaleOptions): Form[] {
  const scale = scaleOf(options);
  const tables = grids.map((grid, side) =>
    tableOf(grid, grids[grids.length - 1 - side], layouts[side], scale),
  );
  const capacities = tables.map(({ table }, side) => {
    const { capacityColumn } = layouts[side];
    if (capacityColumn !== undefined) return requireColumn(table, capacityColumn);
    return table.columns.findIndex((title) => CAPACITY.test(normalName(title)));
  });
  const candidates = nameColumnsOf(tables, layouts, capacities, scale);
  return tables.map(({ table, rows }, side): Form => {
    const other = tables.length - 1 - side;
    const { columns, minimumColumn } = layouts[side];
    const known = new Set(
      tables[other].rows.map(({ cells }) => nameKey(cells[candidates[other][0]])),
    );
    const isKnown = (key: string): boolean => key !== '' && known.has(key);
    const given = columns?.slice(1).map((title) => requireColumn(table, title)) ?? [];
    const capacity = capacities[side];
    const minimum = minimumColumn === undefined ? -1 : requireColumn(table, minimumColumn);
    const open = [...table.columns.keys()].filter((column) => {
      const title = table.columns[column];
      const isAboutPlace =
        side === 1 && describesPlace(title) && !isChoiceTitle(title) && !isKnown(nameKey(title));
      return column !== capacity && column !== minimum && !isAboutPlace;
    });
    const withName = (
      name: number,
    ): Pick<Form, 'table' | 'rows' | 'name' | 'surname' | 'capacity' | 'minimum'> => {
      // Only a side that nobody lists may be known by two columns together.
      const isListed = keysIn(tables[other].rows).has(nameKey(rows[0].cells[name]));
      const [first, last] = [FORENAME, SURNAME].map((pattern) =>
        table.columns.findIndex((title) => pattern.test(normalName(title))),
      );
      const isSplit = first >= 0 && last >= 0 && [first, last].includes(name) && !isListed;
      return {
        table,
        rows,
        name: isSplit ? first : name,
        surname: isSplit ? last : -1,
        capacity,
        minimum,
      };
    };

    const wish =
      other === side
        ? undefined
        : wishColumns(table, rows, given.length > 0 ? given : open, isKnown, scale);
    const wisher =
      wish && candidates[side].find((column) => column !== wish.choice && column !== wish.mark);
    if (wish && wisher !== undefined) {
      const { choice, mark } = wish;
      const scores =
        isScoreTitle(table.columns[mark]) ||
        (options.scores && !wordsOf(table.columns[mark]).includes('rank'));
      const own = scaleIn(rows, [mark], { ...options, scores });
      return { ...withName(wisher), choices: [choice], holdsRanks: false, mark, scale: own };
    }

    const [name] = candidates[side];
    const free = open.filter((column) => column !== name);
    const ranked = rankColumns(table, rows, given.length > 0 ? given : free, isKnown, scale);
    const holdsRanks = ranked.length > 0;
    const found = holdsRanks ? ranked : choiceColumns(table, rows, free, known);
    const choices = given.length > 0 ? given : found;
    const own = holdsRanks ? scaleIn(rows, choices, options) : scaleOf({});
    return { ...withName(name), choices, holdsRanks, mark: -1, scale: own };
  });
}

/** One side may rate in words while the other gives numbers. */
function scaleIn(rows: Row[], columns: number[], options: ScaleOptions): Scale {
  const scale = scaleOf(options);
  const isUsed = rows.some(({ cells }) =>
    columns.some((column) => !Number.isNaN(scale.costOf(cells[column]))),
  );
  return isUsed ? scale : scaleOf({ ...options, ratings: undefined });
}

/** Those that are headed as choices, if that leaves no column of names out; else those that hold names. */
function choiceColumns(table: Table, rows: Row[], free: number[], known: Set<string>): number[] {
  const isKnown = (key: string): boolean => key !== '' && known.has(key);
  const holdsNames = (column: number): boolean => {
    const names = rows.flatMap(({ cells }) => namesIn(cells[column], isKnown));
    return (
      names.length > 0 && 2 * names.filter((name) => isKnown(nameKey(name))).length >= names.length
    );
  };
  // "Wish" may also head a remark in free text.
  const titled = free.filter(
    (column) =>
      isChoiceTitle(table.columns[column]) &&
      (!/wish/i.test(table.columns[column]) || rankIn(table.columns[column]) > 0),
  );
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
