/** A user's text, cut short and in quotes. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** A count with its noun, such as "1 stroke" or "1,200 strokes". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** A number with at most so many decimals, and with no exponent. */
export function decimal(value: number, places = 4): string {
  return value
    .toFixed(places)
    .replace(/\.0+$|(\.\d*[1-9])0+$/, '$1')
    .replace(/^-0$/, '0');
}

/** Counts things by their kind, for one warning that names them all. */
export class Tally {
  private readonly counts = new Map<string, number>();

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  /** One warning, or none if nothing was counted. */
  warnings(opening: string): string[] {
    const kinds = [...this.counts].map(([kind, count]) => counted(count, kind));
    return kinds.length > 0 ? [`${opening}: ${kinds.join(', ')}`] : [];
  }
}
