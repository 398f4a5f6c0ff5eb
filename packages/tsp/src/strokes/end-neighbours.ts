// Drawings are full of shared ends, which would fill one another's neighbour lists. So neighbours
// are found among distinct places, and each place then offers some of its nodes.
import { KdTree } from '@nnchain/spatial-index';
import { SlotTree } from '@nnchain/spatial-index/toolkit';
import type { PointCosts } from '../costs';
import type { Budget } from '../search/budget';
import { ranked } from '../search/local/penalties';
import { isLocked, type EdgeCosts, type Neighbours } from '../search/network';
import { pointNeighbours, removeCopies } from '../search/neighbours/point-neighbours';
import { identity } from '../search/tours/permutations';
import type { StrokeEnds } from './stroke-ends';

const PER_END = 10;
const NEAR_PLACES = 8;
/** The most nodes that one place gives to one list. */
const PER_PLACE = 3;

/** The distinct places of some nodes. */
interface Places {
  tree: SlotTree;
  /** For each node, the first at its place. Only those are left in the tree. */
  firstOf: Int32Array;
  /** The next node at the same place, round and round. */
  nextOf: Int32Array;
}

/** Undefined if the budget runs out first. */
export function endNeighbours(
  ends: StrokeEnds,
  costs: EdgeCosts,
  budget: Budget,
): Neighbours | undefined {
  const stops = new Int32Array(PER_END * costs.size).fill(-1);
  const isDone = ends.isOneWay
    ? [0, 1].every((parity) => fillOneWay(stops, ends, parity, budget))
    : fillTwoWay(stops, ends, budget);
  return isDone ? ranked({ perStop: PER_END, stops }, costs) : undefined;
}

function fillTwoWay(stops: Int32Array, { points, locks }: StrokeEnds, budget: Budget): boolean {
  const places = placesOf(points, budget);
  const near = places && pointNeighbours(places.tree, identity(points.size), points.size, budget);
  if (!near) return false;
  const turns = new Int32Array(near.perStop + 1);
  for (let node = 0; node < points.size; node++) {
    const first = places.firstOf[node] * near.perStop;
    turns[0] = node;
    for (let i = 0; i < near.perStop; i++) turns[i + 1] = near.stops[first + i];
    deal(stops, node, turns, places, locks, 0, 0);
  }
  return true;
}

/** Gives the nodes that are not of this parity their neighbours, which are. */
function fillOneWay(
  stops: Int32Array,
  { points, locks }: StrokeEnds,
  parity: number,
  budget: Budget,
): boolean {
  const side = points.among(identity(points.size / 2).map((at) => 2 * at + parity));
  const places = placesOf(side, budget);
  if (!places) return false;
  const distinct = places.firstOf.filter((first, at) => first === at);
  const geometry = side.among(distinct).geometry();
  const tree = new KdTree(geometry.points, { metric: geometry.metric });
  const { width } = points.space;
  let place: Float64Array = new Float64Array(0);
  let near: Int32Array = new Int32Array(0);
  for (let node = 1 - parity; node < points.size; node += 2) {
    if (node % 512 < 2 && !budget.allows()) return false;
    const before = place;
    place = points.coords.subarray(node * width, (node + 1) * width);
    // Strokes that share an end often follow one another, and one search serves them all.
    if (place.some((value, axis) => value !== before[axis]))
      near = tree.kNearest(place, NEAR_PLACES).map((at) => distinct[at]);
    deal(stops, node, near, places, locks, 1, parity);
  }
  return true;
}

function placesOf(nodes: PointCosts, budget: Budget): Places | undefined {
  const { points, metric } = nodes.geometry();
  const tree = new SlotTree(points, { metric });
  const firstOf = removeCopies(tree, [], budget);
  if (!firstOf) return undefined;
  const nextOf = identity(nodes.size);
  firstOf.forEach((first, node) => ([nextOf[node], nextOf[first]] = [nextOf[first], node]));
  return { tree, firstOf, nextOf };
}

/**
 * Fills a node's list from some places, nearest first, given as a node of each or -1. A place's nodes
 * take turns, so that all are on some list. Its number i stands for the node (i << shift) + parity.
 */
function deal(
  stops: Int32Array,
  node: number,
  near: Int32Array,
  { nextOf }: Places,
  locks: Int32Array,
  shift: number,
  parity: number,
): void {
  const end = (node + 1) * PER_END;
  for (let i = 0, at = node * PER_END; i < near.length && near[i] >= 0; i++) {
    // Each farther place keeps room for one node, while the near ones have at least half of the list.
    const room = Math.max(1, end - at - Math.min(near.length - i - 1, PER_END / 2 - 1));
    const until = Math.min(end, at + Math.min(PER_PLACE, room));
    for (let member = near[i], isRound = false; at < until && !isRound;) {
      member = nextOf[member];
      isRound = member === near[i];
      const other = (member << shift) + parity;
      if (other !== node && !isLocked(locks, node, other)) stops[at++] = other;
    }
  }
}
