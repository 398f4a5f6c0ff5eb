import type { Host } from '../host';

interface Entry {
  inputs: unknown[];
  value: unknown;
  warnings: string[];
}

/** Files are compared by identity, and other values by their content. */
const isSame = (a: unknown, b: unknown): boolean =>
  a === b || (!('bytes' in Object(a) || 'bytes' in Object(b)) && sameJson(a, b));

const sameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** What was last read, so that a change of option does not read the files again. */
export class Memory {
  private readonly entries = new Map<string, Entry>();

  /** The value of `work`, or the one that it had for the same inputs. Its warnings are given again. */
  async recall<T>(
    slot: string,
    inputs: unknown[],
    host: Host,
    work: (host: Host) => Promise<T>,
  ): Promise<T> {
    const known = this.entries.get(slot);
    if (
      known?.inputs.length === inputs.length &&
      inputs.every((input, at) => isSame(input, known.inputs[at]))
    ) {
      for (const warning of known.warnings) host.warn(warning);
      return known.value as T;
    }
    this.entries.delete(slot);
    const warnings: string[] = [];
    function warn(message: string): void {
      warnings.push(message);
      host.warn(message);
    }
    const value = await work({ ...host, warn });
    // A table keeps `warn`, and what it says in a later solve is not part of the reading.
    this.entries.set(slot, { inputs, value, warnings: [...warnings] });
    return value;
  }
}
