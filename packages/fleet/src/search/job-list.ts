/** A short list of jobs, which is filled and emptied without allocating. */
export class JobList {
  readonly jobs: Int32Array;
  size = 0;

  constructor(capacity: number) {
    this.jobs = new Int32Array(capacity);
  }

  add(job: number): void {
    this.jobs[this.size++] = job;
  }

  has(job: number): boolean {
    for (let at = 0; at < this.size; at++) if (this.jobs[at] === job) return true;
    return false;
  }

  shuffle(random: () => number): void {
    const { jobs } = this;
    for (let at = 1; at < this.size; at++) {
      const other = Math.floor(random() * (at + 1));
      const job = jobs[at];
      jobs[at] = jobs[other];
      jobs[other] = job;
    }
  }

  /** A stable sort, by rising `sign * keys[job]`. */
  sort(keys: Float64Array, sign: number): void {
    const { jobs } = this;
    for (let next = 1; next < this.size; next++) {
      const job = jobs[next];
      const key = sign * keys[job];
      let at = next;
      for (; at > 0 && sign * keys[jobs[at - 1]] > key; at--) jobs[at] = jobs[at - 1];
      jobs[at] = job;
    }
  }
}
