import type { ProgressCallback } from '@nnchain/nnc-core';

const STEPS = 1000;

/** Shows several stages of work as one rising count, with an equal share for each. */
export class Stages {
  private started = 0;
  private reported = -1;

  constructor(
    private readonly count: number,
    private readonly onProgress: ProgressCallback | undefined,
  ) {}

  /** The callback for the next stage. */
  next(): ProgressCallback {
    const stage = this.started++;
    return (done, total) => {
      const share = (stage + done / Math.max(total, 1)) / this.count;
      this.report(Math.min(STEPS - 1, Math.floor(STEPS * share)));
    };
  }

  finish(): void {
    this.report(STEPS);
  }

  private report(step: number): void {
    if (step > this.reported) this.onProgress?.((this.reported = step), STEPS);
  }
}
