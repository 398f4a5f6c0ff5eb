import type { TableCosts } from '../../costs';
import type { EdgeCosts } from '../network';

/** Up to this size the costs are copied, which takes 8n² bytes and spares a slow callback. */
export const MAX_COPIED_SIZE = 3000;
/** Larger magnitudes are clamped, so that sums cannot overflow. */
const MAX_COST = 1e280;

export class CopiedCosts implements EdgeCosts {
  constructor(
    readonly size: number,
    readonly entries: Float64Array,
  ) {}

  between(from: number, to: number): number {
    return this.entries[from * this.size + to];
  }
}

/**
 * A table's costs as the search needs them: finite, and not negative. Every tour has the same number
 * of edges, so a shift changes no comparison, and a missing edge costs more than any tour without one.
 * This reads, and so checks, every entry.
 */
export function finiteCosts(table: TableCosts): { finite: EdgeCosts; isSymmetric: boolean } {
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
  const shift = Math.min(-lowest, MAX_COST);
  const missing = 2 * size * (Math.min(highest, MAX_COST) + shift) || 1;
  const tamed = (cost: number): number =>
    cost === Infinity ? missing : Math.max(0, Math.min(cost, MAX_COST) + shift);
  if (!copy)
    return { finite: { size, between: (i, j) => tamed(table.between(i, j)) }, isSymmetric };
  for (let at = 0; at < copy.length; at++) copy[at] = tamed(copy[at]);
  return { finite: new CopiedCosts(size, copy), isSymmetric };
}
