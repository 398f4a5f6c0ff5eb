import type { Joins } from '../clusters';
import { mergeTable } from '../merge-table';

/**
 * The clusters that exist at some density, as a tree. Density is measured by lambda, which is 1 / distance.
 * Cluster 0 holds all the items, and every other has a higher number than its parent.
 */
export interface CondensedTree {
  /** By cluster: the one that it split from, or -1. */
  parents: Int32Array;
  /** By cluster: the lambda at which it split off. */
  births: Float64Array;
  /** By cluster: how many items it had then. */
  sizes: Int32Array;
  /** By item: the last cluster that it is in. */
  lastClusters: Int32Array;
  /** By item: the lambda at which it leaves that cluster. */
  lambdas: Float64Array;
}

/** Goes down single linkage on a spanning tree. A split counts only if both parts have `minSize` items. */
export function condense(tree: Joins, size: number, minSize: number): CondensedTree {
  const merges = mergeTable(inGrowingOrder(tree), { sort: true });
  const [parents, births, sizes] = [[-1], [0], [size]];
  const sizeOf = (node: number): number => (node < size ? 1 : merges[4 * (node - size) + 3]);
  // By node of the linkage: its cluster, and the lambda at which it fell out of it.
  const clusterOf = new Int32Array(size + tree.lengths.length);
  const fellAt = new Float64Array(clusterOf.length);
  for (let node = clusterOf.length - 1; node >= size; node--) {
    const row = 4 * (node - size);
    const hasFallen = sizeOf(node) < minSize && node < clusterOf.length - 1;
    const lambda = hasFallen ? fellAt[node] : 1 / merges[row + 2];
    const isSplit = Math.min(sizeOf(merges[row]), sizeOf(merges[row + 1])) >= minSize;
    for (let side = 0; side < 2; side++) {
      const part = merges[row + side];
      clusterOf[part] = isSplit ? parents.length : clusterOf[node];
      fellAt[part] = lambda;
      if (!isSplit) continue;
      parents.push(clusterOf[node]);
      births.push(lambda);
      sizes.push(sizeOf(part));
    }
  }
  return {
    parents: Int32Array.from(parents),
    births: Float64Array.from(births),
    sizes: Int32Array.from(sizes),
    lastClusters: clusterOf.slice(0, size),
    lambdas: fellAt.slice(0, size),
  };
}

/**
 * The edges in an order in which the tree grows from item 0, as Prim's method gives them. Edges of one
 * length then add to one part in turn, so a mass of equal points is never split into clusters.
 */
function inGrowingOrder({ ends, lengths }: Joins): Joins {
  // A leaf's edge is the exclusive or of all the edges that it ever had, once the others are gone.
  const size = lengths.length + 1;
  const degrees = new Int32Array(size);
  const edgeOf = new Int32Array(size);
  for (let at = 0; at < ends.length; at++) {
    degrees[ends[at]]++;
    edgeOf[ends[at]] ^= at >> 1;
  }
  const grown = { ends: new Int32Array(ends.length), lengths: new Float64Array(lengths.length) };
  // Leaves are cut off one by one, which is growth in reverse.
  for (let first = 1, left = lengths.length; first < size; first++) {
    for (let leaf = first; leaf > 0 && degrees[leaf] === 1;) {
      const edge = edgeOf[leaf];
      const parent = ends[2 * edge] + ends[2 * edge + 1] - leaf;
      grown.lengths[--left] = lengths[edge];
      grown.ends[2 * left] = parent;
      grown.ends[2 * left + 1] = leaf;
      degrees[leaf]--;
      degrees[parent]--;
      edgeOf[parent] ^= edge;
      leaf = parent;
    }
  }
  return grown;
}
