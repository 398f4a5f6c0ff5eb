/** Sorted, disjoint windows as `[from, until, from, until, …]`. */
export type Windows = Float64Array;

/** Stands for "no end", and is still less than the Infinity of a time that never comes. */
export const FOREVER = Number.MAX_VALUE;

export const ANY_TIME: Windows = Float64Array.of(-FOREVER, FOREVER);

/** The first moment in a window from `time` on, or Infinity. */
export function firstOpen(windows: Windows, time: number): number {
  for (let at = 0; at < windows.length; at += 2)
    if (time <= windows[at + 1]) return time > windows[at] ? time : windows[at];
  return Infinity;
}

/** The last moment in a window up to `time`, or -Infinity. */
export function lastOpen(windows: Windows, time: number): number {
  for (let at = windows.length - 2; at >= 0; at -= 2)
    if (time >= windows[at]) return time < windows[at + 1] ? time : windows[at + 1];
  return -Infinity;
}
