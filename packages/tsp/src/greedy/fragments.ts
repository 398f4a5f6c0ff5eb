/**
 * Disjoint paths that cover the points 0 to size − 1, each point on its own at first.
 * A fragment is named by the smaller of its two endpoints.
 */
export class Fragments {
  /** For an endpoint, its fragment's other one, which a lone point is itself; else -1. */
  readonly otherEnd: Int32Array;
  /** The exclusive or of each point's neighbours along its fragment. Given one, it yields the other. */
  private readonly neighbours: Int32Array;

  /** Each point that stops being an endpoint is removed from `endpoints`. */
  constructor(
    readonly size: number,
    private readonly endpoints: { remove(point: number): unknown },
  ) {
    this.otherEnd = new Int32Array(size);
    for (let point = 0; point < size; point++) this.otherEnd[point] = point;
    this.neighbours = new Int32Array(size);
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
    const { otherEnd, neighbours } = this;
    const farA = otherEnd[a];
    const farB = otherEnd[b];
    neighbours[a] ^= b;
    neighbours[b] ^= a;
    otherEnd[a] = otherEnd[b] = -1;
    otherEnd[farA] = farB;
    otherEnd[farB] = farA;
    if (farA !== a) this.endpoints.remove(a);
    if (farB !== b) this.endpoints.remove(b);
  }

  /**
   * Closes the one fragment that is left, and lists the points along it: from the one of least
   * label, towards the neighbour of lesser label. The list takes over the fragments' memory.
   */
  toTour(labels: ArrayLike<number>): Int32Array {
    const { size, neighbours, otherEnd: order } = this;
    let point = this.otherEnd.findIndex((other) => other >= 0);
    let least = 0;
    for (let at = 0, previous = 0; at < size; at++) {
      order[at] = point;
      if (labels[point] < labels[order[least]]) least = at;
      const next = neighbours[point] ^ previous;
      previous = point;
      point = next;
    }
    // Turning both parts round gives the cycle backwards from its least label.
    order.subarray(0, least + 1).reverse();
    order.subarray(least + 1).reverse();
    if (labels[order[1]] > labels[order[size - 1]]) order.subarray(1).reverse();
    return order;
  }
}

/** Replaces each point of `order` by its label, in place. */
export function relabel(order: Int32Array, labels: Int32Array): Int32Array {
  for (let at = 0; at < order.length; at++) order[at] = labels[order[at]];
  return order;
}

/** The tie rule: whether the pair (a, b) comes before (c, d), by smaller and then larger index. */
export function winsTie(a: number, b: number, c: number, d: number): boolean {
  const difference = Math.min(a, b) - Math.min(c, d);
  return difference === 0 ? Math.max(a, b) < Math.max(c, d) : difference < 0;
}
