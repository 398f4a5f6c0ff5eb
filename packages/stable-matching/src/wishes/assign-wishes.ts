import { checkChoice, checkList, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { isIndex, readCapacities } from '../input';
import { drawLots, inGivenOrder, ticketsOf } from '../lottery';
import type { Matching, MatchingOptions } from '../matching';
import { readPreferences, type TiedLists } from '../preferences';
import { bestTotal, fairest, meetMinimums } from './objectives';
import { chooseInTurn } from './serial-choice';
import { entryOf, UNPLACED, wishesOf } from './wishes';

export interface WishOptions extends MatchingOptions {
  /** The fewest people that each place must get: one number for all, or one each. Default: 0. */
  minimums?: number | ArrayLike<number>;
  /**
   * 'total' places the most people, with the least sum of ranks. 'fair' places the most, with the fewest at the
   * worst rank, then at the next worst, and so on. In a 'lottery' people choose in a random order. Default: 'total'.
   */
  objective?: 'total' | 'fair' | 'lottery';
  /** Draws the lottery, and chooses among equally good answers. Default: 1. */
  seed?: number;
}

export interface WishMatching extends Matching {
  /** For each person, the position in their list of the place that they got, from 0, or -1. */
  ranks: Int32Array;
}

/** Without a list that says how many places there are, a higher index is taken for a mistake. */
const MAX_PLACES = 2 ** 22;

/**
 * Assigns people to places when only the people have wishes. Nobody gets a place that they did not list.
 *
 * @example
 * ```js
 * import { assignWishes } from '@nnchain/stable-matching';
 *
 * // The third person likes places 0 and 1 equally.
 * const wishes = [[0, 1], [0], [[0, 1], 2]];
 * const { partners, ranks } = assignWishes(wishes, { capacities: [1, 2, 1] });
 * console.log(partners.join(), ranks.join()); // 1,0,1 1,0,0
 * ```
 */
export function assignWishes(lists: TiedLists, options: WishOptions = {}): WishMatching {
  const { onProgress } = checkOptions(options, [
    'capacities',
    'minimums',
    'objective',
    'seed',
    'onProgress',
  ]);
  const objective = checkChoice(options.objective ?? 'total', 'objective', [
    'total',
    'fair',
    'lottery',
  ]);
  const count = checkList(lists, 'lists').length;
  const placeCount = countPlaces(lists, options);
  const capacities = readCapacities(options.capacities, placeCount);
  const minimums = readCapacities(options.minimums ?? 0, placeCount, 'minimums');
  const over = minimums.findIndex((fewest, place) => fewest > capacities[place]);
  if (over >= 0)
    throw inputError(
      'ERR_INFEASIBLE',
      `minimums[${over}] is ${minimums[over]}, but its capacity is ${capacities[over]}`,
    );
  const [people, places] = drawLots(options.seed, count, placeCount);
  const wishes = wishesOf(
    readPreferences(lists, 'lists', placeCount, ticketsOf(places)),
    people,
    capacities,
    minimums,
  );

  const onStep = (): void => onProgress?.(0, count);
  onStep();
  const partners = meetMinimums(wishes);
  ({ total: bestTotal, fair: fairest, lottery: chooseInTurn })[objective](wishes, partners, onStep);
  onProgress?.(count, count);
  const ranks = partners.map((_, person) => wishes.ranks[entryOf(wishes, partners, person)]);
  return {
    partners: inGivenOrder(
      people,
      partners.map((place) => (place < placeCount ? place : -1)),
    ),
    ranks: inGivenOrder(
      people,
      ranks.map((rank) => (rank === UNPLACED ? -1 : rank)),
    ),
  };
}

function countPlaces(lists: TiedLists, options: WishOptions): number {
  for (const name of ['capacities', 'minimums'] as const)
    if (typeof options[name] === 'object') return checkList(options[name], name).length;
  let count = 0;
  for (let person = 0; person < lists.length; person++) {
    for (const wish of Array.from(checkList(lists[person], `lists[${person}]`)))
      for (const place of typeof wish === 'object' && wish
        ? Array.from(wish as ArrayLike<unknown>)
        : [wish])
        if (isIndex(place, MAX_PLACES)) count = Math.max(count, place + 1);
  }
  return count;
}
