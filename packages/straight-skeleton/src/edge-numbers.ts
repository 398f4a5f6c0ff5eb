import type { Points } from '@nnchain/spatial-index';
import { readPoints, type Polygon } from '@nnchain/spatial-index/toolkit';

/** A Polygon leaves out repeated vertices and may turn a ring round. These lead back to the caller's numbers. */
export interface Numbers {
  /** For each vertex, the number of the first of its repeats. The last item is the count of all. */
  nodes: number[];
  /** For each edge, its number, which is that of its face. */
  edges: number[];
}

/** How many times in a row a ring has the vertex at this position. */
function repeatsOf(ring: Points, position: number): number {
  const { coords, dimension, count } = readPoints(ring);
  const [x, y] = [coords[position * dimension], coords[position * dimension + 1]];
  let end = position + 1;
  while (end < count && coords[end * dimension] === x && coords[end * dimension + 1] === y) end++;
  return end - position;
}

export function numberEdges(rings: readonly Points[], polygon: Polygon): Numbers {
  const { x, next, ringOf, positions, isReversed } = polygon;
  const nodes: number[] = [];
  let total = 0;
  for (let at = 0; at < x.length; at++) {
    nodes.push(total + positions[at]);
    if (at + 1 < x.length && ringOf[at + 1] === ringOf[at]) continue;
    const size = positions[at] + repeatsOf(rings[ringOf[at]], positions[at]);
    total += size;
  }
  nodes.push(total);
  const edges: number[] = [];
  for (let at = 0; at < x.length; at++)
    edges.push(nodes[(isReversed[ringOf[at]] ? next[at] : at) + 1] - 1);
  return { nodes, edges };
}
