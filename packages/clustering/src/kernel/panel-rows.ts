import type { PointSet } from '@nnchain/spatial-index/toolkit';
import { fastestKernel } from './fastest-kernel';
import { PANEL, placeInPanel, type Kernel } from './kernel';

/** The panels are packed again when fewer than this share of their points are asked for. */
const MIN_FILL = 0.99;

/** Distances from one point to a list of others. It is fastest if the list changes slowly. */
export class PanelRows {
  /** Its memory holds the one point, then a sum for each slot, then the panels. */
  private readonly kernel: Kernel;
  private readonly sums: number;
  private readonly panels: number;
  /** Each point's place in the panels, or -1. */
  private readonly slotOf: Int32Array;
  private slots = 0;

  /** `finish` turns squared distances into distances, in place. Without it, they are Euclidean. */
  constructor(
    private readonly points: PointSet,
    private readonly finish?: (squares: Float64Array) => void,
    kernelOf = fastestKernel,
  ) {
    const { count, dimension } = points;
    const padded = PANEL * Math.ceil(count / PANEL);
    this.sums = PANEL * Math.ceil(dimension / PANEL);
    this.panels = this.sums + padded;
    this.kernel = kernelOf(this.panels + padded * dimension, count);
    this.slotOf = new Int32Array(count).fill(-1);
  }

  /** Sets `row[places[j]]` for each j of `items`. */
  read(i: number, items: Int32Array, row: Float64Array, places: Int32Array): void {
    if (items.length === 0) return;
    if (items.length < MIN_FILL * this.slots || items.length > this.slots) this.pack(items);
    if (this.copy(this.measure(i), items, row, places)) return;
    this.pack(items);
    this.copy(this.measure(i), items, row, places);
  }

  /** The distance to each slot. */
  private measure(i: number): Float64Array {
    const { kernel, sums, panels, slots, finish } = this;
    const { coords, dimension } = this.points;
    kernel.memory.set(coords.subarray(i * dimension, (i + 1) * dimension));
    kernel.row(panels, panels + slots * dimension, dimension, sums, !finish);
    const distances = kernel.memory.subarray(sums, sums + slots);
    finish?.(distances);
    return distances;
  }

  /** Returns false if some item is not in the panels. */
  private copy(
    bySlot: Float64Array,
    items: Int32Array,
    row: Float64Array,
    places: Int32Array,
  ): boolean {
    const { slotOf } = this;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      const slot = slotOf[item];
      if (slot < 0) return false;
      row[places[item]] = bySlot[slot];
    }
    return true;
  }

  /** Puts the items in the first slots. Those that are there already stay where they are. */
  private pack(items: Int32Array): void {
    const { slotOf } = this;
    const panels = this.kernel.memory.subarray(this.panels);
    const slots = (this.slots = items.length);
    const itemIn = new Int32Array(slots).fill(-1);
    const homeless: number[] = [];
    for (let at = 0; at < slots; at++) {
      const slot = slotOf[items[at]];
      if (slot >= 0 && slot < slots) itemIn[slot] = items[at];
      else homeless.push(items[at]);
    }
    slotOf.fill(-1);
    for (let slot = 0, next = 0; slot < slots; slot++) {
      if (itemIn[slot] < 0)
        placeInPanel(this.points, (itemIn[slot] = homeless[next++]), panels, slot);
      slotOf[itemIn[slot]] = slot;
    }
  }
}
