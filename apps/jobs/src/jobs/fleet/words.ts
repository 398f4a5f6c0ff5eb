// Times, distances and loads for people to read.
import { formatLength } from '../../messages';
import { DAY } from '../../read/cells/times';
import type { Day } from './day';

/** The time of day, to the minute. Seconds since 1970 are shown in UTC. */
export function clockOf(seconds: number): string {
  const minutes = Math.round(seconds / 60) % (DAY / 60);
  return [Math.floor(minutes / 60), minutes % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}

export function hoursOf(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return `${minutes < 60 ? '' : `${Math.floor(minutes / 60)} h `}${minutes % 60} min`;
}

export const timeOf = ({ hasClock }: Day, time: number): string =>
  hasClock ? clockOf(time) : formatLength(time);

export function distanceOf({ hasClock }: Day, distance: number): string {
  if (!hasClock) return `length ${formatLength(distance)}`;
  return distance < 995
    ? `${10 * Math.round(distance / 10)} m`
    : `${(distance / 1000).toFixed(1)} km`;
}

/** Such as "09:00–12:00, 14:00–16:00". A window that is repeated for the next day is shown once. */
export function windowsText(day: Day, windows: readonly (readonly number[])[] = []): string {
  const texts = windows.map(([from, until]) => {
    if (until === Infinity) return `from ${timeOf(day, from)}`;
    return from <= 0 && day.hasClock
      ? `by ${timeOf(day, until)}`
      : `${timeOf(day, from)}–${timeOf(day, until)}`;
  });
  return [...new Set(texts)].join(', ');
}

/** A user's text on one line, and cut short. */
export function shortName(text: string, most = 40): string {
  const name = text
    .slice(0, 200)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return name.length > most ? `${name.slice(0, most)}…` : name;
}
