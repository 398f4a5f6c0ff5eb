import { entryOf, type Wishes } from './wishes';

/**
 * A lottery: each person in turn gets the best rank that is still possible. Those who have chosen keep their
 * rank, but may be moved between tied places, and enough of the others are kept back for the minimums.
 * `partners` starts as any assignment that meets the minimums, and keeps every bound throughout.
 */
export function chooseInTurn(wishes: Wishes, partners: Int32Array): void {
  const choice = new SerialChoice(wishes, partners);
  for (let person = 0; person < partners.length; person++) choice.choose(person);
}

/**
 * A person can move to a place if moves of other people lead from there back to the place that is left.
 * The hub is one more node: a step into it uses free room, and a step out of it leaves room free.
 */
class SerialChoice {
  private readonly hub: number;
  /** By place. Those who have chosen and have no ties are counted, but not listed. */
  private readonly loads: Int32Array;
  private readonly movable: Set<number>[];
  /** By person: the entries that are still allowed. */
  private readonly firsts: Int32Array;
  private readonly ends: Int32Array;
  /** By node. No cycle of moves passes through two parts, and parts only ever split. */
  private readonly parts: Int32Array;
  private partCount = 1;

  // The last search: its number, and for each node the step that reached it.
  private search = 0;
  private readonly reachedIn: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly movers: Int32Array;

  constructor(
    private readonly wishes: Wishes,
    private readonly partners: Int32Array,
  ) {
    const hub = (this.hub = wishes.capacities.length);
    this.loads = new Int32Array(hub);
    this.movable = Array.from({ length: hub }, () => new Set());
    partners.forEach((place, person) => {
      this.loads[place]++;
      this.movable[place].add(person);
    });
    this.firsts = wishes.starts.slice(0, -1);
    this.ends = wishes.starts.slice(1);
    this.parts = new Int32Array(hub + 1);
    this.reachedIn = new Int32Array(hub + 1);
    this.cameFrom = new Int32Array(hub + 1);
    this.movers = new Int32Array(hub + 1);
  }

  choose(person: number): void {
    const { wishes, partners, firsts, ends } = this;
    const { places, ranks } = wishes;
    const present = ranks[entryOf(wishes, partners, person)];
    let entry = firsts[person];
    while (ranks[entry] < present && !this.makeRoom(places[entry], partners[person])) entry++;
    if (ranks[entry] < present) this.move(person, places[entry]);
    while (ranks[firsts[person]] < ranks[entry]) firsts[person]++;
    while (ranks[ends[person] - 1] > ranks[entry]) ends[person]--;
    if (ends[person] - firsts[person] === 1) this.movable[partners[person]].delete(person);
  }

  /** Moves others so that one person may come to `wanted` from `left`, if that can be done. */
  private makeRoom(wanted: number, left: number): boolean {
    const { parts, cameFrom, movers } = this;
    if (parts[wanted] !== parts[left]) return false;
    const reached = this.searchFrom(wanted, left);
    if (this.reachedIn[left] !== this.search) {
      for (const node of reached) parts[node] = this.partCount;
      this.partCount++;
      return false;
    }
    for (let node = left; node !== wanted; node = cameFrom[node])
      if (movers[node] >= 0) this.move(movers[node], node);
    return true;
  }

  /** Breadth first, within one part, until the goal is reached. */
  private searchFrom(start: number, goal: number): number[] {
    const { hub, loads, parts, reachedIn, firsts, ends } = this;
    const { places, capacities, minimums } = this.wishes;
    const search = ++this.search;
    const reached: number[] = [];
    const reach = (node: number, from: number, mover: number): boolean => {
      if (reachedIn[node] === search || parts[node] !== parts[start]) return false;
      reachedIn[node] = search;
      this.cameFrom[node] = from;
      this.movers[node] = mover;
      reached.push(node);
      if (node === hub) return loads[goal] > minimums[goal] && reach(goal, hub, -1);
      return node === goal || (loads[node] < capacities[node] && reach(hub, node, -1));
    };
    if (reach(start, -1, -1)) return reached;
    for (const node of reached) {
      if (node === hub) {
        for (let place = 0; place < hub; place++)
          if (loads[place] > minimums[place]) reach(place, hub, -1);
        continue;
      }
      for (const mover of this.movable[node])
        for (let entry = firsts[mover]; entry < ends[mover]; entry++)
          if (reach(places[entry], node, mover)) return reached;
    }
    return reached;
  }

  private move(person: number, place: number): void {
    this.loads[this.partners[person]]--;
    this.movable[this.partners[person]].delete(person);
    this.loads[(this.partners[person] = place)]++;
    this.movable[place].add(person);
  }
}
