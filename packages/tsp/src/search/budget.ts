import type { ProgressCallback } from '@nnchain/nnc-core';

/** How hard the local search works. */
export interface Effort {
  /** Milliseconds for the whole call. With it, the tour depends on the machine's speed. */
  timeLimit?: number;
  /** Kicks to try after the first descent. Default: by size, or no limit if there is a timeLimit. */
  kicks?: number;
  /** Default: 1. */
  seed?: number;
  /** Once `aborted` is true, the best tour so far is returned. An AbortSignal will do. */
  signal?: { readonly aborted: boolean };
  onProgress?: ProgressCallback;
}

const PROGRESS_STEPS = 1000;

/** Keeps the time, the user's signal and the progress of one call. */
export class Budget {
  readonly seed: number;
  private readonly startTime = performance.now();
  private deadline: number;
  private reported = -1;
  private isOver = false;

  constructor(private readonly effort: Effort) {
    this.seed = effort.seed ?? 1;
    this.deadline = this.startTime + (effort.timeLimit ?? Infinity);
  }

  kicksFor(size: number): number {
    if (this.deadline < Infinity) return this.effort.kicks ?? Infinity;
    return this.effort.kicks ?? Math.min(500 + 5 * size, 30_000);
  }

  /** Runs `work`, and sets aside `times` as long as it took for finishing the call. */
  reserve<T>(times: number, work: () => T): T {
    const start = performance.now();
    const result = work();
    this.deadline -= times * (performance.now() - start);
    return result;
  }

  /** Whether to go on, now that this share of the fixed work is done. */
  allows(share: number): boolean {
    const now = this.deadline < Infinity ? performance.now() : this.startTime;
    const timeShare =
      now < this.deadline ? (now - this.startTime) / (this.deadline - this.startTime) : 1;
    const isTimed = this.deadline < Infinity && this.effort.kicks === undefined;
    this.report(
      Math.min(
        PROGRESS_STEPS - 1,
        Math.floor(PROGRESS_STEPS * Math.max(isTimed ? 0 : share, timeShare)),
      ),
    );
    this.isOver ||= now >= this.deadline || this.effort.signal?.aborted === true;
    return !this.isOver;
  }

  finish(): void {
    this.report(PROGRESS_STEPS);
  }

  private report(done: number): void {
    if (done <= this.reported) return;
    this.reported = done;
    this.effort.onProgress?.(done, PROGRESS_STEPS);
  }
}
