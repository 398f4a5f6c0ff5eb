import { checkGraph, type Graph } from './graph';

export interface Components {
  count: number;
  /** Each node's component. They are numbered in the order of their smallest nodes. */
  labels: Int32Array;
  /** The number of nodes in each component. */
  sizes: Int32Array;
  /** The component with the most nodes; of several, the first. -1 if there are no nodes. */
  largest: number;
}

/**
 * The parts of a graph that no edge joins.
 *
 * @example
 * ```js
 * import { connectedComponents, createGraph } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 4]] });
 * console.log(connectedComponents(graph).count); // 2
 * ```
 */
export function connectedComponents(graph: Graph): Components {
  checkGraph(graph);
  const { nodeCount, offsets, targets } = graph;
  const labels = new Int32Array(nodeCount).fill(-1);
  const stack = new Int32Array(nodeCount);
  const sizes: number[] = [];
  let largest = -1;
  for (let first = 0; first < nodeCount; first++) {
    if (labels[first] >= 0) continue;
    const label = (labels[first] = sizes.length);
    let size = 0;
    stack[0] = first;
    for (let height = 1; height > 0; size++) {
      const node = stack[--height];
      for (let edge = offsets[node]; edge < offsets[node + 1]; edge++) {
        if (labels[targets[edge]] >= 0) continue;
        labels[targets[edge]] = label;
        stack[height++] = targets[edge];
      }
    }
    sizes.push(size);
    if (largest < 0 || size > sizes[largest]) largest = label;
  }
  return { count: sizes.length, labels, sizes: new Int32Array(sizes), largest };
}
