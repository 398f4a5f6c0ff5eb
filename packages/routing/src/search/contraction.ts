import { MinHeap } from '@nnchain/spatial-index/toolkit';
import type { SiteGraph } from '../stops/site-graph';
import { Adjacency } from './adjacency';
import { Dijkstra } from './dijkstra';

/**
 * A search for witnesses settles at most so many vertices for each edge that needs one, and a few more.
 * A missed witness only costs a shortcut.
 */
const WITNESS_STEPS = 10;
const MORE_WITNESS_STEPS = 30;
/** Equal paths, as in a grid, differ by rounding. A witness may be longer by this factor. */
const TIE = 1 + 1e-13;
/** A path counts as shorter only by this factor, which many such ties together do not reach. */
const CLEARLY = 1 + 1e-10;
/** Work is counted in edges. Settling a vertex takes longer in a search of the whole core than in one for witnesses. */
const VERTEX_WORK = 12;
const CORE_VERTEX_WORK = 40;
/** The least number of contractions between two looks at whether they still pay. */
const BATCH = 128;
const REPORT_INTERVAL = 16;

/**
 * A contraction hierarchy. Vertices are taken out one by one, and shortcuts keep the distances among
 * the rest. Each keeps the edges that it had then, which all lead up, to vertices that went later.
 * So any shortest path has a twin that climbs along `out` and then descends along `into`.
 *
 * Contraction ends when it costs more than it saves. The vertices that are left are the core, and
 * keep all their edges, so a path crosses it along `out`.
 */
export class Hierarchy {
  readonly out: Adjacency;
  readonly into: Adjacency;
  readonly isContracted: Uint8Array;
  /** The work done so far, and the work that it has taken off each later search. */
  private work = 0;
  private saved = 0;
  /** The vertices of the core, by their priority. */
  private readonly queue = new MinHeap();
  private readonly search: Dijkstra;
  /** The height of the hierarchy beneath each vertex. */
  private readonly levels: Int32Array;
  /** The vertex being contracted, for each vertex that it has an edge to. */
  private readonly targetOf: Int32Array;

  /** `searches` is how many searches of the whole graph it is to serve. */
  constructor(graph: SiteGraph, searches: number, report: (share: number) => void) {
    const { vertexCount, froms, tos, weights, extras } = graph;
    this.out = new Adjacency(vertexCount, froms, tos, weights, extras);
    this.into = new Adjacency(vertexCount, tos, froms, weights, extras);
    this.isContracted = new Uint8Array(vertexCount);
    this.search = new Dijkstra(vertexCount);
    this.levels = new Int32Array(vertexCount);
    this.targetOf = new Int32Array(vertexCount).fill(-1);

    // Most vertices are mere bends in a road, and go first.
    const rest: number[] = [];
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (vertex % 65_536 === 0) report(0);
      this.out.remove(vertex, vertex);
      this.into.remove(vertex, vertex);
      if (this.isBend(vertex)) this.contract(vertex, false);
      else rest.push(vertex);
    }
    this.levels.fill(0);
    for (const vertex of rest) this.queue.push(this.priority(vertex), vertex);
    this.shrinkCore(searches, report);
  }

  get coreSize(): number {
    return this.queue.size;
  }

  /** Goes on contracting for as long as that pays for so many searches. With Infinity, no core is left. */
  shrinkCore(searches: number, report: (share: number) => void): void {
    const { queue } = this;
    const total = queue.size;
    while (queue.size > 0) {
      this.work = this.saved = 0;
      const goal = Math.max(0, queue.size - Math.max(BATCH, queue.size >> 4));
      while (queue.size > goal) {
        const priority = this.priority(queue.top);
        if (priority > queue.topKey) queue.replaceTop(priority, queue.top);
        else {
          this.contract(queue.pop(), true);
          if (queue.size % REPORT_INTERVAL === 0) report(1 - queue.size / total);
        }
      }
      if (searches < Infinity && this.work > searches * this.saved) break;
    }
  }

  /** Whether the vertex has at most two neighbours. */
  private isBend(vertex: number): boolean {
    let [first, second] = [-1, -1];
    for (let side = 0; side < 2; side++) {
      const { starts, ends, targets } = side ? this.into : this.out;
      for (let at = starts[vertex]; at < ends[vertex]; at++) {
        const other = targets[at];
        if (other === first || other === second) continue;
        if (second >= 0) return false;
        second = first;
        first = other;
      }
    }
    return true;
  }

  /** Low for a vertex that needs few shortcuts and has little beneath it. */
  private priority(vertex: number): number {
    const [ins, outs] = [this.into.degree(vertex), this.out.degree(vertex)];
    return (2 * ins * outs) / (ins + outs + 1) + this.levels[vertex];
  }

  private contract(vertex: number, seeksWitnesses: boolean): void {
    const { out, into, levels } = this;
    this.isContracted[vertex] = 1;
    this.saved += CORE_VERTEX_WORK + out.degree(vertex) + into.degree(vertex);
    for (let side = 0; side < 2; side++) {
      const { starts, ends, targets } = side ? into : out;
      for (let at = starts[vertex]; at < ends[vertex]; at++) {
        (side ? out : into).remove(targets[at], vertex);
        levels[targets[at]] = Math.max(levels[targets[at]], levels[vertex] + 1);
      }
    }
    for (let before = into.starts[vertex]; before < into.ends[vertex]; before++) {
      const from = into.targets[before];
      if (seeksWitnesses) this.seekWitnesses(from, into.weights[before], vertex);
      for (let after = out.starts[vertex]; after < out.ends[vertex]; after++) {
        const to = out.targets[after];
        const weight = into.weights[before] + out.weights[after];
        if (to === from || (seeksWitnesses && this.search.distances[to] <= TIE * weight)) continue;
        const extra = out.extras && into.extras ? into.extras[before] + out.extras[after] : 0;
        if (out.add(from, to, weight, extra)) this.saved--;
        into.add(to, from, weight, extra);
      }
    }
  }

  /** Looks for paths from `from` that are as short as those through `vertex`, which is `lead` away. */
  private seekWitnesses(from: number, lead: number, vertex: number): void {
    const { out, search, targetOf } = this;
    let [radius, wanted] = [0, 0];
    for (let at = out.starts[vertex]; at < out.ends[vertex]; at++) {
      targetOf[out.targets[at]] = vertex;
      if (out.targets[at] !== from) radius = Math.max(radius, lead + out.weights[at]);
      wanted++;
    }
    search.start(from);
    for (let steps = WITNESS_STEPS * wanted + MORE_WITNESS_STEPS; steps > 0; steps--) {
      const next = search.next();
      if (next < 0 || (targetOf[next] === vertex && --wanted === 0)) return;
      this.work += VERTEX_WORK + out.degree(next);
      search.expand(next, out, TIE * radius);
    }
  }
}

/** If so, the climb to this vertex is no shortest path, and nothing beyond it is either. */
export function isNearerFromAbove(
  vertex: number,
  down: Adjacency,
  distances: Float64Array,
): boolean {
  for (let at = down.starts[vertex]; at < down.ends[vertex]; at++) {
    if (CLEARLY * (distances[down.targets[at]] + down.weights[at]) < distances[vertex]) return true;
  }
  return false;
}
