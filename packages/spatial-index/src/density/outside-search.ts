// The searches of Borůvka's method: a point's nearest among those that are not in its own group.
import type { Cells } from '../kd/cells';
import { Search } from '../kd/search';
import { NEAREST, searchRules } from '../kd/search-rules';
import { leastInCells, Walk } from '../kd/walk';
import type { Space } from '../metrics/space';

/** The group of each slot, and of each cell whose points are all in one. */
export interface Groups {
  ofSlot: Int32Array;
  ofCell: Int32Array;
}

export interface OutsideSearch {
  /** For each slot, the least key that it can have with any other. */
  readonly floors: Float64Array;
  /** The key of the last answer, or the bound if there was none. */
  readonly key: number;
  /** The nearest slot outside the group with a key below `bound`, or -1. */
  nearest(slot: number, bound: number, isAlone: boolean): number;
}

export class DistanceSearch implements OutsideSearch {
  readonly floors: Float64Array;
  private readonly search: Search;
  private group = 0;

  constructor(
    private readonly cells: Cells,
    space: Space,
    private readonly groups: Groups,
  ) {
    this.floors = new Float64Array(cells.slotCount);
    this.search = new Search(cells, space);
  }

  private readonly outside = searchRules({
    filter: (index) => this.groups.ofSlot[this.cells.slotOf[index]] !== this.group,
    isBarren: (cell) => this.groups.ofCell[cell] === this.group,
  });

  get key(): number {
    return this.search.key;
  }

  nearest(slot: number, bound: number, isAlone: boolean): number {
    if (isAlone) return this.search.around(slot, NEAREST).slot;
    this.group = this.groups.ofSlot[slot];
    return this.search.around(slot, this.outside, -1, bound).slot;
  }
}

/**
 * By mutual reachability: the largest of two points' distance and their core distances. A point's
 * core distance, which is its floor, is that to its `minSamples`-th nearest point, counting itself.
 */
export class ReachSearch extends Walk implements OutsideSearch {
  readonly floors: Float64Array;
  key = Infinity;
  private readonly cellFloors: Float64Array;
  private group = 0;
  private floor = 0.5;
  private found = -1;

  constructor(
    cells: Cells,
    space: Space,
    private readonly groups: Groups,
    minSamples: number,
    onStep: () => void,
  ) {
    super(cells, space);
    this.floors = new Float64Array(cells.slotCount);
    const search = new Search(cells, space);
    const rules = searchRules({ k: minSamples - 1 });
    for (let slot = 0; slot < cells.slotCount; slot++) {
      if (slot % 8192 === 0) onStep();
      this.floors[slot] = search.around(slot, rules).key;
    }
    this.cellFloors = leastInCells(cells, this.floors);
  }

  nearest(slot: number, bound: number): number {
    this.group = this.groups.ofSlot[slot];
    this.floor = this.floors[slot];
    this.key = this.limit = bound;
    this.found = -1;
    this.walkFrom(slot);
    return this.found;
  }

  protected enters(cell: number, key: number): boolean {
    return (
      key < this.key && this.cellFloors[cell] < this.key && this.groups.ofCell[cell] !== this.group
    );
  }

  protected override admits(slot: number): boolean {
    return this.groups.ofSlot[slot] !== this.group && this.floors[slot] < this.key;
  }

  protected visit(slot: number, key: number): void {
    const reach = Math.max(key, this.floors[slot], this.floor);
    if (reach >= this.key) return;
    this.found = slot;
    this.key = reach;
    this.limit = reach === this.floor ? -1 : reach;
  }
}
