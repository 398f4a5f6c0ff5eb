import type { Problem, SolveOptions, Tour } from '@nnchain/tsp';
import type { InputOptions } from './read/options';
import type { Chunks } from './write/chunks';

export interface InputFile {
  /** What messages call the file. Its format is told from its content. */
  name: string;
  bytes: Uint8Array;
}

/** Turns one block of bytes after another into text. `end` gives whatever is left. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

/** What a job needs from the program that runs it. */
export interface Host {
  warn: (message: string) => void;
  /** Starts to show the progress of one step. */
  progress?(label: string): { update(done: number, total: number): void; stop(): void };
  /** Aborting ends the search for a tour, a route or a plot with the best so far, and makes other work throw. */
  signal?: { readonly aborted: boolean };
  /** A decoder for the encoding that the user names, if the host knows more than TextDecoder. */
  decoderFor?(encoding: string): Promise<Decoder | undefined>;
  /** Searches for a tour in other threads. Without it, the search runs in the job's own thread. */
  solveTour?(problem: Problem, options: SolveOptions & { threads?: number }): Promise<Tour>;
}

export interface JobOptions extends InputOptions {
  /** The extensions that will be asked for, such as .svg, so that a job can refuse before it solves. */
  outputs?: string[];
}

/** What a job gives. A file or a picture is made only when it is asked for. */
export interface Products<Format extends string = string> {
  /** The library's result, which `fileOf` writes as .json. */
  result: object;
  /** For a person. */
  summary: string;
  files: Record<Exclude<Format, '.json'>, () => Chunks>;
  picture(): Chunks;
}

/** Files and options in, products out. Bad input throws an InputError or a UsageError. */
export interface Job<Files, Options extends Pick<JobOptions, 'outputs'>> {
  /** The extensions of the files that it can write, apart from .svg. */
  formats: readonly string[];
  run(files: Files, options: Options, host: Host): Promise<Products>;
}

/** Whether a picture or a file of places will be asked for. */
export function needsMap({ outputs = [] }: JobOptions): boolean {
  return outputs.some((format) => ['.svg', '.geojson', '.gpx'].includes(format));
}

/**
 * Runs `work` with a callback for a solver's `onProgress`. That throws once the host aborts, unless
 * the work `keepsBest`: it is then given the host's signal, and ends by itself.
 */
export function withProgress<T>(
  host: Host,
  label: string,
  work: (onProgress: (done: number, total: number) => void) => T,
  { keepsBest = false } = {},
): T {
  const progress = host.progress?.(label);
  try {
    return work((done, total) => {
      if (!keepsBest && host.signal?.aborted)
        throw new DOMException('The job was stopped.', 'AbortError');
      progress?.update(done, total);
    });
  } finally {
    progress?.stop();
  }
}
