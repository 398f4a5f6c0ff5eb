import { checkList, inputError } from '@nnchain/spatial-index/toolkit';
import { isIndex, readCapacities, refuseIndex } from './input';
import { drawLots, ticketsOf } from './lottery';

/** For each agent, the indices that it would accept, best first. */
export type PreferenceLists = readonly ArrayLike<number>[];

/** The same, but an entry may be a list of indices that are liked equally. An empty one skips a rank. */
export type TiedLists = readonly ArrayLike<number | ArrayLike<number>>[];

/** Lists end to end: agent i's *entries* run from `starts[i]` up to `starts[i + 1]`. */
export interface Preferences {
  count: number;
  starts: Int32Array;
  choices: Int32Array;
  /** If there are ties: for each entry, the position of its tie in the list as it was given. */
  ranks?: Int32Array;
}

export interface MutualPreferences {
  left: Preferences;
  right: Preferences;
  /** For each left entry, the right entry that names the same pair, or -1. */
  replies: Int32Array;
  capacities: Int32Array;
}

const MAX_ENTRIES = 2 ** 30;

const isTie = (entry: unknown): entry is ArrayLike<unknown> =>
  typeof entry === 'object' && (Array.isArray(entry) || ArrayBuffer.isView(entry));

/** Checks lists of choices among `choiceCount` items. With `tickets`, there may be ties, in which the lower ticket comes first. */
export function readPreferences(
  lists: TiedLists,
  name: string,
  choiceCount: number,
  tickets?: Int32Array,
): Preferences {
  const count = checkList(lists, name).length;
  const starts = new Int32Array(count + 1);
  let hasTies = false;
  for (let agent = 0; agent < count; agent++) {
    const list = checkList(lists[agent], `${name}[${agent}]`);
    let end = starts[agent] + list.length;
    for (let at = 0; tickets && at < list.length && end <= MAX_ENTRIES; at++) {
      const entry = list[at];
      if (!isTie(entry)) continue;
      end += entry.length - 1;
      hasTies = true;
    }
    if (end > MAX_ENTRIES) {
      throw inputError('ERR_TOO_LARGE', `${name} has more than ${MAX_ENTRIES} entries in all`);
    }
    starts[agent + 1] = end;
  }
  const choices = new Int32Array(starts[count]);
  const ranks = hasTies ? new Int32Array(choices.length) : undefined;
  const lastChooser = new Int32Array(choiceCount).fill(-1);
  let next = 0;
  function add(choice: unknown, agent: number, at: number, inTie?: number): void {
    if (!isIndex(choice, choiceCount))
      refuseIndex(
        choice,
        `${name}[${agent}][${at}]${inTie === undefined ? '' : `[${inTie}]`}`,
        choiceCount,
      );
    if (lastChooser[choice] === agent)
      throw inputError('ERR_RANGE', `${name}[${agent}] lists ${choice} twice`);
    lastChooser[choice] = agent;
    if (ranks) ranks[next] = at;
    choices[next++] = choice;
  }
  for (let agent = 0; agent < count; agent++) {
    const list = lists[agent];
    for (let at = 0; at < list.length; at++) {
      const entry: unknown = list[at];
      if (tickets && isTie(entry)) {
        for (let inTie = 0; inTie < entry.length; inTie++) add(entry[inTie], agent, at, inTie);
        choices.subarray(next - entry.length, next).sort((a, b) => tickets[a] - tickets[b]);
      } else add(entry, agent, at);
    }
  }
  return { count, starts, choices, ranks };
}

/** One lottery for each side breaks the ties in all the lists that name it. */
export function readMutualPreferences(
  leftLists: TiedLists,
  rightLists: TiedLists,
  capacities: unknown,
  seed?: number,
): MutualPreferences {
  const rightCount = checkList(rightLists, 'rightLists').length;
  const tickets = drawLots(seed, checkList(leftLists, 'leftLists').length, rightCount).map(
    ticketsOf,
  );
  const left = readPreferences(leftLists, 'leftLists', rightCount, tickets[1]);
  const right = readPreferences(rightLists, 'rightLists', left.count, tickets[0]);
  return {
    left,
    right,
    capacities: readCapacities(capacities, right.count),
    replies: findReplies(left, right),
  };
}

/** One group's lists, with the entry that returns each entry, or -1. */
export function readRoommateLists(lists: PreferenceLists): {
  preferences: Preferences;
  replies: Int32Array;
} {
  const preferences = readPreferences(lists, 'lists', checkList(lists, 'lists').length);
  const replies = findReplies(preferences, preferences);
  const own = replies.findIndex((reply, entry) => reply === entry);
  if (own >= 0) throw inputError('ERR_RANGE', `lists[${preferences.choices[own]}] lists itself`);
  return { preferences, replies };
}

/** In time and space that are linear in the entries, so short lists need no table of all pairs. */
function findReplies(left: Preferences, right: Preferences): Int32Array {
  // The right entries, grouped by the left agent that they name.
  const ends = new Int32Array(left.count + 1);
  for (let entry = 0; entry < right.choices.length; entry++) ends[right.choices[entry] + 1]++;
  for (let agent = 0; agent < left.count; agent++) ends[agent + 1] += ends[agent];
  const mentions = new Int32Array(right.choices.length);
  for (let entry = 0; entry < mentions.length; entry++)
    mentions[ends[right.choices[entry]]++] = entry;
  const owners = new Int32Array(mentions.length);
  for (let agent = 0; agent < right.count; agent++) {
    owners.fill(agent, right.starts[agent], right.starts[agent + 1]);
  }

  const replies = new Int32Array(left.choices.length);
  const latestMention = new Int32Array(right.count).fill(-1);
  for (let agent = 0, at = 0; agent < left.count; agent++) {
    const first = at;
    for (; at < ends[agent]; at++) latestMention[owners[mentions[at]]] = at;
    for (let entry = left.starts[agent]; entry < left.starts[agent + 1]; entry++) {
      const mention = latestMention[left.choices[entry]];
      replies[entry] = mention < first ? -1 : mentions[mention];
    }
  }
  return replies;
}
