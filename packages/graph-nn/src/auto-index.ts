import { DijkstraFinder } from './dijkstra-index';
import type { Graph } from './graph';
import { DEFAULT_MAX_BYTES } from './separator-index';
import { buildHierarchy, type Hierarchy } from './separators/hierarchy';
import { SeparatorFinder } from './separators/separator-finder';
import { SiteSet, type NearestSite, type SiteFinder } from './site-index';

/**
 * The work, in searches of the whole graph, after which the separators are built. A build costs
 * some tens of those on roads. A tour's nearest-site queries rarely total more, while pairs that
 * are measured at all tend to come by the million.
 */
const SEARCHES_FOR_SITES = 60;
const SEARCHES_FOR_PAIRS = 15;

/**
 * A DijkstraIndex that turns into a SeparatorIndex once its searches have cost about what the
 * build would. On a graph with no small separators it stays as it is.
 *
 * @example
 * ```js
 * import { AutoIndex, createGraph } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 4], [1, 2, 1]] });
 * console.log(new AutoIndex(graph, [0, 2]).nearest(1).site); // 2
 * ```
 */
export class AutoIndex extends SiteSet {
  constructor(graph: Graph, sites: ArrayLike<number> = []) {
    let plan: BuildPlan | undefined;
    super(
      graph,
      sites,
      (searched, isSite) => new AutoFinder((plan ??= new BuildPlan(searched)), isSite),
    );
  }
}

/** The one attempt at a hierarchy, for all the indexes that come from `withSites`. */
class BuildPlan {
  private wasTried = false;
  private hierarchy: Hierarchy | undefined;

  constructor(readonly graph: Graph) {}

  hierarchyAfter(work: number, searches: number): Hierarchy | undefined {
    const { graph } = this;
    if (!this.wasTried && work > searches * graph.targets.length) {
      this.wasTried = true;
      try {
        this.hierarchy = buildHierarchy(graph, DEFAULT_MAX_BYTES);
      } catch (error) {
        // Either the graph was refused, or the table could not be allocated.
        if (!(error instanceof RangeError)) throw error;
      }
    }
    return this.hierarchy;
  }
}

class AutoFinder implements SiteFinder {
  work = 0;
  private readonly dijkstra: DijkstraFinder;
  private separators: SeparatorFinder | undefined;

  constructor(
    private readonly plan: BuildPlan,
    private readonly isSite: Uint8Array,
  ) {
    this.dijkstra = new DijkstraFinder(plan.graph, isSite);
  }

  add(node: number): void {
    this.separators?.add(node);
  }

  find(node: number, k: number, slack: number): NearestSite[] {
    const finder = this.current(SEARCHES_FOR_SITES);
    const before = finder.work;
    const found = finder.find(node, k, slack);
    this.work += finder.work - before;
    return found;
  }

  lookUp(from: number, to: number): number | undefined {
    return this.current(SEARCHES_FOR_PAIRS).lookUp(from, to);
  }

  private current(searches: number): SiteFinder {
    if (this.separators) return this.separators;
    const hierarchy = this.plan.hierarchyAfter(this.work, searches);
    if (!hierarchy) return this.dijkstra;
    this.separators = new SeparatorFinder(hierarchy, this.isSite);
    for (let node = 0; node < this.isSite.length; node++) if (this.isSite[node]) this.add(node);
    return this.separators;
  }
}
