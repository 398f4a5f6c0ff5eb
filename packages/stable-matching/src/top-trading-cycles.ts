import { cycleChain, type ProgressCallback } from '@nnchain/nnc-core';
import { checkList, checkOptions } from '@nnchain/spatial-index/toolkit';
import type { Matching } from './matching';
import { readPreferences, type PreferenceLists, type Preferences } from './preferences';

/**
 * Agent i owns item i, and `lists[i]` ranks the items that it wants. `partners[i]` is the item that
 * it ends with, which is its own if nothing that it ranks higher can be had.
 *
 * @example
 * ```js
 * import { topTradingCycles } from '@nnchain/stable-matching';
 *
 * // Each of three owners ranks the houses. House i belongs to owner i.
 * console.log(topTradingCycles([[1, 0], [0, 1], [0, 2]]).partners.join()); // 1,0,2
 * ```
 */
export function topTradingCycles(
  lists: PreferenceLists,
  options: { onProgress?: ProgressCallback } = {},
): Matching {
  checkOptions(options, ['onProgress']);
  const wishes = readWishes(lists);
  const partners = new Int32Array(wishes.count);
  forEachTrade(wishes, options.onProgress, (cycle) => {
    cycle.forEach((agent, at) => (partners[agent] = cycle[(at + 1) % cycle.length]));
  });
  return { partners };
}

export function readWishes(lists: PreferenceLists): Preferences {
  return readPreferences(lists, 'lists', checkList(lists, 'lists').length);
}

/** Everyone points at the owner of the best item that is left. A cycle trades, and leaves. */
export function forEachTrade(
  { count, starts, choices }: Preferences,
  onProgress: ProgressCallback | undefined,
  visit: (cycle: Int32Array) => void,
): void {
  const hasLeft = new Uint8Array(count);
  const entries = starts.slice();
  cycleChain({
    size: count,
    onProgress,
    isActive: (agent) => hasLeft[agent] === 0,
    next(agent) {
      for (; entries[agent] < starts[agent + 1]; entries[agent]++) {
        if (hasLeft[choices[entries[agent]]] === 0) return choices[entries[agent]];
      }
      return agent;
    },
    settle(cycle) {
      for (const agent of cycle) hasLeft[agent] = 1;
      visit(cycle);
    },
  });
}
