// The columns of a file of places that describe the places, and are never choices.
import { likelyValue } from '../../../read/cells/numbers';
import { isCapacityName, normalName, wordsOf } from '../../../read/column-names';
import { mostly, type Row, type Table } from '../../../read/table';

const MINIMUM = /^(min|minimum|minimal|minimo|fewest|mindest\w*)$/;
const STAFF =
  /^(teachers?|leaders?|coach|supervisor|tutor|instructor|staff|contact|room|lehrer(in)?|leitung)$/;

export const isMinimumTitle = (title: string): boolean =>
  wordsOf(title).some((word) => MINIMUM.test(word)) &&
  !wordsOf(title).some((word) => /^(age|year|grade|score|duration|length|time)$/.test(word)) &&
  !/\(min\)/i.test(title);

export const isSizeTitle = (title: string): boolean =>
  !isMinimumTitle(title) &&
  (isCapacityName(title, false) || /^((group|class|team) )?size$/.test(normalName(title)));

export const describesPlace = (title: string): boolean =>
  !/\d/.test(title) &&
  (isSizeTitle(title) || isMinimumTitle(title) || wordsOf(title).some((word) => STAFF.test(word)));

/** The one column of numbers whose title passes, or -1. */
export function sizeColumn(
  table: Table,
  rows: Row[],
  isTitle: (title: string, column: number) => boolean,
): number {
  const found = [...table.columns.keys()].filter(
    (column) =>
      isTitle(table.columns[column], column) &&
      mostly(
        rows.map(({ cells }) => cells[column]).filter(Boolean),
        (cell) => likelyValue(cell) >= 0,
      ),
  );
  return found.length === 1 ? found[0] : -1;
}
