// A job that searches without a pause runs in a worker thread, which leaves the main one free to hear Ctrl-C.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import {
  JobClient,
  JOBS,
  serve,
  type Chunks,
  type Job,
  type Order,
  type Report,
  type Request,
  type RunOrder,
  type StepProgress,
} from '@nnchain/jobs';
import { decoderFor } from './decoder';
import { hearCtrlC } from './interrupt';
import type { Answer } from './outputs';
import { Progress } from './progress';
import { complain, warn } from './terminal';

interface Start {
  /** In shared memory. The main thread sets it to 1 to end the search. */
  nnchainStop: Int32Array;
}

export const needsThread = (job: Job): boolean => job.holdsThread === true;

/** The worker runs this same program, which the build makes one file of. */
export async function runInThread(job: Job, request: Request): Promise<Answer> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const start: Start = { nnchainStop: stop };
  const worker = new Worker(new URL(import.meta.url), { workerData: start });
  const client = new JobClient((order) => worker.postMessage(order, movable(order)), {
    warn,
    progress: (label, keepsBest) => (keepsBest ? stoppable(label, stop) : new Progress(label)),
  });
  worker.on('message', (report: Report) => client.receive(report));
  worker.on('error', (error: Error) => client.abandon(error));
  try {
    const { summary } = await client.run(job, request);
    const files: Record<string, Chunks> = {};
    for (const kind of request.outputs ?? []) files[kind] = await client.ask('file', kind);
    return { summary, fileOf: (kind) => files[kind] };
  } finally {
    await worker.terminate();
  }
}

/** The files that have a buffer to themselves are moved to the worker, and not copied. */
function movable({ call, argument }: Order): ArrayBuffer[] {
  if (call !== 'run') return [];
  return Object.values((argument as RunOrder).files).flatMap((file) =>
    file !== 'same' && file.bytes.length === file.bytes.buffer.byteLength
      ? (file.bytes.buffer as ArrayBuffer)
      : [],
  );
}

function stoppable(label: string, stop: Int32Array): StepProgress {
  const progress = new Progress(`${label} (Ctrl-C keeps the best so far)`);
  hearCtrlC().addEventListener('abort', () => Atomics.store(stop, 0, 1));
  return {
    update: progress.update,
    stop() {
      progress.stop();
      if (stop[0]) complain('interrupted; this is the best order so far');
    },
  };
}

export const isJobThread = (): boolean => 'nnchainStop' in Object(workerData);

/** The worker's side. */
export function serveJobs(): void {
  const { nnchainStop } = workerData as Start;
  const signal = {
    get aborted() {
      return Atomics.load(nnchainStop, 0) === 1;
    },
  };
  const send = (report: Report): void => parentPort?.postMessage(report);
  parentPort?.on('message', serve(JOBS, send, { signal, decoderFor }));
}
