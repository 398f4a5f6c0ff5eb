/** The adjusted Rand index of two labellings: 1 if they group alike, and near 0 by chance. */
export function agreement(a, b) {
  const pairsWithin = (keyOf) => {
    const counts = new Map();
    for (let i = 0; i < a.length; i++) counts.set(keyOf(i), (counts.get(keyOf(i)) ?? 0) + 1);
    return [...counts.values()].reduce((sum, count) => sum + (count * (count - 1)) / 2, 0);
  };
  const [inA, inB, inBoth] = [(i) => a[i], (i) => b[i], (i) => `${a[i]} ${b[i]}`].map(pairsWithin);
  const chance = (inA * inB) / pairsWithin(() => 0);
  return inA === inBoth && inB === inBoth ? 1 : (inBoth - chance) / ((inA + inB) / 2 - chance);
}
