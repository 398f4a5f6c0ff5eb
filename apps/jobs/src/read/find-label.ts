// Finds the stop that a user means by a name, an id or a number.
import { counted, InputError, quoted, UsageError } from '../messages';
import { labelKey } from './matrix/matrix';
import { idColumn } from './name-column';
import { readText, type Table } from './table';

const MAX_COMPARED = 60;
/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN: Partial<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
};

/** Without case, accents, punctuation and spaces. */
function folded(label: string): string {
  return label
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Diacritic}\p{P}\s]/gu, '')
    .replace(/[^\0-\x7f]/g, (letter) => PLAIN[letter] ?? letter);
}

/**
 * The stop that `start` or `end` means. A name, or an id where no column is headed as a name, comes
 * before an index, of which `onIndex` is told. "#3" is the third stop, as summaries show it.
 */
export function findLabel(
  { name, count, table }: { name: string; count: number; table?: Table },
  labels: string[] = [],
  text: string,
  onIndex?: () => void,
): number {
  const having = (cells: string[], keyOf: (label: string) => string): number[] => {
    const key = keyOf(text);
    return cells.flatMap((cell, stop) => (keyOf(cell) === key ? [stop] : []));
  };
  const havingId = (namesFirst: boolean): number[] => {
    const column = table ? idColumn(table, { namesFirst }) : -1;
    return table && column >= 0 ? having(readText(table, column), labelKey) : [];
  };
  function byNumber(): number[] {
    const stop = /^#?\d+$/.test(text) ? (text[0] === '#' ? +text.slice(1) - 1 : +text) : -1;
    if (stop < 0 || stop >= count) return [];
    if (text[0] !== '#') onIndex?.();
    return [stop];
  }
  const ways = [
    () => having(labels, labelKey),
    () => havingId(true),
    byNumber,
    () => havingId(false),
    () => (/\p{L}/u.test(text) ? having(labels, folded) : []),
  ];
  let most = 0;
  for (const way of ways) {
    const found = way();
    if (found.length === 1) return found[0];
    most ||= found.length;
  }
  const nearest = most === 0 ? nearestLabel(labels, text) : undefined;
  throw new InputError(
    `${name} has ${counted(most, 'stop')} named ${quoted(text)}; give a name, or an index from 0 to ${count - 1}` +
      (nearest === undefined ? '' : `. Did you mean ${quoted(nearest)}?`),
  );
}

/** The label with the fewest edits from the text, if at least half of it stays. One that holds the text is near. */
function nearestLabel(labels: string[], text: string): string | undefined {
  const wanted = folded(text).slice(0, MAX_COMPARED);
  let [nearest, least] = [-1, wanted.length / 2 + 0.5];
  labels.forEach((label, stop) => {
    const key = folded(label).slice(0, MAX_COMPARED);
    const isFar = Math.abs(key.length - wanted.length) >= least;
    const holds = wanted.length > 2 && key.includes(wanted);
    const edits = holds ? 1.5 : isFar ? Infinity : editDistance(key, wanted);
    if (edits < least) [nearest, least] = [stop, edits];
  });
  return nearest < 0 ? undefined : labels[nearest];
}

function editDistance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < b.length; j++) {
      const replaced = diagonal + Number(a[i] !== b[j]);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(replaced, diagonal + 1, row[j] + 1);
    }
  }
  return row[b.length];
}

/** The ends of a route, from the options that name them. `noun` is what the job calls a route. */
export function findEnds(
  options: { open?: boolean; start?: string; end?: string },
  noun: string,
  find: (text: string) => number,
): { closed: boolean; start?: number; end?: number } {
  const [start, end] = [options.start, options.end].map((text) =>
    text === undefined ? text : find(text),
  );
  const closed = !options.open && (end === undefined || end === start);
  if (!closed && end !== undefined && end === start)
    throw new UsageError(`an open ${noun} cannot end at its start`);
  return { closed, start, end };
}
