// Which clusters of the condensed tree are the answer. Each function marks them with 1.
import type { CondensedTree } from './condense';

/** The clusters with no overlap whose items stay in them longest in all, which is called excess of mass. */
export function mostStable(tree: CondensedTree, allowsRoot: boolean): Uint8Array {
  const { parents, births, sizes, lastClusters, lambdas } = tree;
  const stability = new Float64Array(parents.length);
  for (let item = 0; item < lambdas.length; item++)
    stability[lastClusters[item]] += lambdas[item] - births[lastClusters[item]];
  const ofChildren = new Float64Array(parents.length);
  const isChosen = new Uint8Array(parents.length);
  for (let cluster = parents.length - 1; cluster > 0; cluster--) {
    const parent = parents[cluster];
    isChosen[cluster] = +(stability[cluster] >= ofChildren[cluster]);
    ofChildren[parent] += Math.max(stability[cluster], ofChildren[cluster]);
    stability[parent] += sizes[cluster] * (births[cluster] - births[parent]);
  }
  isChosen[0] = +(allowsRoot && stability[0] >= ofChildren[0]);
  return isChosen;
}

export function leaves({ parents }: CondensedTree): Uint8Array {
  const isChosen = new Uint8Array(parents.length).fill(1, 1);
  for (const parent of parents.subarray(1)) isChosen[parent] = 0;
  return isChosen;
}

/** A cluster that split off at a distance below `epsilon` gives way to the nearest ancestor that did not. */
export function undoCloseSplits(
  { parents, births }: CondensedTree,
  owners: Int32Array,
  epsilon: number,
  allowsRoot: boolean,
): Uint8Array {
  const isChosen = new Uint8Array(parents.length);
  // By cluster: the one that a descendant gives way to.
  const heirs = new Int32Array(parents.length);
  for (let cluster = 0; cluster < parents.length; cluster++) {
    const parent = parents[cluster];
    const distance = 1 / births[cluster];
    const isTop = cluster === 0 || (parent === 0 && !allowsRoot);
    heirs[cluster] = isTop || distance > epsilon ? cluster : heirs[parent];
    if (owners[cluster] === cluster) isChosen[distance < epsilon ? heirs[cluster] : cluster] = 1;
  }
  return isChosen;
}

/** For each cluster, the highest chosen one that holds it, or -1. */
export function ownersOf({ parents }: CondensedTree, isChosen: Uint8Array): Int32Array {
  const owners = new Int32Array(parents.length);
  for (let cluster = 0; cluster < parents.length; cluster++) {
    const above = cluster > 0 ? owners[parents[cluster]] : -1;
    owners[cluster] = above < 0 && isChosen[cluster] ? cluster : above;
  }
  return owners;
}
