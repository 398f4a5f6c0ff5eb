// What a cell says of one wish: its rank, its score, or its rating in words.
import { named } from '../../../names';
import { isMissing, likelyValue } from '../../../read/cells/numbers';
import { wordsOf } from '../../../read/column-names';
import { bare } from '../../../read/table';
import { nameKey } from './names';

export interface ScaleOptions {
  scores?: boolean;
  /** Best first. */
  ratings?: string[];
  /** The answer that rules a choice out. */
  veto?: string;
}

export interface Scale {
  kind: 'rank' | 'score' | 'rating';
  /** Lower is better. NaN if the cell is not on the scale. */
  costOf(cell: string): number;
  /** Whether the cell makes no wish. */
  isBlank(cell: string): boolean;
  /** The words of a rating, best first. */
  ratings?: string[];
  /** For the summary. */
  account: string;
  /** Follows a cell that is not on the scale. */
  objection: string;
}

export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth'.split(
  ' ',
);

/** The rank in a cell such as 2, 2nd or "Second choice"; else NaN. */
export function rankOf(cell: string): number {
  const value = likelyValue(cell);
  if (!Number.isNaN(value)) return Number.isInteger(value) && value > 0 ? value : NaN;
  const words = wordsOf(cell).filter((word) => !/^(choice|preference|rank)$/.test(word));
  if (words.length !== 1) return NaN;
  return ORDINALS.indexOf(words[0]) + 1 || Number(/^([1-9]\d*)(st|nd|rd|th)?$/.exec(words[0])?.[1]);
}

export function scaleOf({ scores, ratings, veto }: ScaleOptions): Scale {
  const isBlank = (cell: string): boolean =>
    isMissing(cell) ||
    bare(cell) === '-' ||
    (veto !== undefined && nameKey(cell) === nameKey(veto));
  if (ratings) {
    const costs = new Map(ratings.map((word, at) => [nameKey(word), at + 1]));
    return {
      kind: 'rating',
      ratings,
      costOf: (cell) => costs.get(nameKey(cell)) ?? NaN,
      isBlank: (cell) => !costs.has(nameKey(cell)) && isBlank(cell),
      account: 'ratings',
      objection: `is not one of ${named('ratings')}; if it rules the choice out, set ${named('veto')}`,
    };
  }
  if (scores) {
    const costOf = (cell: string): number =>
      Number.isFinite(likelyValue(cell)) ? -likelyValue(cell) : NaN;
    const account = 'scores (more is better)';
    return { kind: 'score', costOf, isBlank, account, objection: 'is not a score' };
  }
  return {
    kind: 'rank',
    costOf: rankOf,
    isBlank,
    account: 'ranks (1 is the best)',
    objection: `is not a rank; write 1 for the first choice, leave the cell empty, or set ${named('scores')} or ${named('ratings')}`,
  };
}

/** Whether a cell holds a number, a rank, or an answer of the scale. */
export const isMark = (cell: string, scale: Scale): boolean =>
  rankOf(cell) > 0 || !Number.isNaN(likelyValue(cell)) || !Number.isNaN(scale.costOf(cell));
