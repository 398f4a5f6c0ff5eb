import { counted, InputError, quoted } from '../../messages';
import { named } from '../../names';
import { hintOf, normalName } from '../column-names';
import type { InputOptions } from '../options';
import type { PointFile } from './points';

/** The second of two files, checked to be in the first one's space, and with its axes in that order. */
export function inSpaceOf(first: PointFile, second: PointFile, options: InputOptions): PointFile {
  checkSameSpace(first, second);
  return options.columns ? second : alignedWith(first, second);
}

function checkSameSpace(a: PointFile, b: PointFile): void {
  const [first, second] = [a, b].map(({ isLonLat, points }) =>
    isLonLat ? 'lat/lon' : counted(points.dimension, 'plain coordinate'),
  );
  const systems = [a, b].flatMap(({ crs }) => (crs && !crs.isGeographic ? [crs.name] : []));
  if (new Set(systems).size > 1) {
    throw new InputError(
      `${a.table.name} is in ${systems[0]}, but ${b.table.name} is in ${systems[1]}; save both in one system`,
    );
  }
  if (first === second) return;
  throw new InputError(
    `${a.table.name} has ${first}, but ${b.table.name} has ${second}; see ${named('columns')} and ${named('metric')}`,
  );
}

/** Columns that have the same names in both files go together, in whatever order they stand. */
function alignedWith(left: PointFile, right: PointFile): PointFile {
  if (
    left.isLonLat ||
    left.columns.length === 1 ||
    right.columns.length === 1 ||
    !left.table.hasHeader ||
    !right.table.hasHeader
  )
    return right;
  const nameOf = (name: string): string =>
    left.columns.length === 2 ? (hintOf(name)?.role ?? normalName(name)) : normalName(name);
  const [wanted, found] = [left, right].map(({ table, columns }) =>
    columns.map((column) => nameOf(table.columns[column])),
  );
  if (wanted.every((name, axis) => name === found[axis])) return right;
  const axes = wanted.map((name) => found.indexOf(name));
  if (axes.includes(-1) || new Set(axes).size < axes.length) {
    const [ours, theirs] = [found, wanted].map((names) => names.map(quoted).join(', '));
    right.table.warn(`${right.table.name}: taking ${ours} to stand for ${theirs}, in that order`);
    return right;
  }
  const { coords, dimension } = right.points;
  const reordered = coords.map((_, at) => coords[at - (at % dimension) + axes[at % dimension]]);
  return {
    ...right,
    points: { ...right.points, coords: reordered },
    columns: axes.map((axis) => right.columns[axis]),
  };
}
