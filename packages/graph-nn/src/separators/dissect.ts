import type { Adjacency } from '../graph';
import { MAX_DEPTH, type Allowance } from './allowance';
import { balancedCut } from './balanced-cut';
import { piecesOf, type Part } from './part';
import { thinOut } from './thin-out';

/** Thinning stops at a round that leaves more than this share of the nodes. */
const THINNING_STALLS = 0.98;
/** A part this small is its own separator. */
const TINY_PART = 4;

/** The nodes in an order in which each separator comes after the parts that it separates. */
export function dissect(
  graph: Adjacency,
  allowance: Allowance,
  report: (share: number) => void,
): Int32Array {
  const { nodeCount, offsets, targets } = graph;
  const order = new Int32Array(nodeCount);
  let bottom = 0;
  let core: Part = { nodeCount, offsets, targets, nodes: order.map((_, node) => node) };
  for (let before = Infinity; core.nodeCount < THINNING_STALLS * before;) {
    report(0);
    before = core.nodeCount;
    core = thinOut(core, (node) => (order[bottom++] = node));
  }

  let top = nodeCount;
  let entries = 0;
  const waiting = piecesOf(core, []).map((part) => ({ part, depth: 0 }));
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { part, depth } = next;
    const size = part.nodeCount;
    if (size <= TINY_PART) {
      order.set(part.nodes, (top -= size));
      continue;
    }
    if (size > 100) report((nodeCount - top) / core.nodeCount);
    // Each node of a cut has an entry in the rows of the rest of its part, and of half the cut.
    const limit = Math.min(MAX_DEPTH - depth, (2 * (allowance.entries - entries)) / size);
    const cut = balancedCut(part, limit);
    const cutSize = cut?.length ?? Math.floor(limit) + 1;
    entries += cutSize * Math.max(size - cutSize / 2, size / 2);
    allowance.check(entries, depth + cutSize);
    for (const node of cut ?? []) order[--top] = part.nodes[node];
    for (const piece of piecesOf(part, cut ?? [])) {
      waiting.push({ part: piece, depth: depth + cutSize });
    }
  }
  return order;
}
