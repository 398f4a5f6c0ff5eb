import { groupBy } from './groups';
import { arcsLinkedBy, linksToMainPart, type Links } from './main-part';
import { NumberList } from './number-list';
import { levelOf } from './roads';
import type { TurnGraph } from './turn-graph';

/** The level of private ways. Streets for local traffic have level 1, and public ones 0. */
const TOP = 2;

/** A place on the streets, by the arcs that it lies on. */
type Place = { arc: number }[];

/**
 * Keeps through traffic out of zones, which are made of private ways and of streets for local traffic.
 * A state also holds the stage of the leg, which never falls: -2 and -1 on the way out of zones of
 * those levels, 0 on public streets, and 1 and 2 on the way into zones.
 *
 * The main streets are the largest strongly connected part of the public ones. A street that leads to
 * them only through a zone belongs to that zone when leaving. One that is reached from them only
 * through a zone belongs to it when arriving. So whatever was connected stays so.
 */
export class Zones {
  /** The moves between states with a stage. */
  readonly turns: TurnGraph;
  /** The lowest level by which each state, and each arc, leads to the main streets or is reached from them. */
  private readonly toMain: Uint8Array;
  private readonly fromMain: Uint8Array;
  private readonly leaveLevels: Uint8Array;
  private readonly arriveLevels: Uint8Array;
  /** By the level of a stop: for each arc, the state after setting out on it. */
  private readonly statesAfter: Int32Array[];
  /** A state keeps its number in stage 0. Those in zones get copies for the other stages. */
  private readonly copies: { state: number; stage: number }[] = [];
  private readonly numbers = new Map<number, number>();

  /** `whole` has the links of `plain`, in which zones are open to all. */
  constructor(
    private readonly plain: TurnGraph,
    whole: Links,
    private readonly flags: Uint8Array,
  ) {
    this.toMain = new Uint8Array(plain.stateCount).fill(TOP);
    this.fromMain = this.toMain.slice();
    this.leaveLevels = new Uint8Array(flags.length).fill(TOP);
    this.arriveLevels = this.leaveLevels.slice();
    const { root } = this.linkLevel(0, whole);
    this.linkLevel(1, whole, root);
    this.statesAfter = [0, 1, TOP].map((level) =>
      plain.stateAfter.map((to, arc) => this.after(-level, arc, to)),
    );
    this.turns = this.stagedTurns();
  }

  /** The state after setting out from a place on one of its arcs. */
  stateAfter(place: Place, arc: number): number {
    return this.statesAfter[Math.min(...place.map((each) => this.leaveLevels[each.arc]))][arc];
  }

  /** Whether a move to this state may end a leg at the place. A zone is entered only for a place in it. */
  mayEnd(place: Place, to: number): boolean {
    const stage = this.stageOf(to);
    return place.every(({ arc }) => stage <= this.arriveLevels[arc]);
  }

  /** Marks what streets up to this level link to the main streets. `root` is one of their states, once known. */
  private linkLevel(level: number, whole: Links, root?: number): Links {
    const { plain, flags } = this;
    const isOpen = (_: number, move: number): boolean => levelOf(flags[plain.arcs[move]]) <= level;
    const [froms, tos, arcs] = [plain.froms, plain.tos, plain.arcs].map((list) =>
      list.filter(isOpen),
    );
    const open = { ...plain, froms, tos, arcs };
    const links = linksToMainPart(
      open,
      (state) => whole.fromMain[state] + whole.toMain[state] === 2,
      root,
    );
    const { canArrive, canLeave } = arcsLinkedBy(links, open);
    const lower = (levels: Uint8Array, isLinked: Uint8Array): void => {
      for (let at = 0; at < levels.length; at++)
        if (isLinked[at] && levels[at] > level) levels[at] = level;
    };
    lower(this.toMain, links.toMain);
    lower(this.fromMain, links.fromMain);
    lower(this.arriveLevels, canArrive);
    lower(
      this.leaveLevels,
      canLeave.map((leaves, arc) => (levelOf(flags[arc]) <= level ? leaves : 0)),
    );
    return links;
  }

  private stagedTurns(): TurnGraph {
    const { plain, copies, arriveLevels, fromMain } = this;
    const { offsets, items } = groupBy(plain.froms, plain.stateCount);
    const [froms, tos, arcs, arcsBefore] = Array.from({ length: 4 }, () => new NumberList());
    for (let from = 0; from < plain.stateCount + copies.length; from++) {
      const stage = this.stageOf(from);
      const state = stage === 0 ? from : copies[from - plain.stateCount].state;
      for (let at = offsets[state]; at < offsets[state + 1]; at++) {
        const move = items[at];
        const arc = plain.arcs[move];
        const to = plain.tos[move];
        if (arriveLevels[arc] < stage && fromMain[to] < stage) continue;
        froms.push(from);
        tos.push(this.after(stage, arc, to));
        arcs.push(arc);
        if (plain.arcsBefore) arcsBefore.push(plain.arcsBefore[move]);
      }
    }
    return {
      stateCount: plain.stateCount + copies.length,
      froms: new Int32Array(froms.values),
      tos: new Int32Array(tos.values),
      arcs: new Int32Array(arcs.values),
      arcsBefore: plain.arcsBefore && new Int32Array(arcsBefore.values),
      stateAfter: this.statesAfter[TOP],
    };
  }

  /** The state after following `arc` to the plain state `to`, with the earliest stage that allows it. */
  private after(stage: number, arc: number, to: number): number {
    const level = levelOf(this.flags[arc]);
    if (stage >= 0 || level > -stage) return this.numberOf(to, Math.max(stage, level));
    return this.numberOf(to, Math.max(stage, -Math.max(level, this.toMain[to])));
  }

  private numberOf(state: number, stage: number): number {
    if (stage === 0) return state;
    const key = (2 * TOP + 1) * state + stage;
    const number =
      this.numbers.get(key) ?? this.plain.stateCount + this.copies.push({ state, stage }) - 1;
    this.numbers.set(key, number);
    return number;
  }

  private stageOf(number: number): number {
    const { stateCount } = this.plain;
    return number < stateCount ? 0 : this.copies[number - stateCount].stage;
  }
}
