/** The end of a time limit that begins now, for work in several steps that share the limit. */
export class Deadline {
  private readonly start = performance.now();
  private end: number;

  /** `timeLimit` is in milliseconds. Without one, the deadline never comes. */
  constructor(timeLimit = Infinity) {
    this.end = this.start + timeLimit;
  }

  /** The deadline that another thread sent as its `date`. */
  static at(date: number): Deadline {
    return new Deadline(Math.max(0, date - Date.now()));
  }

  /** The end as Date.now() counts it, which all threads agree on. */
  get date(): number {
    return Date.now() + this.left;
  }

  get isSet(): boolean {
    return this.end < Infinity;
  }

  /** The milliseconds left: 0 once it has passed, and Infinity with no limit. */
  get left(): number {
    return this.isSet ? Math.max(0, this.end - performance.now()) : Infinity;
  }

  /** The `timeLimit` to give to the next step: the time left, or undefined with no limit. */
  get timeLimit(): number | undefined {
    return this.isSet ? this.left : undefined;
  }

  get hasPassed(): boolean {
    return this.left === 0;
  }

  /** The share of the time that is spent, from 0 to 1. */
  get share(): number {
    if (!this.isSet) return 0;
    const now = performance.now();
    return now >= this.end ? 1 : (now - this.start) / (this.end - this.start);
  }

  /** Runs `work`, and sets aside `times` as long as it took for what comes after the deadline. */
  reserve<T>(times: number, work: () => T): T {
    const start = performance.now();
    const result = work();
    this.end -= times * (performance.now() - start);
    return result;
  }
}
