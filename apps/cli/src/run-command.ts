import { existsSync } from 'node:fs';
import { checkRules, runJob, UsageError, type Host, type Job, type Request } from '@nnchain/jobs';
import { decoderFor } from './decoder';
import { readInput } from './input-file';
import { needsThread, runInThread } from './job-thread';
import { Outputs, type Answer, type OutputOptions } from './outputs';
import { Progress } from './progress';
import { planFleet, solveTour } from './searches';
import { warn } from './terminal';

const host: Host = {
  warn,
  progress: (label) => new Progress(label),
  solveTour,
  planFleet,
  decoderFor,
};

/** Runs a job on the files at these paths, and writes and prints what the flags ask for. */
export async function runCommand(
  job: Job,
  givenPaths: Record<string, string>,
  options: Record<string, unknown>,
  outputOptions: OutputOptions,
): Promise<void> {
  checkRules(job, { ...options, ...givenPaths });
  const paths = { ...givenPaths };
  for (const [key, option] of Object.entries(job.options)) {
    const path =
      (givenPaths[key] as string | undefined) ??
      option.beside?.(givenPaths).find((each) => existsSync(each));
    if (path !== undefined) paths[key] = path;
  }
  const inputs = Object.values(paths);
  if (inputs.indexOf('-') !== inputs.lastIndexOf('-'))
    throw new UsageError('only one file can come from standard input');
  const outputs = new Outputs(outputOptions, Object.keys(job.outputs), inputs);
  const files = Object.fromEntries(
    Object.entries(paths).map(([key, path]) => [key, readInput(path)]),
  );
  const run = needsThread(job) ? runInThread : runHere;
  await outputs.deliver(await run(job, { files, options, outputs: outputs.wanted }));
}

async function runHere(job: Job, request: Request): Promise<Answer> {
  const products = await runJob(job, request, host);
  return { summary: products.summary(), fileOf: (kind) => products.file(kind) };
}
