/** The oracle: sort all pairs, and take each that makes no branch and no cycle. */
export function naiveGreedyEdges(size, key) {
  const pairs = [];
  for (let i = 0; i < size; i++) for (let j = i + 1; j < size; j++) pairs.push([key(i, j), i, j]);
  pairs.sort((p, q) => (p[0] === q[0] ? p[1] - q[1] || p[2] - q[2] : p[0] < q[0] ? -1 : 1));
  const degree = Array(size).fill(0);
  const parent = degree.map((_, i) => i);
  const find = (i) => (parent[i] === i ? i : (parent[i] = find(parent[i])));
  const edges = [];
  for (const [, i, j] of pairs) {
    if (degree[i] === 2 || degree[j] === 2 || find(i) === find(j)) continue;
    parent[find(i)] = find(j);
    degree[i]++;
    degree[j]++;
    edges.push(`${i}-${j}`);
  }
  if (size > 1) edges.push(`${degree.indexOf(1)}-${degree.lastIndexOf(1)}`);
  return edges.sort();
}

/** A closed tour's edges, in the oracle's form. */
export function edgesOf(order) {
  if (order.length < 2) return [];
  const ends = (stop, at) => [stop, order[(at + 1) % order.length]].sort((a, b) => a - b);
  return Array.from(order, (stop, at) => ends(stop, at).join('-')).sort();
}
