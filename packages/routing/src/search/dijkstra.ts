import { MinHeap } from '@nnchain/spatial-index/toolkit';
import type { Adjacency } from './adjacency';

/** Dijkstra's algorithm, one step at a time. Starting again costs only what was explored. */
export class Dijkstra {
  readonly distances: Float64Array;
  /** For a reached vertex, the position in the adjacency of the edge that led to it. */
  readonly cameBy: Int32Array;
  /** The second measure, along the path to each reached vertex. */
  readonly extras: Float64Array | undefined;
  reachedCount = 0;
  private readonly reached: Int32Array;
  private readonly heap = new MinHeap();

  constructor(vertexCount: number, hasExtras = false) {
    this.extras = hasExtras ? new Float64Array(vertexCount) : undefined;
    this.distances = new Float64Array(vertexCount).fill(Infinity);
    this.cameBy = new Int32Array(vertexCount);
    this.reached = new Int32Array(vertexCount);
  }

  start(source: number): void {
    const { distances, reached } = this;
    for (let at = 0; at < this.reachedCount; at++) distances[reached[at]] = Infinity;
    this.reachedCount = 1;
    distances[(reached[0] = source)] = 0;
    if (this.extras) this.extras[source] = 0;
    this.heap.clear();
    this.heap.push(0, source);
  }

  /** Settles the nearest vertex that is left, or returns -1. */
  next(): number {
    const { heap, distances } = this;
    while (heap.size > 0 && heap.topKey > distances[heap.top]) heap.pop();
    return heap.pop();
  }

  /** Follows a settled vertex's edges, as far as `radius`. */
  expand(
    vertex: number,
    { starts, ends, targets, weights, extras }: Adjacency,
    radius = Infinity,
  ): void {
    const { distances } = this;
    const lead = distances[vertex];
    for (let at = starts[vertex], end = ends[vertex]; at < end; at++) {
      const target = targets[at];
      const distance = lead + weights[at];
      if (distance >= distances[target] || distance > radius) continue;
      if (distances[target] === Infinity) this.reached[this.reachedCount++] = target;
      distances[target] = distance;
      this.cameBy[target] = at;
      if (this.extras && extras) this.extras[target] = this.extras[vertex] + extras[at];
      this.heap.push(distance, target);
    }
  }
}
