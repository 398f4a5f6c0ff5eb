import { addTo, groupOf, type Groups } from './groups';
import { NumberList } from './number-list';
import { LOCAL_ONLY, type Restriction, type Roads } from './roads';

/**
 * The legal moves, as a graph whose walks are exactly the legal drives. A move follows one arc from
 * one state to another. Without turn restrictions a state is a node, since turning round then never
 * helps. With them it is the last arc, and within a restriction by ways, the last few arcs.
 */
export interface TurnGraph {
  stateCount: number;
  froms: Int32Array;
  tos: Int32Array;
  arcs: Int32Array;
  /** For each arc, the state after setting out on it from a stop. */
  stateAfter: Int32Array;
}

/** `leaving` has the arcs by their tails. */
export function turnGraphOf(roads: Roads, leaving: Groups): TurnGraph {
  const { tails, heads, flags, restrictions, coordinates } = roads;
  const everyArc = tails.map((_, arc) => arc);
  if (restrictions.length === 0) {
    return {
      stateCount: coordinates.count,
      froms: tails,
      tos: heads,
      arcs: everyArc,
      stateAfter: heads,
    };
  }
  const memory = new Memory(restrictions, tails.length);
  const [froms, tos, arcs] = [new NumberList(), new NumberList(), new NumberList()];
  for (let state = 0; state < memory.stateCount; state++) {
    const history = memory.historyOf(state);
    const last = history[history.length - 1];
    const all = groupOf(leaving, heads[last]);
    const isFree = memory.isFree(state);
    const legal = isFree ? all : all.filter((arc) => memory.allows(history, arc));
    // A vehicle turns round only where there is no legal way on. For one on a public street,
    // a street for local traffic is none.
    const closed = ~flags[last] & LOCAL_ONLY;
    const goesOn = legal.some((arc) => heads[arc] !== tails[last] && !(flags[arc] & closed));
    for (const arc of legal) {
      if (goesOn && heads[arc] === tails[last]) continue;
      froms.push(state);
      tos.push(isFree ? arc : memory.stateOf([...history, arc]));
      arcs.push(arc);
    }
  }
  return {
    stateCount: memory.stateCount,
    froms: new Int32Array(froms.values),
    tos: new Int32Array(tos.values),
    arcs: new Int32Array(arcs.values),
    stateAfter: everyArc,
  };
}

/** The sequences of arcs that a driver must remember: each arc alone, and the beginnings of restrictions. */
class Memory {
  private readonly rules = new Map<string, Restriction[]>();
  private readonly states = new Map<string, number>();
  private readonly histories: number[][] = [];
  private readonly firstArcs = new Set<number>();

  constructor(
    restrictions: Restriction[],
    private readonly arcCount: number,
  ) {
    for (const rule of restrictions) {
      addTo(this.rules, rule.after.join(), rule);
      this.firstArcs.add(rule.after[0]);
      for (let length = 2; length <= rule.after.length; length++) {
        const history = rule.after.slice(0, length);
        if (this.states.has(history.join())) continue;
        this.states.set(history.join(), this.stateCount);
        this.histories.push(history);
      }
    }
  }

  get stateCount(): number {
    return this.arcCount + this.histories.length;
  }

  isFree(state: number): boolean {
    return state < this.arcCount && !this.firstArcs.has(state);
  }

  historyOf(state: number): number[] {
    return state < this.arcCount ? [state] : this.histories[state - this.arcCount];
  }

  /** The state of the longest ending of `history` that is worth remembering. */
  stateOf(history: number[]): number {
    for (let at = 0; at < history.length - 1; at++) {
      const state = this.states.get(history.slice(at).join());
      if (state !== undefined) return state;
    }
    return history[history.length - 1];
  }

  allows(history: number[], arc: number): boolean {
    return history.every((_, at) => {
      const rules = this.rules.get(history.slice(at).join()) ?? [];
      const named = rules.filter(({ next }) => next === arc);
      return named.length > 0
        ? named.every(({ isOnly }) => isOnly)
        : !rules.some(({ isOnly }) => isOnly);
    });
  }
}
