import { SlotTree } from '@nnchain/spatial-index/toolkit';

const LEAF_SIZE = 8;

/** A tree of boxes, each of which is switched on or off. At first all are off. */
export class BoxIndex {
  private readonly items: Int32Array;
  private readonly isOn: Uint8Array;
  private readonly leafOf: Int32Array;
  /** Node 1 is the root, and the children of n are 2n and 2n + 1. Each has the box round those that are on. */
  private readonly bounds: Float64Array;
  private readonly leaves: number;

  /** `boxes` has the least x and y of each, and then the greatest. */
  constructor(private readonly boxes: Float64Array) {
    const count = boxes.length / 4;
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, count / LEAF_SIZE)));
    this.isOn = new Uint8Array(count);
    this.bounds = new Float64Array(8 * this.leaves).map((_, at) => (at & 2 ? -Infinity : Infinity));
    const coords = new Float64Array(2 * count).map((_, at) => {
      const side = 2 * at - (at & 1);
      return (boxes[side] + boxes[side + 2]) / 2;
    });
    // A k-d tree lists the centres so that near ones are together.
    this.items = new SlotTree({ coords, dimension: 2 }).indices;
    this.leafOf = new Int32Array(count);
    for (let leaf = 0; leaf < this.leaves; leaf++)
      for (let at = this.firstIn(leaf); at < this.firstIn(leaf + 1); at++)
        this.leafOf[this.items[at]] = leaf;
  }

  set(item: number, isOn: boolean): void {
    const { bounds, boxes, items, leaves } = this;
    this.isOn[item] = +isOn;
    const leaf = this.leafOf[item];
    let node = leaves + leaf;
    bounds.fill(Infinity, 4 * node, 4 * node + 2).fill(-Infinity, 4 * node + 2, 4 * node + 4);
    for (let at = this.firstIn(leaf), end = this.firstIn(leaf + 1); at < end; at++)
      if (this.isOn[items[at]]) unite(bounds, node, node, boxes, items[at]);
    for (node >>= 1; node > 0; node >>= 1) unite(bounds, node, 2 * node, bounds, 2 * node + 1);
  }

  /** Adds to `found` the boxes that are on and that meet the box of `item`. */
  meeting(item: number, found: number[], node = 1): number[] {
    const { bounds, boxes, items, leaves } = this;
    if (!meet(bounds, node, boxes, item)) return found;
    if (node < leaves) return this.meeting(item, this.meeting(item, found, 2 * node), 2 * node + 1);
    for (
      let at = this.firstIn(node - leaves), end = this.firstIn(node - leaves + 1);
      at < end;
      at++
    )
      if (this.isOn[items[at]] && meet(boxes, items[at], boxes, item)) found.push(items[at]);
    return found;
  }

  private firstIn(leaf: number): number {
    return Math.floor((leaf * this.items.length) / this.leaves);
  }
}

export function meet(these: Float64Array, a: number, those: Float64Array, b: number): boolean {
  return (
    these[4 * a] <= those[4 * b + 2] &&
    these[4 * a + 1] <= those[4 * b + 3] &&
    these[4 * a + 2] >= those[4 * b] &&
    these[4 * a + 3] >= those[4 * b + 1]
  );
}

/** Sets box `into` of `these` to the one round its box `a` and box `b` of `those`. */
function unite(these: Float64Array, into: number, a: number, those: Float64Array, b: number): void {
  for (let axis = 0; axis < 2; axis++) {
    these[4 * into + axis] = Math.min(these[4 * a + axis], those[4 * b + axis]);
    these[4 * into + axis + 2] = Math.max(these[4 * a + axis + 2], those[4 * b + axis + 2]);
  }
}
