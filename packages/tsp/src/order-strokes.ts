import type { Metric, Point, Points } from '@nnchain/spatial-index';
import { checkChoice, checkOptions, Deadline } from '@nnchain/spatial-index/toolkit';
import { checkEffort, defaultKicks, EFFORT_NAMES, type Effort } from './search/budget';
import { bestPlot, MAX_EXACT_STROKES } from './strokes/best-plot';
import { Drawing, type Plot } from './strokes/drawing';
import { FEW_PAIRS, withBestEntries } from './strokes/entries';
import { firstPlots } from './strokes/first-plots';
import { innerFirstPlot } from './strokes/inner-first';
import { moveLoops } from './strokes/move-loops';
import { nestingOf } from './strokes/nesting';
import { Precedence } from './strokes/precedence';
import { reorder } from './strokes/reorder';

export interface StrokeOptions extends Effort {
  /** Whether an open stroke may be drawn from its last vertex. Default: true. */
  reverse?: boolean;
  /** Whether a loop may be entered at any of its vertices. Default: true. */
  rotate?: boolean;
  /** Whether all that lies inside a loop comes before that loop, as a cutter needs. Default: false. */
  innerFirst?: boolean;
  /** Where the pen starts and ends. Default: nowhere, so only the moves between strokes count. */
  home?: Point;
  /** Default: 'euclidean'. */
  metric?: Metric;
}

export interface StrokeOrder {
  /** Each stroke once, in the order to draw them. */
  order: Int32Array;
  /** By stroke, the vertex where the pen goes down: the first or the last, and on a loop any. */
  starts: Int32Array;
  /** How far the pen moves while it is up. */
  travel: number;
}

const PROGRESS_STEPS = 1000;
/** Kicks among strokes are slow, and more than these hardly shorten a drawing. */
const MOST_DEFAULT_KICKS = 18_000;
/** With loops, ordering and choosing entries take turns. Large drawings get fewer rounds. */
const MOST_ROUNDS = 12;
const STROKES_IN_ALL_ROUNDS = 80_000;
/** The share of the effort for the last round, when the entries have settled. */
const LAST_ROUND_SHARE = 0.5;
/** With inner strokes first, this share of the time goes to the order of those that hold no others. */
const INNERMOST_SHARE = 0.4;
const MOST_INNERMOST_KICKS = 6000;
const MANY_STROKES = 20_000;

/**
 * Orders and turns polylines so that a pen travels little between them. A closed one is a loop.
 *
 * @example
 * ```js
 * import { orderStrokes } from '@nnchain/tsp';
 *
 * const plate = [[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]];
 * const slit = [[3, 4], [6, 4]];
 * const { order } = orderStrokes([plate, slit], { innerFirst: true });
 * console.log(order.join()); // 1,0
 * ```
 */
export function orderStrokes(strokes: readonly Points[], options: StrokeOptions = {}): StrokeOrder {
  return orderStrokesAfter(strokes, undefined, options);
}

/** The same, where `inner` lists for each stroke those that must come before it. They must form no cycle. */
export function orderStrokesAfter(
  strokes: readonly Points[],
  inner: readonly (readonly number[])[] | undefined,
  options: StrokeOptions,
): StrokeOrder {
  checkOptions(options, ['reverse', 'rotate', 'innerFirst', 'home', 'metric', ...EFFORT_NAMES]);
  checkEffort(options);
  const deadline = new Deadline(options.timeLimit);
  const drawing = drawingOf(strokes, options);
  const before = checkChoice(options.innerFirst ?? false, 'innerFirst', [true, false])
    ? nestingOf(drawing.planeLines()).inner
    : inner;
  const plot = before?.some(({ length }) => length > 0)
    ? nestedPlot(
        strokes,
        drawing,
        new Precedence(drawing.hasHome ? [...before, []] : before),
        options,
        deadline,
      )
    : freePlot(drawing, options, deadline);

  options.onProgress?.(PROGRESS_STEPS, PROGRESS_STEPS);
  return {
    order: plot.order.slice(+drawing.hasHome),
    starts: plot.entries
      .slice(0, strokes.length)
      .map((entry, stroke) => entry - drawing.firsts[stroke]),
    travel: drawing.travelOf(plot),
  };
}

function drawingOf(strokes: readonly Points[], options: StrokeOptions): Drawing {
  return new Drawing(strokes, options.home, options.metric ?? 'euclidean', {
    reverse: checkChoice(options.reverse ?? true, 'reverse', [true, false]),
    rotate: checkChoice(options.rotate ?? true, 'rotate', [true, false]),
  });
}

/** With `isRough`, the plot is only a start for another search, so a large one keeps its first entries. */
function freePlot(drawing: Drawing, options: Effort, deadline: Deadline, isRough = false): Plot {
  const shorter = (a: Plot, b: Plot): Plot => (drawing.travelOf(b) < drawing.travelOf(a) ? b : a);
  let plot = drawing.asSaved();
  if (drawing.count > MAX_EXACT_STROKES) {
    plot = firstPlots(drawing).reduce(shorter);
    const isHurried = isRough && drawing.count > MANY_STROKES;
    const hasLoops =
      !isHurried &&
      plot.order.some((stroke) => drawing.isClosed(stroke) && drawing.choiceCount(stroke) > 1);
    let settled: Plot | undefined;
    for (const effort of rounds(drawing.count, hasLoops, options, deadline)) {
      if (hasLoops && plot !== settled) {
        const moved = moveLoops(drawing, withBestEntries(drawing, plot, FEW_PAIRS));
        const better = shorter(plot, withBestEntries(drawing, moved, FEW_PAIRS));
        if (better === plot) settled = plot;
        plot = better;
      }
      plot = shorter(plot, reorder(drawing, plot, effort));
    }
  } else if (drawing.count > 1) plot = shorter(plot, bestPlot(drawing, deadline.left));
  return drawing.count > 1 && !isRough
    ? shorter(drawing.asSaved(), withBestEntries(drawing, plot))
    : plot;
}

/**
 * The strokes that hold no others are ordered freely. On its way from the last one in a loop to the next,
 * the pen must cross that loop, so the loop is drawn then at little cost.
 */
function nestedPlot(
  strokes: readonly Points[],
  drawing: Drawing,
  precedence: Precedence,
  options: StrokeOptions,
  deadline: Deadline,
): Plot {
  const { inner } = precedence;
  if (drawing.count <= MAX_EXACT_STROKES) {
    const plots = [precedence.enforced(drawing.asSaved()), bestPlot(drawing, deadline.left, inner)];
    const [saved, best] = plots.map((plot) => withBestEntries(drawing, plot));
    return drawing.travelOf(best) < drawing.travelOf(saved) ? best : saved;
  }
  const half = (from: number): Effort => ({
    ...options,
    onProgress: (steps, total) =>
      options.onProgress?.(
        Math.floor((PROGRESS_STEPS * (from + steps / total)) / 2),
        PROGRESS_STEPS,
      ),
  });
  const innermost = [...inner.keys()].filter((stroke) => inner[stroke].length === 0);
  const part = drawingOf(
    innermost.slice(0, innermost.length - +drawing.hasHome).map((stroke) => strokes[stroke]),
    options,
  );
  const mostKicks =
    part.count > MANY_STROKES ? 0 : Math.min(defaultKicks(part.count), MOST_INNERMOST_KICKS);
  const kicks = options.kicks ?? (deadline.isSet ? undefined : mostKicks);
  const free = freePlot(
    part,
    { ...half(0), kicks },
    new Deadline(INNERMOST_SHARE * deadline.left),
    true,
  );

  const { entries } = drawing.asSaved();
  innermost.forEach((stroke, at) => (entries[stroke] += free.entries[at] - part.firsts[at]));
  const loops = [...inner.keys()].filter((stroke) => inner[stroke].length > 0);
  const order = Int32Array.from([...loops, ...free.order.map((at) => innermost[at])]);
  return innerFirstPlot(
    drawing,
    precedence,
    [{ order, entries }, drawing.asSaved()],
    half(1),
    deadline,
  );
}

/** The effort of each round, until the time has ended or the signal is aborted. */
function* rounds(
  strokes: number,
  hasLoops: boolean,
  effort: Effort,
  deadline: Deadline,
): Generator<Effort> {
  const { seed = 1, signal, onProgress } = effort;
  const count = hasLoops
    ? Math.max(2, Math.min(MOST_ROUNDS, Math.floor(STROKES_IN_ALL_ROUNDS / strokes)))
    : 1;
  const kicks =
    effort.kicks ??
    (deadline.isSet ? undefined : Math.min(defaultKicks(strokes), MOST_DEFAULT_KICKS));
  const shareBefore = (round: number): number =>
    round === 0 ? 0 : round === count ? 1 : ((1 - LAST_ROUND_SHARE) * round) / (count - 1);
  for (let round = 0; round < count && !deadline.hasPassed && !signal?.aborted; round++) {
    const done = shareBefore(round);
    const share = shareBefore(round + 1) - done;
    yield {
      kicks: kicks && Math.round(share * kicks),
      // This is read when the round's search begins, after the entries have been chosen.
      get timeLimit() {
        return (deadline.left * share) / (1 - done);
      },
      seed: seed + round,
      signal,
      onProgress: (steps, total) =>
        onProgress?.(Math.floor(PROGRESS_STEPS * (done + (share * steps) / total)), PROGRESS_STEPS),
    };
  }
}
