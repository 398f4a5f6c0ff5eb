import { toNewick, type Linkage, type LinkageMethod } from '@nnchain/clustering';
import { counted, formatLength } from '../../messages';
import { named } from '../../names';
import { skippedIn } from '../../read/bad-rows';
import type { MatrixFile } from '../../read/matrix/matrix';
import { labelsOf } from '../../read/points/points';
import type { AnswerTable } from '../../write/answer-table';
import type { Rows } from './items';

export interface Solved {
  file: Rows | MatrixFile;
  method: LinkageMethod;
  tree: Linkage;
  /** Each item's cluster, if the tree is cut. */
  labels?: Int32Array;
  /** The height of the cut, in words, if it was given. */
  level?: string;
  isStandardized?: boolean;
}

export function isInMetres(file: Rows | MatrixFile): boolean {
  return !('matrix' in file) && file.metric === 'haversine';
}

export function namesOf(file: Rows | MatrixFile): string[] | undefined {
  return 'matrix' in file ? file.labels : file.table && labelsOf(file.table);
}

export function titleOf({ file, method, tree, isStandardized }: Solved): string {
  const items = 'matrix' in file ? counted(tree.size, 'item') : describeRows(file, isStandardized);
  return `${method[0].toUpperCase()}${method.slice(1)} linkage of ${items}`;
}

export function summary(solved: Solved): string {
  const { file, tree, labels, level } = solved;
  return [
    titleOf(solved),
    labels ? describeClusters(labels) : describeTop(tree, isInMetres(file)),
    level ? `Cut at a height of ${level}` : [],
    file.account,
  ]
    .flat()
    .join('\n');
}

export function result({ file, tree, labels }: Solved): object {
  return { ...tree, labels, skipped: skippedIn('matrix' in file ? undefined : file.table) };
}

export function table({ file, tree, labels }: Solved): AnswerTable {
  const source = 'matrix' in file ? undefined : file.table;
  const columns: AnswerTable['columns'] = {};
  if (!source) {
    const names = namesOf(file);
    columns[names ? 'name' : 'row'] = (row) => names?.[row] ?? row + 1;
  }
  if (labels) columns.cluster = (row) => labels[row];
  return { count: tree.size, source, columns };
}

export function newick({ file, tree }: Solved): string[] {
  const names = namesOf(file) ?? Array.from({ length: tree.size }, (_, row) => row + 1);
  return [toNewick(tree, names), '\n'];
}

function describeRows({ points, metric }: Rows, isStandardized?: boolean): string {
  const notes = [
    metric === 'haversine' ? 'great-circle' : `${points.dimension}D`,
    metric === 'cosine' || metric === 'correlation' ? metric : [],
    isStandardized ? 'standardized' : [],
  ];
  return `${counted(points.count, 'point')} (${notes.flat().join(', ')})`;
}

function describeClusters(labels: Int32Array): string {
  const sizes = new Int32Array(labels.reduce((a, b) => Math.max(a, b), 0) + 1);
  for (const label of labels) sizes[label]++;
  const largest = sizes.sort().reverse().subarray(0, 10).join(', ');
  return `${counted(sizes.length, 'cluster')}; sizes ${largest}${sizes.length > 10 ? ', …' : ''}`;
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
