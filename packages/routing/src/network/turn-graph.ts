import { addTo, type Groups } from './groups';
import { NumberList } from './number-list';
import { levelOf, type Restriction, type Roads } from './roads';

/**
 * The legal moves, as a graph whose walks are exactly the legal drives. A move follows one arc from
 * one state to another. If turns are free, a state is a node, since turning round then never
 * helps. Otherwise it is the last arc, and within a restriction by ways, the last few arcs.
 */
export interface TurnGraph {
  stateCount: number;
  froms: Int32Array;
  tos: Int32Array;
  arcs: Int32Array;
  /** The arc that each move turns from, unless states are nodes. */
  arcsBefore?: Int32Array;
  /** For each arc, the state after setting out on it from a stop. */
  stateAfter: Int32Array;
}

/** `leaving` has the arcs by their tails. */
export function turnGraphOf(roads: Roads, leaving: Groups, byArcs: boolean): TurnGraph {
  const { tails, heads, flags, restrictions, coordinates } = roads;
  const everyArc = tails.map((_, arc) => arc);
  if (!byArcs) {
    return {
      stateCount: coordinates.count,
      froms: tails,
      tos: heads,
      arcs: everyArc,
      stateAfter: heads,
    };
  }
  const memory = new Memory(restrictions, tails.length);
  const [froms, tos, arcs, arcsBefore] = Array.from({ length: 4 }, () => new NumberList());
  const legal: number[] = [];
  for (let state = 0; state < memory.stateCount; state++) {
    const history = memory.isFree(state) ? undefined : memory.historyOf(state);
    const last = history ? history[history.length - 1] : state;
    // A vehicle turns round only where there is no legal way on. A street that is less open than
    // its own is none.
    let goesOn = false;
    let count = 0;
    for (let at = leaving.offsets[heads[last]]; at < leaving.offsets[heads[last] + 1]; at++) {
      const arc = leaving.items[at];
      if (history && !memory.allows(history, arc)) continue;
      legal[count++] = arc;
      goesOn ||= heads[arc] !== tails[last] && levelOf(flags[arc]) <= levelOf(flags[last]);
    }
    for (let at = 0; at < count; at++) {
      const arc = legal[at];
      if (goesOn && heads[arc] === tails[last]) continue;
      froms.push(state);
      tos.push(history ? memory.stateOf([...history, arc]) : arc);
      arcs.push(arc);
      arcsBefore.push(last);
    }
  }
  return {
    stateCount: memory.stateCount,
    froms: new Int32Array(froms.values),
    tos: new Int32Array(tos.values),
    arcs: new Int32Array(arcs.values),
    arcsBefore: new Int32Array(arcsBefore.values),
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
