import { UsageError, type Host, type Job, type JobOptions } from '@nnchain/jobs';
import { needsThread, performInThread } from './job-thread';
import type { OutputOptions } from './options';
import { Outputs } from './outputs';
import { Progress } from './progress';
import { solveTour } from './solve-tour';
import { perform } from './task';
import { warn } from './terminal';

const host: Host = { warn, progress: (label) => new Progress(label), solveTour };

/** Runs a job on the files at these paths, and writes and prints what the flags ask for. */
export async function runJob<Files extends object, Options extends Pick<JobOptions, 'outputs'>>(
  job: Job<Files, Options>,
  paths: { [Key in keyof Files]: string },
  options: Options & OutputOptions,
): Promise<void> {
  const given = Object.entries<string | undefined>(paths).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  const inputs = given.map(([, path]) => path);
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-')) {
    throw new UsageError('only one file can come from standard input');
  }
  const outputs = new Outputs(options, job.formats, inputs);
  const task = { paths: given, options, wanted: outputs.wanted };
  await outputs.deliver(
    await (needsThread(job) ? performInThread(job, task) : perform(job, task, host)),
  );
}
