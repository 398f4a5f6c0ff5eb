import { inputError } from '@nnchain/spatial-index/toolkit';
import { spansOf, type Dendrogram } from './dendrogram';
import { rowStarts } from './distances';
import { MAX_MATRIX_SIZE } from './matrix-clusters';

/**
 * For each pair of items, the height of the merge that joins them, in the order of SciPy's pdist.
 *
 * @example
 * ```js
 * import { cophenetic, linkage } from '@nnchain/clustering';
 *
 * const tree = linkage([[0], [1], [5]], { method: 'single' });
 * console.log(cophenetic(tree).join()); // 1,4,4
 * ```
 */
export function cophenetic(result: Dendrogram): Float64Array {
  const { order, starts, sizes } = spansOf(result);
  const { merges } = result;
  const size = order.length;
  if (size > MAX_MATRIX_SIZE)
    throw inputError(
      'ERR_TOO_LARGE',
      `the tree has ${size} items; cophenetic takes at most ${MAX_MATRIX_SIZE}`,
    );
  const heights = new Float64Array((size * (size - 1)) / 2);
  const rows = rowStarts(size);
  const itemsOf = (cluster: number): Int32Array =>
    order.subarray(starts[cluster], starts[cluster] + sizes[cluster]);
  for (let at = 0; at < merges.length; at += 4) {
    const right = itemsOf(merges[at + 1]);
    for (const i of itemsOf(merges[at]))
      for (const j of right) heights[i < j ? rows[i] + j : rows[j] + i] = merges[at + 2];
  }
  return heights;
}
