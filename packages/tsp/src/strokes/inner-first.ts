import type { Deadline } from '@nnchain/spatial-index/toolkit';
import type { Effort } from '../search/budget';
import type { Drawing, Plot } from './drawing';
import { FEW_PAIRS, withBestEntries } from './entries';
import { OrderedSearch } from './ordered-search';
import type { Precedence } from './precedence';

const KICKS_PER_STROKE = 40;
const MOST_DEFAULT_KICKS = 30_000;
/** Entries are chosen anew after each round. Large drawings get fewer rounds. */
const MOST_ROUNDS = 8;
const STROKES_IN_ALL_ROUNDS = 100_000;

/** A large drawing gets few, since they would reach too little of it to matter. */
const defaultKicks = (count: number): number =>
  Math.floor(
    Math.min(KICKS_PER_STROKE * count, MOST_DEFAULT_KICKS, (MOST_DEFAULT_KICKS * 10_000) / count),
  );

/** A short plot that heeds the precedence, from plots that need not. */
export function innerFirstPlot(
  drawing: Drawing,
  precedence: Precedence,
  starts: Plot[],
  { seed = 1, signal, onProgress, ...effort }: Effort,
  deadline: Deadline,
): Plot {
  const { count } = drawing;
  const shorter = (a: Plot, b: Plot): Plot => (drawing.travelOf(b) < drawing.travelOf(a) ? b : a);
  let best = starts
    .map((plot) => withBestEntries(drawing, precedence.enforced(plot), FEW_PAIRS))
    .reduce(shorter);
  const isOver = (): boolean => deadline.hasPassed || signal?.aborted === true;
  if (isOver()) return best;

  const search = new OrderedSearch(drawing, precedence, best, seed);
  const rounds = Math.max(1, Math.min(MOST_ROUNDS, Math.floor(STROKES_IN_ALL_ROUNDS / count)));
  const kicks = effort.kicks ?? (deadline.isSet ? Infinity : defaultKicks(count));
  // A search that cannot come back to each stroke many times takes no change for the worse.
  const warmth = (done: number, share: number): number =>
    Math.min(1, done / Math.max(share, 1e-3) / (KICKS_PER_STROKE * count));
  for (let at = 0; at < count && (at % 256 > 0 || !isOver()); at++)
    if (precedence.inner[at].length > 0) search.relocate(at);
  const firstShare = deadline.share;
  let [done, share] = [0, 0];
  for (let round = 1; round <= rounds; round++) {
    while (share < round / rounds && done < kicks && !isOver()) {
      const heat = (1 - share) * warmth(done, share);
      for (const end = Math.min(kicks, done + 32); done < end; done++) search.kick(heat);
      share = Math.max(done / kicks, (deadline.share - firstShare) / (1 - firstShare));
      if (done % 1024 === 0) onProgress?.(Math.floor(1000 * share), 1000);
    }
    const plot = withBestEntries(drawing, search.plot(), FEW_PAIRS);
    best = shorter(best, plot);
    if (isOver()) break;
    search.load(plot);
  }
  return best;
}
