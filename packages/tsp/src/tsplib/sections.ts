import type { Scanner } from './scanner';

/** For each EDGE_WEIGHT_FORMAT, the columns that it lists of row i: from the first, up to the second. */
const upper = (i: number, n: number): number[] => [i + 1, n];
const lower = (i: number): number[] => [0, i];
const upperWithDiagonal = (i: number, n: number): number[] => [i, n];
const lowerWithDiagonal = (i: number): number[] => [0, i + 1];

// A triangle by columns is the opposite triangle by rows.
export const LAYOUTS = new Map<string, (i: number, n: number) => number[]>([
  ['FULL_MATRIX', (_, n) => [0, n]],
  ['UPPER_ROW', upper],
  ['LOWER_COL', upper],
  ['LOWER_ROW', lower],
  ['UPPER_COL', lower],
  ['UPPER_DIAG_ROW', upperWithDiagonal],
  ['LOWER_DIAG_COL', upperWithDiagonal],
  ['LOWER_DIAG_ROW', lowerWithDiagonal],
  ['UPPER_DIAG_COL', lowerWithDiagonal],
]);

function checkRoom(scanner: Scanner, section: string, size: number, numbers: number): void {
  if (numbers <= scanner.capacity) return;
  throw scanner.error(
    `the file is too short for a ${section} of DIMENSION ${size}; is it truncated?`,
  );
}

/** Lines of a node number and its coordinates, in any order. */
export function readNodes(
  scanner: Scanner,
  section: string,
  size: number,
  dimension: number,
): { coords: Float64Array; dimension: number } {
  checkRoom(scanner, section, size, size * (dimension + 1));
  const coords = new Float64Array(size * dimension);
  const seen = new Uint8Array(size);
  for (let count = 0; count < size; count++) {
    if (!scanner.hasData()) {
      throw scanner.error(
        `${section} ends after ${count} of ${size} nodes; is the file truncated?`,
      );
    }
    const node = scanner.number();
    if (!Number.isInteger(node) || node < 1 || node > size) {
      throw scanner.error(`node ${node} is not a whole number from 1 to DIMENSION, ${size}`);
    }
    if (seen[node - 1] === 1) throw scanner.error(`node ${node} is listed twice`);
    seen[node - 1] = 1;
    for (let axis = 0; axis < dimension; axis++) {
      if (!scanner.hasMoreOnLine()) {
        throw scanner.error(`node ${node} has ${axis} of its ${dimension} coordinates`);
      }
      coords[(node - 1) * dimension + axis] = scanner.number();
    }
    if (scanner.hasMoreOnLine()) {
      throw scanner.error(`node ${node} has more than ${dimension} coordinates`);
    }
  }
  return { coords, dimension };
}

export function readWeights(scanner: Scanner, format: string, size: number): Float64Array[] {
  const columnsOf = LAYOUTS.get(format);
  if (!columnsOf) throw scanner.error('EDGE_WEIGHT_SECTION needs an EDGE_WEIGHT_FORMAT before it');
  checkRoom(scanner, 'EDGE_WEIGHT_SECTION', size, (size * (size - 1)) / 2);
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (let i = 0; i < size; i++) {
    const [start, end] = columnsOf(i, size);
    for (let j = start; j < end; j++) {
      if (!scanner.hasData()) {
        const place = `in row ${i + 1} of ${size}`;
        throw scanner.error(
          `EDGE_WEIGHT_SECTION has no more numbers ${place}; is the file truncated?`,
        );
      }
      matrix[i][j] = scanner.number();
      if (format !== 'FULL_MATRIX') matrix[j][i] = matrix[i][j];
    }
  }
  return matrix;
}
