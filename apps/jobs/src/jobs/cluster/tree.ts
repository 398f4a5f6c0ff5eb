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
import { onTheGlobe } from './vectors';

/** The library's limits: for a method that keeps a matrix, such as average linkage, and for the leaf order. */
const MOST_FOR_MATRIX = 30_000;
const MOST_FOR_ORDER = 10_000;

/** Puts a library's message in the terms of the file and the options. */
export function rewordFor(file: Rows | MatrixFile): (message: string) => string {
  if ('matrix' in file) return (message) => inMatrixTerms(message, file.labels);
  return (message) =>
    rewordMessage(message, ([key, row], value) => {
      if (typeof row !== 'number') return named(String(key), value);
      const weight = key === 'weights' ? file.placeOfWeight?.(row) : undefined;
      return `the ${weight ? 'weight' : 'row'} at ${(weight ?? file.placeOf(row)).slice(file.name.length + 2)}`;
    });
}

export function treeOf(
  file: Rows | MatrixFile,
  method: LinkageMethod,
  { optimalOrder, connectivity }: { optimalOrder?: boolean; connectivity?: number[][] },
  host: Host,
): Linkage {
  if (optimalOrder) checkSize(file, MOST_FOR_ORDER, named('optimalOrder'));
  const { input, metric } = inputOf(file, method, host);
  const tree = withProgress(host, 'Clustering', (onProgress) =>
    inFile(
      file.name,
      () => linkage(input, { method, metric, connectivity, onProgress }),
      rewordFor(file),
    ),
  );
  if (!optimalOrder) return tree;
  return withProgress(host, 'Ordering', (onProgress) =>
    inFile(file.name, () => optimalLeafOrder(tree, input, { metric, onProgress })),
  );
}

/** The rows as they are, or their distances if some values are missing. A method of centres gets places as points in space. */
export function inputOf(
  rows: Rows | MatrixFile,
  method: LinkageMethod,
  host: Host,
): { input: LinkageInput; metric?: RowMetric } {
  if ('matrix' in rows) return { input: { matrix: rows.matrix } };
  const { points, metric } = rows;
  if (metric === 'haversine' && ['ward', 'centroid', 'median'].includes(method))
    return { input: onTheGlobe(points) };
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
  const compact =
    file.metric === 'haversine' ? `${named('method', 'ward')} gives compact clusters, and ` : '';
  host.warn(
    `${file.name} has over ${counted(MOST_FOR_MATRIX, 'point')}, too many for average linkage, so ${named('method', 'single')} is used, which tends to chain everything into one cluster; ${compact}${named('method', 'hdbscan')} finds the dense ones`,
  );
  return 'single';
}
