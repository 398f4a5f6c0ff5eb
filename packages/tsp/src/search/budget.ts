import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkNumber, SearchBudget } from '@nnchain/spatial-index/toolkit';

/** How hard the search works. */
export interface Effort {
  /** Milliseconds for the whole call. With it, the tour depends on the machine's speed. */
  timeLimit?: number;
  /**
   * The work to do after the first descent, counted in kicks. Default: by size, or no limit if
   * there is a timeLimit.
   */
  kicks?: number;
  /** Default: 1. */
  seed?: number;
  /** Once `aborted` is true, the best tour so far is returned. An AbortSignal will do. */
  signal?: { readonly aborted: boolean };
  onProgress?: ProgressCallback;
}

export const EFFORT_NAMES = ['timeLimit', 'kicks', 'seed', 'signal', 'onProgress'] as const;

export function checkEffort({ timeLimit, kicks, seed }: Effort): void {
  if (timeLimit !== undefined) checkNumber(timeLimit, 'timeLimit', { min: 0, max: Infinity });
  if (kicks !== undefined) checkNumber(kicks, 'kicks', { min: 0, integer: true });
  if (seed !== undefined) checkNumber(seed, 'seed', { integer: true });
}

// Work is counted in whole units, so that its sum does not depend on which thread finishes first.
/** One kick, with the descent after it. */
export const KICK_WORK = 100;
/** One node of the first descent. */
export const DESCENT_WORK = 8;
/** About what one thread does in a millisecond. It only guides plans; the clock ends them. */
const WORK_PER_MILLISECOND = 1000;

/** Small problems are solved at once, and large ones get little more than their descent. */
export function defaultKicks(stops: number): number {
  return Math.min(Math.max(500 + 5 * stops, 15 * stops - 1500), 30_000 + Math.floor(stops / 40));
}

/** The budget of a tour search, whose work is kicks and descents. */
export class Budget extends SearchBudget {
  readonly isTimed: boolean;
  /** Whether the caller named no effort, so that the search need not use all of it. */
  readonly isDefault: boolean;
  private seeds = 0;

  /** `workers` is 0 for a search on the caller's thread. */
  constructor(
    private readonly effort: Effort,
    readonly workers = 0,
  ) {
    super(effort);
    this.isTimed = this.deadline.isSet;
    this.isDefault = !this.isTimed && effort.kicks === undefined;
  }

  /** Sets the work: a first descent of so many nodes, and the kicks for so many stops. */
  plan(nodes: number, stops: number): void {
    const kicks = this.effort.kicks ?? (this.isTimed ? Infinity : defaultKicks(stops));
    this.totalWork = DESCENT_WORK * nodes + KICK_WORK * kicks;
  }

  /** A seed for the next task. Tasks are made in one order, whichever threads run them. */
  nextSeed(): number {
    return (this.effort.seed ?? 1) + 2 ** 32 * (this.seeds++ % 2 ** 20);
  }

  /** Exact without a time limit, and an estimate with one. */
  get workLeft(): number {
    const inTime = this.deadline.left * WORK_PER_MILLISECOND * Math.max(1, this.workers);
    return Math.max(0, Math.min(this.totalWork - this.spentWork, inTime));
  }
}
