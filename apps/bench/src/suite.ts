/**
 * Named measurements. A timed case has its median wall time as `seconds` and `y`, the CPU time of its
 * first call as `firstSeconds` and `firstY`, and `megabytes`. It may add its own.
 */
export type Figures = Record<string, number>;

export interface Stopwatch {
  /** The unit Y of this run, in seconds. */
  readonly y: number;
  /**
   * Measures `work`, which is run again for a median if it is short. With `once`, it is not:
   * use that for work that changes its input, or that runs to a time limit.
   */
  time<T>(work: () => T, options?: { once?: boolean }): T;
}

/** One measurement, which runs in a process of its own. Its id is like `tour/uniform/1M`. */
export interface Case {
  /** Cases of one series differ in size alone, and get a fitted growth exponent. */
  series: string;
  /** 0 for a case that has no size. */
  size: number;
  /** Someone else's code, or a naive algorithm, for comparison. */
  peer?: boolean;
  /** Part of the default set, which must stay near two minutes in all. */
  quick?: boolean;
  /** The most that each named figure may be. */
  limits?: Figures;
  /** Makes the input, times the work, and returns any further figures. May throw `Skip`. */
  measure(stopwatch: Stopwatch): Figures | undefined | Promise<Figures | undefined>;
}

/** A figure that is worked out from several cases. Without a bound, it is only reported. */
export interface Comparison {
  name: string;
  /** Their ids. `value` gets their figures in this order. */
  cases: string[];
  value(...figures: Figures[]): number;
  max?: number;
  min?: number;
}

export interface Suite {
  cases: Case[];
  comparisons?: Comparison[];
}

/** Thrown by a case whose data or peer is not on this machine. */
export class Skip extends Error {}

export function idOf({ series, size }: Pick<Case, 'series' | 'size'>): string {
  if (size === 0) return series;
  if (size % 1e6 === 0) return `${series}/${size / 1e6}M`;
  return size % 1e3 === 0 ? `${series}/${size / 1e3}k` : `${series}/${size}`;
}

/** How many times longer the first case took than the second. */
export function timeRatio(a: Figures, b: Figures): number {
  return a.seconds / b.seconds;
}

/** A case that makes its input from its size, and times one call on it. */
export function timed<Input>(
  series: string,
  size: number,
  make: (size: number) => Input,
  work: (input: Input) => unknown,
  limits?: Figures,
): Case {
  return {
    series,
    size,
    limits,
    measure(stopwatch) {
      const input = make(size);
      stopwatch.time(() => work(input));
      return undefined;
    },
  };
}
