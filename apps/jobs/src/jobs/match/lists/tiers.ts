/** A preference list as the library takes it: the least cost first, and equal costs in a nested list. */
export function inTiers<T>(
  items: T[],
  costOf: (item: T) => number,
  choiceOf: (item: T) => number,
): (number | number[])[] {
  const sorted = [...items].sort((a, b) => costOf(a) - costOf(b));
  const tiers: (number | number[])[] = [];
  for (let start = 0, end = 1; start < sorted.length; start = end++) {
    while (end < sorted.length && costOf(sorted[end]) === costOf(sorted[start])) end++;
    tiers.push(end - start > 1 ? sorted.slice(start, end).map(choiceOf) : choiceOf(sorted[start]));
  }
  return tiers;
}
