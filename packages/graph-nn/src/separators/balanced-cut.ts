import type { Adjacency } from '../graph';
import { minimumCut, type Cut } from './minimum-cut';
import { degreeOf } from './part';

/** Each side of a cut, with the cut itself, has at least this share of the nodes. */
const SIDE_SHARE = 0.25;
/** Below this size, one direction is tried and not four. */
const SMALL_PART = 100;

/**
 * A small set of nodes that splits a connected graph, or undefined if each that is tried has more
 * than `limit` nodes. The nodes are lined up in a few directions, and a flow finds the smallest
 * cut between the two ends of each. Directions come from hop counts, so no coordinates are needed.
 */
export function balancedCut(part: Adjacency, limit: number): number[] | undefined {
  const { nodeCount } = part;
  const hubs = hubsOf(part);
  if (hubs.length > 0) return hubs;
  const endSize = Math.ceil(SIDE_SHARE * nodeCount);
  let best: Cut | undefined;
  for (const [from, to] of directionsOf(part)) {
    const line = lineUp(from, to);
    // A larger cut would lose even if it halved the part.
    const most = best ? Math.min(limit, (costOf(best, nodeCount) * nodeCount ** 2) / 4) : limit;
    const cut = minimumCut(part, line.subarray(0, endSize), line.subarray(-endSize), most);
    if (cut && (!best || costOf(cut, nodeCount) < costOf(best, nodeCount))) best = cut;
  }
  return best?.nodes;
}

/** Nodes of the cut for each pair that it separates. */
function costOf({ nodes, sourceSide }: Cut, nodeCount: number): number {
  const side = sourceSide + nodes.length / 2;
  return nodes.length / (side * (nodeCount - side));
}

/** Nodes with so many neighbours that hop counts would say nothing while they remain. */
function hubsOf(part: Adjacency): number[] {
  const { nodeCount, targets } = part;
  const most = Math.max(2 * Math.sqrt(nodeCount), (4 * targets.length) / nodeCount);
  const hubs = [];
  for (let node = 0; node < nodeCount; node++) if (degreeOf(part, node) > most) hubs.push(node);
  return hubs;
}

/** Pairs of far-apart nodes, as the hop counts from each. The part is in breadth-first order. */
function directionsOf(part: Adjacency): [Int32Array, Int32Array][] {
  const a = hopsFrom(part, part.nodeCount - 1);
  const b = hopsFrom(part, farthest(a, a));
  if (part.nodeCount < SMALL_PART) return [[a, b]];
  const c = hopsFrom(part, farthest(a, b));
  const d = hopsFrom(part, farthest(c, c));
  const plus = (p: Int32Array, q: Int32Array): Int32Array => p.map((hops, node) => hops + q[node]);
  return [
    [a, b],
    [c, d],
    [plus(a, c), plus(b, d)],
    [plus(a, d), plus(b, c)],
  ];
}

function hopsFrom({ nodeCount, offsets, targets }: Adjacency, source: number): Int32Array {
  const hops = new Int32Array(nodeCount).fill(-1);
  const queue = new Int32Array(nodeCount);
  hops[source] = 0;
  queue[0] = source;
  for (let at = 0, size = 1; at < size; at++) {
    const node = queue[at];
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      if (hops[targets[edge]] >= 0) continue;
      hops[targets[edge]] = hops[node] + 1;
      queue[size++] = targets[edge];
    }
  }
  return hops;
}

/** The node that is farthest from the nearer of two sources. */
function farthest(a: Int32Array, b: Int32Array): number {
  let best = 0;
  for (let node = 1; node < a.length; node++) {
    if (Math.min(a[node], b[node]) > Math.min(a[best], b[best])) best = node;
  }
  return best;
}

/** The nodes by how much nearer they are to one source than to the other: a counting sort. */
function lineUp(from: Int32Array, to: Int32Array): Int32Array {
  let reach = 0;
  for (let node = 0; node < from.length; node++) reach = Math.max(reach, from[node], to[node]);
  const ends = new Int32Array(2 * reach + 1);
  for (let node = 0; node < from.length; node++) ends[reach + from[node] - to[node]]++;
  for (let key = 1; key < ends.length; key++) ends[key] += ends[key - 1];
  const line = new Int32Array(from.length);
  for (let node = 0; node < from.length; node++) line[--ends[reach + from[node] - to[node]]] = node;
  return line;
}
