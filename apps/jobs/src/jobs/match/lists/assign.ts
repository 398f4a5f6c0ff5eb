// The matching that each objective gives.
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { assignWishes, galeShapley, stableRoommates } from '@nnchain/stable-matching';
import { inFile, InputError, quoted } from '../../../messages';
import type { Objective, Run, Settings } from '../mode';
import type { Lists } from './read-lists';
import { inTiers } from './tiers';
import type { Wish } from './wishes';

export interface MatchedLists extends Lists, Settings {
  objective: Objective;
  partners: Int32Array;
  /** The wish that each left row got. */
  granted: (Wish | undefined)[];
}

/** Costs are counted in at most this many steps, or one for each place if that is more. */
const MOST_STEPS = 100;

export const hasTie = (wishes: Wish[]): boolean =>
  wishes.some(({ cost }, at) => at > 0 && cost === wishes[at - 1].cost);

export function assign(
  lists: Lists,
  objective: Objective,
  { optimal, ...run }: Run & Pick<Settings, 'optimal'>,
): Int32Array {
  const { left, right, leftWishes, rightWishes = [], capacities, minimums } = lists;
  if (right === left) return pairOff(lists);
  if (objective === 'stable') {
    const options = { capacities, optimal, ...run };
    return galeShapley(leftWishes.map(tiersOf), rightWishes.map(tiersOf), options).partners;
  }
  const nameOfPlace = (message: string): string =>
    rewordMessage(message, ([key, row]) =>
      key === 'minimums' ? `the minimum of ${quoted(right.names[Number(row)])}` : undefined,
    );
  const options = { capacities, minimums, objective, ...run };
  return inFile(right.form.table.name, () => assignWishes(spaced(lists), options), nameOfPlace)
    .partners;
}

function tiersOf(wishes: Wish[]): (number | number[])[] {
  return inTiers(
    wishes,
    ({ cost }) => cost,
    ({ choice }) => choice,
  );
}

function pairOff({ left, leftWishes }: Lists): Int32Array {
  const { name } = left.form.table;
  const tied = leftWishes.findIndex(hasTie);
  if (tied >= 0)
    throw new InputError(
      `${name}: ${quoted(left.names[tied])} has a tie, but ranks cannot be tied when one file is paired off`,
    );
  const matching = stableRoommates(leftWishes.map((list) => list.map(({ choice }) => choice)));
  if (matching) return matching.partners;
  throw new InputError(
    `${name} has no stable matching: however these people are paired, two would both rather be together`,
  );
}

/** The largest step that all costs lie on. Where that makes too many, they are rounded to a coarser one. */
export function stepsOf({ leftWishes, capacities }: Lists): {
  best: number;
  step: number;
  isRounded: boolean;
} {
  const costs = new Set<number>();
  for (const wishes of leftWishes) for (const { cost } of wishes) costs.add(cost);
  const [best = 0, ...others] = [...costs].sort((a, b) => a - b);
  const span = (others.at(-1) ?? best + 1) - best;
  const most = Math.max(MOST_STEPS, capacities.length);
  const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-9;
  for (let count = 1; count <= most; count++)
    if (others.every((cost) => isWhole(((cost - best) / span) * count)))
      return { best, step: span / count, isRounded: false };
  return { best, step: span / most, isRounded: true };
}

/** Lists in which a wish's position is its cost, so that the same answer counts alike for everyone. */
function spaced(lists: Lists): number[][][] {
  const { best, step } = stepsOf(lists);
  const none: number[] = [];
  return lists.leftWishes.map((wishes) => {
    const tiers: number[][] = [];
    for (const { choice, cost } of wishes) {
      const position = Math.round((cost - best) / step);
      while (tiers.length < position) tiers.push(none);
      (tiers[position] ??= []).push(choice);
    }
    return tiers;
  });
}
