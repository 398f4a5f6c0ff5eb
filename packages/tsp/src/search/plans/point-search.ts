import { SlotTree } from '@nnchain/spatial-index/toolkit';
import type { PointCosts } from '../../costs';
import { greedyOrder } from '../../greedy/greedy-order';
import type { Budget } from '../budget';
import { quickened } from '../costs/plane-costs';
import { pointNeighbours, removeCopies } from '../neighbours/point-neighbours';
import { identity } from '../tours/permutations';
import type { Route } from '../route';
import { searchSymmetric } from './symmetric-search';
import type { Steps } from '../tasks/tasks';

/** From this size on, time may be too short to mend a greedy tour whose ties were broken at random. */
const SPATIAL_TIES_FROM = 20_000;

/** The first tour of points, and the search that shortens it. */
export class PointSearch {
  private builtTree: SlotTree | undefined;

  constructor(
    private readonly costs: PointCosts,
    private readonly route: Route,
    private readonly budget: Budget,
  ) {}

  /** The multi-fragment tour. On a lattice, ties in spatial order give a much shorter one. */
  firstTour(): Int32Array {
    const onProgress = (): unknown => this.budget.allows();
    if (this.costs.size < SPATIAL_TIES_FROM) return greedyOrder(this.costs, onProgress);
    const { indices } = this.tree();
    return greedyOrder(this.costs.among(indices), onProgress).map((slot) => indices[slot]);
  }

  /**
   * Copies of a point would fill one another's neighbour lists, so one *node* stands for them all.
   * Nodes are numbered along the tour, which keeps neighbours close in memory.
   */
  *shorten(order: Int32Array): Steps<Int32Array> {
    const { costs, route, budget } = this;
    const originals =
      budget.allows() && removeCopies(this.tree(), [route.start, route.end], budget);
    if (!originals) return order;

    const nodeOf = new Int32Array(order.length);
    const stopOf = order.filter((stop) => originals[stop] === stop);
    for (let node = 0; node < stopOf.length; node++) nodeOf[stopOf[node]] = node;
    const neighbours = pointNeighbours(this.tree(), nodeOf, stopOf.length, budget);
    this.builtTree = undefined;
    if (!neighbours) return order;

    const network = { costs: quickened(costs.among(stopOf)), neighbours };
    const [start, end] = [route.start, route.end].map((stop) => (stop < 0 ? -1 : nodeOf[stop]));
    const nodes = yield* searchSymmetric(
      network,
      identity(stopOf.length),
      { ...route, start, end },
      budget,
    );
    return withCopies(
      nodes.map((node) => stopOf[node]),
      originals,
    );
  }

  private tree(): SlotTree {
    const { points, metric } = this.costs.geometry();
    return (this.builtTree ??= new SlotTree(points, { metric }));
  }
}

/** Puts the copies after their original; but before it at the very end, which may be fixed. */
function withCopies(order: Int32Array, originals: Int32Array): Int32Array {
  if (order.length === originals.length) return order;
  const nextCopy = new Int32Array(originals.length).fill(-1);
  for (let stop = originals.length - 1; stop >= 0; stop--) {
    if (originals[stop] === stop) continue;
    nextCopy[stop] = nextCopy[originals[stop]];
    nextCopy[originals[stop]] = stop;
  }
  const full = new Int32Array(originals.length);
  let at = 0;
  let lastPlace = 0;
  for (const original of order) {
    lastPlace = at;
    for (let stop = original; stop >= 0; stop = nextCopy[stop]) full[at++] = stop;
  }
  if (order.length > 1) full.subarray(lastPlace).reverse();
  return full;
}
