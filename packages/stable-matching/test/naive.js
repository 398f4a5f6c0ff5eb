// The definitions, with no index and no chain. `cost(i, j)` is lower for a better pair.
export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));

export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);

function allPairs(leftCount, rightCount, cost) {
  const pairs = range(leftCount).flatMap((i) =>
    range(rightCount, (j) => ({ i, j, cost: cost(i, j) })),
  );
  return pairs.filter((pair) => pair.cost < Infinity);
}

/** Sorts all pairs, and takes each that has room. Ties go by `byTies`, and then by index. */
export function naiveMatching({ leftCount, capacities, cost, byTies = () => 0 }) {
  const partners = range(leftCount, () => -1);
  const room = [...capacities];
  const pairs = allPairs(leftCount, room.length, cost);
  for (const { i, j } of pairs.sort((p, q) => p.cost - q.cost || byTies(p, q))) {
    if (partners[i] < 0 && room[j]-- > 0) partners[i] = j;
  }
  return partners;
}

export function naiveGreedy(count, cost) {
  const partners = range(count, () => -1);
  const pairs = allPairs(count, count, (i, j) => (i < j ? cost(i, j) : Infinity));
  for (const { i, j } of pairs.sort((p, q) => p.cost - q.cost)) {
    if (partners[i] < 0 && partners[j] < 0) [partners[i], partners[j]] = [j, i];
  }
  return partners;
}

/** Every blocking pair, as "i j". `rightCost` is the right side's view, if that differs. */
export function naiveBlockingPairs({ leftCount, capacities, cost, rightCost = cost }, partners) {
  const held = capacities.map((_, j) => range(leftCount).filter((i) => partners[i] === j));
  const leftGains = (i, j) => partners[i] < 0 || cost(i, j) < cost(i, partners[i]);
  const rightGains = (i, j) =>
    held[j].length < capacities[j] ||
    held[j].some((other) => rightCost(i, j) < rightCost(other, j));
  return allPairs(leftCount, capacities.length, cost)
    .filter(({ i, j }) => partners[i] !== j && leftGains(i, j) && rightGains(i, j))
    .map(({ i, j }) => `${i} ${j}`);
}

/** Another valid matching: two items swap partners, or one loses its own. */
export function disturbed({ leftCount, cost }, partners, first, second) {
  const changed = [...partners];
  if (leftCount === 0) return changed;
  const [a, b] = [first % leftCount, second % leftCount];
  [changed[a], changed[b]] = [partners[b], a === b ? -1 : partners[a]];
  return changed.map((j, i) => (j >= 0 && cost(i, j) < Infinity ? j : -1));
}

/** Whether findBlockingPair's answer is one of `pairs`, or absent if there are none. */
export function isAmong(found, pairs) {
  return found ? pairs.includes(`${found.left} ${found.right}`) : pairs.length === 0;
}
