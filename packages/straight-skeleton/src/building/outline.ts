import type { Points } from '@nnchain/spatial-index';
import { readPolygon } from '@nnchain/spatial-index/toolkit';
import type { Contour, Ring } from '../contours';
import { numberEdges } from '../edge-numbers';

/** An open ring with the inside on its left, and the caller's number of the edge from each corner. */
export interface Loop {
  ring: Ring;
  edges: number[];
}

/** The rings without repeats, and with a corner wherever another ring touches an edge. `count` is the caller's edges. */
export function loopsOf(rings: readonly Points[]): { loops: Loop[]; count: number } {
  const polygon = readPolygon(rings);
  const { x, y, ringOf, next, previous, previousInside, isReversed } = polygon;
  const { nodes, edges } = numberEdges(rings, polygon);
  const touches = new Map<number, number[]>();
  previousInside.forEach((edge, at) => {
    if (edge === previous[at] || (x[next[edge]] === x[at] && y[next[edge]] === y[at])) return;
    touches.set(edge, [...(touches.get(edge) ?? []), at]);
  });
  const loops = isReversed.map((): Loop => ({ ring: [], edges: [] }));
  for (let first = 0; first < x.length; first += countFrom(first)) {
    const loop = loops[ringOf[first]];
    for (let at = first; at !== first || loop.ring.length === 0; at = next[at]) {
      const distanceTo = (other: number): number => Math.hypot(x[other] - x[at], y[other] - y[at]);
      const along = touches.get(at)?.sort((a, b) => distanceTo(a) - distanceTo(b)) ?? [];
      for (const corner of [at, ...along]) {
        loop.ring.push([x[corner], y[corner]]);
        loop.edges.push(edges[at]);
      }
    }
  }
  return { loops, count: nodes[x.length] };

  function countFrom(first: number): number {
    return (isReversed[ringOf[first]] ? next[first] : previous[first]) + 1 - first;
  }
}

export const loopOf = ({ ring, faces }: Contour): Loop => ({
  ring: ring.slice(0, -1),
  edges: faces,
});
