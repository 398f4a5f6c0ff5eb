import { seededRandom } from '@nnchain/spatial-index/toolkit';
import type { Budget } from '../budget';
import { joinSubtours } from '../tours/join-subtours';
import { linksOf } from '../tours/links';
import { cycleLength, isLocked, type Network } from '../network';
import { inverse } from '../tours/permutations';
import type { Improvement, ImproveTask, Steps } from '../tasks/tasks';
import { Cell } from './cell';
import { partition } from './partition';

const CELL_SIZE = 12_000;
const FEWEST_CELLS = 2;
/** A cell with fewer free edges than this is left as it is. */
const FEWEST_FREE_EDGES = 8;

/**
 * Whether to work cell by cell, which lets threads share one tour. Without a time limit the answer
 * must not depend on the threads, as the result would.
 */
export function hasCells({ costs }: Network, budget: Budget): boolean {
  if (costs.size < FEWEST_CELLS * CELL_SIZE || (budget.isTimed && budget.workers === 0))
    return false;
  return costs.among?.(new Int32Array(0)) !== undefined;
}

/**
 * Improves each cell with the rest of the tour locked. Each result alone would leave one tour, but
 * together they may leave several, which are joined. A descent from the cells' borders ends the round.
 */
export function* improveCells(
  { network, order, pending, kicks }: Improvement,
  budget: Budget,
): Steps<Int32Array> {
  const links = linksOf(order, new Int32Array(2 * order.length));
  // Putting the cells together again takes about as long as cutting them.
  const cells = budget.deadline.reserve(pending ? 0 : 1, () =>
    cut(network, order, links, budget.nextSeed()),
  );
  const tasks = cells.map((cell): ImproveTask => ({
    kind: 'improve',
    network: cell.network,
    order: cell.order,
    pending: pending && new Int32Array(0),
    kicks: Math.floor((kicks * cell.order.length) / order.length),
    seed: budget.nextSeed(),
  }));
  const outcomes = yield tasks;

  const newLinks = links.slice();
  outcomes.forEach((outcome, at) => cells[at].writeBack(outcome.order, newLinks));
  const joined = joinSubtours(network, newLinks, links);
  const last = yield [
    {
      kind: 'improve',
      network,
      order: joined,
      pending: Int32Array.from(cells.flatMap(({ border }) => border)),
      kicks: tasks.reduce((left, task) => left - task.kicks, kicks),
      seed: budget.nextSeed(),
    },
  ];
  const result = last.at(0)?.order ?? joined;
  return cycleLength(network.costs, result) <= cycleLength(network.costs, order) ? result : order;
}

/** The cells, largest first, so that threads finish together. */
function cut(network: Network, order: Int32Array, links: Int32Array, seed: number): Cell[] {
  const count = Math.round(order.length / CELL_SIZE);
  const { cellOf, cells } = partition(network, order, links, count, seededRandom(seed)());
  const localOf = new Int32Array(order.length);
  for (const nodes of cells) inverse(nodes, localOf);
  const orders = cells.map((nodes) => new Int32Array(nodes.length));
  const filled = new Int32Array(count);
  const freeEdges = new Int32Array(count);
  for (let at = 0; at < order.length; at++) {
    const node = order[at];
    const next = links[2 * node + 1];
    const cell = cellOf[node];
    orders[cell][filled[cell]++] = localOf[node];
    if (cellOf[next] === cell && !isLocked(network.locks, node, next)) freeEdges[cell]++;
  }
  const cutting = { network, links, cellOf, localOf };
  return cells
    .flatMap((nodes, cell) => {
      const costs = freeEdges[cell] >= FEWEST_FREE_EDGES && network.costs.among?.(nodes);
      return costs ? [new Cell(cutting, nodes, orders[cell], costs)] : [];
    })
    .sort((a, b) => b.order.length - a.order.length);
}
