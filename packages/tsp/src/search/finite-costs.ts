import type { TableCosts } from '../costs';
import type { EdgeCosts } from './network';

/** Up to this size the costs are copied, which takes 8n² bytes and spares a slow callback. */
const MAX_COPIED_SIZE = 3000;
/** Larger magnitudes are clamped, so that sums cannot overflow. */
const MAX_COST = 1e280;

/**
 * A table's costs as the search needs them: finite, and not negative. Every tour has the same number
 * of edges, so a shift changes no comparison, and a missing edge costs more than any tour without one.
 */
export class FiniteCosts implements EdgeCosts {
  readonly size: number;
  readonly isSymmetric: boolean;
  private readonly copy: Float64Array | undefined;
  private readonly shift: number;
  private readonly missing: number;

  /** Reads, and so checks, every entry. */
  constructor(private readonly table: TableCosts) {
    const { size } = table;
    const copy = size <= MAX_COPIED_SIZE ? new Float64Array(size * size) : undefined;
    let isSymmetric = true;
    let lowest = 0;
    let highest = 0;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        const there = table.between(i, j);
        const back = table.between(j, i);
        isSymmetric &&= there === back;
        lowest = Math.min(lowest, there, back);
        highest = Math.max(highest, there < Infinity ? there : 0, back < Infinity ? back : 0);
        if (!copy) continue;
        copy[i * size + j] = there;
        copy[j * size + i] = back;
      }
    }
    this.size = size;
    this.isSymmetric = isSymmetric;
    this.shift = Math.min(-lowest, MAX_COST);
    this.missing = 2 * size * (Math.min(highest, MAX_COST) + this.shift) || 1;
    this.copy = copy;
    for (let at = 0; copy && at < copy.length; at++) copy[at] = this.tamed(copy[at]);
  }

  between(from: number, to: number): number {
    return this.copy ? this.copy[from * this.size + to] : this.tamed(this.table.between(from, to));
  }

  private tamed(cost: number): number {
    return cost === Infinity ? this.missing : Math.max(0, Math.min(cost, MAX_COST) + this.shift);
  }
}
