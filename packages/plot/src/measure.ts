import { checkDrawing, isStroke, type Drawing, type Item } from './drawing';
import { distance, lengthOf, type XY } from './geometry/lines';

/** What the pen draws from going down until it lifts. */
export interface PenLine {
  /** In millimetres, with curves flattened. */
  points: [number, number][];
  layer: string;
  /** The pen's colour. */
  pen: string;
}

export interface DrawingMeasures {
  /** How far the pen moves while it is down. */
  ink: number;
  /** How far it moves while it is up. */
  travel: number;
  lifts: number;
  layers: number;
  pens: number;
  penChanges: number;
}

/**
 * The lines of a drawing, in the order in which they are drawn.
 *
 * @example
 * ```js
 * import { drawingLines, readDrawing } from '@nnchain/plot';
 *
 * const [line] = drawingLines(readDrawing('G21\nG0 X1 Y2\nG1 X5 F600'));
 * console.log(line.points.join(' to ')); // 1,2 to 5,2
 * ```
 */
export function drawingLines(drawing: Drawing): PenLine[] {
  return checkDrawing(drawing)
    .items.filter(isStroke)
    .flatMap(({ lines, layer, pen }) =>
      lines.map((points) => ({ points, layer: layer.name, pen })),
    );
}

/**
 * The lengths and counts of a drawing in its present order. The pen starts and ends at `home`.
 *
 * @example
 * ```js
 * import { measureDrawing, readDrawing } from '@nnchain/plot';
 *
 * const drawing = readDrawing({ type: 'LineString', coordinates: [[0, 0], [30, 40]] });
 * const { ink, travel } = measureDrawing(drawing, { home: [0, 0] });
 * console.log(ink, travel); // 50 50
 * ```
 */
export function measureDrawing(
  drawing: Drawing,
  options: { home?: readonly number[] } = {},
): DrawingMeasures {
  const lines = drawingLines(drawing);
  return {
    ink: inkOf(drawing.items),
    travel: travelOf(drawing.items, options.home as XY | undefined),
    lifts: lines.length,
    layers: new Set(lines.map(({ layer }) => layer)).size,
    pens: new Set(lines.map(({ pen }) => pen)).size,
    penChanges: lines.filter(({ pen }, at) => at > 0 && pen !== lines[at - 1].pen).length,
  };
}

export function inkOf(items: Item[]): number {
  let ink = 0;
  for (const item of items)
    if (isStroke(item)) for (const line of item.lines) ink += lengthOf(line);
  return ink;
}

export function travelOf(items: Item[], home: XY | undefined): number {
  let [travel, pen] = [0, home];
  for (const item of items) {
    if (!isStroke(item)) continue;
    for (const line of item.lines) {
      if (pen) travel += distance(pen, line[0]);
      pen = line[line.length - 1];
    }
  }
  return pen && home ? travel + distance(pen, home) : travel;
}
