import type { Points } from '@nnchain/spatial-index';
import {
  Determinant,
  inputError,
  Quotient,
  readPolygon,
  type Polygon,
} from '@nnchain/spatial-index/toolkit';
import type { Motorcycle } from './input';

export interface PolygonMotorcycles {
  /** One for each reflex vertex, in the order of the rings. */
  motorcycles: Motorcycle[];
  /** The edges, in the order and the direction of the rings. */
  walls: [x1: number, y1: number, x2: number, y2: number][];
}

/**
 * The motorcycles of a polygon's straight skeleton: as the edges move inward at speed 1, each
 * reflex vertex moves with both of its own. The first ring is the outer one, and the rest are holes.
 *
 * @example
 * ```js
 * import { motorcycleGraph, polygonMotorcycles } from '@nnchain/motorcycle';
 *
 * const ell = [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]];
 * const { motorcycles, walls } = polygonMotorcycles([ell]);
 * console.log(motorcycleGraph(motorcycles, { walls }).end.join()); // 0,0
 * ```
 */
export function polygonMotorcycles(rings: readonly Points[]): PolygonMotorcycles {
  const polygon = readPolygon(rings);
  const { x, y, next, ringOf, positions } = polygon;
  const walls: PolygonMotorcycles['walls'] = ringOf.map((ring, at) => {
    const to = polygon.isReversed[ring] ? polygon.previous[at] : next[at];
    return [x[at], y[at], x[to], y[to]];
  });
  const motorcycles: Motorcycle[] = [];
  const turn = new Determinant();
  const sine = new Quotient();
  next.forEach((to, vertex) => {
    const from = polygon.previousInside[vertex];
    turn.first(x[vertex], y[vertex], x[from], y[from]).second(x[to], y[to], x[from], y[from]);
    if (turn.sign() >= 0) return;
    const [vx, vy] = velocityOf(polygon, [from, vertex, to], sine);
    if (!Number.isFinite(vx + vy)) {
      throw inputError(
        'ERR_RANGE',
        `rings[${ringOf[vertex]}][${positions[vertex]}] is so sharp that its speed overflows`,
      );
    }
    // Adding 0 turns −0 into 0.
    motorcycles.push({ x: x[vertex], y: y[vertex], vx: vx + 0, vy: vy + 0 });
  });
  return { motorcycles, walls };
}

/** Of two equal formulas, this takes the one in which nothing cancels. */
function velocityOf({ x, y }: Polygon, [from, at, to]: number[], sine: Quotient): number[] {
  const [inX, inY, inLength] = directionOf(x[at] - x[from], y[at] - y[from]);
  const [outX, outY, outLength] = directionOf(x[to] - x[at], y[to] - y[at]);
  const cosine = inX * outX + inY * outY;
  if (cosine >= 0) return [-(inY + outY) / (1 + cosine), (inX + outX) / (1 + cosine)];
  sine.top.first(x[to], y[to], x[at], y[at]).second(x[at], y[at], x[from], y[from]);
  sine.bottom.first(inLength, 0, 0, 0).second(0, outLength, 0, 0);
  const { rough } = sine.evaluate();
  return [(inX - outX) / rough, (inY - outY) / rough];
}

/** A unit vector and a length. Exactly parallel vectors get the same unit vector. */
function directionOf(dx: number, dy: number): number[] {
  const larger = Math.max(Math.abs(dx), Math.abs(dy));
  const [x, y] = [dx / larger, dy / larger];
  const length = Math.sqrt(x * x + y * y);
  return [x / length, y / length, larger * length];
}
