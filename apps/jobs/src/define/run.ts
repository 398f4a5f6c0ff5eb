import { Deadline } from '@nnchain/spatial-index/toolkit';
import type { Host, InputFile } from '../host';
import { InputError, isRefusal, UsageError } from '../messages';
import { named } from '../names';
import type { Scene } from '../scene/scene';
import { svgOf } from '../scene/to-svg';
import { csvOfAnswer, type AnswerTable } from '../write/answer-table';
import { batched, type Chunks } from '../write/chunks';
import { jsonPieces } from '../write/json';
import type { Job, ReadHost } from './job';
import { Memory } from './memory';
import { BadValue } from './option';

/** Stands among the extensions for the scene as SVG. A job may have another output that is an .svg. */
export const PICTURE = 'picture';

export interface Request {
  /** By the key of a role or an option. */
  files: Partial<Record<string, InputFile>>;
  /** Those that the user gave, parsed. */
  options: Record<string, unknown>;
  /** What will be asked for, so that the job can refuse before it solves. */
  outputs?: readonly string[];
}

/** What a job gives. Each part is made when it is asked for. */
export interface Products {
  summary(): string;
  /** The lines of a program that get this answer from the library, if the job can give them. */
  call(): string | undefined;
  result(): object;
  table(): AnswerTable;
  scene(): Scene;
  /** The file with this extension, or the PICTURE. */
  file(kind: string): Chunks;
  /** Why this input gives no such file, if it does not. */
  whyNot(kind: string): string | undefined;
}

/** Whether an error tells of a fault in what the user gave, as opposed to a fault of ours. */
export function isUsersFault(error: unknown): error is Error {
  return error instanceof InputError || error instanceof UsageError || isRefusal(error);
}

/** Options from their text, as a form or an example has them. Files and empty texts are left out. */
export function parseOptions(
  job: Job,
  texts: Partial<Record<string, string>>,
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [key, option] of Object.entries(job.options)) {
    const text = texts[key];
    if (option.type === 'file' || !text) continue;
    try {
      options[key] = option.parse(text);
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      throw new UsageError(`${named(key)} cannot be ${JSON.stringify(text)}. ${error.message}`);
    }
  }
  return options;
}

/** Throws a UsageError if the given files and options do not go together. */
export function checkRules(job: Job, given: Record<string, unknown>): void {
  for (const rule of job.rules ?? []) {
    const fault = rule(given);
    if (fault !== undefined) throw new UsageError(fault);
  }
}

/** Reads and solves. With a `memory` from an earlier run, only what has changed is read again. */
export async function runJob(
  job: Job,
  { files, options: given, outputs = [] }: Request,
  host: Host,
  memory = new Memory(),
): Promise<Products> {
  checkRules(job, { ...given, ...files });
  const { timeLimit } = given;
  const deadline = new Deadline(typeof timeLimit === 'number' ? 1000 * timeLimit : undefined);
  const options = Object.fromEntries(
    Object.entries(job.options).map(([key, option]) => [key, given[key] ?? option.default]),
  );
  const input = await readInput(job, files, options, host, memory);
  const check = (kind: string): unknown =>
    kind === PICTURE ? job.checkScene?.(input, options) : job.outputs[kind].check?.(input, options);
  outputs.forEach(check);
  const answer = await job.solve(input, options, { ...host, deadline, outputs });
  return {
    summary: () => job.summary(answer),
    call: () => job.call?.(answer, options),
    result: () => job.result(answer),
    table: () => job.table(answer),
    scene: () => job.scene(answer),
    file(kind) {
      if (kind === PICTURE) return svgOf(job.scene(answer));
      const written = job.outputs[kind].write?.(answer);
      if (written) return written;
      return kind === '.csv'
        ? csvOfAnswer(job.table(answer))
        : batched(jsonPieces(job.result(answer)));
    },
    whyNot(kind) {
      try {
        check(kind);
        return undefined;
      } catch (error) {
        if (!isUsersFault(error)) throw error;
        return error.message;
      }
    },
  };
}

function readInput(
  job: Job,
  files: Request['files'],
  options: Record<string, unknown>,
  host: Host,
  memory: Memory,
): Promise<unknown> {
  const reading = Object.fromEntries(
    Object.entries(options).filter(([key]) => job.options[key].group ?? job.options[key].reads),
  );
  const keys = Object.keys({ ...job.files, ...job.options });
  const inputs = [job.name, reading, ...keys.map((key) => files[key])];
  return memory.recall('input', inputs, host, (recording) => {
    const remember: ReadHost['remember'] = (slot, parts, work) =>
      memory.recall(slot, parts, recording, work);
    return job.read(files as Record<string, InputFile>, reading, { ...recording, remember });
  });
}
