// keys.wat in JavaScript, with the same operations in the same order. Where distances tie, the
// last bit decides the tree, so the formulas round exactly as SciPy's do.
import type { KeyLoops } from './key-loops';

/** With room for `length` doubles. Where so much is refused, less may do, as the worst case is rare. */
export function scriptLoops(length: number): KeyLoops {
  try {
    const buffer = new ArrayBuffer(8 * length);
    return { buffer, readColumn, moveRow, firstLeast, farthest, mean, ward };
  } catch {
    return scriptLoops(Math.floor(0.75 * length));
  }
}

const readColumn: KeyLoops['readColumn'] = (slots, count, since, column, stride, row) => {
  const { madeAt, columns, chosen } = slots;
  let end = 0;
  for (let slot = 0; slot < count; slot++) {
    chosen[end] = slot * stride;
    chosen[end + 1] = columns[slot];
    end += 2 * +(madeAt[slot] > since);
  }
  for (let at = 0; at < end; at += 2) row[chosen[at + 1]] = column[chosen[at]];
};

const moveRow: KeyLoops['moveRow'] = (values, from, to, columns) => {
  for (let at = 0; at < columns.length; at++) values[to + at] = values[from + columns[at]];
};

const firstLeast: KeyLoops['firstLeast'] = (row, bound) => {
  let best = -1;
  let least = bound;
  for (let at = 0; at < row.length; at++) {
    if (row[at] >= least) continue;
    least = row[at];
    best = at;
  }
  return best;
};

const farthest: KeyLoops['farthest'] = (row, goneRow) => {
  // Which of the two is larger cannot be predicted, so an index picks it, and not a branch.
  const pair = new Float64Array(2);
  for (let at = 0; at < row.length; at++) {
    const toKept = (pair[0] = row[at]);
    const toGone = (pair[1] = goneRow[at]);
    row[at] = pair[+(toGone > toKept)];
  }
};

const mean: KeyLoops['mean'] = (row, goneRow, keptWeight, goneWeight) => {
  const total = keptWeight + goneWeight;
  for (let at = 0; at < row.length; at++)
    row[at] = (goneWeight * goneRow[at] + keptWeight * row[at]) / total;
};

const ward: KeyLoops['ward'] = (row, goneRow, sizes, keptSize, goneSize, between) => {
  for (let at = 0; at < row.length; at++) {
    const size = sizes[at];
    const toKept = row[at];
    const toGone = goneRow[at];
    const share = 1 / (goneSize + keptSize + size);
    row[at] = Math.sqrt(
      (size + goneSize) * share * toGone * toGone +
        (size + keptSize) * share * toKept * toKept -
        size * share * between * between,
    );
  }
};
