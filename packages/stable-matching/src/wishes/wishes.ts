import type { Preferences } from '../preferences';

/**
 * The ways in which people may be placed. Person i has the entries from `starts[i]` up to `starts[i + 1]`,
 * best first. One more place, the last, is for those who are left over.
 */
export interface Wishes {
  starts: Int32Array;
  places: Int32Array;
  /** From 0. Being left over has the rank UNPLACED. */
  ranks: Int32Array;
  capacities: Int32Array;
  minimums: Int32Array;
}

export const UNPLACED = 2 ** 31 - 1;

/** The people are renumbered as `order` lists them. */
export function wishesOf(
  lists: Preferences,
  order: Int32Array,
  capacities: Int32Array,
  minimums: Int32Array,
): Wishes {
  const { count } = lists;
  const starts = new Int32Array(count + 1);
  const places = new Int32Array(lists.choices.length + count).fill(capacities.length);
  const ranks = new Int32Array(places.length).fill(UNPLACED);
  order.forEach((given, person) => {
    let at = starts[person];
    for (let entry = lists.starts[given]; entry < lists.starts[given + 1]; entry++, at++) {
      places[at] = lists.choices[entry];
      ranks[at] = lists.ranks?.[entry] ?? entry - lists.starts[given];
    }
    starts[person + 1] = at + 1;
  });
  const withLast = (values: Int32Array, last: number): Int32Array =>
    Int32Array.from([...values, last]);
  return {
    starts,
    places,
    ranks,
    capacities: withLast(
      capacities.map((most) => Math.min(most, count)),
      count,
    ),
    minimums: withLast(minimums, 0),
  };
}

/** The entry of a person's present place. */
export function entryOf({ starts, places }: Wishes, partners: Int32Array, person: number): number {
  return places.indexOf(partners[person], starts[person]);
}

/** The same wishes with only some entries. */
export function keeping(
  wishes: Wishes,
  isKept: (entry: number, person: number) => boolean,
): Wishes {
  const starts = new Int32Array(wishes.starts.length);
  const [places, ranks] = [wishes.places.slice(), wishes.ranks.slice()];
  let count = 0;
  for (let person = 0; person + 1 < starts.length; person++) {
    for (let entry = wishes.starts[person]; entry < wishes.starts[person + 1]; entry++) {
      if (!isKept(entry, person)) continue;
      places[count] = places[entry];
      ranks[count++] = ranks[entry];
    }
    starts[person + 1] = count;
  }
  return { ...wishes, starts, places: places.subarray(0, count), ranks: ranks.subarray(0, count) };
}
