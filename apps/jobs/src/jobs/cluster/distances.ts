import type { Host } from '../../host';
import { InputError } from '../../messages';
import { named } from '../../names';
import type { MatrixFile } from '../../read/matrix/matrix';

/** Differences up to this share of the largest entry are rounding, as single precision leaves it. */
const NOISE = 2e-6;

/** Turns a file's matrix into distances, in place: similarities are converted, and rounding noise is removed. */
export function toDistances(
  { name, matrix, diagonal }: MatrixFile,
  isSimilarity: boolean,
  host: Host,
): void {
  let largest = 0;
  for (const row of matrix)
    for (const value of row) if (value < Infinity) largest = Math.max(largest, value);
  if (isSimilarity) {
    const top = (diagonal ?? []).reduce(
      (most, value) => (value > most ? value : most),
      Math.max(1, largest),
    );
    matrix.forEach((row, i) => row.set(row.map((value, j) => (i === j ? 0 : top - value))));
    largest = top;
  } else if (diagonal?.every((value) => Math.abs(value - 1) <= NOISE) && largest <= 1 + NOISE) {
    throw new InputError(
      `${name} has ones on its diagonal, so it holds similarities, and not distances; ${named('similarity')} clusters by 1 − similarity`,
    );
  } else if (diagonal) {
    host.warn(
      `${name}: the diagonal is not zero; if these are similarities, and not distances, set ${named('similarity')}`,
    );
  }
  const noise = NOISE * largest;
  matrix.forEach((row, i) => {
    for (let j = i + 1; j < row.length; j++) {
      if (Math.abs(row[j] - matrix[j][i]) > noise) continue;
      matrix[j][i] = row[j] = row[j] < 0 && row[j] >= -noise ? 0 : row[j];
    }
  });
}
