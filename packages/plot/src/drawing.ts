// A drawing, whichever file it came from. Lengths are in millimetres.
import { inputError } from '@nnchain/spatial-index/toolkit';
import { isSamePlace, type XY } from './geometry/lines';
import { apply, IDENTITY, type Matrix } from './geometry/matrix';
import { flattened, reversed, rotated, transformed, type Subpath } from './geometry/segments';

export type DrawingFormat = 'svg' | 'geojson' | 'dxf' | 'gcode' | 'drill';

/** What `readDrawing` returns. No function changes it. */
export interface Drawing {
  /** The format that it was read from. */
  readonly format: DrawingFormat;
  /** What was assumed or left out in reading it. */
  readonly warnings: readonly string[];
  /** Where y runs down the page, as in SVG, the page's height. Elsewhere y runs up. */
  readonly pageHeight?: number;
  readonly pageWidth?: number;
  /** @internal Whether it is ordered for a cutter unless told otherwise. */
  readonly isForCutting?: boolean;
  /** @internal Whether strokes have been moved between its layers. */
  readonly isOneLayer?: boolean;
  /** @internal In the order in which they are drawn. */
  readonly items: Item[];
  /** @internal What else the writer of the same format needs from the file. */
  readonly source?: unknown;
}

/** Strokes stay in their layer. Two layers may have one name. */
export interface Layer {
  name: string;
  /** Whether it is more than a name, as a group with opacity or the holes of one drill are. */
  isSealed?: boolean;
}

/** Anything that has a place in a drawing's order. `origin` is what it was in its file. */
interface Placed<Origin> {
  origin: Origin;
  layer: Layer;
}

/** What is moved as one: a subpath, or several that must stay together. */
export interface Stroke<Origin = unknown> extends Placed<Origin> {
  /** The pen's colour. */
  pen: string;
  /** The colour of its fill, if it has one. */
  fill: string | undefined;
  /** The width of its outline. */
  width: number;
  /** Whether it must keep its start and its direction, as with arrowheads. */
  isFixed: boolean;
  /** Strokes with equal values here can be joined into one path. Undefined if it must stay alone. */
  look: string | undefined;
  /** In its own coordinates, which `matrix` maps to millimetres. */
  subpaths: Subpath[];
  matrix: Matrix;
  /** The subpaths, flattened, in millimetres. */
  lines: XY[][];
}

/** What is kept but not plotted, such as text. */
export interface Unplotted<Origin = unknown> extends Placed<Origin> {
  isVisible: boolean;
  /** Whether no stroke may move past it, as with a change of tool. */
  isWall?: boolean;
}

export type Item<Origin = unknown> = Stroke<Origin> | Unplotted<Origin>;

/** The most that the copies in a file may draw. */
export const MOST_COPIES = { element: 500_000, point: 8_000_000 };

export const isStroke = <Origin>(item: Item<Origin>): item is Stroke<Origin> => 'lines' in item;

export function checkDrawing(drawing: Drawing): Drawing {
  if (Array.isArray((drawing as Partial<Drawing> | null | undefined)?.items)) return drawing;
  throw inputError('ERR_TYPE', 'drawing must be a drawing, as readDrawing returns it');
}

export function flatten(subpaths: Subpath[], matrix: Matrix): XY[][] {
  const lines = subpaths.map(flattened);
  return matrix === IDENTITY ? lines : lines.map((line) => line.map((at) => apply(matrix, at)));
}

/** A stroke with no width and no fill, of a subpath in millimetres. */
export function plainStroke<Origin>(
  subpath: Subpath,
  { origin, layer, pen, look }: Pick<Stroke<Origin>, 'origin' | 'layer' | 'pen' | 'look'>,
): Stroke<Origin> {
  const [subpaths, matrix, lines] = [[subpath], IDENTITY, [flattened(subpath)]];
  return {
    origin,
    layer,
    pen,
    fill: undefined,
    width: 0,
    isFixed: false,
    look,
    subpaths,
    matrix,
    lines,
  };
}

/** The same stroke with other geometry, which is in millimetres unless `matrix` maps it there. */
export function redrawn(stroke: Stroke, subpaths: Subpath[], matrix = IDENTITY): Stroke {
  return { ...stroke, subpaths, matrix, lines: flatten(subpaths, matrix) };
}

export const inMillimetres = ({ subpaths, matrix }: Stroke): Subpath[] =>
  subpaths.map((subpath) => transformed(subpath, matrix));

export const firstPoint = ({ lines }: Stroke): XY => lines[0][0];

export function lastPoint({ lines }: Stroke): XY {
  const line = lines[lines.length - 1];
  return line[line.length - 1];
}

export const returnsToStart = (stroke: Stroke): boolean =>
  isSamePlace(firstPoint(stroke), lastPoint(stroke));

export const isLoop = (stroke: Stroke): boolean =>
  !stroke.isFixed && stroke.lines.length === 1 && returnsToStart(stroke);

/** The stroke for orderStrokes: all of a loop, and of anything else its two ends. */
export const polylineOf = (stroke: Stroke): XY[] =>
  isLoop(stroke) ? stroke.lines[0] : [firstPoint(stroke), lastPoint(stroke)];

/** The stroke from this vertex of `polylineOf`. Subpaths are reversed together, so a fill stays as it is. */
export function turned(stroke: Stroke, start: number): Stroke {
  if (start === 0) return stroke;
  const subpaths = isLoop(stroke)
    ? [rotated(stroke.subpaths[0], start)]
    : stroke.subpaths.map(reversed).reverse();
  return redrawn(stroke, subpaths, stroke.matrix);
}

/** A stroke's subpaths in millimetres with y up. */
export function uprightSubpaths(drawing: Drawing, stroke: Stroke): Subpath[] {
  return inMillimetres(stroke).map((subpath) => transformed(subpath, upright(drawing)));
}

/** The map from a drawing's millimetres to those with y up. */
export function upright({ pageHeight }: Drawing): Matrix {
  return pageHeight === undefined ? IDENTITY : [1, 0, 0, -1, 0, pageHeight];
}
