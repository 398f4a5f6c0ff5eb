// The search runs in a worker thread, which leaves the main one free to hear Ctrl-C.
import { Worker, type MessagePort } from 'node:worker_threads';
import {
  improveTour,
  multiFragmentTour,
  solveTsp,
  type Problem,
  type SolveOptions,
  type Tour,
} from '@nnchain/tsp';
import { inMatrixTerms } from '../../input/matrix';
import { complain, inFile, InputError } from '../../messages';
import { Progress } from '../../output/progress';

export interface SolveTask {
  name: string;
  problem: Problem;
  /** A matrix's labels, for messages. */
  labels: string[] | undefined;
  options: SolveOptions;
  method: 'exact' | 'soft';
  /** The Date.now() at which to be done. */
  deadline: number | undefined;
}

/** `stop` is shared between the threads, and is set to 1 by Ctrl-C. */
export type WorkerTask = SolveTask & { stop: Int32Array };

type Message = { progress: [number, number] } | { tour: Tour } | { refusal: string };

/** npm passes a Ctrl-C on to its child, which so hears it twice. Only a later one means "quit now". */
const ECHO_MILLISECONDS = 1000;

export async function solveInThread(task: SolveTask): Promise<Tour> {
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const progress = new Progress('Solving (Ctrl-C keeps the best so far)');
  let stoppedAt: number | undefined;
  process.on('SIGINT', () => {
    if (stoppedAt !== undefined && Date.now() - stoppedAt > ECHO_MILLISECONDS) process.exit(130);
    stoppedAt ??= Date.now();
    Atomics.store(stop, 0, 1);
  });
  // The worker is this same bundle: see nnchain.ts.
  const worker = new Worker(new URL(import.meta.url), { workerData: { ...task, stop } });
  try {
    return await new Promise<Tour>((resolve, reject) => {
      worker.on('error', reject).on('message', (message: Message) => {
        if ('progress' in message) progress.update(...message.progress);
        else if ('tour' in message) resolve(message.tour);
        else reject(new InputError(message.refusal));
      });
    });
  } finally {
    progress.stop();
    if (stoppedAt !== undefined) complain('interrupted; this is the best tour so far');
  }
}

export function serveSolve(
  { name, problem, labels, options, method, deadline, stop }: WorkerTask,
  port: MessagePort,
): void {
  const send = (message: Message): void => port.postMessage(message);
  function solve(): Tour {
    const first =
      method === 'soft'
        ? multiFragmentTour(problem, { metric: options.metric, method })
        : undefined;
    const all: SolveOptions = {
      ...options,
      timeLimit: deadline === undefined ? undefined : Math.max(0, deadline - Date.now()),
      signal: {
        get aborted() {
          return Atomics.load(stop, 0) === 1;
        },
      },
      onProgress: (done, total) => send({ progress: [done, total] }),
    };
    return first ? improveTour(problem, first.order, all) : solveTsp(problem, all);
  }
  try {
    send({ tour: inFile(name, solve, (message) => inMatrixTerms(message, labels)) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    send({ refusal: error.message });
  }
}
