import type { TableCosts } from '../costs';
import type { EndpointIndex } from './exact-chain';

/** Nearest endpoints by a scan of those that are left: O(n) time a query, and O(n) memory. */
export class ScanIndex implements EndpointIndex {
  readonly indices: Int32Array;
  lastKey = Infinity;
  /** The endpoints, in rising order, so that the first of several ties is the smallest. */
  private readonly live: Int32Array;
  private count: number;

  constructor(private readonly costs: Pick<TableCosts, 'size' | 'between'>) {
    this.count = costs.size;
    this.indices = Int32Array.from({ length: costs.size }, (_, stop) => stop);
    this.live = this.indices.slice();
  }

  nearest(end: number, skip: number): number {
    const { live, count, costs } = this;
    let best = -1;
    let bestCost = Infinity;
    for (let at = 0; at < count; at++) {
      const other = live[at];
      if (other === end || other === skip) continue;
      const cost = costs.between(end, other);
      if (cost < bestCost || best < 0) {
        best = other;
        bestCost = cost;
      }
    }
    this.lastKey = bestCost;
    return best;
  }

  remove(end: number): void {
    const at = this.live.indexOf(end);
    this.live.copyWithin(at, at + 1, this.count--);
  }
}
