import { oneWayChain, type OneWayProblem, type ProgressCallback } from '@nnchain/nnc-core';
import { CurtainIndex } from '@nnchain/spatial-index';
import { Course } from './course';
import { TOLERANCE, UNDERFLOW } from './exact/predicates';
import { Fates } from './fates';
import { Lookout } from './lookout';

/** The nodes and curtains that one motorcycle's queries may look at in the first round. */
const FIRST_BUDGET = 1000;
const BUDGET_GROWTH = 8;
const REPORTS = 256;

/**
 * The repaired chain: a motorcycle waits on the one that it would hit, until that one is sure to
 * have laid the trace.
 *
 * A long ray is dear to shoot while the curtains around it are still unclipped. So the chain runs
 * in rounds, under a horizon of work: one that uses up its budget sits out the rest of the round,
 * and so does any that depends on it. With an infinite budget there is one round, of at most 3n queries.
 */
export class Race implements OneWayProblem {
  readonly size: number;
  readonly index: CurtainIndex;
  readonly course: Course;
  readonly fates: Fates;
  private readonly lookout: Lookout;
  /** For each motorcycle that is still in this round, what is left of its budget; else -1. */
  private readonly budgets: Float64Array;
  private postponed: number[] = [];
  private gaveUp = false;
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
    this.lookout = new Lookout(this.index, this.course, this.fates);
    this.budgets = new Float64Array(this.size);
  }

  /** Determines every motorcycle, and returns the number of queries. */
  run(budget = FIRST_BUDGET): number {
    this.budgets.fill(budget);
    let { queries } = oneWayChain(this);
    while (this.postponed.length > 0) {
      budget *= BUDGET_GROWTH;
      for (const rider of this.postponed) this.budgets[rider] = budget;
      this.index.setApart(this.postponed);
      this.postponed = [];
      queries += oneWayChain(this).queries;
    }
    this.report?.(this.size, this.size);
    return queries;
  }

  isActive(rider: number): boolean {
    return this.budgets[rider] >= 0;
  }

  blocker(rider: number, waiting: number): number {
    const { lookout, budgets } = this;
    lookout.budget = budgets[rider];
    this.gaveUp = !lookout.look(rider, waiting);
    if (this.gaveUp) return -1;
    budgets[rider] = lookout.budget;
    const blocker = this.fates.blocker[rider];
    return blocker < this.size ? blocker : -1;
  }

  isCertain(rider: number): boolean {
    return this.fates.isCertain(rider);
  }

  settle(rider: number, blocker: number): void {
    const { fates, size } = this;
    this.budgets[rider] = -1;
    if (blocker < 0 ? this.gaveUp : !fates.isCertain(rider)) {
      this.postponed.push(rider);
      return;
    }
    fates.isDetermined[rider] = 1;
    this.index.clip(rider, fates.time[rider] * (1 + TOLERANCE) + UNDERFLOW);
    if (this.report && ++this.determined % Math.ceil(size / REPORTS) === 0) {
      if (this.determined < size) this.report(this.determined, size);
    }
  }
}
