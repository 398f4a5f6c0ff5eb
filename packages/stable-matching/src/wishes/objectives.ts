// An objective is a list of aims. Each is met as well as it can be without loss to those before it.
import { inputError, solveTransport } from '@nnchain/spatial-index/toolkit';
import { entryOf, keeping, UNPLACED, type Wishes } from './wishes';

/**
 * Makes `partners` an assignment of the least total cost, and returns wishes that allow only such assignments.
 * The prices say which those are: each person is at a cheapest place, and a place with a price keeps its number.
 */
function minimise(wishes: Wishes, partners: Int32Array, costOf: (rank: number) => number): Wishes {
  const { places, ranks, capacities, minimums } = wishes;
  const costs = new Float64Array(ranks).map(costOf);
  const prices = new Float64Array(capacities.length + 1);
  solveTransport({ ...wishes, costs }, { partners, prices });
  const valueOf = (entry: number): number => costs[entry] + prices[places[entry]];
  const least = new Float64Array(partners.length).map((_, person) =>
    valueOf(entryOf(wishes, partners, person)),
  );
  const base = prices[capacities.length];
  return {
    ...keeping(wishes, (entry, person) => valueOf(entry) === least[person]),
    capacities: capacities.map((most, place) => (prices[place] < base ? minimums[place] : most)),
    minimums: minimums.map((fewest, place) => (prices[place] > base ? capacities[place] : fewest)),
  };
}

const leftOver = (rank: number): number => +(rank === UNPLACED);
const rankIfPlaced = (rank: number): number => (rank === UNPLACED ? 0 : rank);

/** The most people placed, and then the least sum of ranks. */
export function bestTotal(wishes: Wishes, partners: Int32Array): void {
  minimise(minimise(wishes, partners, leftOver), partners, rankIfPlaced);
}

/** The most people placed, then the fewest at the worst rank, then the fewest at the next, and so on. */
export function fairest(wishes: Wishes, partners: Int32Array, onStep: () => void): void {
  let open = minimise(wishes, partners, leftOver);
  // The best total uses few bad ranks, so starting from it leaves few to work through.
  minimise(open, partners, rankIfPlaced);
  for (let settled = UNPLACED; ;) {
    onStep();
    const { ranks } = open;
    let worst = 0;
    for (let person = 0; person < partners.length; person++) {
      const rank = ranks[entryOf(open, partners, person)];
      if (rank < settled) worst = Math.max(worst, rank);
    }
    if (worst === 0) return;
    open = keeping(open, (entry) => ranks[entry] <= worst || ranks[entry] >= settled);
    open = minimise(open, partners, (rank) => +(rank === worst));
    settled = worst;
  }
}

/** An assignment that gives each place its minimum and no more. If there is none, the error names places that are short together. */
export function meetMinimums(wishes: Wishes): Int32Array {
  const { starts, places, minimums } = wishes;
  const [count, nowhere] = [starts.length - 1, minimums.length - 1];
  const partners = new Int32Array(count).fill(nowhere);
  if (!minimums.some(Boolean)) return partners;
  const capacities = minimums.map((fewest, place) =>
    place < nowhere ? Math.min(fewest, count) : count,
  );
  minimise({ ...wishes, capacities, minimums: new Int32Array(nowhere + 1) }, partners, leftOver);
  const lacking = minimums.slice();
  for (const place of partners) lacking[place]--;
  const short = new Set([...lacking.keys()].filter((place) => lacking[place] > 0));
  if (short.size === 0) return partners;
  // All who wish for a short place are needed where they are, so those places are short with it.
  const wishers = Array.from(minimums, (): number[] => []);
  for (let person = 0; person < count; person++)
    for (const place of places.subarray(starts[person], starts[person + 1]))
      wishers[place].push(person);
  for (const place of short) for (const person of wishers[place]) short.add(partners[person]);
  const needed = [...short].reduce((sum, place) => sum + minimums[place], 0);
  const willing = partners.filter((place) => short.has(place)).length;
  const names = [...short].sort((a, b) => a - b).map((place) => `minimums[${place}]`);
  const listed =
    names.slice(0, 50).join(', ') + (names.length > 50 ? ` and ${names.length - 50} more` : '');
  const [need, them] =
    short.size > 1 ? [`together they need ${needed}`, 'any of them'] : [`it needs ${needed}`, 'it'];
  throw inputError(
    'ERR_INFEASIBLE',
    `${listed} cannot be met: ${need}, but only ${willing} wished for ${them}`,
  );
}
