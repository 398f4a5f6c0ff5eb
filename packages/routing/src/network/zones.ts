import { groupBy, groupOf } from './groups';
import { arcsLinkedBy, linksToMainPart, type Links } from './main-part';
import { NumberList } from './number-list';
import { LOCAL_ONLY } from './roads';
import type { TurnGraph } from './turn-graph';

/** The stages of a leg, in their order: out of its start's zone, on public streets, and into its end's zone. */
const [LEAVING, THROUGH, ARRIVING] = [0, 1, 2];

/** A place on the streets, by the arcs that it lies on. */
type Place = { arc: number }[];

/**
 * Keeps through traffic out of zones, which are made of streets for local traffic. A state also holds
 * the stage of the leg. The stage never goes back, and zones are closed in the middle one.
 *
 * The main streets are the largest strongly connected part of the public ones. A public street that
 * leads to them only through a zone belongs to that zone when leaving. One that is reached from them
 * only through a zone belongs to it when arriving. So whatever was connected stays so.
 */
export class Zones {
  /** The moves between states with a stage. Its `stateAfter` is for a stop within a zone. */
  readonly turns: TurnGraph;
  /** The links to the main streets by public streets alone, of states and of arcs. */
  private readonly links: Links;
  private readonly canArrive: Uint8Array;
  private readonly canLeave: Uint8Array;
  /** For each arc, the state after setting out on it from a stop outside the zones. */
  private readonly stateAfterOutside: Int32Array;
  /** A state keeps its number in the middle stage. Those in zones get copies for the other two. */
  private readonly copies: { state: number; stage: number }[] = [];
  private readonly numbers = new Map<number, number>();

  /** `whole` has the links of `plain`, in which zones are open to all. */
  constructor(
    private readonly plain: TurnGraph,
    whole: Links,
    private readonly flags: Uint8Array,
  ) {
    const isPublic = (_: number, move: number): boolean => !this.isLocal(plain.arcs[move]);
    const [froms, tos, arcs] = [plain.froms, plain.tos, plain.arcs].map((list) =>
      list.filter(isPublic),
    );
    const publicTurns = { ...plain, froms, tos, arcs };
    this.links = linksToMainPart(
      publicTurns,
      (state) => whole.fromMain[state] + whole.toMain[state] === 2,
    );
    const { canArrive, canLeave } = arcsLinkedBy(this.links, publicTurns);
    this.canArrive = canArrive;
    this.canLeave = canLeave.map((leaves, arc) => (this.isLocal(arc) ? 0 : leaves));
    this.stateAfterOutside = plain.stateAfter.map((to, arc) => this.after(THROUGH, arc, to));
    this.turns = this.stagedTurns();
  }

  /** The state after setting out from a place on one of its arcs. */
  stateAfter(place: Place, arc: number): number {
    const isOutside = place.some((each) => this.canLeave[each.arc]);
    return isOutside ? this.stateAfterOutside[arc] : this.turns.stateAfter[arc];
  }

  /** Whether a move to this state may end a leg at the place. A zone is entered only for a place in it. */
  mayEnd(place: Place, to: number): boolean {
    return this.meaningOf(to).stage !== ARRIVING || !place.some(({ arc }) => this.canArrive[arc]);
  }

  private stagedTurns(): TurnGraph {
    const { plain, copies, canArrive, links } = this;
    const stateAfter = plain.stateAfter.map((to, arc) => this.after(LEAVING, arc, to));
    const movesFrom = groupBy(plain.froms, plain.stateCount);
    const [froms, tos, arcs] = [new NumberList(), new NumberList(), new NumberList()];
    for (let from = 0; from < plain.stateCount + copies.length; from++) {
      const { state, stage } = this.meaningOf(from);
      for (const move of groupOf(movesFrom, state)) {
        const [arc, to] = [plain.arcs[move], plain.tos[move]];
        if (stage === ARRIVING && canArrive[arc] && links.fromMain[to]) continue;
        froms.push(from);
        tos.push(this.after(stage, arc, to));
        arcs.push(arc);
      }
    }
    return {
      stateCount: plain.stateCount + copies.length,
      froms: new Int32Array(froms.values),
      tos: new Int32Array(tos.values),
      arcs: new Int32Array(arcs.values),
      stateAfter,
    };
  }

  /** The state after following `arc` to the plain state `to`, with the earliest stage that allows it. */
  private after(stage: number, arc: number, to: number): number {
    if (stage !== LEAVING) return this.numberOf(to, this.isLocal(arc) ? ARRIVING : stage);
    return this.numberOf(to, this.isLocal(arc) || !this.links.toMain[to] ? LEAVING : THROUGH);
  }

  private numberOf(state: number, stage: number): number {
    if (stage === THROUGH) return state;
    const key = 3 * state + stage;
    const number =
      this.numbers.get(key) ?? this.plain.stateCount + this.copies.push({ state, stage }) - 1;
    this.numbers.set(key, number);
    return number;
  }

  private meaningOf(number: number): { state: number; stage: number } {
    const { stateCount } = this.plain;
    return number < stateCount
      ? { state: number, stage: THROUGH }
      : this.copies[number - stateCount];
  }

  private isLocal(arc: number): boolean {
    return (this.flags[arc] & LOCAL_ONLY) !== 0;
  }
}
