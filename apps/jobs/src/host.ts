import type { Effort, FleetPlan, FleetProblem } from '@nnchain/fleet';
import type { Problem, SolveOptions, Tour } from '@nnchain/tsp';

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

export interface StepProgress {
  update(done: number, total: number): void;
  stop(): void;
}

/** What a job needs from the program that runs it. */
export interface Host {
  warn: (message: string) => void;
  /** Starts to show the progress of one step. A step that `keepsBest` has an answer if it is stopped. */
  progress?(label: string, keepsBest: boolean): StepProgress;
  /** Aborting ends a search with the best so far, and makes other work throw. */
  signal?: { readonly aborted: boolean };
  /** A decoder for the encoding that the user names, if the host knows more than TextDecoder. */
  decoderFor?(encoding: string): Promise<Decoder | undefined>;
  /** Searches for a tour in other threads. Without it, the search runs in the job's own thread. */
  solveTour?(problem: Problem, options: SolveOptions & { threads?: number }): Promise<Tour>;
  /** The same for a fleet's plan. */
  planFleet?(problem: FleetProblem, effort: Effort & { threads?: number }): Promise<FleetPlan>;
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
  const progress = host.progress?.(label, keepsBest);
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
