import type { ProgressCallback } from '@nnchain/nnc-core';
import { SlotTree } from '@nnchain/spatial-index/toolkit';
import { PointCosts, type Costs } from '../costs';
import { lengthOf, type Tour } from '../tour';
import { joinInIndex, joinNearestFragments } from './exact-chain';
import { relabel } from './fragments';
import { ScanIndex } from './scan-index';

/** The multi-fragment tour of symmetric costs, on the index that suits them. */
export function greedyOrder(costs: Costs, onProgress?: ProgressCallback): Int32Array {
  if (!(costs instanceof PointCosts)) return joinNearestFragments(new ScanIndex(costs), onProgress);
  const { points, metric } = costs.geometry();
  return joinNearestFragments(new SlotTree(points, { metric }), onProgress);
}

/** The order of greedyOrder, and the length of that tour. */
export function greedyTour(costs: Costs, onProgress?: ProgressCallback): Tour {
  if (!(costs instanceof PointCosts) || costs.isOnSphere) {
    const order = greedyOrder(costs, onProgress);
    return { order, length: lengthOf(costs, order, true) };
  }
  // The tree's copy of the points is quicker to measure, as a tour's neighbours are close in it.
  const { points, metric, rounding } = costs;
  const tree = new SlotTree(points, { metric });
  const slots = joinInIndex(tree, onProgress);
  const bySlot = new PointCosts({ ...points, coords: tree.coords }, metric, rounding);
  const length = lengthOf(bySlot, slots, true);
  return { order: relabel(slots, tree.indices), length };
}
