import type { ProgressCallback } from '@nnchain/nnc-core';
import { inputError } from '@nnchain/spatial-index';
import type { Clusters } from './clusters';
import type { Distances } from './distances';
import { usesCentres, type LinkageMethod } from './methods';

const MAX_MATRIX_SIZE = 30_000;

function tooLarge(size: number, method: LinkageMethod, reason: string): Error {
  const gigabytes = ((4 * size * (size - 1)) / 1e9).toFixed(1);
  return inputError(
    'ERR_TOO_LARGE',
    `method '${method}' on ${size} items needs a ${gigabytes} GB matrix, ${reason}. ` +
      "'single' needs none, and on Euclidean points nor do 'ward', 'centroid' and 'median'",
  );
}

export function checkMatrixSize(size: number, method: LinkageMethod): void {
  if (size > MAX_MATRIX_SIZE)
    throw tooLarge(size, method, `past the limit of ${MAX_MATRIX_SIZE} items`);
}

/** Clusters as a triangle of keys, which Lance and Williams's formulas keep up to date. */
export class MatrixClusters implements Clusters {
  readonly indices: Int32Array;
  readonly sizes: Int32Array;
  lastKey = Infinity;
  /** The key of i < j is at `rowStarts[i] + j`. */
  private readonly keys: Float64Array;
  private readonly rowStarts: Int32Array;
  /** The clusters that are left, in rising order. */
  private live: Int32Array;

  constructor(
    distances: Distances,
    private readonly method: LinkageMethod,
    onProgress?: ProgressCallback,
  ) {
    const { size } = distances;
    this.indices = distances.indices;
    this.sizes = new Int32Array(size).fill(1);
    this.live = this.sizes.map((_, i) => i);
    this.rowStarts = this.live.map((i) => i * size - (i * (i + 3)) / 2 - 1);
    try {
      this.keys = new Float64Array((size * (size - 1)) / 2);
    } catch {
      throw tooLarge(size, method, 'which could not be allocated');
    }
    for (let i = 0; i < size; i++) {
      if (i % 256 === 0) onProgress?.(0, size - 1);
      const row = this.keys.subarray(this.rowStarts[i] + i + 1, this.rowStarts[i] + size);
      distances.readRow(i, row);
      if (usesCentres(method)) for (let at = 0; at < row.length; at++) row[at] *= row[at];
    }
  }

  nearest(cluster: number, bound: number): number {
    const { keys, rowStarts, live } = this;
    let best = -1;
    let bestKey = bound;
    let at = 0;
    for (; live[at] < cluster; at++) {
      const key = keys[rowStarts[live[at]] + cluster];
      if (key >= bestKey) continue;
      bestKey = key;
      best = live[at];
    }
    const rowStart = rowStarts[cluster];
    for (at++; at < live.length; at++) {
      const key = keys[rowStart + live[at]];
      if (key >= bestKey) continue;
      bestKey = key;
      best = live[at];
    }
    this.lastKey = bestKey;
    return best;
  }

  merge(kept: number, gone: number): void {
    const { keys, sizes, method } = this;
    const position = this.live.indexOf(gone);
    const live = (this.live = this.live.copyWithin(position, position + 1).subarray(0, -1));
    const between = keys[this.at(kept, gone)];
    const size = sizes[kept] + sizes[gone];
    const share = method === 'weighted' || method === 'median' ? 0.5 : sizes[gone] / size;
    const pull = method === 'centroid' || method === 'median' ? share * (1 - share) * between : 0;
    for (let i = 0; i < live.length; i++) {
      const other = live[i];
      if (other === kept) continue;
      const at = this.at(kept, other);
      const toKept = keys[at];
      const toGone = keys[this.at(gone, other)];
      if (method === 'complete') {
        keys[at] = Math.max(toKept, toGone);
      } else if (method === 'ward') {
        const third = sizes[other];
        keys[at] =
          ((sizes[kept] + third) * toKept + (sizes[gone] + third) * toGone - third * between) /
          (size + third);
      } else {
        keys[at] = Math.max(0, toKept + share * (toGone - toKept) - pull);
      }
    }
    sizes[kept] = size;
    sizes[gone] = 0;
  }

  private at(i: number, j: number): number {
    return i < j ? this.rowStarts[i] + j : this.rowStarts[j] + i;
  }
}
