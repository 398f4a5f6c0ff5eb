import { groupBy } from '../network/groups';

/** Each vertex's edges, from `starts[v]` to `ends[v]` in `targets` and `weights`. Lists can grow and shrink. */
export class Adjacency {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  targets: Int32Array;
  weights: Float64Array;
  /** A second measure, which goes along with the weights and decides nothing. */
  extras: Float64Array | undefined;
  /** The edge that each position was given as. It holds until a list is changed. */
  readonly edges: Int32Array;
  /** Where the room for each list ends, and where the room for all lists does. */
  private readonly limits: Int32Array;
  private used: number;

  constructor(
    vertexCount: number,
    froms: ArrayLike<number>,
    tos: ArrayLike<number>,
    weights: Float64Array,
    extras?: Float64Array,
  ) {
    const { offsets, items } = groupBy(froms, vertexCount);
    this.starts = offsets.slice(0, -1);
    this.ends = offsets.slice(1);
    this.limits = offsets.slice(1);
    this.edges = items;
    this.targets = new Int32Array(items.length);
    this.weights = new Float64Array(items.length);
    for (let at = 0; at < items.length; at++) {
      this.targets[at] = tos[items[at]];
      this.weights[at] = weights[items[at]];
    }
    this.extras = extras && this.weights.map((_, at) => extras[items[at]]);
    this.used = items.length;
  }

  degree(vertex: number): number {
    return this.ends[vertex] - this.starts[vertex];
  }

  /** Adds an edge, or lowers the weight of the one that is there. Returns whether it is new. */
  add(from: number, to: number, weight: number, extra: number): boolean {
    let at = this.starts[from];
    while (at < this.ends[from] && this.targets[at] !== to) at++;
    const isNew = at === this.ends[from];
    if (isNew) {
      if (at === this.limits[from]) this.moveToMoreRoom(from);
      at = this.ends[from]++;
    } else if (weight >= this.weights[at]) return false;
    this.targets[at] = to;
    this.weights[at] = weight;
    if (this.extras) this.extras[at] = extra;
    return isNew;
  }

  /** Removes every edge between the two, in this direction. */
  remove(from: number, to: number): void {
    const { targets, weights, extras, ends } = this;
    for (let at = ends[from] - 1; at >= this.starts[from]; at--) {
      if (targets[at] !== to) continue;
      targets[at] = targets[--ends[from]];
      weights[at] = weights[ends[from]];
      if (extras) extras[at] = extras[ends[from]];
    }
  }

  private moveToMoreRoom(vertex: number): void {
    const degree = this.degree(vertex);
    const start = this.used;
    this.used += 2 * degree + 2;
    if (this.used > this.targets.length) {
      const { targets, weights, extras } = this;
      this.targets = new Int32Array(Math.ceil(1.5 * this.used));
      this.weights = new Float64Array(this.targets.length);
      this.targets.set(targets);
      this.weights.set(weights);
      if (extras) (this.extras = new Float64Array(this.targets.length)).set(extras);
    }
    this.targets.copyWithin(start, this.starts[vertex], this.ends[vertex]);
    this.weights.copyWithin(start, this.starts[vertex], this.ends[vertex]);
    this.extras?.copyWithin(start, this.starts[vertex], this.ends[vertex]);
    this.starts[vertex] = start;
    this.ends[vertex] = start + degree;
    this.limits[vertex] = this.used;
  }
}
