import type { Deadline } from '@nnchain/spatial-index/toolkit';
import type { Host, InputFile } from '../host';
import type { Preview } from '../read/preview';
import type { Scene } from '../scene/scene';
import type { AnswerTable } from '../write/answer-table';
import type { Chunks } from '../write/chunks';
import type { FileRole, Option, Options, Values } from './option';
import type { Rule } from './rules';

/** A use of a job, for its help, its reference page and the playground. A test runs each. */
export interface Example<Key extends string = string> {
  /** The task, in a user's words. */
  title: string;
  /** Names of files in examples/, and options as they would be typed. */
  given: Partial<Record<Key, string>>;
  /** The files that the command writes. */
  out?: string;
  svg?: string;
}

export interface ReadHost extends Host {
  /** Gives what `work` gave last time in this slot, if the `inputs` are the same. */
  remember<T>(slot: string, inputs: unknown[], work: (host: Host) => Promise<T>): Promise<T>;
}

export interface SolveHost extends Host {
  /** When the option `timeLimit` runs out. Reading has used some of it. */
  deadline: Deadline;
  /** The extensions that will be asked for. */
  outputs: readonly string[];
}

/** Throws an InputError or a UsageError if an output cannot be made. It runs before the solve. */
type Check<Input, Settings> = (input: Input, options: Settings) => unknown;

export interface Output<Input, Settings, Answer> {
  /** Without this, .csv is the job's table, and .json is its result. */
  write?(answer: Answer): Chunks;
  check?: Check<Input, Settings>;
}

type Roles = Record<string, FileRole>;

/** The files of the roles, and those of the options that are files. */
type Files<R extends Roles, O extends Options> = {
  [Key in keyof R]: R[Key] extends { isOptional: true } ? InputFile | undefined : InputFile;
} & {
  [Key in keyof O as O[Key] extends Option<InputFile | undefined> ? Key : never]?: InputFile;
};

/** All that the command line, the playground and the docs know of a job. */
export interface Declaration<R extends Roles, O extends Options, Input, Answer> {
  /** The command. */
  name: string;
  /** A few words, with a capital letter. */
  title: string;
  /** What it does: a phrase in lower case that starts with a verb. */
  about: string;
  /** Paragraphs for the end of the help. */
  notes?: string;
  files: R;
  /** In the order that they are shown. */
  options: O;
  rules?: Rule<NoInfer<Extract<keyof R | keyof O, string>>>[];
  examples: Example<NoInfer<Extract<keyof R | keyof O, string>>>[];
  /** Whether `solve` searches without a pause, so that it needs a thread of its own to be stopped. */
  holdsThread?: boolean;
  /** Gets only the options that are in a group or are marked `reads`. */
  read(files: Files<R, O>, options: Values<O>, host: ReadHost): Promise<Input>;
  /** By the key of each file, its start and the roles of its columns, where it is not read as a table of places. */
  preview?(
    files: Partial<Files<R, O>>,
    options: Values<O>,
  ): Promise<Partial<Record<string, Preview>>>;
  /** It may be run again on the same input, so it must leave that as it is. */
  solve(input: Input, options: Values<O>, host: SolveHost): Answer | Promise<Answer>;
  /** For a person. The first line says the most. */
  summary(answer: Answer): string;
  /** The lines of a program that get the same answer from the library; see `libraryCall`. */
  call?(answer: Answer, options: Values<O>): string | undefined;
  /** The library's result, which is written as JSON. */
  result(answer: Answer): object;
  table(answer: Answer): AnswerTable;
  /** The picture. Its marks know the rows of the table. */
  scene(answer: Answer): Scene;
  checkScene?: Check<Input, Values<O>>;
  /** By extension. */
  outputs: Record<string, Output<Input, Values<O>, Answer>>;
}

/** A job whose own types are hidden, as a list of jobs or a front end holds it. */
export type Job = Declaration<Roles, Options, unknown, unknown>;

/** Checks the parts of a declaration against each other. */
export function defineJob<const R extends Roles, O extends Options, Input, Answer>(
  declaration: Declaration<R, O, Input, Answer>,
): Job {
  return declaration as unknown as Job;
}
