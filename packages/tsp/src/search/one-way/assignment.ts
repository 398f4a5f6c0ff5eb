import type { EdgeCosts } from '../network';
import type { Allowance } from '../tasks/tasks';

/** Each stop is given a next one, as in a tour, but the result may be many cycles. */
export interface Assignment {
  /** The cheapest such choice, unless the work ran out first. */
  next: Int32Array | undefined;
  /** Dual prices: no cost is below its row's price plus its column's, and the chosen ones equal it. */
  rowPrices: Float64Array;
  columnPrices: Float64Array;
}

/** The method is cubic at worst. It stops after reading the costs this many times over, or this many. */
const MOST_PASSES = 20;
const LEAST_WORK = 5e7;

/** The assignment problem, by shortest augmenting paths. An infinite cost forbids a pair. */
export function assign(costs: EdgeCosts, allowance: Allowance): Assignment {
  const { size } = costs;
  const rowPrices = new Float64Array(size);
  const columnPrices = new Float64Array(size);
  const next = new Int32Array(size).fill(-1);
  const rowOf = new Int32Array(size).fill(-1);
  const distances = new Float64Array(size);
  const reachedFrom = new Int32Array(size);
  // The columns that a search has not settled come first.
  const columns = next.map((_, column) => column);
  let workLeft = Math.max(LEAST_WORK, MOST_PASSES * size * size);

  for (let first = 0; first < size; first++) {
    if (workLeft < 0 || !allowance.allows()) return { next: undefined, rowPrices, columnPrices };
    distances.fill(Infinity);
    let open = size;
    let column = -1;
    let distance = 0;
    for (let row = first; row >= 0; row = rowOf[column]) {
      const offset = distance - rowPrices[row];
      let nearest = 0;
      distance = Infinity;
      for (let at = 0; at < open; at++) {
        const other = columns[at];
        const through = offset + costs.between(row, other) - columnPrices[other];
        if (through < distances[other]) {
          distances[other] = through;
          reachedFrom[other] = row;
        }
        // Among ties a free column is best, since it ends the search.
        if (distances[other] < distance || (distances[other] === distance && rowOf[other] < 0)) {
          distance = distances[other];
          nearest = at;
        }
      }
      workLeft -= open;
      column = columns[nearest];
      columns[nearest] = columns[--open];
      columns[open] = column;
    }

    rowPrices[first] += distance;
    for (const settled of columns.subarray(open + 1)) {
      rowPrices[rowOf[settled]] += distance - distances[settled];
      columnPrices[settled] -= distance - distances[settled];
    }
    while (column >= 0) {
      const row = (rowOf[column] = reachedFrom[column]);
      [column, next[row]] = [next[row], column];
    }
  }
  return { next, rowPrices, columnPrices };
}
