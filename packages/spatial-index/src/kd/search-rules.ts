/** What a search looks for. One set of rules may serve any number of queries. */
export interface SearchRules {
  /** How many points are wanted, at least 1. */
  readonly k: number;
  /** The i-th point found is at most 1 + epsilon times as far as the true i-th nearest. */
  readonly epsilon: number;
  /** Points farther than this are passed over. */
  readonly maxDistance: number;
  /** Points whose index fails this are passed over. */
  readonly filter: ((index: number) => boolean) | undefined;
  /** Cells that pass this are not entered. It must hold only where `filter` lets no point through. */
  readonly isBarren: ((cell: number) => boolean) | undefined;
  /** A low corner and then a high one: points outside this box are passed over. */
  readonly region: Float64Array | undefined;
}

/** Fills in the defaults, which also gives all rules one shape for the compiler. */
export function searchRules({
  k = 1,
  epsilon = 0,
  maxDistance = Infinity,
  filter,
  isBarren,
  region,
}: { [Name in keyof SearchRules]?: SearchRules[Name] | undefined }): SearchRules {
  return { k, epsilon, maxDistance, filter, isBarren, region };
}

/** The one nearest point, whichever it is. */
export const NEAREST: SearchRules = searchRules({});

/** Whether the rules ask for no more and no less than NEAREST. */
export function isPlain({ k, epsilon, maxDistance, filter, region }: SearchRules): boolean {
  return k === 1 && epsilon === 0 && maxDistance === Infinity && !filter && !region;
}
