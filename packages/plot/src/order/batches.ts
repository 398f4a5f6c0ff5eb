// Which strokes may change places: those of one layer and one pen, unless a fill hides one of them.
import { isStroke, type Item, type Layer, type Stroke, type Unplotted } from '../drawing';
import { boxOf } from '../geometry/lines';

/** Items that may be drawn in any order. */
export interface Batch<Origin> {
  pen: string | undefined;
  unplotted: Unplotted<Origin>[];
  strokes: Stroke<Origin>[];
}

export const mayMix = (a: Layer, b: Layer, oneLayer: boolean): boolean =>
  a === b || (oneLayer && !a.isSealed && !b.isSealed);

/** Each item goes to the first batch of its pen that comes after all that it must be drawn over. */
export function batchesOf<Origin>(items: Item<Origin>[], oneLayer = false): Batch<Origin>[] {
  const batches: Batch<Origin>[] = [];
  for (let from = 0, to = 1; from < items.length; from = to++) {
    while (to < items.length && mayMix(items[to].layer, items[from].layer, oneLayer)) to++;
    const layer = items.slice(from, to);
    const first = batches.push({ pen: undefined, unplotted: [], strokes: [] }) - 1;
    const overlaps = new Overlaps(layer.filter(isStroke), first);
    const batchesOfPen = new Map<string, number[]>();
    for (const item of layer) {
      if (!isStroke(item)) {
        // Its extent is not known, so it stays above all that came before it.
        if (item.isVisible && batches[batches.length - 1].pen !== undefined) {
          overlaps.coverAll(batches.push({ pen: undefined, unplotted: [], strokes: [] }) - 1);
        }
        batches[item.isVisible ? batches.length - 1 : first].unplotted.push(item);
        continue;
      }
      const own = batchesOfPen.get(item.pen) ?? [];
      batchesOfPen.set(item.pen, own);
      const earliest = overlaps.earliestFor(item);
      const at = firstFrom(own, earliest);
      if (at === own.length)
        own.push(batches.push({ pen: item.pen, unplotted: [], strokes: [] }) - 1);
      batches[own[at]].strokes.push(item);
      overlaps.add(item, own[at]);
    }
  }
  return batches;
}

/** The place of the first of some ascending values that is at least `least`. */
function firstFrom(values: number[], least: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}

const MOST_CELLS = 256;
/** Where strokes are large, the grid is coarser, so that each covers about this many cells. */
const CELLS_PER_STROKE = 150;
const FEW_CELLS = 2e6;

function sideFor(strokes: Stroke[], [left, top, right, bottom]: number[]): number {
  let pages = 0;
  for (const { lines, width } of strokes) {
    const box = boxOf(lines, width / 2);
    pages +=
      Math.min(1, ((box[2] - box[0]) * (box[3] - box[1])) / ((right - left) * (bottom - top))) || 0;
  }
  const affordable = Math.sqrt((FEW_CELLS + CELLS_PER_STROKE * strokes.length) / pages);
  return Math.ceil(Math.min(MOST_CELLS, 16 * Math.sqrt(strokes.length), affordable));
}

/** The last batch that has drawn in each cell of a grid, and whether all that it drew there is one colour. */
class Marks {
  readonly batches: Int32Array;
  readonly isPlain: Uint8Array;

  constructor(cells: number) {
    this.batches = new Int32Array(cells).fill(-1);
    this.isPlain = new Uint8Array(cells);
  }
}

/**
 * Finds, by their bounding boxes, the strokes whose order shows. That is so where one of two is filled,
 * unless both are all of one colour. Lines that merely cross may change places, as ink on paper does.
 */
class Overlaps {
  private readonly side: number;
  private readonly box: number[];
  private readonly all: Marks;
  private readonly fills: Marks;
  private readonly pens = new Map<number, string>();
  /** No filled stroke goes before this batch. */
  private floor: number;

  constructor(strokes: Stroke[], first: number) {
    const hasFills = strokes.some(({ fill }) => fill !== undefined);
    this.box = boxOf(hasFills ? strokes.flatMap(({ lines }) => lines) : []);
    this.side = hasFills ? sideFor(strokes, this.box) : 0;
    this.all = new Marks(this.side ** 2);
    this.fills = new Marks(this.side ** 2);
    this.floor = first;
  }

  coverAll(batch: number): void {
    this.floor = batch;
  }

  earliestFor(stroke: Stroke): number {
    const { batches, isPlain } = stroke.fill === undefined ? this.fills : this.all;
    let earliest = stroke.fill === undefined ? 0 : this.floor;
    this.forEachCell(stroke, (cell) => {
      if (batches[cell] < earliest) return;
      const blends =
        isPlain[cell] === 1 && isOneColour(stroke) && this.pens.get(batches[cell]) === stroke.pen;
      earliest = batches[cell] + +!blends;
    });
    return earliest;
  }

  add(stroke: Stroke, batch: number): void {
    this.pens.set(batch, stroke.pen);
    const plain = +isOneColour(stroke);
    for (const { batches, isPlain } of stroke.fill === undefined
      ? [this.all]
      : [this.all, this.fills]) {
      this.forEachCell(stroke, (cell) => {
        if (batch < batches[cell]) return;
        isPlain[cell] = batch > batches[cell] ? plain : isPlain[cell] & plain;
        batches[cell] = batch;
      });
    }
  }

  private forEachCell(stroke: Stroke, visit: (cell: number) => void): void {
    const { side, box } = this;
    if (side === 0) return;
    const [left, top, right, bottom] = boxOf(stroke.lines, stroke.width / 2).map((value, at) => {
      const share = (value - box[at & 1]) / (box[2 + (at & 1)] - box[at & 1]);
      return Math.max(0, Math.min(side - 1, Math.floor(share * side) || 0));
    });
    for (let y = top; y <= bottom; y++) for (let x = left; x <= right; x++) visit(y * side + x);
  }
}

function isOneColour({ fill, pen }: Stroke): boolean {
  return fill === undefined || fill === pen;
}
