import { checkNumber, checkOptions, MinHeap } from '@nnchain/spatial-index/toolkit';
import { faceOf, readSkeleton, type Skeleton } from './skeleton';

export interface CentreLineOptions {
  /** Side branches shorter than this are dropped. The default is 0. */
  prune?: number;
}

/** Each node's neighbours. */
type Graph = Set<number>[];

/**
 * The arcs that do not touch the outline, joined into polylines that run between forks and ends.
 *
 * @example
 * ```js
 * import { centreLines, straightSkeleton } from '@nnchain/straight-skeleton';
 *
 * const rings = [[[0, 0], [10, 0], [10, 4], [0, 4]]];
 * console.log(centreLines(straightSkeleton(rings))[0].join(' ')); // 8,2 2,2
 * ```
 */
export function centreLines(
  skeleton: Skeleton,
  options: CentreLineOptions = {},
): [x: number, y: number][][] {
  const { prune = 0 } = checkOptions(options, ['prune']);
  checkNumber(prune, 'prune', { min: 0, max: Infinity });
  const checked = readSkeleton(skeleton);
  const { nodes } = checked;
  const graph = innerArcs(checked);
  dropBranches(graph, nodes, prune);
  return pathsOf(graph).map((path) => path.map((node) => [nodes[3 * node], nodes[3 * node + 1]]));
}

function innerArcs(skeleton: Skeleton): Graph {
  const vertexCount = skeleton.faceStarts.length - 1;
  const graph = Array.from({ length: skeleton.nodes.length / 3 }, () => new Set<number>());
  for (let edge = 0; edge < vertexCount; edge++) {
    const face = faceOf(skeleton, edge);
    // The face on the other side adds the way back.
    for (let at = 3; at < face.length; at++) {
      if (Math.min(face[at - 1], face[at]) >= vertexCount) graph[face[at - 1]].add(face[at]);
    }
  }
  return graph;
}

/**
 * Walks in from all the ends at the same speed. A walk that reaches a fork is dropped, so the last
 * to reach it finds no fork and goes on. The main line and the loops round holes therefore stay.
 */
function dropBranches(graph: Graph, nodes: Float64Array, prune: number): void {
  const walks: number[][] = [];
  const arrivals = new MinHeap();
  function step(walk: number, length: number): void {
    const path = walks[walk];
    const from = path[path.length - 1];
    const to = [...graph[from]].find((node) => node !== path.at(-2));
    if (to === undefined) return;
    path.push(to);
    arrivals.push(
      length + Math.hypot(nodes[3 * to] - nodes[3 * from], nodes[3 * to + 1] - nodes[3 * from + 1]),
      walk,
    );
  }
  graph.forEach((neighbours, node) => {
    if (neighbours.size === 1) step(walks.push([node]) - 1, 0);
  });
  while (arrivals.size > 0 && arrivals.topKey < prune) {
    const length = arrivals.topKey;
    const walk = arrivals.pop();
    const path = walks[walk];
    if (graph[path[path.length - 1]].size <= 2) step(walk, length);
    else for (let at = 1; at < path.length; at++) removeArc(graph, path[at - 1], path[at]);
  }
}

/** Empties the graph. A loop with no fork ends where it starts. */
function pathsOf(graph: Graph): number[][] {
  const isStop = graph.map(({ size }) => size !== 2);
  const paths: number[][] = [];
  for (const fromStops of [true, false]) {
    graph.forEach((neighbours, first) => {
      while (isStop[first] === fromStops && neighbours.size > 0) {
        const path = [first];
        for (let at = first; graph[at].size > 0 && (path.length === 1 || !isStop[at]);) {
          const [next] = graph[at];
          removeArc(graph, at, next);
          path.push((at = next));
        }
        paths.push(path);
      }
    });
  }
  return paths;
}

function removeArc(graph: Graph, a: number, b: number): void {
  graph[a].delete(b);
  graph[b].delete(a);
}
