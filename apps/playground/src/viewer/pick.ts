// Between the marks of a scene and the rows of the table.
import type { Layer, View } from '@nnchain/jobs';
import { outlineOf } from './paint';

const REACH_PIXELS = 16;

/** The row of the mark at a point of the screen, or -1. A dot in reach wins over a line, and a line over an area. */
export function rowAt(
  pen: CanvasRenderingContext2D,
  layers: Layer[],
  view: View,
  screenX: number,
  screenY: number,
): number {
  const [x, y] = [(screenX - view.x) / view.zoom, (screenY - view.y) / view.zoom];
  let best = { row: -1, score: Infinity };
  function offer(row: number, distance: number, handicap: number): void {
    const pixels = distance * view.zoom;
    if (row >= 0 && pixels <= REACH_PIXELS && pixels + handicap < best.score)
      best = { row, score: pixels + handicap };
  }
  for (const layer of layers) {
    if (layer.kind === 'text') {
      const width = 0.6 * layer.size * layer.text.length;
      const middle =
        layer.x + { middle: 0, end: -width / 2, start: width / 2 }[layer.anchor ?? 'start'];
      if (Math.abs(x - middle) < width / 2)
        offer(layer.row ?? -1, Math.abs(y - layer.y + layer.size / 3), 0);
      continue;
    }
    const { xy } = layer;
    layer.rows?.forEach((row, mark) => {
      if (layer.kind === 'dots') offer(row, Math.hypot(xy[2 * mark] - x, xy[2 * mark + 1] - y), 0);
      if (layer.kind === 'lines')
        for (let at = layer.starts[mark] + 1; at < layer.starts[mark + 1]; at++)
          offer(row, distanceToStep(xy, at, x, y), REACH_PIXELS);
      if (
        layer.kind === 'areas' &&
        row >= 0 &&
        pen.isPointInPath(outlineOf(layer, mark, view), screenX, screenY, 'evenodd')
      )
        offer(row, 0, 2 * REACH_PIXELS);
    });
  }
  return best.row;
}

function distanceToStep(xy: Float32Array, end: number, x: number, y: number): number {
  const [fromX, fromY] = [xy[2 * end - 2], xy[2 * end - 1]];
  const [dx, dy] = [xy[2 * end] - fromX, xy[2 * end + 1] - fromY];
  const share = Math.min(
    1,
    Math.max(0, ((x - fromX) * dx + (y - fromY) * dy) / (dx * dx + dy * dy) || 0),
  );
  return Math.hypot(fromX + share * dx - x, fromY + share * dy - y);
}

/** A point of the scene that belongs to a row, from the topmost layer that has one. */
export function placeOf(layers: Layer[], row: number): [number, number] | undefined {
  for (const layer of [...layers].reverse()) {
    if (layer.kind === 'text') {
      if (layer.row === row) return [layer.x, layer.y];
      continue;
    }
    const mark = layer.rows?.indexOf(row) ?? -1;
    if (mark < 0) continue;
    const at =
      layer.kind === 'areas'
        ? layer.starts[layer.firstRings[mark]]
        : layer.kind === 'lines'
          ? layer.starts[mark]
          : mark;
    return [layer.xy[2 * at], layer.xy[2 * at + 1]];
  }
  return undefined;
}
