import type { Host } from '../../host';
import { quoted } from '../../messages';
import type { Rows } from './items';

/** Gives each column a mean of 0 and a standard deviation of 1, in place. Missing values stay missing. */
export function standardize({ name, points, columnNames }: Rows, host: Host): void {
  const { coords, count, dimension } = points;
  const constant: string[] = [];
  const column = new Float64Array(count);
  for (let axis = 0; axis < dimension; axis++) {
    for (let row = 0; row < count; row++) column[row] = coords[row * dimension + axis];
    const known = column.filter((value) => !Number.isNaN(value));
    // Measured from its first value, a constant column has a spread of exactly 0.
    const mean =
      known[0] + known.reduce((sum, value) => sum + (value - known[0]), 0) / known.length;
    const spread = Math.sqrt(
      known.reduce((sum, value) => sum + (value - mean) ** 2, 0) / known.length,
    );
    if (spread === 0) constant.push(columnNames[axis]);
    for (let row = 0; row < count; row++)
      coords[row * dimension + axis] = (column[row] - mean) / (spread || 1);
  }
  if (constant.length === 0) return;
  const more = constant.length > 1 ? `, and so do ${constant.length - 1} more` : '';
  host.warn(
    `${name}: the column ${quoted(constant[0])} has one value throughout and becomes 0${more}`,
  );
}
