/**
 * Disjoint paths that cover the points 0 to size − 1, each point on its own at first.
 * A fragment is named by the smaller of its two endpoints.
 */
export class Fragments {
  /** For an endpoint, its fragment's other one, which a lone point is itself; else -1. */
  readonly otherEnd: Int32Array;
  /** Each point's two neighbours along its fragment, or -1. */
  private readonly neighbours: Int32Array;

  /** Each point that stops being an endpoint is removed from `endpoints`. */
  constructor(
    readonly size: number,
    private readonly endpoints: { remove(point: number): unknown },
  ) {
    this.otherEnd = new Int32Array(size);
    for (let point = 0; point < size; point++) this.otherEnd[point] = point;
    this.neighbours = new Int32Array(2 * size).fill(-1);
  }

  isFragment(point: number): boolean {
    return this.otherEnd[point] >= point;
  }

  fragmentOf(end: number): number {
    return Math.min(end, this.otherEnd[end]);
  }

  /** Whether `target`, which may be -1, is an endpoint outside the fragment of `end`. */
  canJoin(end: number, target: number): boolean {
    return target >= 0 && this.otherEnd[target] >= 0 && this.otherEnd[end] !== target;
  }

  join(a: number, b: number): void {
    const { otherEnd } = this;
    const farA = otherEnd[a];
    const farB = otherEnd[b];
    this.connect(a, b);
    otherEnd[a] = otherEnd[b] = -1;
    otherEnd[farA] = farB;
    otherEnd[farB] = farA;
    if (farA !== a) this.endpoints.remove(a);
    if (farB !== b) this.endpoints.remove(b);
  }

  /**
   * Closes the one fragment that is left, and lists the points' labels along it: from the least
   * label, towards the lesser of its two neighbours.
   */
  toTour(labels: ArrayLike<number>): Int32Array {
    const { size, neighbours, otherEnd } = this;
    const order = new Int32Array(size);
    if (size === 0) return order;
    let point = 0;
    for (let other = 0; other < size; other++) {
      if (labels[other] < labels[point]) point = other;
      if (otherEnd[other] > other) this.connect(other, otherEnd[other]);
    }
    let previous = neighbours[2 * point];
    if (labels[previous] < labels[neighbours[2 * point + 1]]) previous = neighbours[2 * point + 1];
    for (let at = 0; at < size; at++) {
      order[at] = labels[point];
      const next = neighbours[2 * point] + neighbours[2 * point + 1] - previous;
      previous = point;
      point = next;
    }
    return order;
  }

  private connect(a: number, b: number): void {
    const { neighbours } = this;
    neighbours[neighbours[2 * a] < 0 ? 2 * a : 2 * a + 1] = b;
    neighbours[neighbours[2 * b] < 0 ? 2 * b : 2 * b + 1] = a;
  }
}

/** The tie rule: whether the pair (a, b) comes before (c, d), by smaller and then larger index. */
export function winsTie(a: number, b: number, c: number, d: number): boolean {
  const difference = Math.min(a, b) - Math.min(c, d);
  return difference === 0 ? Math.max(a, b) < Math.max(c, d) : difference < 0;
}
