import type { Points } from '@nnchain/spatial-index';
import { readPoints, type Polygon } from '@nnchain/spatial-index/toolkit';

/** A Polygon leaves out repeated vertices and may turn a ring round. These lead back to the caller's numbers. */
export interface Numbers {
  /** For each vertex, the number of the first of its repeats. The last item is the count of all. */
  nodes: number[];
  /** For each edge, its number, which is that of its face. */
  edges: number[];
}

export function numberEdges(rings: readonly Points[], polygon: Polygon): Numbers {
  const { x, y, next, ringOf, positions, isReversed } = polygon;
  const nodes: number[] = [];
  let total = 0;
  for (let at = 0; at < x.length; at++) {
    nodes.push(total + positions[at]);
    if (at + 1 < x.length && ringOf[at + 1] === ringOf[at]) continue;
    const { coords, dimension, count } = readPoints(rings[ringOf[at]]);
    let size = positions[at] + 1;
    while (
      size < count &&
      coords[size * dimension] === x[at] &&
      coords[size * dimension + 1] === y[at]
    )
      size++;
    total += size;
  }
  nodes.push(total);
  const edges = x.map((_, at) => nodes[(isReversed[ringOf[at]] ? next[at] : at) + 1] - 1);
  return { nodes, edges };
}
