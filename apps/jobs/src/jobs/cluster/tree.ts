import {
  linkage,
  optimalLeafOrder,
  type Linkage,
  type LinkageInput,
  type LinkageMethod,
} from '@nnchain/clustering';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import { withProgress, type Host } from '../../host';
import { counted, inFile, InputError } from '../../messages';
import { named } from '../../names';
import { inMatrixTerms, type MatrixFile } from '../../read/matrix/matrix';
import type { RowMetric, Rows } from './items';
import { pairwiseDistances } from './pairwise';

/** The library's limits: for a method that keeps a matrix, such as average linkage, and for the leaf order. */
const MOST_FOR_MATRIX = 30_000;
const MOST_FOR_ORDER = 10_000;

export function treeOf(
  file: Rows | MatrixFile,
  method: LinkageMethod,
  optimalOrder: boolean | undefined,
  host: Host,
): Linkage {
  const isMatrix = 'matrix' in file;
  if (optimalOrder) checkSize(file, MOST_FOR_ORDER, named('optimalOrder'));
  const { input, metric } = isMatrix
    ? { input: { matrix: file.matrix }, metric: undefined }
    : inputOf(file, method, host);
  const reword = (message: string): string =>
    isMatrix
      ? inMatrixTerms(message, file.labels)
      : rewordMessage(message, ([key, row], value) => {
          if (key === 'method') return named(key, value);
          if (key !== 'points') return undefined;
          return `the row at ${file.placeOf(Number(row)).slice(file.name.length + 2)}`;
        });
  const tree = withProgress(host, 'Clustering', (onProgress) =>
    inFile(file.name, () => linkage(input, { method, metric, onProgress }), reword),
  );
  if (!optimalOrder) return tree;
  return withProgress(host, 'Ordering', (onProgress) =>
    inFile(file.name, () => optimalLeafOrder(tree, input, { metric, onProgress })),
  );
}

/** The rows as they are, or their distances if some values are missing. */
function inputOf(
  rows: Rows,
  method: LinkageMethod,
  host: Host,
): { input: LinkageInput; metric?: RowMetric } {
  const { points, metric } = rows;
  if (!points.coords.includes(NaN)) return { input: points, metric };
  checkSize(rows, MOST_FOR_MATRIX, named('missing', 'pairwise'));
  // A matrix hides its metric, so the library is asked first whether the method takes it.
  inFile(rows.name, () => linkage([], { method, metric }));
  const condensed = withProgress(host, 'Measuring', (onProgress) =>
    pairwiseDistances(rows, onProgress),
  );
  return { input: { condensed } };
}

function checkSize(file: Rows | MatrixFile, most: number, flag: string): void {
  const size = 'matrix' in file ? file.matrix.length : file.points.count;
  if (size > most)
    throw new InputError(
      `${file.name} has ${counted(size, 'row')}, but ${flag} takes at most ${counted(most, 'row')}`,
    );
}

export function defaultMethod(file: Rows | MatrixFile, host: Host): LinkageMethod {
  if ('matrix' in file) return 'average';
  if (file.metric === 'euclidean') return 'ward';
  if (file.points.count <= MOST_FOR_MATRIX) return 'average';
  host.warn(
    `${file.name} has over ${counted(MOST_FOR_MATRIX, 'point')}, too many for average linkage, so ${named('method', 'single')} is used`,
  );
  return 'single';
}
