import { standInFor } from './exact-sums';
import { Frontier } from './frontier';
import { checkGraph, checkNode, type Graph } from './graph';

export interface Path {
  /** From the first node to the last, with both. */
  nodes: Int32Array;
  distance: number;
}

/**
 * A shortest path, or undefined if there is none. Its distance is the same in both directions.
 *
 * @example
 * ```js
 * import { createGraph, shortestPath } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 7], [0, 2, 20]] });
 * console.log(shortestPath(graph, 0, 2).nodes.join(' ')); // 0 1 2
 * ```
 */
export function shortestPath(graph: Graph, from: number, to: number): Path | undefined {
  checkGraph(graph);
  checkNode(graph.nodeCount, from, 'from');
  checkNode(graph.nodeCount, to, 'to');
  const { search, distance } = measurePath(graph, from, to);
  if (distance === Infinity) return undefined;
  const nodes = search.lastPath();
  return { nodes: from <= to ? nodes : nodes.reverse(), distance };
}

/** The distance as every index gives it, and the search that found it. */
export function measurePath(
  graph: Graph,
  from: number,
  to: number,
): { search: PathSearch; distance: number } {
  const standIn = standInFor(graph);
  const search = pathSearchOf(standIn.graph);
  const distance = search.measure(from, to);
  if (distance >= standIn.shortest) return { search, distance };
  const closer = pathSearchOf(graph);
  // It is held below `shortest`, so that it sorts before all that the stand-in measures.
  const most = standIn.shortest * (1 - Number.EPSILON);
  return { search: closer, distance: Math.min(closer.measure(from, to), most) };
}

let searches: WeakMap<Graph, PathSearch> | undefined;

/** A graph's working arrays are made once, and go when it does. No search calls the user's code. */
export function pathSearchOf(graph: Graph): PathSearch {
  searches ??= new WeakMap();
  let search = searches.get(graph);
  if (!search) searches.set(graph, (search = new PathSearch(graph)));
  return search;
}

class PathSearch {
  readonly forward: Frontier;
  private readonly backward: Frontier;
  private meeting = -1;

  constructor(private readonly graph: Graph) {
    this.forward = new Frontier(graph);
    this.backward = new Frontier(graph);
  }

  /** Edges that the last search looked at. */
  get work(): number {
    return this.forward.work + this.backward.work;
  }

  /** The distance between two nodes. Where sums round, it is added up from the smaller node. */
  measure(a: number, b: number): number {
    const { forward, backward } = this;
    const { offsets, targets, hasExactSums } = this.graph;
    forward.start(Math.min(a, b));
    backward.start(Math.max(a, b));
    this.meeting = a;
    let best = a === b ? 0 : Infinity;
    while (forward.radius() + backward.radius() < best) {
      const side = hasExactSums && backward.work < forward.work ? backward : forward;
      const node = side.take();
      side.expand(node);
      for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
        const next = targets[edge];
        const through = forward.distances[next] + backward.distances[next];
        if (through >= best) continue;
        best = through;
        this.meeting = next;
      }
    }
    return best;
  }

  /** The path that `measure` found, from the smaller node to the larger. */
  lastPath(): Int32Array {
    const head = this.forward.wayBack(this.meeting).reverse();
    return new Int32Array(head.concat(this.backward.wayBack(this.meeting).slice(1)));
  }
}
