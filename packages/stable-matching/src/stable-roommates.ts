import type { Matching } from './matching';
import { readRoommateLists, type PreferenceLists } from './preferences';

/**
 * Irving's algorithm: a stable matching within one group, or undefined if there is none. Lists may
 * be incomplete, and two are matched only if each lists the other.
 *
 * @example
 * ```js
 * import { stableRoommates } from '@nnchain/stable-matching';
 *
 * const wishes = [[1, 2, 3], [0, 2, 3], [0, 3, 1], [0, 2, 1]];
 * console.log(stableRoommates(wishes).partners.join()); // 1,0,3,2
 * ```
 */
export function stableRoommates(lists: PreferenceLists): Matching | undefined {
  const table = new PreferenceTable(lists);
  propose(table);
  if (!eliminateRotations(table)) return undefined;
  return {
    partners: new Int32Array(table.count).map((_, agent) => table.choiceAt(table.first(agent))),
  };
}

/** Each proposes to its first choice, who drops all below. Whoever is left with no one is single in every stable matching. */
function propose(table: PreferenceTable): void {
  const held = new Int32Array(table.count).fill(-1);
  for (let agent = 0; agent < table.count; agent++) {
    for (let suitor = agent; suitor >= 0;) {
      const entry = table.first(suitor);
      if (entry < 0) break;
      const chosen = table.choiceAt(entry);
      table.accept(entry);
      [suitor, held[chosen]] = [held[chosen], suitor];
    }
  }
}

/**
 * From an agent with two choices, step to the last choice of its second choice, until that repeats.
 * Everyone on the cycle, a rotation, moves to its second choice. Returns false if a list runs empty.
 */
function eliminateRotations(table: PreferenceTable): boolean {
  const chain: number[] = [];
  const placeInChain = new Int32Array(table.count).fill(-1);
  const drop = (from: number): number[] => {
    const dropped = chain.splice(from);
    for (const agent of dropped) placeInChain[agent] = -1;
    return dropped;
  };
  for (let start = 0; start < table.count;) {
    if (chain.length === 0) placeInChain[start] = chain.push(start) - 1;
    const second = table.second(chain[chain.length - 1]);
    if (second < 0) {
      if (drop(chain.length - 1)[0] === start) start++;
      continue;
    }
    const next = table.choiceAt(table.last(table.choiceAt(second)));
    if (placeInChain[next] < 0) {
      placeInChain[next] = chain.push(next) - 1;
      continue;
    }
    const rotation = drop(placeInChain[next]);
    for (const entry of rotation.map((agent) => table.second(agent))) table.accept(entry);
    if (rotation.some((agent) => table.first(agent) < 0)) return false;
  }
  return true;
}

/** The lists as they shrink. A pair is struck out once either has cut its list above the other. */
class PreferenceTable {
  readonly count: number;
  private readonly choices: Int32Array;
  private readonly replies: Int32Array;
  /** By agent: no live entry is before its first, none between that and its second, and none after its last. */
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  private readonly lasts: Int32Array;

  constructor(lists: PreferenceLists) {
    const { preferences, replies } = readRoommateLists(lists);
    this.count = preferences.count;
    this.choices = preferences.choices;
    this.replies = replies;
    this.firsts = preferences.starts.slice(0, -1);
    this.seconds = this.firsts.slice();
    this.lasts = preferences.starts.slice(1).map((end) => end - 1);
  }

  /** The agent that an entry names; -1 for the entry -1, which stands for none. */
  choiceAt(entry: number): number {
    return entry < 0 ? -1 : this.choices[entry];
  }

  first(agent: number): number {
    return this.advance(this.firsts, agent);
  }

  second(agent: number): number {
    this.first(agent);
    this.seconds[agent] = Math.max(this.seconds[agent], this.firsts[agent] + 1);
    return this.advance(this.seconds, agent);
  }

  /** After the proposals, this is the entry of the one whose first choice the agent is. */
  last(agent: number): number {
    return this.lasts[agent];
  }

  /** The agent that the entry names strikes out all whom it likes less than the entry's owner. */
  accept(entry: number): void {
    this.lasts[this.choices[entry]] = this.replies[entry];
  }

  private advance(pointers: Int32Array, agent: number): number {
    const { choices, replies, lasts } = this;
    for (; pointers[agent] <= lasts[agent]; pointers[agent]++) {
      const entry = pointers[agent];
      if (replies[entry] >= 0 && replies[entry] <= lasts[choices[entry]]) return entry;
    }
    return -1;
  }
}
