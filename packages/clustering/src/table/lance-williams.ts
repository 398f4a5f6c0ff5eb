import type { LinkageMethod } from '../methods';
import type { KeyLoops } from './key-loops';

export interface Merge {
  /** The columns of the two clusters. */
  kept: number;
  gone: number;
  /** The keys of `kept`, which become the union's, and those of `gone`. Infinity in either stays. */
  row: Float64Array;
  goneRow: Float64Array;
  /** The size of the cluster in each column, before the merge. */
  sizes: Float64Array;
}

/** Works out how far a union is from every other cluster, given how far its two parts were. */
export function updateRow(method: LinkageMethod, loops: KeyLoops, merge: Merge): void {
  const { kept, gone, row, goneRow, sizes } = merge;
  const keptSize = sizes[kept];
  const goneSize = sizes[gone];
  if (method === 'complete') loops.farthest(row, goneRow);
  else if (method === 'average') loops.mean(row, goneRow, keptSize, goneSize);
  else if (method === 'weighted') loops.mean(row, goneRow, 1, 1);
  else if (method === 'ward') loops.ward(row, goneRow, sizes, keptSize, goneSize, row[gone]);
  else centre(merge, method === 'median' ? 0.5 : goneSize / (keptSize + goneSize));
}

/** On squared distances. The union's centre lies this `share` of the way from `kept` to `gone`. */
function centre({ row, goneRow, gone }: Merge, share: number): void {
  const pull = share * (1 - share) * row[gone];
  for (let at = 0; at < row.length; at++) {
    const key = row[at] + share * (goneRow[at] - row[at]) - pull;
    // Rounding can take a key below 0, and Infinity makes it NaN.
    row[at] = key > 0 ? key : key <= 0 ? 0 : Infinity;
  }
}
