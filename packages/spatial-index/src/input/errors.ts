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
  return parsePath(/^[a-z]\w*(?:(?:\[\d+\]|\.[a-z]\w*)+|(?= must\b))/i.exec(message)?.[0] ?? '');
}

function parsePath(written: string): ErrorPath {
  return (written.match(/\w+/g) ?? []).map((step) => (/^\d/.test(step) ? Number(step) : step));
}

/** Text in double quotes is the user's own, so it is passed over. */
const REFERENCE =
  /"(?:[^"\\]|\\.)*"|`(\w+)(?:: '([^']*)')?`|\b([a-z][\w.]*\[\d+\](?:\[\d+\]|\.[a-z]\w*)*|stop \d+)/gi;

/**
 * Puts a package's message in a program's own terms. Every message refers to the input in one of
 * three ways: by a path with an index, as `matrix[1][2]`; to a stop, as `stop 3`; or to an option, in
 * backticks and perhaps with a value. `word` gets each as a path, and returns its replacement, if any.
 *
 * @example
 * rewordMessage('points[3] is NaN', ([, row]) => `line ${row + 2}`); // 'line 5 is NaN'
 */
export function rewordMessage(
  message: string,
  word: (path: ErrorPath, value?: string) => string | undefined,
): string {
  return message.replace(REFERENCE, (whole, option?: string, value?: string, path?: string) => {
    const written = option ?? path;
    return written === undefined ? whole : (word(parsePath(written), value) ?? whole);
  });
}

/** A short rendering of any value, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 40));
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'bigint') return 'a bigint';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}
