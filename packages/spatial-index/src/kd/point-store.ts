import { checkList, checkNumber } from '../input/checks';
import { describeValue, inputError } from '../input/errors';
import { plainMetric, spaceOf, type TreeMetric } from '../metrics/cosine-space';
import { checkPoint, readPoints, type Point, type Points } from '../input/points';
import type { Space } from '../metrics/space';
import type { StoredTree } from './buffer';
import { buildCells } from './build';
import { NO_INDEX } from './cells';
import { GrowingCells } from './growing-cells';
import { Search } from './search';
import type { SearchRules } from './search-rules';

export interface FilterOptions {
  /** Only points whose index passes are considered. It may query the tree, but not change it. */
  filter?: (index: number) => boolean;
}

/** The changing set of points behind KdTree and SoftNearest: it checks input and gives indices. */
export class PointStore {
  space: Space;
  tree: GrowingCells;
  private nextIndex: number;
  /** True while the store has only ever been an empty array, which fixes no dimension. */
  private dimensionIsOpen: boolean;
  /** Absent while it runs, so that a filter's own queries get a search of their own. */
  private idleSearch: Search | undefined = undefined;
  private embedded: Float64Array;
  private readonly metric: TreeMetric;

  constructor({ metric, dimension, indexCount, cells }: StoredTree, isBorrowed = false) {
    this.space = spaceOf(metric, dimension || 2);
    // A copy, since the caller may change the object.
    this.metric = typeof metric === 'string' ? metric : { p: this.space.p };
    this.tree = new GrowingCells(cells, isBorrowed);
    this.embedded = new Float64Array(this.space.width);
    this.nextIndex = indexCount;
    this.dimensionIsOpen = dimension === 0;
  }

  static of(points: Points, metric: TreeMetric): PointStore {
    const set = readPoints(points, { metric: plainMetric(metric) });
    const space = spaceOf(metric, set.dimension);
    const coords = space.embed(set);
    const cells = buildCells(coords === set.coords ? coords.slice() : coords, space.width);
    const isOpen = Array.isArray(points) && set.count === 0 && metric !== 'haversine';
    return new PointStore({
      metric,
      dimension: isOpen ? 0 : set.dimension,
      indexCount: set.count,
      cells,
    });
  }

  stored(): StoredTree {
    const { metric, space, tree } = this;
    const cells = this.dimensionIsOpen ? buildCells(new Float64Array(0), 2) : tree.compacted();
    return {
      metric,
      dimension: this.dimensionIsOpen ? 0 : space.dimension,
      indexCount: this.nextIndex,
      cells,
    };
  }

  has(index: number): boolean {
    return (index | 0) === index && index < this.nextIndex && this.tree.cells.slotOf[index] >= 0;
  }

  insert(point: Point): number {
    if (this.nextIndex === NO_INDEX) {
      throw inputError('ERR_TOO_LARGE', `a tree gives out at most ${NO_INDEX} indices`);
    }
    this.embed(point, 'point');
    this.dimensionIsOpen = false;
    this.tree.insert(this.nextIndex, this.embedded);
    return this.nextIndex++;
  }

  remove(index: number): boolean {
    if (!this.has(index)) return false;
    this.tree.remove(index);
    return true;
  }

  move(index: number, point: Point): void {
    this.checkIndex(index);
    this.embed(point, 'point');
    this.tree.remove(index);
    this.tree.insert(index, this.embedded);
  }

  /** Searches from `q`. The answer stands until the next search. */
  search(q: Point, rules: SearchRules): Search {
    checkFilter(rules.filter);
    this.embed(q, 'q');
    const { idleSearch, tree } = this;
    const search =
      idleSearch?.cells === tree.cells ? idleSearch : new Search(tree.cells, this.space);
    this.idleSearch = undefined;
    return (this.idleSearch = search.from(this.embedded, 0, rules));
  }

  distance(index: number, q: Point): number {
    return this.space.distanceOf(this.key(index, q));
  }

  key(index: number, q: Point): number {
    this.checkIndex(index);
    this.embed(q, 'q');
    const { coords, slotOf } = this.tree.cells;
    return this.space.key(this.embedded, 0, coords, slotOf[index]);
  }

  /** Checks and embeds many queries. */
  embedAll(queries: Points): Float64Array {
    const set = readPoints(queries, { metric: plainMetric(this.metric), name: 'queries' });
    if (set.count === 0) return set.coords;
    if (this.dimensionIsOpen) this.setDimension(set.dimension);
    if (set.dimension === this.space.dimension) return this.space.embed(set);
    throw inputError(
      'ERR_SHAPE',
      `queries have ${set.dimension} coordinates, not ${this.space.dimension}`,
    );
  }

  private checkIndex(index: number): void {
    if (!this.has(index))
      throw inputError('ERR_RANGE', `index ${checkNumber(index, 'index')} is not in the tree`);
  }

  private setDimension(dimension: number): void {
    this.space = spaceOf(this.metric, dimension);
    this.tree = new GrowingCells(buildCells(new Float64Array(0), dimension));
    this.embedded = new Float64Array(dimension);
    this.idleSearch = undefined;
  }

  private embed(point: Point, name: string): void {
    if (this.dimensionIsOpen && checkList(point, name).length > 0) this.setDimension(point.length);
    checkPoint(point, name, this.space);
    this.space.embedPoint(point, this.embedded);
  }
}

export function checkFilter(filter: FilterOptions['filter']): void {
  if (filter !== undefined && typeof filter !== 'function')
    throw inputError('ERR_TYPE', `filter is ${describeValue(filter)}, not a function`);
}
