import { groupBy, groupOf, type Groups } from '../network/groups';
import { arcsLinkedBy, linksToMainPart } from '../network/main-part';
import { levelOf, NO_STOPPING, type Roads } from '../network/roads';
import { SegmentIndex } from '../network/segments';
import { TurnDelays } from '../network/turn-delays';
import { turnGraphOf, type TurnGraph } from '../network/turn-graph';
import { Zones } from '../network/zones';

/** For each network: its streets with nodes as states, and with arcs as states. */
const prepared = new WeakMap<Roads, (Streets | undefined)[]>();

/** What is worked out once for a network, whatever the stops. */
export class Streets {
  readonly turns: TurnGraph;
  readonly turnDelays: TurnDelays | undefined;
  /** Only if some street is private or for local traffic. */
  readonly zones: Zones | undefined;
  /** The nodes at which some turn is restricted. */
  readonly restricted = new Set<number>();
  /** For each arc, whether a stop on it can be reached from the main part, and left again. */
  readonly isServed: Uint8Array;
  private readonly leaving: Groups;
  private readonly entering: Groups;
  private servedIndex: SegmentIndex | undefined;

  /** With `timesTurns`, the search must be able to charge for each turn. */
  static of(roads: Roads, timesTurns: boolean): Streets {
    const both = prepared.get(roads) ?? [];
    prepared.set(roads, both);
    const byArcs = roads.restrictions.length > 0 || (timesTurns && Boolean(roads.timing?.turn));
    return (both[Number(byArcs)] ??= new Streets(roads, byArcs));
  }

  private constructor(
    readonly roads: Roads,
    byArcs: boolean,
  ) {
    const { tails, heads, flags, coordinates, restrictions } = roads;
    this.leaving = groupBy(tails, coordinates.count);
    this.entering = groupBy(heads, coordinates.count);
    const turns = turnGraphOf(roads, this.leaving, byArcs);
    this.turnDelays = roads.timing?.turn ? new TurnDelays(roads, roads.timing) : undefined;
    for (const { after } of restrictions) for (const arc of after) this.restricted.add(heads[arc]);
    const links = linksToMainPart(turns);
    if (flags.some(levelOf)) this.zones = new Zones(turns, links, flags);
    this.turns = this.zones?.turns ?? turns;
    const { canArrive, canLeave } = arcsLinkedBy(links, turns);
    this.isServed = canArrive.map((arrives, arc) => {
      if (arrives && canLeave[arc]) return 1;
      const beside = this.arcsBeside(arc);
      return +(beside.some((each) => canArrive[each]) && beside.some((each) => canLeave[each]));
    });
  }

  /** The streets on which a stop may lie. */
  get index(): SegmentIndex {
    return (this.servedIndex ??= this.indexOf((arc) => this.isServed[arc] === 1));
  }

  /** An index of the wanted streets on which stopping is allowed, with one arc for each. */
  indexOf(isWanted: (arc: number) => boolean): SegmentIndex {
    const { tails, flags } = this.roads;
    const members = tails
      .map((_, arc) => arc)
      .filter(
        (arc) => !(flags[arc] & NO_STOPPING) && isWanted(arc) && this.arcsBeside(arc)[0] === arc,
      );
    return new SegmentIndex(this.roads, members);
  }

  arcsAt(node: number): number[] {
    return [...groupOf(this.leaving, node), ...groupOf(this.entering, node)];
  }

  /** The arcs that allow stopping and join the same two nodes as `arc`, in either direction. */
  arcsBeside(arc: number): number[] {
    const { tails, heads, flags } = this.roads;
    const { offsets, items } = this.leaving;
    const [low, high] = [Math.min(tails[arc], heads[arc]), Math.max(tails[arc], heads[arc])];
    const arcs: number[] = [];
    for (let side = 0; side < 2; side++) {
      const tail = side ? high : low;
      for (let at = offsets[tail]; at < offsets[tail + 1]; at++) {
        const other = items[at];
        if (heads[other] === low + high - tail && !(flags[other] & NO_STOPPING)) arcs.push(other);
      }
    }
    return arcs;
  }
}
