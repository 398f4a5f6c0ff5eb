import { groupBy, type Groups } from './groups';
import type { TurnGraph } from './turn-graph';

/** For each state, whether it can be reached from the main part, and whether it leads there. */
export interface Links {
  fromMain: Uint8Array;
  toMain: Uint8Array;
  /** A state of the main part. */
  root: number;
}

/** The main part is the largest strongly connected one, of those whose states are eligible, or else that of a `given` state. */
export function linksToMainPart(
  { stateCount, froms, tos }: TurnGraph,
  isEligible: (state: number) => boolean = () => true,
  given?: number,
): Links {
  const [out, into] = [groupBy(froms, stateCount), groupBy(tos, stateCount)];
  const order = new Int32Array(stateCount);
  const stack = new Int32Array(stateCount);

  /** A depth-first search, which marks states and lists them in `order` as it is done with them. */
  function searcher(
    { offsets, items }: Groups,
    ends: Int32Array,
    listed?: Int32Array,
  ): { seen: Uint8Array; visit: (root: number) => number } {
    const next = offsets.slice();
    const seen = new Uint8Array(stateCount);
    let done = 0;
    const visit = (root: number): number => {
      if (seen[root]) return 0;
      const before = done;
      seen[(stack[0] = root)] = 1;
      for (let top = 0; top >= 0;) {
        const state = stack[top];
        if (next[state] < offsets[state + 1]) {
          const other = ends[items[next[state]++]];
          if (!seen[other]) seen[(stack[++top] = other)] = 1;
          continue;
        }
        if (listed) listed[done] = state;
        done++;
        top--;
      }
      return done - before;
    };
    return { seen, visit };
  }

  // Kosaraju's algorithm: backward searches, in the reverse order of finishing, each find one part.
  function rootOfLargest(): number {
    const forward = searcher(out, tos, order);
    for (let state = 0; state < stateCount; state++) forward.visit(state);
    const backward = searcher(into, froms);
    let [root, largest] = [0, 0];
    for (const state of order.reverse()) {
      const size = backward.visit(state);
      if (size === 0 || !isEligible(state)) continue;
      if (size > largest || (size === largest && state < root)) [root, largest] = [state, size];
    }
    return root;
  }

  const root = given ?? rootOfLargest();
  const [fromMain, toMain] = [searcher(out, tos), searcher(into, froms)];
  if (stateCount > 0) for (const { visit } of [fromMain, toMain]) visit(root);
  return { fromMain: fromMain.seen, toMain: toMain.seen, root };
}

/** For each arc, whether it can be driven onto from the main part, and on back to it. */
export function arcsLinkedBy(
  { fromMain, toMain }: Links,
  { froms, arcs, stateAfter }: TurnGraph,
): { canArrive: Uint8Array; canLeave: Uint8Array } {
  const canArrive = new Uint8Array(stateAfter.length);
  arcs.forEach((arc, move) => (canArrive[arc] |= fromMain[froms[move]]));
  return { canArrive, canLeave: canArrive.map((_, arc) => toMain[stateAfter[arc]]) };
}
