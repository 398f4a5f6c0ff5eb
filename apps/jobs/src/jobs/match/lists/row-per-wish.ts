// A table with a row for each wish: Pupil, Club, Rank above Ann, Chess, 1.
import { wordsOf } from '../../../read/column-names';
import { mostly, type Row, type Table } from '../../../read/table';
import { nameKey, type IsKnown } from './names';
import { isMark, ORDINALS, type Scale } from './scale';

const SCORE = /^(scores?|points?|stars|punkte)$/;
const RANK = /^(rank(ing)?|rang|priority|prioritat|prio|preference|pref|choice|wish|order|rating)$/;

export const isScoreTitle = (title: string): boolean =>
  wordsOf(title).some((word) => SCORE.test(word));

/** The column of the one wished for and that of the mark, if the table has this shape. */
export function wishColumns(
  table: Table,
  rows: Row[],
  free: number[],
  isKnown: IsKnown,
  scale: Scale,
): { choice: number; mark: number } | undefined {
  const filled = (column: number): string[] =>
    rows.map(({ cells }) => cells[column]).filter((cell) => !scale.isBlank(cell));
  const isNumbered = (column: number): boolean =>
    wordsOf(table.columns[column]).some((word) => /\d/.test(word) || ORDINALS.includes(word));
  const marks = free.filter(
    (column) =>
      !isNumbered(column) &&
      wordsOf(table.columns[column]).some((word) => RANK.test(word) || SCORE.test(word)) &&
      mostly(filled(column), (cell) => isMark(cell, scale)),
  );
  if (marks.length !== 1) return undefined;
  const choices = free.filter(
    (column) => column !== marks[0] && mostly(filled(column), (cell) => isKnown(nameKey(cell))),
  );
  const isOne = choices.length === 1 && !isNumbered(choices[0]);
  return isOne ? { choice: choices[0], mark: marks[0] } : undefined;
}
