import type { Graph } from './graph';
import { pathSearchOf } from './shortest-path';
import { byDistanceAndSite, SiteSet, type NearestSite, type SiteFinder } from './site-index';

/**
 * Nearest sites by a search outwards from the query. Best when sites are many, or queries few.
 *
 * @example
 * ```js
 * import { createGraph, DijkstraIndex } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 4], [1, 2, 1]] });
 * console.log(new DijkstraIndex(graph, [0, 2]).nearest(1).site); // 2
 * ```
 */
export class DijkstraIndex extends SiteSet {
  constructor(graph: Graph, sites: ArrayLike<number> = []) {
    super(graph, sites, (searched, isSite) => new DijkstraFinder(searched, isSite));
  }
}

export class DijkstraFinder implements SiteFinder {
  work = 0;

  constructor(
    private readonly graph: Graph,
    private readonly isSite: Uint8Array,
  ) {}

  add(): void {
    // The mark is all that a search needs.
  }

  lookUp(): undefined {
    return undefined;
  }

  find(node: number, k: number, slack: number): NearestSite[] {
    const frontier = pathSearchOf(this.graph).forward;
    const found: NearestSite[] = [];
    let limit = Number.MAX_VALUE;
    frontier.start(node);
    // The search goes on through ties, since a smaller site may lie behind an edge of weight 0.
    for (let distance = 0; distance <= limit; distance = frontier.radius()) {
      const site = frontier.take();
      if (this.isSite[site] === 1 && found.push({ site, distance }) === k) {
        limit = distance * (1 + slack);
      }
      frontier.expand(site, this.isSite);
    }
    this.work += frontier.work;
    if (found.length < 2) return found;
    found.sort(byDistanceAndSite);
    return slack > 0 ? found : found.slice(0, k);
  }
}
