import { counted, formatLength } from '../../../messages';
import { named } from '../../../names';
import { skippedIn } from '../../../read/bad-rows';
import type { AnswerTable } from '../../../write/answer-table';
import { listed, membersOf } from '../rosters';
import type { MatchedLists } from './assign';
import { accountOf } from './people';
import { ORDINALS } from './scale';

/** Ranks after this one are counted together. */
const LAST_RANK = 5;
const TITLES = {
  stable: 'Stable matching',
  total: 'Best total',
  fair: 'Fairest assignment',
  lottery: 'Lottery',
};

export function titleOf(matched: MatchedLists): string {
  const { left, right, granted, capacities, objective, optimal } = matched;
  const count = granted.filter(Boolean).length;
  const rows = `${count.toLocaleString('en-US')} of ${counted(granted.length, 'row')}`;
  if (right === left) return `Stable pairing of ${rows}`;
  const places = counted(
    capacities.reduce((a, b) => a + b),
    'place',
  );
  if (objective !== 'stable')
    return `${TITLES[objective]}: ${rows} in ${places}, ${totalOf(matched)}`;
  const favoured = (optimal === 'right' ? right : left).form.table.name;
  return `${TITLES.stable} of ${rows} to ${places}, the best for ${favoured}`;
}

function totalOf({ granted, left }: MatchedLists): string {
  const sum = granted.reduce((total, wish) => total + (wish?.cost ?? 0), 0);
  return left.form.scale.kind === 'score'
    ? `scores add up to ${formatLength(0 - sum)}`
    : `ranks add up to ${formatLength(sum)}`;
}

export interface Group {
  /** For a chart, and for a sentence after "3 got". */
  label: string;
  phrase: string;
  rows: number[];
}

/** The rows that got each rank, down to the worst that anyone got. */
export function groupsOf({ granted, left }: MatchedLists): Group[] {
  const { ratings } = left.form.scale;
  const groups = (
    ratings?.map((word) => ({ label: word, phrase: `"${word}"` })) ?? [
      ...ORDINALS.slice(0, LAST_RANK).map((word) => ({
        label: `${word} choice`,
        phrase: `their ${word}`,
      })),
      { label: 'a later choice', phrase: 'a later' },
    ]
  ).map((words): Group => ({ ...words, rows: [] }));
  granted.forEach(
    (wish, row) => wish && groups[Math.min(wish.rank, groups.length) - 1].rows.push(row),
  );
  while (groups.at(-1)?.rows.length === 0) groups.pop();
  return groups;
}

const choicesOf = (matched: MatchedLists): string[] =>
  groupsOf(matched).flatMap(({ phrase, rows }) =>
    rows.length > 0 ? `${rows.length.toLocaleString('en-US')} got ${phrase}` : [],
  );

/** For each left row, why it has no partner, or nothing if it has one. */
function reasonsOf({
  left,
  right,
  partners,
  leftWishes,
  rightWishes,
  objective,
}: MatchedLists): string[] {
  const replies = objective === 'stable' ? rightWishes : undefined;
  const accepted = replies?.map((wishes) => new Set(wishes.map(({ choice }) => choice)));
  return leftWishes.map((wishes, row) => {
    if (partners[row] >= 0) return '';
    if (wishes.length === 0) return 'made no choice';
    const open = wishes.filter(({ choice }) => accepted?.[choice].has(row) ?? true);
    if (open.length === 0) return 'chose none that listed them';
    const taken = right === left ? 'taken' : 'full';
    return open.length === wishes.length
      ? `found every choice ${taken}`
      : `found every choice that listed them ${taken}`;
  });
}

/** `rivals` are what the other objectives give. */
export function summary(matched: MatchedLists, rivals: MatchedLists[]): string {
  const { left, right, capacities, partners, seed } = matched;
  const freePlaces = membersOf(partners, capacities.length).flatMap(({ length }, row) =>
    length < capacities[row] ? `${right.names[row]} (${capacities[row] - length})` : [],
  );
  const reasons = reasonsOf(matched);
  const why = [...new Set(reasons)]
    .filter(Boolean)
    .map(
      (reason) =>
        `${reasons.filter((each) => each === reason).length.toLocaleString('en-US')} ${reason}`,
    );
  const compared = rivals.map((rival) => {
    const leftOver = rival.granted.filter((wish) => !wish).length;
    const parts = [...choicesOf(rival), `${leftOver.toLocaleString('en-US')} left over`];
    return `With ${named('objective', rival.objective)}: ${parts.join(', ')}; ${totalOf(rival)}`;
  });
  return [
    titleOf(matched),
    listed('Choices', choicesOf(matched)),
    listed(
      'Left over',
      left.names.filter((_, row) => partners[row] < 0),
    ),
    listed('Why', why),
    listed('Free places', right === left ? [] : freePlaces),
    ...compared,
    seed !== undefined && `Ties were drawn by lot, with ${named('seed', seed)}`,
    ...[...new Set([left, right])].map(accountOf),
  ]
    .filter(Boolean)
    .join('\n');
}

export function result({ partners, granted, left, right, objective, seed }: MatchedLists): object {
  return {
    partners,
    ...(objective !== 'stable' && {
      ranks: granted.map((wish) => (wish?.rank ?? 0) - 1),
      members: membersOf(partners, right.names.length),
    }),
    seed,
    skipped: skippedIn(left.form.table),
    skippedRight: left === right ? undefined : skippedIn(right.form.table),
  };
}

export function table(matched: MatchedLists): AnswerTable {
  const { partners, left, right, granted, objective } = matched;
  const { table: source, name, surname, mark, scale } = left.form;
  const columns: AnswerTable['columns'] = {};
  // A row for each wish becomes a row for each person, so the file's own rows cannot be shown.
  if (mark >= 0) columns.name = (row) => left.names[row];
  columns.partner = (row) => right.names[partners[row]] ?? '';
  columns.rank = (row) => granted[row]?.rank ?? '';
  if (scale.kind !== 'rank') columns[scale.kind] = (row) => granted[row]?.mark ?? '';
  if (objective !== 'stable' && partners.includes(-1)) {
    const reasons = reasonsOf(matched);
    columns.reason = (row) => reasons[row];
  }
  const leading = [name, surname].flatMap((column) => (column < 0 ? [] : source.columns[column]));
  return { count: partners.length, ...(mark < 0 && { source, leading }), columns };
}
