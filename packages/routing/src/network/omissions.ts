/** So many unknown values are named. The rest are counted together. */
const MAX_NAMED = 8;

/** What a reader could not honour, counted by kind. */
export class Omissions {
  private readonly counts = new Map<string, number>();
  private named = 0;

  add(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  /** A value that closes a way only because it is not known. */
  addUnknown(what: string, value: string): void {
    const kind = `the unknown ${what} ${JSON.stringify(value.slice(0, 40))} is taken as closed`;
    const isNamed = this.counts.has(kind) || this.named++ < MAX_NAMED;
    this.add(isNamed ? kind : 'further unknown values are taken as closed');
  }

  report(onWarning?: (message: string) => void): void {
    for (const [kind, count] of this.counts) onWarning?.(`${kind} (${count} found)`);
  }
}
