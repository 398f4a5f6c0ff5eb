import type { BlockingPair } from '../matching';
import {
  readMutualPreferences,
  readRoommateLists,
  type PreferenceLists,
  type Preferences,
  type TiedLists,
} from '../preferences';
import { forEachTrade, readWishes } from '../top-trading-cycles';
import { readPartners, refusePartner } from './partners';

/** Whether an entry is liked better than a later one of the same list, and is not tied with it. `bar` may be past the list. */
function isBefore(
  { ranks, starts }: Preferences,
  agent: number,
  entry: number,
  bar: number,
): boolean {
  return entry < bar && (!ranks || bar === starts[agent + 1] || ranks[entry] < ranks[bar]);
}

export function blockingInLists(
  leftLists: TiedLists,
  rightLists: TiedLists,
  capacities: unknown,
  given: ArrayLike<number>,
): BlockingPair | undefined {
  const {
    left,
    right,
    replies,
    capacities: room,
  } = readMutualPreferences(leftLists, rightLists, capacities);
  const partners = readPartners(given, left.count, room);
  // An agent would rather have any entry before its bar.
  const rightBars = room.map((places, agent) => (places > 0 ? right.starts[agent + 1] : 0));
  const leftBars = partners.map((partner, agent) => {
    const [start, end] = [left.starts[agent], left.starts[agent + 1]];
    if (partner < 0) return end;
    const entry = start + left.choices.subarray(start, end).indexOf(partner);
    if (entry < start || replies[entry] < 0) {
      refusePartner(agent, partner, 'but the two do not both list each other');
    }
    rightBars[partner] = Math.max(rightBars[partner], replies[entry]);
    return entry;
  });
  for (let agent = 0; agent < left.count; agent++) {
    for (let entry = left.starts[agent]; isBefore(left, agent, entry, leftBars[agent]); entry++) {
      const choice = left.choices[entry];
      if (replies[entry] >= 0 && isBefore(right, choice, replies[entry], rightBars[choice]))
        return { left: agent, right: choice };
    }
  }
  return undefined;
}

/** One group is two sides with the same lists, in which each pair is matched both ways. */
export function blockingRoommates(
  lists: PreferenceLists,
  given: ArrayLike<number>,
): BlockingPair | undefined {
  const { count } = readRoommateLists(lists).preferences;
  readPartners(given, count, new Int32Array(count).fill(1)).forEach((partner, agent) => {
    if (partner >= 0 && given[partner] !== agent)
      refusePartner(agent, partner, `but partners[${partner}] is ${given[partner]}`);
  });
  return blockingInLists(lists, lists, 1, given);
}

/**
 * The first top trading cycle that the allocation departs from blocks it: the earlier cycles have
 * kept their items among themselves, and this one gives each member the best of the rest.
 */
export function blockingCycle(
  lists: PreferenceLists,
  given: ArrayLike<number>,
): BlockingPair | undefined {
  const wishes = readWishes(lists);
  const partners = readPartners(given, wishes.count, new Int32Array(wishes.count).fill(1));
  if (partners.includes(-1))
    refusePartner(partners.indexOf(-1), -1, 'but everyone must end with an item');
  let found: BlockingPair | undefined;
  forEachTrade(wishes, undefined, (cycle) => {
    const after = (at: number): number => cycle[(at + 1) % cycle.length];
    const at = cycle.findIndex((agent, each) => partners[agent] !== after(each));
    if (at >= 0) found ??= { left: cycle[at], right: after(at), cycle: cycle.slice() };
  });
  return found;
}
