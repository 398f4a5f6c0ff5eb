import { checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import { nestingOf } from '@nnchain/tsp/toolkit';
import { joinOutlines, TOLERANCE } from './cut/join';
import { depthsOf } from './cut/kerf';
import {
  checkDrawing,
  isStroke,
  redrawn,
  returnsToStart,
  uprightSubpaths,
  type Drawing,
} from './drawing';
import { withRoundHoles } from './formats/drill';
import { areaOf, coordsOf } from './geometry/lines';
import { closed, startOf } from './geometry/segments';

export interface DrawingPolygons {
  /** Each has its outline and then its holes, in millimetres with y up. A ring ends where it starts. */
  polygons: { rings: [number, number][][]; layer: string }[];
  /** How many lines were left out because they do not close. */
  open: number;
}

/**
 * The areas that a drawing's outlines enclose. Loose lines are joined first. A loop in an outline is a hole,
 * and a loop in a hole is another outline.
 *
 * @example
 * ```js
 * import { drawingPolygons, readDrawing } from '@nnchain/plot';
 *
 * const washer = readDrawing('<svg><circle r="20"/><circle r="8"/></svg>');
 * console.log(drawingPolygons(washer).polygons[0].rings.length); // 2
 * ```
 */
export function drawingPolygons(
  drawing: Drawing,
  options: { tolerance?: number } = {},
): DrawingPolygons {
  checkOptions(options, ['tolerance']);
  const tolerance = checkNumber(options.tolerance ?? TOLERANCE, 'tolerance', { min: 0 });
  const { items } = checkDrawing(drawing).format === 'drill' ? withRoundHoles(drawing) : drawing;
  // A fill closes a path.
  const strokes = items
    .filter(isStroke)
    .flatMap((stroke) =>
      uprightSubpaths(drawing, stroke).map((subpath) =>
        redrawn(stroke, [
          stroke.fill === undefined
            ? subpath
            : closed(subpath.segments, startOf(subpath.segments[0])),
        ]),
      ),
    );
  const joined = joinOutlines(strokes, () => '', tolerance, true);
  // A shape is often drawn twice, for its fill and for its outline.
  const distinct = new Map(
    joined.filter(returnsToStart).map((loop) => [loop.lines[0].join(), loop]),
  );
  const loops = [...distinct.values()].filter(
    ({ lines }) => lines[0].length > 3 && areaOf(lines[0]) !== 0,
  );
  const nesting = nestingOf(loops.map(({ lines }) => coordsOf(lines[0])));
  const depths = depthsOf(nesting);
  const polygons = loops.flatMap(({ layer }, at) => {
    if (depths[at] % 2 === 1) return [];
    const holes = nesting.inner[at]
      .filter((each) => depths[each] === depths[at] + 1)
      .sort((a, b) => a - b);
    return { rings: [at, ...holes].map((each) => loops[each].lines[0]), layer: layer.name };
  });
  return { polygons, open: joined.filter((stroke) => !returnsToStart(stroke)).length };
}
