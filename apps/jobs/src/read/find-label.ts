import { counted, InputError, quoted, UsageError } from '../messages';
import { labelKey } from './matrix/matrix';

/** The stop that `start` or `end` means. A name or an id comes before an index, of which `onIndex` is told. */
export function findLabel(
  { name, count }: { name: string; count: number },
  labels: string[] | undefined,
  text: string,
  onIndex?: () => void,
): number {
  const found = (labels ?? []).flatMap((label, stop) =>
    labelKey(label) === labelKey(text) ? [stop] : [],
  );
  if (found.length === 1) return found[0];
  if (/^\d+$/.test(text) && Number(text) < count) {
    onIndex?.();
    return Number(text);
  }
  const advice = `give a name, or an index from 0 to ${count - 1}`;
  throw new InputError(
    `${name} has ${counted(found.length, 'stop')} named ${quoted(text)}; ${advice}`,
  );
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
