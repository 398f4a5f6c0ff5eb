/** A fault in what the user gave us. Its message has a line for each fault, and the exit code is 1. */
export class InputError extends Error {}

/** Flags that do not go together. The exit code is 2. */
export class UsageError extends Error {}

/** Whether a package refused its input, as opposed to failing. */
export function isRefusal(error: unknown): error is Error {
  const isStandard = error instanceof TypeError || error instanceof RangeError;
  return isStandard && 'code' in error && String(error.code).startsWith('ERR_');
}

type Reword = (message: string) => string;

/** A package's refusal as an InputError that names the file. Any other error is given back as it is. */
export function refusalIn(name: string, error: unknown, reword?: Reword): unknown {
  if (!isRefusal(error)) return error;
  const { message } = error;
  const joint = message.startsWith('line ') ? ',' : ':';
  return new InputError(`${name}${joint} ${reword?.(message) ?? message}`);
}

/** Runs `work`, and puts the file's name in front of a package's refusal. */
export function inFile<T>(name: string, work: () => T, reword?: Reword): T {
  try {
    return work();
  } catch (error) {
    throw refusalIn(name, error, reword);
  }
}

/** A user's text, cut short and in quotes. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** A count with its noun, such as "1 stop" or "1,200 stops". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A number for a summary. Great-circle lengths are in metres, and are shown in km. */
export function formatLength(value: number, inMetres = false): string {
  const shown = inMetres ? value / 1000 : value;
  const digits =
    Math.abs(shown) < 1 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 3 };
  return `${shown.toLocaleString('en-US', { ...digits, useGrouping: false })}${inMetres ? ' km' : ''}`;
}

/** A cost for a summary, with its unit if that is known. Seconds are also shown as a clock would. */
export function formatCost(value: number, unit: string | undefined): string {
  const text = unit === undefined ? formatLength(value) : `${formatLength(value)} ${unit}`;
  if (unit !== 'seconds' || value < 60) return text;
  const minutes = Math.round(value / 60);
  return `${text} (${minutes < 60 ? '' : `${Math.floor(minutes / 60)} h `}${minutes % 60} min)`;
}

const MOST_STOPS_LISTED = 30;

/** The line of a summary that lists the stops. Of many, it has the first and the last few. */
export function stopList(
  order: Int32Array,
  labelsOf: (only: Set<number>) => string[] | undefined,
  closed: boolean,
): string {
  const isShort = order.length <= MOST_STOPS_LISTED;
  const [first, last] = [order.subarray(0, isShort ? undefined : 8), order.subarray(-3)];
  const labels = labelsOf(new Set([...first, ...last]));
  const names = (stops: Int32Array): string[] =>
    Array.from(stops, (stop) => {
      const name =
        labels?.[stop]
          .slice(0, 200)
          .replace(/[\s\p{Cc}]+/gu, ' ')
          .trim() ?? '';
      return name.length > 40 ? `${name.slice(0, 40)}…` : name || `#${stop + 1}`;
    });
  const shown = isShort
    ? names(order)
    : [...names(first), `… ${(order.length - 11).toLocaleString('en-US')} more …`, ...names(last)];
  if (closed && order.length > 1) shown.push(shown[0]);
  return `Stops: ${shown.join(' → ')}`;
}
