import { degreeOf, type Part } from './part';

/**
 * Takes out nodes with at most two neighbours, no two of them adjacent, and joins those
 * neighbours. Round after round, this halves every unbranched road, and so separates it in a
 * balanced way without any cut being searched for. Parallel edges are merged.
 */
export function thinOut(part: Part, takeOut: (node: number) => void): Part {
  const { nodeCount, offsets, targets } = part;
  const TAKEN = -1;
  const renamed = new Int32Array(nodeCount);
  const nodes = new Int32Array(nodeCount);
  let kept = 0;
  for (let node = 0; node < nodeCount; node++) {
    let mayGo = degreeOf(part, node) <= 2;
    for (let edge = offsets[node]; mayGo && edge < offsets[node + 1]; edge++) {
      mayGo = renamed[targets[edge]] !== TAKEN;
    }
    if (mayGo) takeOut(part.nodes[node]);
    else nodes[kept] = part.nodes[node];
    renamed[node] = mayGo ? TAKEN : kept++;
  }

  const newOffsets = new Int32Array(kept + 1);
  const newTargets = new Int32Array(targets.length);
  const lastListedBy = new Int32Array(nodeCount).fill(-1);
  for (let node = 0, edges = 0; node < nodeCount; node++) {
    if (renamed[node] === TAKEN) continue;
    for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
      let next = targets[edge];
      if (renamed[next] === TAKEN) {
        const first = targets[offsets[next]];
        next = first === node ? targets[offsets[next + 1] - 1] : first;
      }
      if (next === node || lastListedBy[next] === node) continue;
      lastListedBy[next] = node;
      newTargets[edges++] = renamed[next];
    }
    newOffsets[renamed[node] + 1] = edges;
  }
  return {
    nodeCount: kept,
    offsets: newOffsets,
    targets: newTargets.subarray(0, newOffsets[kept]),
    nodes: nodes.subarray(0, kept),
  };
}
