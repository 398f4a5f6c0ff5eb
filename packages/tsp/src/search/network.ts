/** For each node, the nodes that it may be joined to, nearest first and padded with -1. */
export interface Neighbours {
  perStop: number;
  stops: Int32Array;
}

/** Symmetric, finite and cheap to call. */
export interface EdgeCosts {
  readonly size: number;
  between(a: number, b: number): number;
}

/** A symmetric problem with a closed tour, which is all that the local search knows. */
export interface Network {
  costs: EdgeCosts;
  neighbours: Neighbours;
  /** The edge from a node to its entry here, unless that is -1, must stay in the tour. */
  locks?: Int32Array;
}

export function isLocked(locks: Int32Array | undefined, a: number, b: number): boolean {
  return locks !== undefined && (locks[a] === b || locks[b] === a);
}
