import { Frontier } from './frontier';
import type { Graph } from './graph';

type Draft = Omit<Graph, 'hasExactSums'>;

/** How far the weights may move, each as a share of itself: on average, and at worst. */
const MEAN_CHANGE = 1e-10;
const WORST_CHANGE = 1e-5;

/**
 * Rounds the weights to multiples of one power of two, the finest whose first 2^53 multiples
 * cover every distance. Such sums are exact, so a path is as long from either end and in any
 * number of pieces. A sum past that range may round, but stays past it, and so never wins.
 *
 * Weights that would lose too much stay as they are, unless `always` is set.
 */
export function withExactSums(graph: Draft, { always = false } = {}): Graph {
  const { weights } = graph;
  if (areSmallIntegers(weights)) return { ...graph, hasExactSums: true };
  const step = gridStep(diameterBound(graph));
  const rounded = new Float64Array(weights.length);
  let total = 0;
  let worst = 0;
  for (let at = 0; at < weights.length; at++) {
    const weight = weights[at];
    if (weight === 0) continue;
    rounded[at] = weight < step * 2 ** 52 ? Math.round(weight / step) * step : weight;
    const change = Math.abs(rounded[at] - weight) / weight;
    total += change;
    worst = Math.max(worst, change);
  }
  return always || (worst <= WORST_CHANGE && total <= MEAN_CHANGE * weights.length)
    ? { ...graph, weights: rounded, hasExactSums: true }
    : { ...graph, hasExactSums: false };
}

function areSmallIntegers(weights: Float64Array): boolean {
  let total = 0;
  for (let at = 0; at < weights.length; at++) {
    if (!Number.isInteger(weights[at])) return false;
    total += weights[at];
  }
  return total < 2 ** 53;
}

/** No distance is above twice the farthest that a node lies from its component's first node. */
function diameterBound(graph: Draft): number {
  const frontier = new Frontier(graph);
  let radius = 0;
  for (let node = 0; node < graph.nodeCount; node++) {
    if (frontier.distances[node] < Infinity) continue;
    frontier.addSource(node);
    while (frontier.radius() < Infinity) {
      radius = Math.max(radius, frontier.radius());
      frontier.expand(frontier.take());
    }
  }
  return 2 * radius;
}

function gridStep(diameter: number): number {
  // The margin is for the rounding of the bound, and of the weights along a path.
  const needed = (1.001 * diameter) / 2 ** 53;
  let step = Number.MIN_VALUE;
  while (step < needed) step *= 2;
  return step;
}
