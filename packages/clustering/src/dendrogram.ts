import { checkList, checkNumber, inputError } from '@nnchain/spatial-index/toolkit';

/** What `linkage` returns, or any flat SciPy linkage matrix. Without `size`, it is the merges plus one. */
export interface Dendrogram {
  merges: ArrayLike<number>;
  size?: number;
}

export interface ClusterNode {
  /** An item's index for a leaf, and n + r for merge r. */
  id: number;
  /** The height of the merge; 0 for a leaf. d3-hierarchy has a `height` of its own. */
  distance: number;
  size: number;
  children?: [ClusterNode, ClusterNode];
}

/** Checks that the merges form one tree, and returns the number of items. */
export function readSize(result: Dendrogram): number {
  const merges = checkList((result as Partial<Dendrogram> | undefined)?.merges, 'merges');
  if (merges.length % 4 !== 0)
    throw inputError('ERR_SHAPE', `merges has ${merges.length} numbers, not a multiple of 4`);
  const size = merges.length / 4 + 1;
  const isMerged = new Uint8Array(2 * size);
  for (let at = 0; at < merges.length; at++) {
    const value = merges[at];
    if (typeof value !== 'number' || Number.isNaN(value)) checkNumber(value, `merges[${at}]`);
    if (at % 4 > 1) continue;
    const cluster = value as number;
    if (isMerged[cluster] !== 0 || cluster >= size + (at >> 2)) {
      throw inputError(
        'ERR_RANGE',
        `merges[${at}] is ${cluster}, which is not a cluster at that point`,
      );
    }
    isMerged[cluster] = 1;
  }
  return result.size === 0 && size === 1 ? 0 : size;
}

/**
 * A label for each item, from 0 in order of first appearance. `clusters` undoes the last merges.
 * `height` keeps a merge if neither it nor any below it is higher.
 *
 * @example
 * ```js
 * import { cutTree, linkage } from '@nnchain/clustering';
 *
 * const points = [[0, 0], [10, 0], [0, 1], [10, 3]];
 * console.log(cutTree(linkage(points), { clusters: 2 }).join()); // 0,1,0,1
 * ```
 */
export function cutTree(
  result: Dendrogram,
  cut: { clusters: number } | { height: number },
): Int32Array {
  const size = readSize(result);
  const { merges } = result;
  const isKept = keptMerges(merges, size, cut);
  // Parents come after their children, so one pass down gives each cluster its highest kept ancestor.
  const tops = Int32Array.from({ length: size + isKept.length }, (_, cluster) => cluster);
  for (let row = isKept.length - 1; row >= 0; row--) {
    if (isKept[row]) tops[merges[4 * row]] = tops[merges[4 * row + 1]] = tops[size + row];
  }
  const labelOfTop = new Int32Array(tops.length).fill(-1);
  let count = 0;
  return tops
    .slice(0, size)
    .map((top) => (labelOfTop[top] < 0 ? (labelOfTop[top] = count++) : labelOfTop[top]));
}

function keptMerges(merges: ArrayLike<number>, size: number, cut: unknown): Uint8Array {
  const { clusters, height } = (cut ?? {}) as { clusters?: unknown; height?: unknown };
  if ((clusters === undefined) === (height === undefined)) {
    throw inputError('ERR_TYPE', 'cutTree needs either { clusters } or { height }');
  }
  const isKept = new Uint8Array(merges.length / 4);
  if (height === undefined) {
    const limits = { min: Math.min(size, 1), max: Math.max(size, 1), integer: true };
    return isKept.fill(1, 0, Math.max(0, size - checkNumber(clusters, 'clusters', limits)));
  }
  const limit = checkNumber(height, 'height', { min: -Infinity, max: Infinity });
  const isWhole = (cluster: number): boolean => cluster < size || isKept[cluster - size] === 1;
  for (let row = 0; row < isKept.length; row++) {
    isKept[row] = +(
      merges[4 * row + 2] <= limit &&
      isWhole(merges[4 * row]) &&
      isWhole(merges[4 * row + 1])
    );
  }
  return isKept;
}

/**
 * The items from left to right in the dendrogram, as SciPy's leaves_list gives them.
 *
 * @example
 * ```js
 * import { leafOrder, linkage } from '@nnchain/clustering';
 *
 * const points = [[0, 0], [10, 0], [0, 1], [10, 3]];
 * console.log(leafOrder(linkage(points)).join()); // 0,2,1,3
 * ```
 */
export function leafOrder(result: Dendrogram): Int32Array {
  const size = readSize(result);
  const { merges } = result;
  const order = new Int32Array(size);
  const pending = [2 * size - 2];
  for (let count = 0; count < size;) {
    const cluster = pending.pop() ?? 0;
    if (cluster < size) order[count++] = cluster;
    else pending.push(merges[4 * (cluster - size) + 1], merges[4 * (cluster - size)]);
  }
  return order;
}

/**
 * The dendrogram as nested objects, as d3-hierarchy takes them; undefined if there are no items.
 *
 * @example
 * ```js
 * import { linkage, nestedTree } from '@nnchain/clustering';
 *
 * const root = nestedTree(linkage([[0], [1], [5]], { method: 'single' }));
 * console.log(root.children.length); // 2
 * ```
 */
export function nestedTree(result: Dendrogram): ClusterNode | undefined {
  const { merges } = result;
  const nodes = Array.from({ length: readSize(result) }, (_, id): ClusterNode => ({
    id,
    distance: 0,
    size: 1,
  }));
  for (let at = 0; at < merges.length; at += 4) {
    const [a, b] = [nodes[merges[at]], nodes[merges[at + 1]]];
    nodes.push({
      id: nodes.length,
      distance: merges[at + 2],
      size: a.size + b.size,
      children: [a, b],
    });
  }
  return nodes.at(-1);
}

/** The items in leaf order. Each cluster has the `sizes[cluster]` of them from `starts[cluster]` on. */
export interface Spans {
  order: Int32Array;
  starts: Int32Array;
  sizes: Int32Array;
}

export function spansOf(result: Dendrogram): Spans {
  const { merges } = result;
  const order = leafOrder(result);
  const starts = new Int32Array(2 * order.length);
  const sizes = new Int32Array(2 * order.length).fill(1);
  order.forEach((item, position) => (starts[item] = position));
  for (let at = 0, cluster = order.length; at < merges.length; at += 4, cluster++) {
    starts[cluster] = starts[merges[at]];
    sizes[cluster] = sizes[merges[at]] + sizes[merges[at + 1]];
  }
  return { order, starts, sizes };
}
