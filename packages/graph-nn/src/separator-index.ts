import { checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import type { Graph } from './graph';
import { buildHierarchy, type Hierarchy } from './separators/hierarchy';
import { SeparatorFinder } from './separators/separator-finder';
import { SiteSet, type FinderMaker } from './site-index';

export interface SeparatorOptions {
  /** The most memory for the table of distances. A graph that needs more is refused. Default: 2e9. */
  maxBytes?: number;
  /** Called while the index is built. Throwing from it stops the build. */
  onProgress?: (done: number, total: number) => void;
}

export const DEFAULT_MAX_BYTES = 2e9;

/**
 * Nearest sites through a hierarchy of separators. A shortest path has one highest node, which
 * is above both its ends; so a query need only ask each separator above it for its nearest site.
 *
 * @example
 * ```js
 * import { createGraph, SeparatorIndex } from '@nnchain/graph-nn';
 *
 * const graph = createGraph({ nodeCount: 3, edges: [[0, 1, 5], [1, 2, 7]] });
 * const depots = new SeparatorIndex(graph, [0, 2]);
 * depots.remove(0);
 * console.log(depots.nearest(1).distance); // 7
 * ```
 */
export class SeparatorIndex extends SiteSet {
  constructor(graph: Graph, sites: ArrayLike<number> = [], options: SeparatorOptions = {}) {
    super(graph, sites, separatorFinders(options));
  }
}

function separatorFinders(options: SeparatorOptions): FinderMaker {
  const { maxBytes = DEFAULT_MAX_BYTES, onProgress } = checkOptions(options, [
    'maxBytes',
    'onProgress',
  ]);
  checkNumber(maxBytes, 'maxBytes', { min: 0, max: Infinity });
  let hierarchy: Hierarchy | undefined;
  return (graph, isSite) => {
    hierarchy ??= buildHierarchy(graph, maxBytes, onProgress);
    return new SeparatorFinder(hierarchy, isSite);
  };
}
