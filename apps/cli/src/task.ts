import {
  fileOf,
  type Chunks,
  type Decoder,
  type Host,
  type InputFile,
  type Job,
  type JobOptions,
} from '@nnchain/jobs';
import { readInput } from './input-file';

export type AnyJob = Job<object, JobOptions>;

/** What a job is asked to do. It is plain data, so that it can be sent to another thread. */
export interface Task {
  /** The path of each of the job's files. */
  paths: [role: string, path: string][];
  options: JobOptions;
  /** The extension of each file that is wanted, or 'picture'. */
  wanted: string[];
}

export interface Answer {
  summary: string;
  fileOf(kind: string): Chunks;
}

/** Reads the files, and runs the job in this thread. */
export async function perform(
  job: AnyJob,
  { paths, options, wanted }: Task,
  host: Host,
): Promise<Answer> {
  const files: Record<string, InputFile> = {};
  for (const [role, path] of paths) files[role] = readInput(path);
  const outputs = wanted.map((kind) => (kind === 'picture' ? '.svg' : kind));
  const products = await job.run(files, { ...options, outputs }, { ...host, decoderFor });
  return { summary: products.summary, fileOf: (kind) => fileOf(products, kind) };
}

async function decoderFor(encoding: string): Promise<Decoder | undefined> {
  const { default: iconv } = await import('iconv-lite');
  return iconv.encodingExists(encoding) ? iconv.getDecoder(encoding) : undefined;
}
