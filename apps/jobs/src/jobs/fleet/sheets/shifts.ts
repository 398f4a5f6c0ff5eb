import type { Break } from '@nnchain/fleet';
import { DAY, HOUR, type Rest, type Window } from '../../../read/cells/times';

/** Without a shift, vehicles may leave at 8:00, or four hours before the first window closes. */
export function usualStart(windows: Window[]): number {
  return Math.max(
    0,
    windows.reduce((start, [, until]) => Math.min(start, until - 4 * HOUR), 8 * HOUR),
  );
}

/** A window on each day on which it meets a shift, so that 01:00-03:00 serves a shift from 22:00. */
export function onDaysOf(shifts: Window[]): (window: Window) => Window[] {
  const meetsShift = ([from, until]: Window): boolean =>
    shifts.some(([start, end]) => until > start && from < (end < Infinity ? end : DAY));
  return ([from, until]) => {
    const on = (days: number): Window => [from + days, until + days];
    if (from > 0 && until < Infinity) return [on(0), ...[on(-DAY), on(DAY)].filter(meetsShift)];
    // A window with an open end holds once: on the second day, if its time comes only then.
    const time = until < Infinity ? until : from;
    const isTomorrow = shifts.every(
      ([start, end]) => time < start && time + DAY <= end && end < Infinity,
    );
    return [!isTomorrow ? on(0) : until < Infinity ? [0, until + DAY] : on(DAY)];
  };
}

/** A break with no time of its own starts in the middle third of the shift, or after three to five hours. */
export function breaksIn([start, end]: Window, rests: Rest[]): Break[] {
  return rests.map(({ length, starts }) => {
    const third = (end - start) / 3;
    const window =
      starts ??
      (end < Infinity ? [start + third, end - third] : [start + 3 * HOUR, start + 5 * HOUR]);
    const days = window[1] < start && window[0] + DAY < end && end < Infinity ? DAY : 0;
    return { service: length, windows: [window.map((time) => time + days)] };
  });
}
