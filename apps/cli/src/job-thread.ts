// A job that searches without a pause runs in a worker thread, which leaves the main one free to hear Ctrl-C.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import { InputError, isRefusal, plotJob, routeJob, UsageError } from '@nnchain/jobs';
import { hearCtrlC } from './interrupt';
import { Progress } from './progress';
import { perform, type Answer, type AnyJob, type Task } from './task';
import { complain, warn } from './terminal';

/** Each has one step with progress: a search that can end with the best so far. */
const JOBS: AnyJob[] = [plotJob, routeJob];
const MILLISECONDS_BETWEEN_REPORTS = 50;

interface Order {
  nnchainJob: number;
  task: Task;
  /** In shared memory. The main thread sets it to 1 to end the search. */
  stop: Int32Array;
}

type Report =
  | { type: 'warning'; message: string }
  | { type: 'search'; label: string }
  | { type: 'progress'; done: number; total: number }
  | { type: 'searched' }
  | { type: 'refusal'; message: string; isUsage: boolean }
  | { type: 'answer'; summary: string; files: Record<string, (string | Uint8Array)[]> };

export const needsThread = (job: AnyJob): boolean => JOBS.includes(job);

/** The worker runs this same program, which the build makes one file of. */
export function performInThread(job: AnyJob, task: Task): Promise<Answer> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const order: Order = { nnchainJob: JOBS.indexOf(job), task, stop };
  const worker = new Worker(new URL(import.meta.url), { workerData: order });
  let progress: Progress | undefined;
  return new Promise<Answer>((resolve, reject) => {
    worker.on('error', reject).on('message', (report: Report) => {
      if (report.type === 'warning') warn(report.message);
      else if (report.type === 'search') {
        progress = new Progress(`${report.label} (Ctrl-C keeps the best so far)`);
        hearCtrlC().addEventListener('abort', () => Atomics.store(stop, 0, 1));
      } else if (report.type === 'progress') progress?.update(report.done, report.total);
      else if (report.type === 'searched') {
        progress?.stop();
        if (stop[0]) complain('interrupted; this is the best order so far');
      } else if (report.type === 'refusal')
        reject(new (report.isUsage ? UsageError : InputError)(report.message));
      else resolve({ summary: report.summary, fileOf: (kind) => report.files[kind] });
    });
  });
}

export const isJobThread = (): boolean => 'nnchainJob' in Object(workerData);

/** The worker's side. */
export async function serveJob(): Promise<void> {
  const { nnchainJob, task, stop } = workerData as Order;
  const send = (report: Report): void => parentPort?.postMessage(report);
  let reportedAt = 0;
  function update(done: number, total: number): void {
    if (Date.now() - reportedAt < MILLISECONDS_BETWEEN_REPORTS) return;
    reportedAt = Date.now();
    send({ type: 'progress', done, total });
  }
  try {
    const answer = await perform(JOBS[nnchainJob], task, {
      warn: (message) => send({ type: 'warning', message }),
      progress(label) {
        send({ type: 'search', label });
        return { update, stop: () => send({ type: 'searched' }) };
      },
      signal: {
        get aborted() {
          return Atomics.load(stop, 0) === 1;
        },
      },
    });
    const files = Object.fromEntries(task.wanted.map((kind) => [kind, [...answer.fileOf(kind)]]));
    send({ type: 'answer', summary: answer.summary, files });
  } catch (error) {
    if (!(error instanceof InputError || error instanceof UsageError || isRefusal(error)))
      throw error;
    send({ type: 'refusal', message: error.message, isUsage: error instanceof UsageError });
  }
}
