// Who goes where, as a list for each place.
import { batched, type Chunks } from '../../write/chunks';

const MOST_NAMED = 30;

/** A line of a summary, or nothing if there are no items. */
export function listed(heading: string, items: string[]): string {
  const more =
    items.length > MOST_NAMED
      ? `, and ${(items.length - MOST_NAMED).toLocaleString('en-US')} more`
      : '';
  const shown = items.slice(0, MOST_NAMED).map((item) => item.slice(0, 80).replace(/\s+/g, ' '));
  return items.length === 0 ? '' : `${heading}: ${shown.join(', ')}${more}`;
}

/** The left rows of each right row. */
export function membersOf(partners: Int32Array, placeCount: number): number[][] {
  const members = Array.from({ length: placeCount }, (): number[] => []);
  for (const [row, place] of partners.entries()) if (place >= 0) members[place].push(row);
  return members;
}

/** Plain text to print, with those who have no place at the end. */
export function rostersOf(partners: Int32Array, people: string[], places: string[]): Chunks {
  const oneLine = (name: string): string => name.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const roster = (title: string, rows: number[]): string =>
    `${oneLine(title)} (${rows.length})\n${rows.map((row) => `  ${oneLine(people[row])}\n`).join('')}\n`;
  const rosters = membersOf(partners, places.length).map((rows, at) => roster(places[at], rows));
  const leftOver = [...partners.keys()].filter((row) => partners[row] < 0);
  return batched(leftOver.length > 0 ? [...rosters, roster('Left over', leftOver)] : rosters);
}
