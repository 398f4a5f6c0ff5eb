// From a drawing's strokes to cuts, each with those that must be made before it.
import { nestingOf } from '@nnchain/tsp/toolkit';
import { firstPoint, returnsToStart, type Stroke } from '../drawing';
import { coordsOf, type XY } from '../geometry/lines';
import { counted, decimal } from '../words';
import { dedupe } from './dedupe';
import { joinOutlines } from './join';
import { crossesItself, depthsOf, offsetLoop } from './kerf';
import { regionsOf } from './regions';

export interface CutSettings {
  tolerance: number;
  kerf: number;
  dedupe: boolean;
  reverse: boolean;
  /** False for a program's own cuts, which stay as they are. */
  joins: boolean;
}

export interface CutPlan {
  cuts: Stroke[];
  /** For each cut, those that must come before it. */
  inner: number[][];
  /** The length that the strokes draw twice. */
  doubled: number;
  warnings: string[];
}

const MOST_PLACES = 5;

const placeOf = ([x, y]: XY): string => `(${decimal(x, 2)}, ${decimal(y, 2)})`;
const listed = (places: string[]): string =>
  places.slice(0, MOST_PLACES).join(', ') + (places.length > MOST_PLACES ? ' and more' : '');

/** Strokes are one cut drawn twice only if the machine treats them alike. */
const doubleKind = (stroke: Stroke): string | undefined =>
  stroke.isFixed ? undefined : stroke.pen;
const joinKind = (stroke: Stroke): string | undefined =>
  stroke.isFixed ? undefined : `${stroke.pen}\n${stroke.layer.name}`;

export function planCuts(given: Stroke[], settings: CutSettings): CutPlan {
  const { tolerance, kerf, reverse } = settings;
  const warnings: string[] = [];
  let strokes = given.flatMap(outlinesOf);
  let doubled = 0;
  const joined = (all: Stroke[]): Stroke[] =>
    settings.joins ? joinOutlines(all, joinKind, tolerance, reverse) : all;
  strokes = joined(strokes);
  if (settings.dedupe) {
    // Doubled loose lines would keep an outline from being joined.
    const loose = strokes.filter((stroke) => !returnsToStart(stroke));
    const once = dedupe(loose, doubleKind, tolerance);
    doubled += once.doubled;
    if (doubled > 0) strokes = [...strokes.filter(returnsToStart), ...joined(once.pieces.flat())];
  }
  const { gaps, regions: enclosed } = regionsOf(strokes, tolerance);
  let regions = enclosed;
  if (gaps.length > 0) {
    const places = gaps.map(({ at, width }) => `${decimal(width, 3)} mm at ${placeOf(at)}`);
    warnings.push(
      `an outline nearly closes, with ${counted(gaps.length, 'gap')}: ${listed(places)}; a wider \`tolerance\` closes such gaps`,
    );
  }
  const nesting = (): ReturnType<typeof nestingOf> =>
    nestingOf([
      ...strokes.map(({ lines }) => coordsOf(lines[0])),
      ...regions.map(({ outline }) => coordsOf(outline)),
    ]);
  if (kerf > 0) {
    if (regions.length > 0)
      warnings.push(
        `\`kerf\` moves only closed loops, and not the edges of ${counted(regions.length, 'area')} that open cuts enclose`,
      );
    strokes = withKerf(strokes, depthsOf(nesting()), settings, warnings);
    ({ regions } = regionsOf(strokes, tolerance));
  }

  // Of two strokes that share an edge, the outer or later one cuts it, so no loop closes before its own turn.
  const { inner, outwards } = nesting();
  const ranks = new Int32Array(inner.length);
  outwards.forEach((at, rank) => (ranks[at] = rank));
  regions.forEach((region, at) => {
    for (const stroke of region.strokes)
      ranks[stroke] = Math.max(ranks[stroke], ranks[strokes.length + at]);
  });
  const inwards = [...strokes.keys()].sort((a, b) => ranks[b] - ranks[a]);
  const once = dedupe(
    inwards.map((at) => strokes[at]),
    doubleKind,
    tolerance,
  );
  doubled += once.doubled;
  const pieces = strokes.map((stroke) => [stroke]);
  /** For each stroke and region, the other strokes that cut a part of it. */
  const keepers = [...strokes.map((): number[] => []), ...regions.map((region) => region.strokes)];
  if (settings.dedupe)
    inwards.forEach((stroke, at) => {
      pieces[stroke] = once.pieces[at];
      keepers[stroke] = [...(once.keepers.get(at) ?? [])].map((other) => inwards[other]);
    });
  return {
    cuts: pieces.flat(),
    inner: precedenceOf(pieces, keepers, inner, ranks),
    doubled,
    warnings,
  };
}

/** Each subpath as a line of its own, with no fill. */
function outlinesOf(stroke: Stroke): Stroke[] {
  if (stroke.subpaths.length === 1 && stroke.fill === undefined) return [stroke];
  return stroke.subpaths.map((subpath, at) => ({
    ...stroke,
    fill: undefined,
    subpaths: [subpath],
    lines: [stroke.lines[at]],
  }));
}

function withKerf(
  strokes: Stroke[],
  depths: Int32Array,
  { kerf, tolerance, joins }: CutSettings,
  warnings: string[],
): Stroke[] {
  // A program's cut whose power changes on the way must keep its segments.
  const mayMove = (stroke: Stroke): boolean =>
    returnsToStart(stroke) && stroke.lines[0].length > 3 && (joins || !stroke.isFixed);
  const loops = strokes.filter(mayMove);
  const { keepers } = dedupe(loops, () => '', tolerance);
  const touching = [...keepers.keys()].map((at) => placeOf(firstPoint(loops[at])));
  if (touching.length > 0)
    warnings.push(
      `loops that share an edge are moved into each other by \`kerf\`, unless they are copies: ${listed(touching)}`,
    );
  const lost: string[] = [];
  const crossed = new Set(loops.filter((loop) => crossesItself(loop, kerf ** 2)));
  if (crossed.size > 0)
    warnings.push(
      `\`kerf\` does not move a loop that crosses itself, which will be cut as drawn: ${listed([...crossed].map((loop) => placeOf(firstPoint(loop))))}`,
    );
  const moved = strokes.flatMap((stroke, at) => {
    if (!mayMove(stroke) || crossed.has(stroke)) return [stroke];
    const results = offsetLoop(stroke, depths[at] % 2 === 0 ? kerf / 2 : -kerf / 2);
    if (results.length === 0) lost.push(placeOf(firstPoint(stroke)));
    return results.length > 0 ? results : [stroke];
  });
  if (lost.length > 0)
    warnings.push(
      `${counted(lost.length, 'hole')} narrower than \`kerf\` would vanish, and will be cut as drawn: ${listed(lost)}`,
    );
  return moved;
}

/** What lies inside a loop or a region comes before every piece that cuts a part of its outline. */
function precedenceOf(
  pieces: Stroke[][],
  keepers: number[][],
  inner: (readonly number[])[],
  ranks: Int32Array,
): number[][] {
  let count = 0;
  const numbers = pieces.map((own) => own.map(() => count++));
  const before = Array.from({ length: count }, (): number[] => []);
  inner.forEach((list, loop) => {
    if (list.length === 0) return;
    const inside = new Set(list);
    // What has no pieces of its own passes on what is inside it, and what cuts it.
    for (const each of inside) {
      for (const keeper of keepers[each]) if (ranks[keeper] < ranks[loop]) inside.add(keeper);
      if (!numbers.at(each)?.length) for (const deeper of inner[each]) inside.add(deeper);
    }
    for (const outer of new Set([loop, ...keepers[loop]]))
      for (const piece of numbers.at(outer) ?? [])
        for (const each of inside)
          if (ranks[each] < ranks[outer])
            for (const other of numbers.at(each) ?? []) before[piece].push(other);
  });
  return before;
}
