import { seededRandom } from '@nnchain/spatial-index/toolkit';
import type { Budget } from '../budget';
import { cycleLength, scaleOf, type Network } from '../network';
import { shuffled } from '../tours/permutations';
import type { CrossTask, Outcome, Stage, Steps, Task } from '../tasks/tasks';
import { addEdge, countEdges, type EdgeCounts } from './edge-counts';

// These are shares of the budget that is left when the population is begun.
const MEMBERS_UNTIL = 0.4;
const FIRST_STAGE_UNTIL = 0.7;
const COLD_AT = 0.8;
const GENERATIONS_UNTIL = 0.97;

const FEWEST_MEMBERS = 4;
const DEFAULT_MEMBERS = 100;
const MOST_MEMBERS = 300;
/** The members' nodes together, which keeps them within 256 MB. */
const MOST_NODES = 2 ** 26;

/** In typical short edges for a unit of entropy. It falls by `COOLING` each generation. */
const FIRST_TEMPERATURE = 0.15;
const COOLING = 0.9;
const IDLE_GENERATIONS = 3;

const STAGES: Stage[] = [
  { reach: 10, cycles: 1 },
  { reach: 100, cycles: 1 },
  { reach: 100, cycles: 6 },
];
const LAST_STAGE = STAGES.length - 1;
/** A stage has stalled when a generation closes less than this share of the gap to the best. */
const STALLED = 0.05;

type Member = Pick<Outcome, 'order' | 'length'>;

/**
 * Kicking one tour stalls, but a population of cheap local optima holds nearly every edge of the best
 * tour, and crossover collects them. Returns a tour that is no longer than `first`.
 */
export function* evolve(network: Network, first: Int32Array, budget: Budget): Steps<Int32Array> {
  const begun = budget.share;
  const spent = (): number => (budget.share - begun) / (1 - begun);
  let best: Member = { order: first, length: cycleLength(network.costs, first) };
  const members = [best, ...(yield* newMembers(network, first, budget, spent))];
  const population = new Population(network, members, budget);

  let temperature = FIRST_TEMPERATURE;
  let stage = 0;
  for (let idle = 0; idle < IDLE_GENERATIONS && spent() < GENERATIONS_UNTIL && budget.allows();) {
    const cap = FIRST_TEMPERATURE * Math.max(0, 1 - spent() / COLD_AT) ** 2;
    const gain = yield* population.generation(Math.min(temperature, cap), STAGES[stage]);
    temperature *= COOLING;
    best = members.reduce(shorter, best);
    const lead = members.reduce((sum, { length }) => sum + (length - best.length), 0);
    idle = stage === LAST_STAGE && gain <= 0 ? idle + 1 : 0;
    const isOver = gain <= STALLED * lead || (stage === 0 && spent() > FIRST_STAGE_UNTIL);
    if (isOver && stage < LAST_STAGE) stage++;
  }

  for (const donor of members) {
    const outcomes = yield [population.crossing(best, donor, 0, STAGES[LAST_STAGE])];
    best = outcomes.reduce(shorter, best);
  }
  return best.order;
}

function shorter(a: Member, b: Member): Member {
  return b.length < a.length ? b : a;
}

/** Makes members in batches, each as large as the cost of those before it allows. */
function* newMembers(
  network: Network,
  guide: Int32Array,
  budget: Budget,
  spent: () => number,
): Steps<Member[]> {
  const wanted = budget.isDefault ? Math.min(DEFAULT_MEMBERS, 40 + guide.length / 5) : MOST_MEMBERS;
  const most = Math.min(wanted, MOST_NODES / guide.length) - 1;
  const members: Member[] = [];
  for (let count = FEWEST_MEMBERS - 1; count > 0 && budget.allows();) {
    const task = (): Task => ({ kind: 'member', network, order: guide, seed: budget.nextSeed() });
    members.push(...(yield Array.from({ length: count }, task)));
    const affordable = Math.min(
      most,
      (members.length * MEMBERS_UNTIL) / spent(),
      3 * members.length,
    );
    count = Math.floor(affordable) - members.length;
  }
  return members;
}

class Population {
  private counts: EdgeCounts;
  private readonly scale: number;

  /** Each generation changes `members` in place. */
  constructor(
    private readonly network: Network,
    private readonly members: Member[],
    private readonly budget: Budget,
  ) {
    this.counts = countEdges(members.map(({ order }) => order));
    this.scale = scaleOf(network);
  }

  /**
   * In a random ring, each member takes from the next. Donors and counts stay as they were until all
   * have done so, which makes the result the same on any number of threads. Returns the total gain.
   */
  *generation(temperature: number, stage: Stage): Steps<number> {
    const { members } = this;
    const ring = shuffled(members.length, seededRandom(this.budget.nextSeed()));
    const outcomes = yield Array.from(ring, (member, at) =>
      this.crossing(members[member], members[ring[(at + 1) % ring.length]], temperature, stage),
    );
    // A new object tells a thread that its copy is out of date.
    const counts = (this.counts = { ...this.counts });
    let gain = 0;
    outcomes.forEach(({ order, length, changes = [] }, at) => {
      if (changes.length === 0) return;
      gain += members[ring[at]].length - length;
      members[ring[at]] = { order, length };
      for (let i = 0; i < changes.length; i += 3)
        addEdge(counts, changes[i], changes[i + 1], changes[i + 2]);
    });
    return gain;
  }

  crossing(member: Member, donor: Member, temperature: number, stage: Stage): CrossTask {
    const { network, counts, scale } = this;
    return {
      kind: 'cross',
      network,
      order: member.order,
      donor: donor.order,
      counts,
      scale,
      temperature: temperature * scale,
      stage,
      seed: this.budget.nextSeed(),
    };
  }
}
