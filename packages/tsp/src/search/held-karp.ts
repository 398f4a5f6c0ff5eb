import type { Route } from './route';

export const MAX_EXACT_SIZE = 12;

/** The optimal order, by dynamic programming over sets of stops. Costs may be asymmetric or infinite. */
export function bestRoute(
  costs: { readonly size: number; between(from: number, to: number): number },
  { closed, start, end }: Route,
): Int32Array {
  const { size } = costs;
  if (size < 2) return new Int32Array(size);
  // Scaled by a power of two, which is exact, so that a sum of the largest doubles stays finite.
  const table = Float64Array.from({ length: size * size }, (_, at) => {
    const [from, to] = [Math.floor(at / size), at % size];
    return from === to ? 0 : costs.between(from, to) / 16;
  });
  const all = 2 ** size - 1;
  // At set × size + stop: the shortest path through the set that ends at the stop; NaN if none may.
  const lengths = new Float64Array((all + 1) * size).fill(NaN);
  const previous = new Int8Array(lengths.length);
  for (let stop = 0; stop < size; stop++) {
    if (start < 0 || stop === start) lengths[(1 << stop) * size + stop] = 0;
  }
  for (let set = 1; set < all; set++) {
    for (let last = 0; last < size; last++) {
      const length = lengths[set * size + last];
      if (Number.isNaN(length)) continue;
      for (let next = 0; next < size; next++) {
        const at = (set | (1 << next)) * size + next;
        if (set & (1 << next) || lengths[at] <= length + table[last * size + next]) continue;
        lengths[at] = length + table[last * size + next];
        previous[at] = last;
      }
    }
  }
  const total = (last: number): number =>
    lengths[all * size + last] + (closed ? table[last * size + start] : 0);
  const lasts = [...Array(size).keys()].filter((stop) => (end < 0 ? stop !== start : stop === end));
  let stop = lasts.reduce((best, other) => (total(other) < total(best) ? other : best));
  const order = new Int32Array(size);
  for (let at = size - 1, set = all; at >= 0; at--) {
    order[at] = stop;
    stop = previous[set * size + stop];
    set ^= 1 << order[at];
  }
  return order;
}
