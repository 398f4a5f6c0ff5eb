// Times of day, windows, lengths of time and breaks, as people type them. All are given in seconds.
// A text that is none of these, or could be two, throws a BadValue, whose message is a sentence.
import { BadValue } from '../../define/option';
import { quoted } from '../../messages';

export const [HOUR, DAY] = [3600, 86_400];
export type Window = [from: number, until: number];

interface Clock {
  seconds: number;
  /** 'a' or 'p', if it has AM or PM. */
  half?: string;
  /** Whether it is written as only a 24-hour clock would be: 02:00, 14, or a workbook's 2:00:00. */
  isSure: boolean;
  hasMinutes: boolean;
}

const DATE = /\b(?:\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4})(?:t|\s+)/gi;
const CLOCK = /^(\d{1,2})(?:(?:[:.]|\s?h\s?)?(\d\d)(:\d\d)?)?\s*(?:([ap])\.?\s?m?\.?|h|hrs?|uhr)?$/;
const ANY_TIME = /^(|-+|n\/?a|none|any|any ?time|all day|flexible)$/;
const DASH = /\s*(?:[-‐‑‒–—−~]|\.\.+|\bto\b|\buntil\b|\btill\b|\bbis\b)\s*/;
const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
const SPAN = String.raw`(${NUMBER})\s*(h|hrs?|hours?|m|mins?|minutes?|s|secs?|seconds?)\b\.?`;

const tidy = (text: string): string =>
  text.slice(0, 400).normalize('NFKC').toLowerCase().replace(DATE, '').trim();

/** The date that a cell's time comes with, if any. */
export const dateIn = (text: string): string | undefined =>
  text.match(DATE)?.[0].slice(0, -1).trim();

export const isAnyTime = (text: string): boolean => ANY_TIME.test(tidy(text));

function readClock(text: string): Clock {
  if (text === 'noon' || text === 'midday') return readClock('12 pm');
  if (text === 'midnight') return readClock('12 am');
  // A workbook's time, in a cell that has lost its format.
  if (/^0[.,]\d{3,}$/.test(text))
    return {
      seconds: 60 * Math.round(1440 * Number(text.replace(',', '.'))),
      isSure: true,
      hasMinutes: true,
    };
  if (/^\d\d?[.,]\d$/.test(text))
    throw new BadValue(
      `${quoted(text)} may be hours and minutes, or a fraction; write it like 9:30.`,
    );
  const match = CLOCK.exec(/^\d{3}$/.test(text) ? `0${text}` : text);
  const [hours, minutes = '', seconds = '', half] = [
    Number(match?.[1]),
    match?.at(2),
    match?.at(3),
    match?.at(4),
  ];
  if (!match || hours > (half ? 12 : 47) || Number(minutes) > 59 || Number(seconds.slice(1)) > 59)
    throw new BadValue(`${quoted(text)} is not a time of day, such as 9:00 or 2 PM.`);
  const hour = half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours;
  return {
    seconds: HOUR * hour + 60 * Number(minutes) + Number(seconds.slice(1)),
    half,
    isSure: Boolean(half ?? seconds) || text.startsWith('0') || hours > 12,
    hasMinutes: minutes !== '',
  };
}

export function parseClock(text: string): number {
  const clock = readClock(tidy(text));
  if (clock.isSure || clock.hasMinutes || clock.seconds >= 6 * HOUR) return clock.seconds;
  throw new BadValue(
    `${quoted(text)} may be at night or in the afternoon; use the 24-hour clock, or AM and PM.`,
  );
}

/** A window from its two ends, of which either may be blank. One that passes midnight ends on the next day. */
export function parseEnds(fromText: string, untilText: string): Window {
  if (isAnyTime(fromText) || isAnyTime(untilText))
    return [
      isAnyTime(fromText) ? 0 : parseClock(fromText),
      isAnyTime(untilText) ? Infinity : parseClock(untilText) || DAY,
    ];
  const [from, until] = [readClock(tidy(fromText)), readClock(tidy(untilText))];
  let [start, end] = [from.seconds, until.seconds];
  // In "1-3 PM" both are in the afternoon, and in "11-1 PM" only the second is. "1 PM-3" is the same.
  if (!from.isSure && until.half === 'p' && start + 12 * HOUR <= end) start += 12 * HOUR;
  if (!until.isSure && from.half && end < start && end + 12 * HOUR > start) end += 12 * HOUR;
  const isEarly = !from.hasMinutes && !from.isSure && !until.isSure && end < 7 * HOUR;
  if (isEarly || (end < start && !until.isSure && end + 12 * HOUR > start)) {
    const text = quoted(`${fromText.trim()}-${untilText.trim()}`);
    throw new BadValue(
      `${text} may end at night or in the afternoon; use the 24-hour clock, as in 09:00-17:00, or AM and PM.`,
    );
  }
  if (end < start && start - end < 4 * HOUR)
    throw new BadValue(
      `${quoted(`${fromText.trim()}-${untilText.trim()}`)} ends before it starts.`,
    );
  return [start, end < start ? end + DAY : end];
}

export function parseWindow(given: string): Window {
  const text = tidy(given);
  const until = /^(?:before|by|until|till|bis|<=?)\s*(.+)/.exec(text);
  if (until) return parseEnds('', until[1]);
  const ends = text
    .replace(/^(?:from|after|between|ab|von|>=?)\s*/, '')
    .split(text.startsWith('between') ? /\s+and\s+|\s*-\s*/ : DASH);
  if (ends.length === 2) return parseEnds(ends[0], ends[1]);
  if (ends.length > 2) throw new BadValue(`${quoted(given)} is not a window, such as 9:00-12:00.`);
  if (ends[0] !== text) return parseEnds(ends[0], '');
  readClock(text);
  throw new BadValue(
    `${quoted(given)} may be the earliest time or the latest; write a window, or put "after" or "before" in front.`,
  );
}

/** The parts of a cell that lists several times or windows. */
export function timeParts(text: string): string[] {
  return isAnyTime(text)
    ? []
    : text
        .replace(DATE, '')
        .split(/^\s*between/i.test(text) ? ';' : /[;/|&+\n]|(?<!^0),(?!\d$)|\b(?:and|or)\b/i)
        .filter((part) => part.trim() !== '');
}

export const parseWindows = (text: string): Window[] => timeParts(text).map(parseWindow);

/** "5 min", "1 h 30 min", "0:05", or a bare number of `unit` seconds. */
export function parseSpan(given: string, unit = 60): number {
  const text = tidy(given);
  const number = (digits: string): number => Number(digits.replace(',', '.'));
  if (new RegExp(`^${NUMBER}$`).test(text)) return unit * number(text);
  const clock = /^(\d+):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  if (clock && (clock[1] === '0' || clock[1] === '00' || clock.at(3)))
    return HOUR * Number(clock[1]) + 60 * Number(clock[2]) + Number(clock.at(3) ?? 0);
  if (clock) throw new BadValue(`${quoted(given)} may be hours or minutes; write it like 90 min.`);
  let seconds = 0;
  const rest = text
    .replace(/(?<=[a-z])(?=\d)/g, ' ')
    .replace(new RegExp(SPAN, 'g'), (_, digits: string, name: string) => {
      seconds += number(digits) * (name.startsWith('h') ? HOUR : name.startsWith('m') ? 60 : 1);
      return '';
    });
  if (text !== '' && rest.trim() === '') return seconds;
  throw new BadValue(`${quoted(given)} is not a length of time, such as 5 or 5 min.`);
}

export interface Rest {
  length: number;
  /** When it may start. Without this, it is taken in the middle of the shift. */
  starts?: Window;
}

/** "30 min", "12:00-12:30", "30 min at 12:00", or "11:00-13:00 30 min", which is over by 13:00. */
export function parseBreaks(given: string): Rest[] {
  if (isAnyTime(given) || /^(no|0)$/.test(tidy(given))) return [];
  return tidy(given)
    .split(/[;|\n]/)
    .map((text) => {
      // A workbook keeps half an hour as 0:30:00.
      if (/^(\d+|0?0:\d\d(:00)?|0?1:\d\d:00)$/.test(text.trim()))
        return { length: parseSpan(text) };
      const span = new RegExp(String.raw`(?<![\d:.-])${SPAN}(?:\s*${SPAN})?(?!\s*[-–])`).exec(
        text,
      )?.[0];
      const when = text
        .replace(span ?? '', ' ')
        .replace(/[(),@]|\b(at|for|in|within)\b/g, ' ')
        .trim();
      const length = span === undefined ? undefined : parseSpan(span);
      if (length !== undefined && when === '') return { length };
      if (length !== undefined && CLOCK.test(when))
        return { length, starts: [parseClock(when), parseClock(when)] };
      const [from, until] = parseWindow(when);
      if (length === undefined && until - from > 2 * HOUR)
        throw new BadValue(
          `${quoted(text)} does not say how long the break is; write it like 11:00-14:00 30 min.`,
        );
      if (length !== undefined && length > until - from)
        throw new BadValue(`${quoted(text)} is longer than its window.`);
      return {
        length: length ?? until - from,
        starts: [from, length === undefined ? from : until - length],
      };
    });
}
