// A dendrogram as text. Nothing here recurses, so a tree may be of any depth.
import { checkList, inputError } from '@nnchain/spatial-index/toolkit';
import { readSize, spansOf, type Dendrogram } from './dendrogram';

/** What is written before a cluster's children, and after them. The root's parent is -1. */
type Brackets = (cluster: number, parent: number) => [string, string];

function writeTree({ merges }: Dendrogram, size: number, bracketsOf: Brackets): string {
  const pieces: string[] = [];
  const pending: (string | [number, number])[] = size > 0 ? [[2 * size - 2, -1]] : [];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') {
      pieces.push(next);
      continue;
    }
    const [cluster, parent] = next;
    const [before, after] = bracketsOf(cluster, parent);
    const at = 4 * (cluster - size);
    pieces.push(before);
    pending.push(after);
    if (at >= 0) pending.push([merges[at + 1], cluster], ',', [merges[at], cluster]);
  }
  return pieces.join('');
}

function heightOf({ merges }: Dendrogram, size: number, cluster: number): number {
  return cluster < size ? 0 : merges[4 * (cluster - size) + 2];
}

/** Unquoted, an underscore would be read as a blank. No label may hold a line break. */
function newickLabel(label: string): string {
  return /^[A-Za-z0-9.-]+$/.test(label)
    ? label
    : `'${label.replace(/[\r\n]+/g, ' ').replaceAll("'", "''")}'`;
}

/**
 * The tree in Newick format. A branch is as long as its two ends differ in height.
 *
 * @example
 * ```js
 * import { linkage, toNewick } from '@nnchain/clustering';
 *
 * const tree = linkage([[0], [1], [5]], { method: 'single' });
 * console.log(toNewick(tree, ['a', 'b', 'c'])); // (c:4,(a:1,b:1):3);
 * ```
 */
export function toNewick(result: Dendrogram, labels?: ArrayLike<string | number>): string {
  const size = readSize(result);
  if (labels !== undefined && checkList(labels, 'labels').length !== size)
    throw inputError(
      'ERR_SHAPE',
      `labels has ${labels.length} entries, but the tree has ${size} items`,
    );
  const text = writeTree(result, size, (cluster, parent) => {
    const length = heightOf(result, size, parent) - heightOf(result, size, cluster);
    const branch = parent < 0 ? '' : `:${length}`;
    if (cluster >= size) return ['(', `)${branch}`];
    return [newickLabel(String(labels?.[cluster] ?? cluster)), branch];
  });
  return `${text};`;
}

/**
 * `JSON.stringify(nestedTree(result))`, for a tree of any depth; 'null' if there are no items.
 *
 * @example
 * ```js
 * import { linkage, nestedTreeJson } from '@nnchain/clustering';
 *
 * const text = [...nestedTreeJson(linkage([[0], [2]]))].join('');
 * console.log(JSON.parse(text).children.length); // 2
 * ```
 */
export function nestedTreeJson(result: Dendrogram): string {
  const { order, sizes } = spansOf(result);
  if (order.length === 0) return 'null';
  return writeTree(result, order.length, (id) => {
    const node = JSON.stringify({
      id,
      distance: heightOf(result, order.length, id),
      size: sizes[id],
    });
    return id < order.length ? [node, ''] : [`${node.slice(0, -1)},"children":[`, ']}'];
  });
}
