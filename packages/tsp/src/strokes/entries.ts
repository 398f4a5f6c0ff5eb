// Where to enter each stroke, for a fixed order.
import type { Drawing, Plot } from './drawing';

/** A long loop offers this many of its vertices at a time. */
const MOST_CANDIDATES = 48;
/** A pass weighs about this many pairs of candidates at most. */
const MOST_PAIRS = 2e7;
/** The same for a pass between rounds of the search, of which there are many. */
export const FEW_PAIRS = 3e6;

/** All of a stroke's entries, or about `most` that are evenly spaced, starting with `entry`. */
export function candidatesOf(
  drawing: Drawing,
  stroke: number,
  entry: number,
  most: number,
): number[] {
  const choices = drawing.choiceCount(stroke);
  const current = Math.min(entry - drawing.firsts[stroke], choices - 1);
  const count = Math.min(choices, most);
  const candidates = new Array<number>(count);
  for (let i = 0; i < count; i++)
    candidates[i] = drawing.choice(stroke, (current + Math.floor((i * choices) / count)) % choices);
  return candidates;
}

/** The entry, and up to `reach` more on each side of it round a loop. */
function candidatesAround(
  drawing: Drawing,
  stroke: number,
  entry: number,
  reach: number,
): number[] {
  const choices = drawing.choiceCount(stroke);
  if (choices <= 2 * reach + 1) return candidatesOf(drawing, stroke, entry, choices);
  const from = entry - drawing.firsts[stroke] + choices - reach;
  const candidates = new Array<number>(2 * reach + 1);
  for (let i = 0; i <= 2 * reach; i++) candidates[i] = drawing.choice(stroke, (from + i) % choices);
  return candidates;
}

/** The same order with entries that are no worse: the best among evenly spaced ones, then refined. */
export function withBestEntries(drawing: Drawing, plot: Plot, pairs = MOST_PAIRS): Plot {
  const most = Math.max(4, Math.min(MOST_CANDIDATES, Math.floor(Math.sqrt(pairs / drawing.count))));
  const spread = shortestThrough(drawing, plot, most, (stroke, entry) =>
    candidatesOf(drawing, stroke, entry, most),
  );
  const entries = shortestThrough(drawing, { ...plot, entries: spread }, most, (stroke, entry) =>
    candidatesAround(drawing, stroke, entry, most >> 2),
  );
  const { costs, hasHome } = drawing;
  const { order } = plot;
  for (let at = +hasHome; at < order.length; at++) {
    const stroke = order[at];
    if (drawing.choiceCount(stroke) <= most) continue;
    const before = at > 0 ? drawing.exitOf(order[at - 1], entries[order[at - 1]]) : -1;
    const after = at + 1 < order.length || hasHome ? entries[order[(at + 1) % order.length]] : -1;
    const detour = (vertex: number): number =>
      (before < 0 ? 0 : costs.between(before, vertex)) +
      (after < 0 ? 0 : costs.between(vertex, after));
    let least = detour(entries[stroke]);
    for (let vertex = drawing.firsts[stroke]; vertex < drawing.firsts[stroke + 1] - 1; vertex++) {
      if (detour(vertex) >= least) continue;
      least = detour(vertex);
      entries[stroke] = vertex;
    }
  }
  return { order, entries };
}

/** The shortest path through one candidate of each stroke in turn, by dynamic programming. */
function shortestThrough(
  drawing: Drawing,
  plot: Plot,
  most: number,
  offer: (stroke: number, entry: number) => number[],
): Int32Array {
  const { costs } = drawing;
  const order = drawing.hasHome ? [...plot.order, plot.order[0]] : plot.order;
  // The candidates of all strokes in one run, each with the best one before it.
  const vertices = new Int32Array(most * order.length);
  const cameFrom = new Int32Array(vertices.length);
  const exits = new Int32Array(most);
  let travels = new Float64Array(most);
  let next = new Float64Array(most);
  /** The last stroke's candidates are those from `first` up to `end`. */
  let [first, end] = [0, 0];
  for (const stroke of order) {
    const candidates = offer(stroke, plot.entries[stroke]);
    // The best way to one candidate is likely to be good for the next, and so rules out the others early.
    let best = 0;
    for (let at = 0; at < candidates.length; at++) {
      const entry = candidates[at];
      let least = end === 0 ? 0 : travels[best] + costs.between(exits[best], entry);
      for (let i = 0; i < end - first; i++) {
        if (travels[i] > least) continue;
        const travel = travels[i] + costs.between(exits[i], entry);
        if (travel > least || (travel === least && i > best)) continue;
        least = travel;
        best = i;
      }
      next[at] = least;
      vertices[end + at] = entry;
      cameFrom[end + at] = first + best;
    }
    for (let at = 0; at < candidates.length; at++)
      exits[at] = drawing.exitOf(stroke, candidates[at]);
    [travels, next] = [next, travels];
    first = end;
    end += candidates.length;
  }

  const entries = plot.entries.slice();
  let candidate = first + travels.indexOf(Math.min(...travels.subarray(0, end - first)));
  for (let at = order.length - 1; at >= 0; at--, candidate = cameFrom[candidate])
    entries[order[at]] = vertices[candidate];
  return entries;
}
