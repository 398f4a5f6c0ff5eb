import { DisjointSets } from '@nnchain/spatial-index/toolkit';
import { Bridge } from './bridge';
import { onward, orderOf, relink } from './links';
import type { Network } from '../network';

/** Once a subtour has met others at this many edges, the cheapest bridge so far is good enough. */
const ENOUGH_CONTACTS = 2000;

/**
 * Makes one tour of cycles that cover the nodes, joining the smaller ones first by their cheapest
 * bridge. `tourLinks`, those of any tour, reach a subtour that no neighbour list leaves.
 */
export function joinSubtours(
  network: Network,
  links: Int32Array,
  tourLinks: Int32Array,
): Int32Array {
  const { perStop, stops } = network.neighbours;
  const { subtourOf, members } = findSubtours(links);
  const joined = new DisjointSets(members.length);
  const bridge = new Bridge(network, links);
  const bySize = members
    .map((_, subtour) => subtour)
    .sort((a, b) => members[a].length - members[b].length);

  // Each subtour but the largest has its turn. If it has been joined to smaller ones, it goes for them all.
  const waiting = bySize.slice(0, -1);
  const largest = bySize[bySize.length - 1];
  for (const subtour of waiting) {
    const own = joined.find(subtour);
    if (own === joined.find(largest)) continue;
    let contacts = 0;
    const consider = (node: number, other: number): void => {
      if (other < 0 || joined.find(subtourOf[other]) === own) return;
      bridge.consider(node, other);
      if (bridge.a >= 0) contacts++;
    };
    bridge.clear(Infinity);
    for (const node of members[own]) {
      for (let at = node * perStop; at < (node + 1) * perStop; at++) consider(node, stops[at]);
      consider(node, tourLinks[2 * node]);
      consider(node, tourLinks[2 * node + 1]);
      if (contacts > ENOUGH_CONTACTS) break;
    }
    const { a, b, c, d } = bridge;
    relink(links, a, b, c);
    relink(links, b, a, d);
    relink(links, c, d, a);
    relink(links, d, c, b);
    const other = joined.find(subtourOf[c]);
    const root = joined.union(own, other);
    if (root === joined.find(largest)) continue;
    members[root] = members[own].concat(members[other]);
    waiting.push(root);
  }
  return orderOf(links);
}

function findSubtours(links: Int32Array): { subtourOf: Int32Array; members: number[][] } {
  const subtourOf = new Int32Array(links.length / 2).fill(-1);
  const members: number[][] = [];
  for (let first = 0; first < subtourOf.length; first++) {
    if (subtourOf[first] >= 0) continue;
    const nodes: number[] = [];
    for (let node = first, before = links[2 * first]; subtourOf[node] < 0;) {
      subtourOf[node] = members.length;
      nodes.push(node);
      node = onward(links, before, node);
      before = nodes[nodes.length - 1];
    }
    members.push(nodes);
  }
  return { subtourOf, members };
}
