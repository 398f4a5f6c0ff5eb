import {
  AutoIndex,
  connectedComponents,
  readNodes,
  type Components,
  type Graph,
  type SiteIndex,
} from '@nnchain/graph-nn';
import { ascendingOrder, checkOptions } from '@nnchain/spatial-index/toolkit';
import { readCapacities } from './input';
import type { Agents, Market } from './market';
import type { Matching, MatchingOptions } from './matching';
import { matchSoulMates } from './soul-mates';

/**
 * The stable matching of two lists of nodes, where everyone prefers a partner that is nearer along
 * the graph. Partners are positions in `rightNodes`. Ties go by node, and then by position.
 *
 * @example
 * ```js
 * import { createGraph } from '@nnchain/graph-nn';
 * import { graphMatching } from '@nnchain/stable-matching';
 *
 * const roads = createGraph({ nodeCount: 4, edges: [[0, 1, 5], [1, 2, 1], [2, 3, 5]] });
 * console.log(graphMatching(roads, [0, 2], [1, 3]).partners.join()); // 1,0
 * ```
 */
export function graphMatching(
  graph: Graph,
  leftNodes: ArrayLike<number>,
  rightNodes: ArrayLike<number>,
  options: MatchingOptions = {},
): Matching {
  checkOptions(options, ['capacities', 'onProgress']);
  return matchSoulMates(roadMarket(graph, leftNodes, rightNodes, options), options.onProgress);
}

export function roadMarket(
  graph: Graph,
  leftNodes: ArrayLike<number>,
  rightNodes: ArrayLike<number>,
  options: MatchingOptions,
): Market {
  const lefts = readNodes(graph, leftNodes, 'leftNodes');
  const rights = readNodes(graph, rightNodes, 'rightNodes');
  const capacities = readCapacities(options.capacities, rights.length);
  const components = connectedComponents(graph);
  const index = new AutoIndex(graph, lefts);
  const a = new Residents(lefts, index, components);
  const b = new Residents(rights, index.withSites(rights), components);
  return {
    left: choosingFrom(a, b),
    right: choosingFrom(b, a),
    room: b.indices.map((position) => capacities[position]),
    cost: (i, j) => index.distance(a.nodes[i], b.nodes[j]),
  };
}

function choosingFrom(own: Residents, others: Residents): Agents {
  return {
    indices: own.indices,
    firstChoice: (agent) => others.nearestTo(own.nodes[agent]),
    remove: (agent) => own.remove(agent),
  };
}

/** One side's agents, numbered in the order of ties. A node is a site while one remains on it. */
class Residents {
  readonly indices: Int32Array;
  readonly nodes: Int32Array;
  private readonly hasLeft: Uint8Array;
  /** By node, the first agent that remains on it. */
  private readonly firstOn: Int32Array;
  private readonly labels: Int32Array;
  /** By component. Without this, each agent that is left over would search all of its own. */
  private readonly remaining: Int32Array;

  constructor(
    given: Int32Array,
    private readonly index: SiteIndex,
    { labels, count }: Components,
  ) {
    this.indices = ascendingOrder(Float64Array.from(given));
    this.nodes = this.indices.map((position) => given[position]);
    this.hasLeft = new Uint8Array(given.length);
    this.firstOn = new Int32Array(labels.length);
    this.labels = labels;
    this.remaining = new Int32Array(count);
    for (let agent = given.length - 1; agent >= 0; agent--) {
      this.firstOn[this.nodes[agent]] = agent;
      this.remaining[labels[this.nodes[agent]]]++;
    }
  }

  nearestTo(node: number): number {
    const found = this.remaining[this.labels[node]] > 0 ? this.index.nearest(node) : undefined;
    return found ? this.firstOn[found.site] : -1;
  }

  remove(agent: number): void {
    const { nodes, hasLeft, firstOn } = this;
    const node = nodes[agent];
    hasLeft[agent] = 1;
    this.remaining[this.labels[node]]--;
    while (nodes[firstOn[node]] === node && hasLeft[firstOn[node]] === 1) firstOn[node]++;
    if (nodes[firstOn[node]] !== node) this.index.remove(node);
  }
}
