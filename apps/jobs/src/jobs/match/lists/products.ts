import { counted } from '../../../messages';
import { skippedIn } from '../../../read/bad-rows';
import { box, SceneBuilder } from '../../../scene/builder';
import { GREY, PALETTE } from '../../../scene/colours';
import type { Scene } from '../../../scene/scene';
import type { AnswerTable } from '../../../write/answer-table';
import type { MatchedLists } from './match-lists';
import { accountOf } from './people';

const MOST_NAMED = 30;
/** Choices after this many are counted together. */
const RANKS = ['first', 'second', 'third', 'fourth', 'fifth', 'a later'];

function titleOf({ left, right, ranks, capacities, fileNames, optimal }: MatchedLists): string {
  const count = ranks.filter((rank) => rank >= 0).length;
  const matched = `${count.toLocaleString('en-US')} of ${counted(ranks.length, 'row')}`;
  if (right === left) return `Stable pairing of ${matched}`;
  const places = capacities.reduce((a, b) => a + b);
  return `Stable matching of ${matched} to ${counted(places, 'place')}, the best for ${fileNames[+(optimal === 'right')]}`;
}

/** How many got each of the RANKS. */
function countsOf({ ranks }: MatchedLists): number[] {
  return RANKS.map(
    (_, rank) => ranks.filter((each) => Math.min(each, RANKS.length - 1) === rank).length,
  );
}

export function summary(matched: MatchedLists): string {
  const {
    left,
    right,
    capacities,
    matching: { partners },
  } = matched;
  const free = [...capacities];
  for (const partner of partners) if (partner >= 0) free[partner]--;
  const choices = countsOf(matched).flatMap((count, rank) =>
    count > 0
      ? `${count.toLocaleString('en-US')} got ${rank < 5 ? 'their ' : ''}${RANKS[rank]}`
      : [],
  );
  const freePlaces = right.names.flatMap((name, row) =>
    free[row] > 0 ? `${name} (${free[row]})` : [],
  );
  return [
    titleOf(matched),
    listed('Choices', choices),
    listed(
      'Left over',
      left.names.filter((_, row) => partners[row] < 0),
    ),
    listed('Free places', right === left ? [] : freePlaces),
    ...[...new Set([left, right])].map(accountOf),
  ]
    .filter(Boolean)
    .join('\n');
}

export function result({ matching, left, right }: MatchedLists): object {
  return {
    ...matching,
    skipped: skippedIn(left.form.table),
    skippedRight: left === right ? undefined : skippedIn(right.form.table),
  };
}

export function table({ matching: { partners }, left, right, ranks }: MatchedLists): AnswerTable {
  return {
    count: ranks.length,
    source: left.form.table,
    columns: {
      partner: (row) => right.names[partners[row]] ?? '',
      rank: (row) => (ranks[row] < 0 ? '' : ranks[row] + 1),
    },
  };
}

function listed(heading: string, items: string[]): string {
  const more =
    items.length > MOST_NAMED
      ? `, and ${(items.length - MOST_NAMED).toLocaleString('en-US')} more`
      : '';
  const shown = items.slice(0, MOST_NAMED).map((item) => item.slice(0, 80).replace(/\s+/g, ' '));
  return items.length === 0 ? '' : `${heading}: ${shown.join(', ')}${more}`;
}

/** A bar chart of how many got which choice. */
export function scene(matched: MatchedLists): Scene {
  const [title, counts] = [titleOf(matched), countsOf(matched)];
  const leftOver = matched.ranks.filter((rank) => rank < 0).length;
  const used = counts.slice(0, counts.map(Boolean).lastIndexOf(true) + 1);
  const bars = [
    ...used.map((count, rank) => ({ count, label: `${RANKS[rank]} choice`, colour: PALETTE[0] })),
    { count: leftOver, label: 'left over', colour: GREY },
  ];
  const scale = 440 / Math.max(...bars.map(({ count }) => count));
  const chart = new SceneBuilder(title).text(title, [20, 30], { size: 14 });
  bars.forEach(({ count, label, colour }, at) => {
    const [top, width] = [52 + 32 * at, Math.round(count * scale)];
    chart
      .text(label, [122, top + 17], { size: 14, anchor: 'end' })
      .areas([box([130, top], width, 24, colour)])
      .text(count.toLocaleString('en-US'), [138 + width, top + 17], { size: 14 });
  });
  return chart.build({
    width: Math.max(660, 40 + 7 * title.length),
    height: 70 + 32 * bars.length,
  });
}
