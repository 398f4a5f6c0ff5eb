/** The stable `code` of every error that a package throws for bad input. */
export type ErrorCode =
  | 'ERR_TYPE'
  | 'ERR_SHAPE'
  | 'ERR_NOT_FINITE'
  | 'ERR_RANGE'
  | 'ERR_TOO_LARGE'
  | 'ERR_UNSUPPORTED'
  | 'ERR_PARSE'
  | 'ERR_ASYMMETRIC'
  | 'ERR_INFEASIBLE'
  | 'ERR_GEOMETRY';

/** The way from a function's arguments to a bad value, such as `['points', 17, 1]`. */
export type ErrorPath = readonly (string | number)[];

/**
 * A TypeError for ERR_TYPE and ERR_SHAPE, else a RangeError, carrying `code` and `path`.
 * If no path is given and the message begins with one, as "stops[3].at is NaN" does, it is that.
 */
export function inputError(
  code: ErrorCode,
  message: string,
  path: ErrorPath = leadingPath(message),
): Error & { code: ErrorCode; path: ErrorPath } {
  const isType = code === 'ERR_TYPE' || code === 'ERR_SHAPE';
  return Object.assign(isType ? new TypeError(message) : new RangeError(message), { code, path });
}

/** A name is a path if it has indices or keys, or if "must" follows it. */
function leadingPath(message: string): ErrorPath {
  const written = /^[a-z]\w*(?:(?:\[\d+\]|\.[a-z]\w*)+|(?= must\b))/i.exec(message)?.[0] ?? '';
  return (written.match(/\w+/g) ?? []).map((step) => (/^\d/.test(step) ? Number(step) : step));
}

/** A short rendering of any value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return 'a bigint';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
