import type { Adjacency } from '../graph';

/** A piece of the graph, with its own numbering and no weights. */
export interface Part extends Adjacency {
  /** Each of its nodes' number in the whole graph. */
  readonly nodes: Int32Array;
}

export function degreeOf({ offsets }: Adjacency, node: number): number {
  return offsets[node + 1] - offsets[node];
}

/** The connected pieces that are left without the nodes of `cut`, each in breadth-first order. */
export function piecesOf(part: Part, cut: number[]): Part[] {
  const { nodeCount, offsets, targets } = part;
  const [UNSEEN, CUT] = [-1, -2];
  const renamed = new Int32Array(nodeCount).fill(UNSEEN);
  for (const node of cut) renamed[node] = CUT;
  const queue = new Int32Array(nodeCount);
  const newOffsets = new Int32Array(nodeCount + 1);
  const newTargets = new Int32Array(targets.length);
  const pieces: Part[] = [];
  for (let first = 0; first < nodeCount; first++) {
    if (renamed[first] !== UNSEEN) continue;
    renamed[first] = 0;
    queue[0] = first;
    let size = 1;
    let edges = 0;
    for (let at = 0; at < size; at++) {
      for (let edge = offsets[queue[at]]; edge < offsets[queue[at] + 1]; edge++) {
        const next = targets[edge];
        if (renamed[next] === UNSEEN) queue[(renamed[next] = size++)] = next;
        if (renamed[next] !== CUT) newTargets[edges++] = renamed[next];
      }
      newOffsets[at + 1] = edges;
    }
    const nodes = new Int32Array(size);
    for (let at = 0; at < size; at++) nodes[at] = part.nodes[queue[at]];
    pieces.push({
      nodeCount: size,
      offsets: newOffsets.slice(0, size + 1),
      targets: newTargets.slice(0, edges),
      nodes,
    });
  }
  return pieces;
}
