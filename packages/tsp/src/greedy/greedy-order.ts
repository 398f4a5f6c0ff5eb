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
  if (!(costs instanceof PointCosts) || costs.rounding === 'geo') {
    const order = greedyOrder(costs, onProgress);
    return { order, length: lengthOf(costs, order, true) };
  }
  const { points, metric } = costs.geometry();
  const tree = new SlotTree(points, { metric });
  const slots = joinInIndex(tree, onProgress);
  // The tree's copy of the points is quicker to measure, as a tour's neighbours are close in it.
  const costOf = (from: number, to: number): number =>
    costs.ofKey(costs.space.key(tree.coords, slots[from], tree.coords, slots[to]));
  let length = 0;
  for (let at = 1; at < slots.length; at++) length += costOf(at - 1, at);
  if (slots.length > 1) length += costOf(slots.length - 1, 0);
  return { order: relabel(slots, tree.indices), length };
}
