import { FAR, type Curtains, type Shot } from '../curtains';
import { groupByDirection, type Group } from '../directions';
import { BoxSearch } from './box-search';
import { BoxTree } from './box-tree';
import { layOut } from './layout';

/** A ray's first stretch, as a share of its leaf's width and height. */
const FIRST_STRIDE = 0.35;
const STRETCHES = 4;
/** Past this, `setApart` does nothing. */
const MAX_TREES = 64;

/** Box trees that are searched together: one of walls, and some of rays. Other slots are ignored. */
export class BoxForest {
  private readonly search: BoxSearch;
  private readonly trees: BoxTree[] = [];
  private wallTree: BoxTree | undefined = undefined;
  /** For each slot, its tree in `trees`; and its leaf, or 0 if it is in no tree. */
  private readonly treeOf: Uint8Array;
  private readonly leafOf: Int32Array;

  constructor(private readonly curtains: Curtains) {
    this.search = new BoxSearch(curtains);
    this.treeOf = new Uint8Array(curtains.ids.length);
    this.leafOf = new Int32Array(curtains.ids.length);
  }

  has(slot: number): boolean {
    return this.leafOf[slot] !== 0;
  }

  /** Adds a tree over a range of slots, which are reordered for it unless they come with their `links`. */
  add({ start, end, axis }: Group, links?: Int32Array): void {
    const { lines, ids, rayCount } = this.curtains;
    const areWalls = start >= rayCount;
    links ??= layOut(lines.subarray(4 * start), ids.subarray(start, end), areWalls);
    const slots = new Int32Array(end - start);
    for (let at = 0; at < slots.length; at++) slots[at] = start + at;
    this.treeOf.fill(this.trees.length, start, end);
    const tree = new BoxTree(this.curtains, slots, links, this.leafOf, axis);
    if (areWalls) this.wallTree = tree;
    else this.trees.push(tree);
  }

  /** Visits the candidates from a time on. A hit is likely to be near, so this goes in stretches that grow. */
  shoot(slot: number, shot: Shot, from: number): void {
    const { search, trees } = this;
    const home = slot < this.curtains.rayCount && this.has(slot) ? this.treeOf[slot] : -1;
    const leaf = home < 0 ? 0 : this.leafOf[slot];
    let stride = home < 0 ? FAR : FIRST_STRIDE * trees[home].strideOf(slot, leaf);
    for (let stretch = 1; ; stretch++, stride *= 2) {
      const until = stretch < STRETCHES ? Math.min(from + stride, FAR) : FAR;
      search.aim(slot, from, until);
      if (this.wallTree) search.fromRoot(this.wallTree, shot);
      if (home >= 0) search.fromLeaf(trees[home], leaf, shot);
      for (let i = 0; i < trees.length; i++) if (i !== home) search.fromRoot(trees[i], shot);
      if (shot.until <= until || until === FAR || shot.budget < 0) return;
      from = until;
    }
  }

  /** Visits only the walls, between two times. */
  shootAtWalls(slot: number, shot: Shot, from: number, until: number): void {
    if (!this.wallTree) return;
    this.search.aim(slot, from, until);
    this.search.fromRoot(this.wallTree, shot);
  }

  /** Notes that a ray was clipped. Where a grid answers most shots, the first tree's boxes may wait. */
  close(slot: number, hasGrid: boolean): void {
    const home = this.treeOf[slot];
    if (this.has(slot)) this.trees[home].close(this.leafOf[slot], hasGrid && home === 0);
  }

  noteJunction(slot: number, junction: number): void {
    if (this.has(slot)) this.trees[this.treeOf[slot]].noteJunction(this.leafOf[slot], junction);
  }

  /** Moves some distinct rays to new trees, one for each group of directions. */
  setApart(slots: Int32Array): void {
    const { curtains, trees, treeOf, leafOf } = this;
    const moved = slots.filter((slot) => this.has(slot));
    const rows = new Float64Array(4 * moved.length);
    moved.forEach((slot, row) =>
      rows.set(curtains.lines.subarray(4 * slot, 4 * slot + 4), 4 * row),
    );
    const groups = groupByDirection(rows, moved);
    if (trees.length + groups.length > MAX_TREES) return;
    for (const { start, end, axis } of groups) {
      const members = moved.subarray(start, end);
      for (const slot of members) {
        trees[treeOf[slot]].remove(slot, leafOf[slot]);
        treeOf[slot] = trees.length;
      }
      const links = layOut(rows.subarray(4 * start), members);
      trees.push(new BoxTree(curtains, members, links, leafOf, axis));
    }
  }
}
