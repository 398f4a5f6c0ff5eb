import { looksNumeric } from '../../../read/cells/numbers';
import { isNameColumn, wordsOf } from '../../../read/column-names';
import { requireColumn } from '../../../read/columns';
import type { Row, Table } from '../../../read/table';
import { keysIn, type Layout } from './grid';
import { nameKey } from './names';
import { isRankColumn, nameInTitle } from './rank-grid';
import type { Scale } from './scale';
import { isSizeTitle } from './sizes';
import { isChoiceTitle, rankIn } from './titles';

const PERSON = /^(pupil|student|child|person|participant|applicant|member|team|who|id|email)$/;
const TIME = /^(timestamp|time|date|submitted|zeitstempel|horodateur)$/;

/** Each side's columns that may hold its names, the likeliest first. */
export function nameColumnsOf(
  tables: { table: Table; rows: Row[] }[],
  layouts: Layout[],
  capacities: number[],
  scale: Scale,
): number[][] {
  /** A column that the other side's own names mention holds choices, and not names. */
  function columnsOf(side: number, otherName = -1): number[] {
    const { table, rows } = tables[side];
    const given = layouts[side].columns?.[0] ?? layouts[side].nameColumn;
    if (given !== undefined) return [requireColumn(table, given)];
    const other = tables.length - 1 - side;
    const named = keysIn(tables[other].rows);
    const isName = (key: string): boolean => named.has(key) && !looksNumeric(key);
    const columns = [...table.columns.keys()].filter(
      (column) =>
        column !== capacities[side] &&
        (!isChoiceTitle(table.columns[column]) ||
          (side === 1 &&
            column === 0 &&
            table.columns.some(isSizeTitle) &&
            Number.isNaN(rankIn(table.columns[0])))) &&
        !isRankColumn(table, rows, column, isName, scale),
    );
    const isMentioned = (column: number): boolean => {
      const mentions = keysIn(tables[other].rows, [
        capacities[other],
        otherName,
        other === side ? column : -1,
      ]);
      for (const title of tables[other].table.columns) mentions.add(nameKey(nameInTitle(title)));
      mentions.delete('');
      return (
        2 * rows.filter(({ cells }) => mentions.has(nameKey(cells[column]))).length >=
        Math.min(rows.length, 4)
      );
    };
    const titled = columns.filter(
      (column) =>
        isNameColumn(table.columns[column]) || wordsOf(table.columns[column]).includes('name'),
    );
    const hasWord = (column: number, pattern: RegExp): boolean =>
      wordsOf(table.columns[column]).some((word) => pattern.test(word));
    const likely = [
      ...titled,
      ...columns.filter((column) => hasWord(column, PERSON)),
      ...columns.filter((column) => !hasWord(column, TIME)),
      ...columns,
    ];
    return [[...titled, ...columns].find(isMentioned) ?? likely.at(0) ?? 0, ...likely];
  }

  if (tables.length === 1) return [columnsOf(0)];
  const right = columnsOf(1);
  return [columnsOf(0, right[0]), right];
}
