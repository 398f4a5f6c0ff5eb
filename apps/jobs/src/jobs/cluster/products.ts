import { toNewick, type Linkage, type LinkageMethod } from '@nnchain/clustering';
import { counted, formatLength, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { skippedIn } from '../../read/bad-rows';
import type { MatrixFile } from '../../read/matrix/matrix';
import { labelsOf } from '../../read/points/points';
import type { Table } from '../../read/table';
import { xyOf } from '../../scene/geometry';
import type { AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { extendedHeader } from '../../write/csv';
import { featureCollection, originalsOf, pointFeature, type Feature } from '../../write/geojson';
import type { Rows } from './items';
import { suggestCut } from './suggest';
import { typicalRows } from './vectors';

/** The summary has a line for each of so many clusters, or else for the largest few. */
const [MOST_LISTED, LARGEST_LISTED] = [30, 10];
const TITLES = { hdbscan: 'HDBSCAN', dbscan: 'DBSCAN', balanced: 'Balanced clustering' };

export interface Solved {
  file: Rows | MatrixFile;
  size: number;
  method: LinkageMethod | keyof typeof TITLES;
  /** Only a linkage has one. */
  tree?: Linkage;
  /** Each item's cluster, or -1 for noise. A tree that is not cut has none. */
  labels?: Int32Array;
  probabilities?: Float64Array;
  /** A line for the summary, on the height or the radius that was given. */
  note?: string;
  isStandardized?: boolean;
  /** Whether the picture is to be the tree, and not a map or a scatter plot. */
  showsTree?: boolean;
}

export function unitOf(file: Rows | MatrixFile): string | undefined {
  return 'matrix' in file ? file.unit : isInMetres(file) ? 'metres' : undefined;
}

export function sizesOf(labels: Int32Array): Int32Array {
  const sizes = new Int32Array(labels.reduce((a, b) => Math.max(a, b), -1) + 1);
  for (const label of labels) if (label >= 0) sizes[label]++;
  return sizes;
}

export function isInMetres(file: Rows | MatrixFile): boolean {
  return !('matrix' in file) && file.metric === 'haversine';
}

export function namesOf(file: Rows | MatrixFile): string[] | undefined {
  return 'matrix' in file ? file.labels : file.table && labelsOf(file.table);
}

export function titleOf({ file, method, size, isStandardized }: Solved): string {
  const items = 'matrix' in file ? counted(size, 'item') : describeRows(file, isStandardized);
  const title =
    (TITLES as Partial<Record<string, string>>)[method] ??
    `${method[0].toUpperCase()}${method.slice(1)} linkage`;
  return `${title} of ${items}`;
}

export function summary(solved: Solved): string {
  const { file, tree, labels, note } = solved;
  const inMetres = isInMetres(file);
  const uncut =
    tree && !labels ? [describeTop(tree, inMetres), suggestCut(tree, inMetres) ?? []].flat() : [];
  const [count, ...each] = labels ? describeClusters(file, labels) : [];
  return [titleOf(solved), uncut, labels ? count : [], note ?? [], each, file.account]
    .flat()
    .join('\n');
}

export function result({ file, size, tree, labels, probabilities }: Solved): object {
  return {
    ...(tree ?? { size }),
    labels,
    probabilities,
    skipped: skippedIn('matrix' in file ? undefined : file.table),
  };
}

export function table({ file, size, labels, probabilities }: Solved): AnswerTable {
  const source = 'matrix' in file ? undefined : file.table;
  const columns: AnswerTable['columns'] = {};
  if (!source) {
    const names = namesOf(file);
    columns[names ? 'name' : 'row'] = (row) => names?.[row] ?? row + 1;
  }
  if (labels) columns.cluster = (row) => labels[row];
  if (probabilities) columns.probability = (row) => Number(probabilities[row].toFixed(4));
  return { count: size, source, columns };
}

/** The rows of a file that GeoJSON can be written from: places, or features of any kind. */
export function requirePlaces(file: Rows | MatrixFile): Rows & { table: Table } {
  if (!('matrix' in file) && file.table && (file.arePlaces === true || file.table.position))
    return { ...file, table: file.table };
  throw new InputError(
    `${file.name} is not read as places, so its clusters cannot be written as GeoJSON`,
  );
}

export function geojson(solved: Solved): Chunks {
  const { points, table: source } = requirePlaces(solved.file);
  const { columns } = table(solved);
  const names = extendedHeader(source, Object.keys(columns)).slice(source.columns.length);
  function* features(): Generator<Feature> {
    for (const [row, original] of originalsOf(source).entries()) {
      const added = Object.fromEntries(
        Object.values(columns).map((cellOf, at) => [names[at], cellOf(row)]),
      );
      yield pointFeature(xyOf(points, row), { ...original.properties, ...added }, original);
    }
  }
  return featureCollection(features(), source.crs);
}

export function newick({ file, size, tree }: Solved): string[] {
  const names = namesOf(file) ?? Array.from({ length: size }, (_, row) => row + 1);
  return tree ? [toNewick(tree, names), '\n'] : [];
}

function describeRows({ points, metric }: Rows, isStandardized?: boolean): string {
  const notes = [
    metric === 'haversine' ? 'great-circle' : `${points.dimension}D`,
    metric === 'cosine' || metric === 'correlation' ? metric : [],
    isStandardized ? 'standardized' : [],
  ];
  return `${counted(points.count, 'point')} (${notes.flat().join(', ')})`;
}

/** A line for all the clusters, and then one for each. */
function describeClusters(file: Rows | MatrixFile, labels: Int32Array): string[] {
  const sizes = sizesOf(labels);
  const bySize = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]).slice(0, LARGEST_LISTED);
  const noise = labels.length - sizes.reduce((sum, size) => sum + size, 0);
  const head = [
    counted(sizes.length, 'cluster'),
    sizes.length > 0
      ? `sizes ${bySize.map((label) => sizes[label]).join(', ')}${sizes.length > LARGEST_LISTED ? ', …' : ''}`
      : [],
    noise > 0 ? `${counted(noise, 'row')} of noise, labelled -1` : [],
  ];
  const listed = sizes.length > MOST_LISTED ? bySize : [...sizes.keys()];
  const typical = typicalRows(file, labels, sizes);
  const only = new Set(listed.map((label) => typical[label]));
  const names = 'matrix' in file ? file.labels : file.table && labelsOf(file.table, { only });
  const weights = 'matrix' in file ? undefined : file.weights;
  const lines = listed.map((label) => {
    const weight = weights?.reduce(
      (sum, each, row) => (labels[row] === label ? sum + each : sum),
      0,
    );
    const name = names?.[typical[label]].trim()
      ? quoted(names[typical[label]])
      : `#${typical[label] + 1}`;
    return `Cluster ${label}: ${counted(sizes[label], 'row')}${weight === undefined ? '' : `, weight ${formatLength(weight)}`}, most typical ${name}`;
  });
  const rest =
    sizes.length > listed.length
      ? [`Those are the largest; a CSV file has all ${sizes.length.toLocaleString('en-US')}`]
      : [];
  return [head.flat().join('; '), ...lines, ...rest];
}

function describeTop({ merges, size }: Linkage, inMetres: boolean): string {
  if (size < 2) return 'Nothing to merge';
  const heights = Array.from(
    { length: Math.min(5, size - 1) },
    (_, back) => merges[merges.length - 2 - 4 * back],
  );
  const shown = heights.map((height) => formatLength(height, inMetres)).join(', ');
  return `The last merges are at heights ${shown}; cut with ${named('clusters')} or ${named('height')}${inMetres ? `, as in ${named('height', '50km')}` : ''}`;
}
