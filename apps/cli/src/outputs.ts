import { extname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { AS_FLAGS, InputError, PICTURE, spell, UsageError, type Chunks } from '@nnchain/jobs';
import { identityOf, isStandardOutput, OutputFile } from './output-file';

export interface OutputOptions {
  json?: boolean;
  out?: string;
  svg?: string;
}

export interface Answer {
  summary: string;
  fileOf(kind: string): Chunks;
}

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** A command's outputs. Make this first, so that a bad path is found before the solve. */
export class Outputs {
  private readonly files = new Map<string, OutputFile>();
  /** The extension of what goes to standard output in place of the summary. */
  private printed: string | undefined;

  constructor(
    private readonly options: OutputOptions,
    formats: readonly string[],
    inputs: string[],
  ) {
    const { out, svg, json } = options;
    const format = extname(out ?? '').toLowerCase();
    if (out !== undefined && !formats.includes(format)) {
      throw new UsageError(`--out ${out} must end in ${formats.join(', ')}`);
    }
    if (json) this.printed = '.json';
    const taken = inputs.map(identityOf);
    for (const [extension, path] of [
      [format, out],
      [PICTURE, svg],
    ] as const) {
      if (path === undefined) continue;
      if (isStandardOutput(path)) {
        if (this.printed)
          throw new UsageError('only one of --json, --out and --svg can go to standard output');
        this.printed = extension;
        continue;
      }
      const identity = identityOf(path);
      if (taken.includes(identity)) {
        throw new InputError(
          `cannot write ${path}: this command already reads or writes that file`,
        );
      }
      taken.push(identity);
      this.files.set(extension, new OutputFile(path));
    }
  }

  /** All that is asked for: extensions, and the PICTURE. */
  get wanted(): string[] {
    return [...this.files.keys(), this.printed ?? []].flat();
  }

  async deliver(answer: Answer): Promise<void> {
    if (this.files.size > 0) await withoutSignals(() => this.writeFiles(answer));
    if (this.printed) for (const chunk of answer.fileOf(this.printed)) process.stdout.write(chunk);
    if (this.options.json) return;
    const written = [...this.files.values()].map(({ path }) => `Wrote ${path}`);
    const stream = this.printed ? process.stderr : process.stdout;
    stream.write(
      `${[spell(answer.summary, AS_FLAGS), ...written].join('\n').replace(/(?!\n)\p{Cc}/gu, ' ')}\n`,
    );
  }

  private writeFiles(answer: Answer): void {
    try {
      for (const [extension, file] of this.files) file.prepare(answer.fileOf(extension));
      for (const file of this.files.values()) file.commit();
    } finally {
      for (const file of this.files.values()) file.discard();
    }
  }
}

/** Holds back the signals that end the process until `work` is done, so that it leaves no draft behind. */
async function withoutSignals(work: () => void): Promise<void> {
  // A search has a listener for Ctrl-C already.
  const signals = Object.keys(SIGNALS).filter((signal) => process.listenerCount(signal) === 0);
  const quit = (signal: keyof typeof SIGNALS): never => process.exit(SIGNALS[signal]);
  for (const signal of signals) process.on(signal, quit);
  try {
    work();
    await setImmediate();
  } finally {
    for (const signal of signals) process.off(signal, quit);
  }
}
