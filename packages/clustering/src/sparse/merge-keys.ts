import type { LinkageMethod } from '../methods';

/** Keys between clusters, each named by one of its items, worked out when they are asked for. */
export interface ClusterKeys {
  key(a: number, b: number): number;
  /** `kept` goes on to name the union. */
  merge(kept: number, gone: number): void;
}

/** A key that covers fewer pairs of items is quicker to work out again than to keep. */
const MIN_REMEMBERED = 1024;
/** Two clusters of at most this size are measured in a small matrix, which stays in the processor's cache. */
const BLOCK = 192;

/**
 * How a cluster was made. Its unions are listed from the last to the first. Union u takes the part in
 * slot u + 1 into slot `targets[u]`, so the parts that are left always fill the first slots.
 */
interface History {
  /** By slot. */
  items: number[];
  unions: number[];
  targets: number[];
}

/**
 * Gives the keys that a matrix would hold, bit for bit, with no matrix. Of two clusters, the one that was made
 * later is taken apart, and the Lance–Williams formula combines the keys of its parts. That passes through
 * every earlier key of their parts, so by remembering those that were asked for, it measures each pair about once.
 */
export class MergeKeys implements ClusterKeys {
  // By node of the dendrogram. The items come first, and then the unions in the order made.
  private readonly sizes: Int32Array;
  private readonly firsts: Int32Array;
  private readonly seconds: Int32Array;
  private readonly heights: Float64Array;
  private count: number;
  /** How many pairs of clusters it has looked at. Clusters that grow an item at a time take many. */
  steps = 0;
  private readonly nodeOf: Int32Array;
  private readonly histories = new Map<number, History>();
  private readonly block = new Float64Array(BLOCK * BLOCK);
  private readonly remembered = new Map<number, number>();

  /** `between` gives the key of two items: their distance, or for a method of centres, its square. */
  constructor(
    private readonly size: number,
    private readonly method: LinkageMethod,
    private readonly between: (i: number, j: number) => number,
  ) {
    this.sizes = new Int32Array(2 * size).fill(1);
    this.firsts = new Int32Array(2 * size);
    this.seconds = new Int32Array(2 * size);
    this.heights = new Float64Array(2 * size);
    this.nodeOf = new Int32Array(size).map((_, item) => item);
    this.count = size;
  }

  key(a: number, b: number): number {
    const key = Math.max(0, this.unweighted(a, b));
    const [sizeA, sizeB] = [this.sizes[this.nodeOf[a]], this.sizes[this.nodeOf[b]]];
    return this.method === 'ward' ? ((2 * sizeA * sizeB) / (sizeA + sizeB)) * key : key;
  }

  /** Ward's key is that of the centroid method, times a factor of the sizes, which this leaves out. */
  private unweighted(a: number, b: number): number {
    const later = Math.max(this.nodeOf[a], this.nodeOf[b]);
    const earlier = Math.min(this.nodeOf[a], this.nodeOf[b]);
    this.steps++;
    if (later < this.size) return this.between(later, earlier);
    const key = this.byParts(later, earlier);
    if (this.sizes[later] * this.sizes[earlier] >= MIN_REMEMBERED)
      this.remembered.set(later * 2 * this.size + earlier, key);
    return key;
  }

  merge(kept: number, gone: number): void {
    const { nodeOf, sizes } = this;
    const node = this.count++;
    this.heights[node] = this.unweighted(kept, gone);
    this.firsts[node] = nodeOf[kept];
    this.seconds[node] = nodeOf[gone];
    sizes[node] = sizes[nodeOf[kept]] + sizes[nodeOf[gone]];
    nodeOf[kept] = node;
  }

  /** Clusters can nest too deeply for recursion. A pair whose parts are under way is on the stack with its later node negated. */
  private byParts(a: number, b: number): number {
    const pairs = [a, b];
    const keys: number[] = [];
    while (pairs.length > 0) {
      const [p, q] = pairs.splice(-2);
      if (p < 0) {
        const [second, first] = keys.splice(-2);
        keys.push(this.combine(-p, first, second));
        continue;
      }
      this.steps++;
      const [later, earlier] = p > q ? [p, q] : [q, p];
      const isSmall = Math.max(this.sizes[p], this.sizes[q]) <= BLOCK;
      const key =
        this.remembered.get(later * 2 * this.size + earlier) ??
        (isSmall ? this.inBlock(p, q) : undefined);
      if (key === undefined)
        pairs.push(-later, earlier, this.firsts[later], earlier, this.seconds[later], earlier);
      else keys.push(key);
    }
    return keys[0];
  }

  /** Measures all pairs, and then makes the merges of both clusters again, in their order. */
  private inBlock(a: number, b: number): number {
    const { block, between } = this;
    const [rows, columns] = [this.historyOf(a), this.historyOf(b)];
    const stride = columns.items.length;
    for (let row = 0; row < rows.items.length; row++) {
      const item = rows.items[row];
      for (let column = 0; column < stride; column++)
        block[row * stride + column] = between(item, columns.items[column]);
    }
    for (let row = rows.unions.length, column = columns.unions.length; row + column > 0;) {
      if (column === 0 || (row > 0 && rows.unions[row - 1] < columns.unions[column - 1])) {
        this.mergeLines(
          rows.unions[row - 1],
          rows.targets[row - 1] * stride,
          row * stride,
          1,
          column + 1,
        );
        row--;
      } else {
        this.mergeLines(
          columns.unions[column - 1],
          columns.targets[column - 1],
          column,
          stride,
          row + 1,
        );
        column--;
      }
    }
    return block[0];
  }

  private mergeLines(
    union: number,
    first: number,
    second: number,
    step: number,
    count: number,
  ): void {
    const { block, sizes } = this;
    const end = count * step;
    if (this.method !== 'average') {
      for (let at = 0; at < end; at += step)
        block[first + at] = this.combine(union, block[first + at], block[second + at]);
      return;
    }
    const [all, firstSize, secondSize] = [
      sizes[union],
      sizes[this.firsts[union]],
      sizes[this.seconds[union]],
    ];
    for (let at = 0; at < end; at += step)
      block[first + at] = (firstSize * block[first + at] + secondSize * block[second + at]) / all;
  }

  private historyOf(cluster: number): History {
    let history = this.histories.get(cluster);
    if (history) return history;
    history = { items: [cluster], unions: [], targets: [] };
    const { items, unions, targets } = history;
    for (let latest = cluster; latest >= this.size; latest = Math.max(...items)) {
      const slot = items.indexOf(latest);
      unions.push(latest);
      targets.push(slot);
      items[slot] = this.firsts[latest];
      items.push(this.seconds[latest]);
    }
    this.histories.set(cluster, history);
    return history;
  }

  /** The key from a union to another cluster, given those of its two parts. */
  private combine(union: number, first: number, second: number): number {
    const { method, sizes } = this;
    if (method === 'complete') return Math.max(first, second);
    if (method === 'weighted') return (first + second) / 2;
    if (method === 'single') return Math.min(first, second);
    if (method === 'median') return (first + second) / 2 - this.heights[union] / 4;
    const all = sizes[union];
    const firstSize = sizes[this.firsts[union]];
    const mean = (firstSize * first + (all - firstSize) * second) / all;
    return method === 'average'
      ? mean
      : mean - (firstSize / all) * (1 - firstSize / all) * this.heights[union];
  }
}
