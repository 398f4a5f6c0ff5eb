/** Called now and then during long work, and once at its end. Throwing from it stops the run. */
export type ProgressCallback = (done: number, total: number) => void;

/** What every chain needs to know. Items are the integers from 0 up to `size`. */
export interface ChainProblem {
  size: number;
  /**
   * Whether the item still needs a partner. Chains start at the lowest active item, so an item
   * may become active later only if a lower one was active until then.
   */
  isActive(item: number): boolean;
  /** The most times that `settle` can be needed, and the total for progress. Default: `size`. */
  steps?: number;
  onProgress?: ProgressCallback | undefined;
}

export interface ChainStats {
  /** Calls of the problem's query callbacks. */
  queries: number;
  /** Calls of `settle`. */
  settled: number;
}
