import type { Adjacency } from '../graph';

export interface Cut {
  nodes: number[];
  /** How many nodes are left on the side of the sources. */
  sourceSide: number;
}

/** The fewest nodes that meet every path from a source to a sink; undefined if above `limit`. */
export function minimumCut(
  graph: Adjacency,
  sources: Int32Array,
  sinks: Int32Array,
  limit: number,
): Cut | undefined {
  const flow = new DisjointPaths(graph, sources, sinks);
  for (let paths = 0; paths <= limit;) {
    const added = flow.augment();
    if (added === 0) return flow.cut();
    paths += added;
  }
  return undefined;
}

const UNUSED = -1;
const SOURCE = -2;

/**
 * A flow in which each node carries at most one path. A search *enters* a node along an edge. It
 * then *leaves* by that node if it is unused, and otherwise backs up and leaves by the node that
 * feeds it, whose path must find another way on.
 */
class DisjointPaths {
  /** The node before each one on its path, or SOURCE, or UNUSED. */
  private readonly feeder: Int32Array;
  private readonly isSink: Int32Array;
  /** The last round in which each node was entered, and from where. */
  private readonly enteredIn: Int32Array;
  private readonly enteredFrom: Int32Array;
  /** For a node that is left: the node that was entered just before, and the search's source. */
  private readonly leftAfter: Int32Array;
  private readonly root: Int32Array;
  /** The last round in which each source's search reached a sink. */
  private readonly servedIn: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;
  private round = 0;

  constructor(
    private readonly graph: Adjacency,
    private readonly sources: Int32Array,
    sinks: Int32Array,
  ) {
    const size = graph.nodeCount;
    const block = new Int32Array(8 * size);
    const array = (at: number): Int32Array => block.subarray(at * size, (at + 1) * size);
    this.feeder = array(0).fill(UNUSED);
    this.isSink = array(1);
    this.enteredIn = array(2);
    this.enteredFrom = array(3);
    this.leftAfter = array(4);
    this.root = array(5);
    this.servedIn = array(6);
    this.queue = array(7);
    for (let at = 0; at < sinks.length; at++) this.isSink[sinks[at]] = 1;
  }

  /** Searches from all sources at once, each for one more path. Returns the number found. */
  augment(): number {
    const { sources, feeder, enteredIn, root, servedIn, queue, isSink } = this;
    const { offsets, targets } = this.graph;
    const round = ++this.round;
    let added = 0;
    this.queued = 0;
    for (let at = 0; at < sources.length; at++) this.enter(sources[at], SOURCE, sources[at]);
    for (let at = 0; at < this.queued; at++) {
      const node = queue[at];
      const source = root[node];
      if (servedIn[source] === round) continue;
      if (isSink[node] === 1) {
        this.reroute(node);
        servedIn[source] = round;
        added++;
        continue;
      }
      for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
        if (enteredIn[targets[edge]] !== round) this.enter(targets[edge], node, source);
      }
      // Backing up through a used node frees it.
      if (feeder[node] !== UNUSED && enteredIn[node] !== round) this.enter(node, node, source);
    }
    return added;
  }

  /** After a round that found nothing: the nodes that it could enter, but not leave. */
  cut(): Cut {
    const { enteredIn, queue, queued, round } = this;
    for (let at = 0; at < queued; at++) enteredIn[queue[at]] = 0;
    const nodes = [];
    for (let node = 0; node < enteredIn.length; node++) {
      if (enteredIn[node] === round) nodes.push(node);
    }
    return { nodes, sourceSide: queued };
  }

  private enter(node: number, from: number, source: number): void {
    this.enteredIn[node] = this.round;
    this.enteredFrom[node] = from;
    const feeder = this.feeder[node];
    if (feeder === SOURCE) return;
    const exit = feeder === UNUSED ? node : feeder;
    this.leftAfter[exit] = node;
    this.root[exit] = source;
    this.queue[this.queued++] = exit;
  }

  private reroute(sink: number): void {
    for (let exit = sink; exit !== SOURCE;) {
      const node = this.leftAfter[exit];
      exit = this.enteredFrom[node];
      this.feeder[node] = exit === node ? UNUSED : exit;
    }
  }
}
