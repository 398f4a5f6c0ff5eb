import { oneWayChain, type OneWayProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { CurtainIndex } from '@nnchain/spatial-index';
import { Course } from './course';
import { TOLERANCE, UNDERFLOW } from './exact/predicates';
import { Fates } from './fates';
import { Lookout } from './lookout';

/** The nodes and curtains that one chain may look at in the first round. */
const FIRST_BUDGET = 1000;
const BUDGET_GROWTH = 8;
const REPORTS = 256;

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
  /** 1 for each motorcycle whose own query has proved too dear for this round. */
  private readonly isStuck: Uint8Array;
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
    this.isStuck = new Uint8Array(this.size);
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
    if (waiting < 0 && rider !== this.head) {
      this.head = rider;
      this.lookout.budget = this.budget;
    }
    if (this.isStuck[rider]) return undefined;
    const hasPlenty = 2 * this.lookout.budget > this.budget;
    if (!this.lookout.look(rider, waiting)) {
      this.isStuck[rider] = +hasPlenty;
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
      this.index.clip(rider, time, this.course.excessOf(time, rider, fates.moment[rider]));
    }
    if (++this.determined < size && this.determined % Math.ceil(size / REPORTS) === 0) {
      this.report?.(this.determined, size);
    }
  }

  private regroup(): void {
    const { time } = this.fates;
    const riders = [];
    for (let rider = 0; rider < this.size; rider++) if (this.isActive(rider)) riders.push(rider);
    this.index.setApart(riders.filter((rider) => this.isStuck[rider]));
    this.starts = riders.sort((a, b) => time[a] - time[b]);
    this.isStuck.fill(0);
    this.head = -1;
  }
}
