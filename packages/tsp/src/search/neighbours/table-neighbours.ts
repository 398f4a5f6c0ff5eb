import { MinHeap } from '@nnchain/spatial-index/toolkit';
import type { EdgeCosts, Neighbours } from '../network';
import type { Allowance } from '../tasks/tasks';

const PER_STOP = 10;
/** Up to this many of those lead off in different directions, which is what quadrants do for points. */
const SPREAD = 4;

/**
 * Each node's candidates. An infinite cost marks a pair that must not be joined.
 * `apart` says how far two candidates of one node are from each other, and `penalties` are added to
 * the costs for ranking them. Undefined if the budget runs out first.
 */
export function tableNeighbours(
  costs: EdgeCosts,
  allowance: Allowance,
  apart: EdgeCosts['between'] = (a, b) => costs.between(a, b),
  penalties?: Float64Array,
): Neighbours | undefined {
  const { size } = costs;
  const stops = new Int32Array(PER_STOP * size).fill(-1);
  // Each node meets the others in a scattered order of its own, or ties would all go to the same few.
  let stride = Math.ceil(0.618 * size);
  while (greatestDivisor(stride, size) > 1) stride++;
  const others = new Int32Array(size - 1);
  const row = new Float64Array(size - 1);
  for (let node = 0; node < size; node++) {
    if (!allowance.allows()) return undefined;
    for (let at = 0, other = node; at < row.length; at++) {
      other += other + stride < size ? stride : stride - size;
      others[at] = other;
      row[at] = costs.between(node, other);
    }
    const spread = spreadOut(row, others, apart);
    for (let at = 0; penalties && at < row.length; at++) row[at] += penalties[others[at]];
    const chosen = [...new Set([...spread, ...cheapest(row)])].slice(0, PER_STOP);
    stops.set(
      chosen.sort((a, b) => row[a] - row[b]).map((at) => others[at]),
      PER_STOP * node,
    );
  }
  return { perStop: PER_STOP, stops };
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** The positions of the least finite costs, least first. */
function cheapest(row: Float64Array): number[] {
  const worstFirst = new MinHeap();
  for (let at = 0; at < row.length; at++) {
    if (row[at] === Infinity) continue;
    if (worstFirst.size < PER_STOP) worstFirst.push(-row[at], ~at);
    else if (row[at] < -worstFirst.topKey) worstFirst.replaceTop(-row[at], ~at);
  }
  return Array.from({ length: worstFirst.size }, () => ~worstFirst.pop()).reverse();
}

/** The cheapest; then the cheapest of those that are no closer to it than to the node; and so on. */
function spreadOut(row: Float64Array, others: Int32Array, apart: EdgeCosts['between']): number[] {
  const chosen: number[] = [];
  const open = new Int32Array(row.length);
  let count = 0;
  // Copies of the node itself lead nowhere.
  for (let at = 0; at < row.length; at++) if (row[at] > 0 && row[at] < Infinity) open[count++] = at;
  while (count > 0) {
    let best = open[0];
    for (let i = 1; i < count; i++) if (row[open[i]] < row[best]) best = open[i];
    if (chosen.push(best) === SPREAD) break;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      open[kept] = open[i];
      if (open[i] !== best && apart(others[best], others[open[i]]) > row[open[i]]) kept++;
    }
    count = kept;
  }
  return chosen;
}
