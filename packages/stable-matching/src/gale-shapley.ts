import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkChoice, checkOptions } from '@nnchain/spatial-index/toolkit';
import type { Matching, MatchingOptions } from './matching';
import { readMutualPreferences, type MutualPreferences, type TiedLists } from './preferences';

const REPORTS = 256;

export interface GaleShapleyOptions extends MatchingOptions {
  /** The side that proposes, and so gets the best that it can in any stable matching. Default: 'left'. */
  optimal?: 'left' | 'right';
  /** Draws the lottery that breaks ties. Default: 1. */
  seed?: number;
}

/**
 * Deferred acceptance: of all stable matchings, the one that is best for one side. Lists may
 * be incomplete, and two are matched only if each lists the other. A nested list is a tie.
 *
 * @example
 * ```js
 * import { galeShapley } from '@nnchain/stable-matching';
 *
 * const students = [[0, 1], [0, 1]];
 * const colleges = [[1, 0], [0, 1]];
 * console.log(galeShapley(students, colleges).partners.join()); // 1,0
 * ```
 */
export function galeShapley(
  leftLists: TiedLists,
  rightLists: TiedLists,
  options: GaleShapleyOptions = {},
): Matching {
  checkOptions(options, ['capacities', 'optimal', 'seed', 'onProgress']);
  const optimal = checkChoice(options.optimal ?? 'left', 'optimal', ['left', 'right']);
  const market = readMutualPreferences(leftLists, rightLists, options.capacities, options.seed);
  return {
    partners: (optimal === 'left' ? leftProposes : rightProposes)(market, options.onProgress),
  };
}

function leftProposes(
  { left, right, replies, capacities: room }: MutualPreferences,
  onProgress?: ProgressCallback,
): Int32Array {
  const partners = new Int32Array(left.count).fill(-1);
  const nextEntry = left.starts.slice();
  /** By right agent, the last of its entries that can still be accepted. It only moves up. */
  const cutoff = room.map((places, agent) => (places > 0 ? right.starts[agent + 1] - 1 : -1));
  const isHeld = new Uint8Array(right.choices.length);

  function worstHeld(agent: number): number {
    while (isHeld[cutoff[agent]] === 0) cutoff[agent]--;
    return cutoff[agent];
  }

  /** Proposes down the suitor's list until it is held. Returns whoever that displaces, or -1. */
  function propose(suitor: number): number {
    while (nextEntry[suitor] < left.starts[suitor + 1]) {
      const chosen = left.choices[nextEntry[suitor]];
      const reply = replies[nextEntry[suitor]++];
      if (reply < 0 || reply > cutoff[chosen]) continue;
      partners[suitor] = chosen;
      isHeld[reply] = 1;
      if (room[chosen] > 0) {
        room[chosen]--;
        return -1;
      }
      const worst = worstHeld(chosen);
      isHeld[worst] = 0;
      partners[right.choices[worst]] = -1;
      return right.choices[worst];
    }
    return -1;
  }

  inTurn(left.count, propose, onProgress);
  return partners;
}

function rightProposes(
  { left, right, replies, capacities: room }: MutualPreferences,
  onProgress?: ProgressCallback,
): Int32Array {
  const partners = new Int32Array(left.count).fill(-1);
  const nextEntry = right.starts.slice();
  /** For each right entry, the left entry that names the same pair, or -1. */
  const answers = new Int32Array(right.choices.length).fill(-1);
  replies.forEach((reply, entry) => reply >= 0 && (answers[reply] = entry));
  /** By left agent, the entry of the offer that it holds; at first, the one past its list. */
  const held = left.starts.slice(1);

  /** Offers one place down the suitor's list until it is held. Returns whoever that leaves with a free place, or -1. */
  function offer(suitor: number): number {
    while (nextEntry[suitor] < right.starts[suitor + 1]) {
      const chosen = right.choices[nextEntry[suitor]];
      const answer = answers[nextEntry[suitor]++];
      if (answer < 0 || answer > held[chosen]) continue;
      const refused = partners[chosen];
      partners[chosen] = suitor;
      held[chosen] = answer;
      return refused;
    }
    return -1;
  }

  const places = (agent: number): number =>
    Math.min(room[agent], right.starts[agent + 1] - right.starts[agent]);
  inTurn(right.count, offer, onProgress, places);
  return partners;
}

/** Each agent proposes once for each of its places, and whoever that displaces proposes again. */
function inTurn(
  count: number,
  propose: (suitor: number) => number,
  onProgress: ProgressCallback | undefined,
  places: (agent: number) => number = () => 1,
): void {
  const interval = Math.ceil(count / REPORTS);
  for (let agent = 0; agent < count; agent++) {
    if (agent > 0 && agent % interval === 0) onProgress?.(agent, count);
    for (let left = places(agent); left > 0; left--)
      for (let suitor = agent; suitor >= 0;) suitor = propose(suitor);
  }
  onProgress?.(count, count);
}
