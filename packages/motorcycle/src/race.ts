import { oneWayChain, type OneWayProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { CurtainIndex } from '@nnchain/spatial-index';
import { Course } from './course';
import { TOLERANCE, UNDERFLOW } from './exact/predicates';
import { Fates } from './fates';
import { Lookout } from './lookout';

/** The nodes and curtains that one chain may look at in the first round. */
const FIRST_BUDGET = 2000;
const BUDGET_GROWTH = 8;
const REPORTS = 256;

const FREE = 0;
/** Its own query has proved too dear. */
const TOO_DEAR = 1;
/** It waits on one that is not free. */
const HELD_UP = 2;

/**
 * The repaired chain: a motorcycle waits on the one that it would hit, until that one is sure to
 * have laid the trace.
 *
 * A long ray is dear to shoot while the curtains around it are still unclipped. So the chain runs
 * in rounds, under a horizon of work: a chain that uses up its budget is left for the next round,
 * whose budget is larger, and which starts with the earliest crashes. With an infinite budget there is one round, of at most 3n queries.
 */
export class Race implements OneWayProblem {
  readonly size: number;
  starts: number[] | undefined;
  readonly index: CurtainIndex;
  readonly course: Course;
  readonly fates: Fates;
  private readonly lookout: Lookout;
  private budget = 0;
  /** The motorcycle that the current chain started from. */
  private head = -1;
  /** For each motorcycle, whether it can get any further in this round. */
  private readonly states: Uint8Array;
  /** For each one that has been queried, about when it will crash. */
  private readonly expected: Float64Array;
  private determined = 0;

  constructor(
    motorcycles: Float64Array,
    walls: Float64Array,
    private readonly report?: ProgressCallback,
  ) {
    this.index = new CurtainIndex(motorcycles, walls);
    this.size = this.index.rayCount;
    this.course = new Course(this.index, walls);
    this.fates = new Fates(this.course);
    this.states = new Uint8Array(this.size);
    this.expected = new Float64Array(this.size);
    this.lookout = new Lookout(this.index, this.course, this.fates);
  }

  /** Determines every motorcycle, and returns the number of queries. */
  run(budget = FIRST_BUDGET): number {
    let queries = 0;
    for (this.budget = budget; this.determined < this.size; this.budget *= BUDGET_GROWTH) {
      if (queries > 0) this.regroup();
      queries += oneWayChain(this).queries;
    }
    this.report?.(this.size, this.size);
    return queries;
  }

  isActive(rider: number): boolean {
    return this.fates.isDetermined[rider] === 0;
  }

  blocker(rider: number, waiting: number): number | undefined {
    const { lookout, states } = this;
    if (waiting < 0 && rider !== this.head) {
      this.head = rider;
      lookout.budget = this.budget;
    }
    if (states[rider] !== FREE) {
      if (waiting >= 0) states[waiting] = HELD_UP;
      return undefined;
    }
    const hasPlenty = 2 * lookout.budget > this.budget;
    const isComplete = lookout.look(rider, waiting);
    this.expected[rider] = Math.min(lookout.until, Number.MAX_VALUE);
    if (!isComplete) {
      if (hasPlenty) states[rider] = TOO_DEAR;
      return undefined;
    }
    const blocker = this.fates.blocker[rider];
    return blocker < this.size ? blocker : -1;
  }

  isCertain(rider: number): boolean {
    return this.fates.isCertain(rider);
  }

  settle(rider: number): void {
    const { fates, size } = this;
    fates.isDetermined[rider] = 1;
    if (fates.blocker[rider] >= 0) {
      const time = fates.time[rider] * (1 + TOLERANCE) + UNDERFLOW;
      const isFine = this.lookout.hasSeenCrowding;
      this.index.clip(
        rider,
        time,
        isFine ? this.course.excessOf(time, rider, fates.moment[rider]) : 0,
      );
    }
    if (++this.determined < size && this.determined % Math.ceil(size / REPORTS) === 0) {
      this.report?.(this.determined, size);
    }
  }

  /** Takes the rays that are left out of the way of the rest, and orders the next round. */
  private regroup(): void {
    const { index, states, expected } = this;
    const riders: number[] = [];
    for (let rider = 0; rider < this.size; rider++) if (this.isActive(rider)) riders.push(rider);
    const dear = riders.filter((rider) => states[rider] === TOO_DEAR);
    index.setApart(riders.filter((rider) => states[rider] !== TOO_DEAR));
    index.setApart(dear, { goFar: true });
    this.starts = riders.sort((a, b) => expected[a] - expected[b]);
    states.fill(FREE);
    this.head = -1;
  }
}
