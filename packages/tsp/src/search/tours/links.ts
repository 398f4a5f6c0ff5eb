// Cycles as links: entries 2a and 2a + 1 are the two nodes that a is joined to, in no order.

export function linksOf(order: Int32Array, links: Int32Array): Int32Array {
  for (let at = 0, before = order[order.length - 1]; at < order.length; at++) {
    const node = order[at];
    links[2 * node] = before;
    links[2 * before + 1] = node;
    before = node;
  }
  return links;
}

export function isLinked(links: Int32Array, a: number, b: number): boolean {
  return links[2 * a] === b || links[2 * a + 1] === b;
}

/** Joins `node` to `to` in place of `from`. Either may be -1, for no node. */
export function relink(links: Int32Array, node: number, from: number, to: number): void {
  links[2 * node + +(links[2 * node] !== from)] = to;
}

/** The node after `node`, for someone who came from `before`. */
export function onward(links: Int32Array, before: number, node: number): number {
  return links[2 * node] + links[2 * node + 1] - before;
}

/** The nodes along links that make one cycle, from node 0. */
export function orderOf(links: Int32Array): Int32Array {
  const order = new Int32Array(links.length / 2);
  for (let at = 0, node = 0, before = links[0]; at < order.length; at++) {
    order[at] = node;
    node = onward(links, before, node);
    before = order[at];
  }
  return order;
}
