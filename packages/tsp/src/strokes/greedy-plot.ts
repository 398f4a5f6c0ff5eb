import { SlotTree } from '@nnchain/spatial-index/toolkit';
import type { PointCosts } from '../costs';
import { joinNearestFragments, type EndpointIndex } from '../greedy/exact-chain';
import { identity } from '../search/tours/permutations';
import type { Drawing, Plot } from './drawing';
import { RemainingPoints } from './remaining-points';
import { StrokeEnds } from './stroke-ends';

/** The multi-fragment tour, with the strokes as the fragments that it starts from. */
export function greedyPlot(drawing: Drawing): Plot {
  const ends = new StrokeEnds(drawing, drawing.asSaved());
  if (ends.isOneWay) {
    return ends.plotOfTour(
      joinNearestFragments(new OneWayEndpoints(ends.points), undefined, ends.locks),
    );
  }
  const { points, metric } = ends.points.geometry();
  const tree = new SlotTree(points, { metric });
  const joined = tree.indices.map((node) =>
    ends.locks[node] < 0 ? -1 : tree.slots[ends.locks[node]],
  );
  return ends.plotOfTour(joinNearestFragments(tree, undefined, joined));
}

/** Endpoints of which an even one may only be joined to an odd one. */
class OneWayEndpoints implements EndpointIndex {
  readonly indices: Int32Array;
  lastKey = Infinity;
  /** The even nodes, and the odd ones. */
  private readonly sides: RemainingPoints[];

  constructor(private readonly nodes: PointCosts) {
    this.indices = identity(nodes.size);
    this.sides = [0, 1].map(
      (parity) =>
        new RemainingPoints(nodes.among(this.indices.filter((node) => node % 2 === parity))),
    );
  }

  nearest(end: number, skip: number): number {
    const { space, coords } = this.nodes;
    const parity = 1 - (end & 1);
    const found = this.sides[parity].nearestTo(coords, end, skip >> 1);
    if (found < 0) return -1;
    this.lastKey = space.key(coords, end, coords, 2 * found + parity);
    return 2 * found + parity;
  }

  remove(end: number): void {
    this.sides[end & 1].remove(end >> 1);
  }
}
