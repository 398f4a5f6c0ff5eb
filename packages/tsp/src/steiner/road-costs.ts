import type { Graph, SiteIndex } from '@nnchain/graph-nn';
import type { EdgeCosts } from '../search/network';

/** The local search may look at each edge this many times over, and at least at this many. */
const FULL_SEARCHES = 150;
const LEAST_WORK = 5e7;
const FIRST_CAPACITY = 1024;
const MOST_PAIRS = 2 ** 21;

/**
 * Distances between stops, measured when first asked for and kept in a hash table. With
 * separators that is a look-up, and all costs are true. Without them it is a search; once the
 * allowance for those is spent, a new pair costs as much as the whole tour, and is never taken.
 */
export class RoadCosts implements EdgeCosts {
  readonly size: number;
  /** A pair's key, which is never 0, and then its distance. At most half the cells are in use. */
  private cells = new Float64Array(2 * FIRST_CAPACITY);
  private pairs = 0;
  private pairLimit = Infinity;
  private workLimit = Infinity;
  private isSpent = false;

  constructor(
    private readonly index: SiteIndex,
    private readonly nodes: Int32Array,
    private readonly tourLength: number,
  ) {
    this.size = nodes.length;
  }

  limitSearches(graph: Graph): void {
    this.workLimit = this.index.work + Math.max(LEAST_WORK, FULL_SEARCHES * 2 * graph.edgeCount);
    this.pairLimit = this.pairs + MOST_PAIRS;
  }

  between(a: number, b: number): number {
    if (a === b) return 0;
    const cell = this.cellOf(a, b);
    return this.cells[cell] === 0 ? this.measure(a, b) : this.cells[cell + 1];
  }

  remember(a: number, b: number, distance: number): void {
    if (4 * this.pairs >= this.cells.length) this.grow();
    const cell = this.cellOf(a, b);
    if (this.cells[cell] === 0) this.pairs++;
    this.cells[cell] = this.keyOf(a, b);
    this.cells[cell + 1] = distance;
  }

  private measure(a: number, b: number): number {
    if (this.isSpent) return this.tourLength;
    const { index, nodes } = this;
    const before = index.work;
    const distance = index.distance(nodes[a], nodes[b]);
    const isFull = this.pairs >= this.pairLimit;
    if (index.work > before) this.isSpent = isFull || index.work > this.workLimit;
    if (!isFull || this.isSpent) this.remember(a, b, distance);
    return distance;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.size + Math.max(a, b);
  }

  /** Where the pair is, or else the empty cell where it belongs. */
  private cellOf(a: number, b: number): number {
    const { cells } = this;
    const key = this.keyOf(a, b);
    const mask = cells.length - 2;
    const hash = Math.imul(Math.imul(Math.min(a, b), 0x632be5ab) + Math.max(a, b), 0x9e3779b9);
    let cell = (hash >>> Math.clz32(mask)) & mask;
    while (cells[cell] !== key && cells[cell] !== 0) cell = (cell + 2) & mask;
    return cell;
  }

  private grow(): void {
    const { cells, size } = this;
    this.cells = new Float64Array(2 * cells.length);
    this.pairs = 0;
    for (let cell = 0; cell < cells.length; cell += 2) {
      const key = cells[cell];
      if (key !== 0) this.remember(Math.floor(key / size), key % size, cells[cell + 1]);
    }
  }
}
