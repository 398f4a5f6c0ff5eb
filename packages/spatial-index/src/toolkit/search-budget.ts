import { Deadline } from './deadline';

/** The options that every search has. */
export interface SearchLimits {
  timeLimit?: number;
  signal?: { readonly aborted: boolean };
  onProgress?: (done: number, total: number) => void;
}

const PROGRESS_STEPS = 1000;

/**
 * Keeps the time, the work, the caller's signal and the progress of one search, which ends when
 * its time or its work is spent. Each solver counts work in a unit of its own.
 */
export class SearchBudget {
  readonly deadline: Deadline;
  totalWork = Infinity;
  protected spentWork = 0;
  private reported = -1;
  private isOver = false;

  constructor(private readonly limits: SearchLimits) {
    this.deadline = new Deadline(limits.timeLimit);
  }

  spend(work: number): void {
    this.spentWork += work;
  }

  /** The share that is spent, of the time or of the work, whichever is further on. */
  get share(): number {
    if (this.spentWork >= this.totalWork) return 1;
    return Math.max(this.spentWork / this.totalWork, this.deadline.share);
  }

  /** Reports progress, and says whether the clock and the signal allow going on. */
  allows(): boolean {
    this.report(Math.min(PROGRESS_STEPS - 1, Math.floor(PROGRESS_STEPS * this.share)));
    this.isOver ||= this.deadline.hasPassed || this.limits.signal?.aborted === true;
    return !this.isOver;
  }

  /** Reports that all is done. */
  finish(): void {
    this.report(PROGRESS_STEPS);
  }

  private report(done: number): void {
    if (done <= this.reported) return;
    this.reported = done;
    this.limits.onProgress?.(done, PROGRESS_STEPS);
  }
}
