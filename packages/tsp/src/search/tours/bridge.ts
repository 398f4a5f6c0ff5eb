import { isLocked, type EdgeCosts, type Network } from '../network';

/** The cheapest way found so far to join two subtours: a–c and b–d take the place of a–b and c–d. */
export class Bridge {
  a = -1;
  b = -1;
  c = -1;
  d = -1;
  cost = Infinity;
  private readonly costs: EdgeCosts;
  private readonly locks: Int32Array | undefined;

  constructor(
    { costs, locks }: Network,
    private readonly links: Int32Array,
  ) {
    this.costs = costs;
    this.locks = locks;
  }

  /** Forgets the bridge. Only one that costs less than `limit` will be taken. */
  clear(limit: number): void {
    this.a = -1;
    this.cost = limit;
  }

  /** Tries the bridges with the edge a–c, whose nodes must be on different subtours. */
  consider(a: number, c: number): void {
    const { costs, locks, links } = this;
    const across = costs.between(a, c);
    const d0 = links[2 * c];
    const d1 = links[2 * c + 1];
    const saved0 = isLocked(locks, c, d0) ? -Infinity : costs.between(c, d0);
    const saved1 = isLocked(locks, c, d1) ? -Infinity : costs.between(c, d1);
    for (let at = 2 * a; at < 2 * a + 2; at++) {
      const b = links[at];
      if (isLocked(locks, a, b)) continue;
      // If b–d is the shorter new edge, the bridge is found from b. So b–d costs at least `across`.
      const half = across - costs.between(a, b);
      if (half + across - saved0 < this.cost) this.offer(a, b, c, d0, half - saved0);
      if (half + across - saved1 < this.cost) this.offer(a, b, c, d1, half - saved1);
    }
  }

  private offer(a: number, b: number, c: number, d: number, rest: number): void {
    const cost = rest + this.costs.between(b, d);
    if (cost >= this.cost) return;
    this.cost = cost;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
  }
}
