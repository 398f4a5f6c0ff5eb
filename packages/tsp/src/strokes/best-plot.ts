import type { Drawing, Plot } from './drawing';
import { candidatesOf } from './entries';

/** Up to this many strokes, home included, every order is weighed. */
export const MAX_EXACT_STROKES = 9;
/** The loops offer this many vertices together. With more, each offers evenly spaced ones. */
const MOST_ENTRIES = 1500;
/** About so many pairs of entries are weighed in a millisecond. */
const PAIRS_PER_MILLISECOND = 100_000;

/**
 * The best order and entries, by dynamic programming over sets of strokes. `inner` has those that
 * must come before each. With few milliseconds, loops offer fewer entries.
 */
export function bestPlot(
  drawing: Drawing,
  milliseconds: number,
  inner: readonly (readonly number[])[] = [],
): Plot {
  const { count, costs, firsts, hasHome } = drawing;
  const strokes = [...Array(count).keys()];
  const choices = strokes.map((stroke) => drawing.choiceCount(stroke));
  const affordable = Math.sqrt((PAIRS_PER_MILLISECOND * milliseconds) / 2 ** (count - 1));
  const thinning = Math.min(
    1,
    Math.min(MOST_ENTRIES, affordable) / choices.reduce((sum, each) => sum + each, 0),
  );
  const ways = strokes.flatMap((stroke) => {
    const most = Math.max(2, Math.ceil(thinning * choices[stroke]));
    return candidatesOf(drawing, stroke, firsts[stroke], most).map((entry) => ({ stroke, entry }));
  });
  const size = ways.length;
  const bits = Int32Array.from(ways, ({ stroke }) => 1 << stroke);
  const needs = Int32Array.from(ways, ({ stroke }) =>
    (inner.at(stroke) ?? []).reduce((set, each) => set | (1 << each), 0),
  );
  const moves = ways.map(({ stroke, entry }) => {
    const exit = drawing.exitOf(stroke, entry);
    return Float64Array.from(ways, (to) => costs.between(exit, to.entry));
  });

  // At set × size + way: the least travel that draws the set, ending in that way.
  const all = 2 ** count - 1;
  const travels = new Float64Array((all + 1) * size).fill(Infinity);
  const previous = new Int32Array(travels.length);
  for (let way = hasHome ? size - 1 : 0; way < size; way++)
    if (needs[way] === 0) travels[bits[way] * size + way] = 0;
  for (let set = 1; set < all; set++) {
    for (let last = 0; last < size; last++) {
      const travel = travels[set * size + last];
      if (travel === Infinity) continue;
      const row = moves[last];
      for (let next = 0; next < size; next++) {
        const at = (set | bits[next]) * size + next;
        if (set & bits[next] || needs[next] & ~set || travels[at] <= travel + row[next]) continue;
        travels[at] = travel + row[next];
        previous[at] = last;
      }
    }
  }

  const totals = moves.map(
    (row, last) => travels[all * size + last] + (hasHome ? row[size - 1] : 0),
  );
  const plot = drawing.asSaved();
  for (let at = count - 1, set = all, way = totals.indexOf(Math.min(...totals)); at >= 0; at--) {
    const { stroke, entry } = ways[way];
    plot.order[at] = stroke;
    plot.entries[stroke] = entry;
    way = previous[set * size + way];
    set ^= 1 << stroke;
  }
  return plot;
}
