import { checkNumber, checkOptions, Deadline, inputError } from '@nnchain/spatial-index/toolkit';
import { PointCosts, type Costs } from '../costs';
import type { MatrixProblem, Problem } from '../problem';
import { checkEffort } from '../search/budget';
import { MAX_COPIED_SIZE } from '../search/costs/finite-costs';
import { readRoute } from '../search/route';
import { readSearchable, SOLVE_OPTION_NAMES, type SolveOptions } from '../solve-tsp';
import type { Tour } from '../tour';
import type { Order, Port, Report } from './messages';
import { packPoints, type PackedProblem } from './packed-costs';

export interface ParallelOptions extends SolveOptions {
  /** The most threads that search at once. Default: the machine's cores. */
  threads?: number;
}

export interface Thread {
  post(order: Order, ports?: Port[]): void;
  stop(): unknown;
}

/** What differs between Node and browsers. */
export interface Platform {
  cores(): number;
  start(onReport: (report: Report) => void, onError: (error: Error) => void): Thread;
}

const MAX_THREADS = 256;
/** A thread takes longer to start than it would save on fewer stops than this. */
const STOPS_PER_THREAD = 250;
/** Milliseconds between two looks at the signal, which need not be an AbortSignal. */
const SIGNAL_INTERVAL = 10;

export async function solveInWorkers(
  platform: Platform,
  problem: Problem,
  options: ParallelOptions,
): Promise<Tour> {
  checkOptions(options, [...SOLVE_OPTION_NAMES, 'threads']);
  checkEffort(options);
  const { timeLimit, kicks, seed, signal, onProgress } = options;
  const deadline = new Deadline(timeLimit).date;
  const threads = checkNumber(
    options.threads ?? Math.min(platform.cores(), MAX_THREADS),
    'threads',
    { min: 1, max: MAX_THREADS, integer: true },
  );
  const costs = readSearchable(problem, options.metric);
  const route = readRoute(options, costs.size);
  const packed = pack(problem, costs);

  const isShared = typeof SharedArrayBuffer === 'function';
  const flag = new Int32Array(new (isShared ? SharedArrayBuffer : ArrayBuffer)(4));
  if (signal?.aborted) flag[0] = 1;
  const started: Thread[] = [];
  const watch =
    signal &&
    setInterval(() => {
      if (flag[0] === 1 || !signal.aborted) return;
      Atomics.store(flag, 0, 1);
      for (const thread of started) thread.post('abort');
    }, SIGNAL_INTERVAL);

  let isSettled = false;
  try {
    return await new Promise<Tour>((resolve, reject) => {
      function onReport(report: Report): void {
        if (isSettled) return;
        try {
          if ('tour' in report) resolve(report.tour);
          else if ('done' in report) onProgress?.(report.done, report.total);
          else
            throw report.code ? inputError(report.code, report.message) : new Error(report.message);
        } catch (error) {
          isSettled = true;
          // eslint-disable-next-line @typescript-eslint/prefer-promise-reject-errors -- whatever onProgress threw
          reject(error);
        }
      }
      function start(): Thread {
        const thread = platform.start(onReport, reject);
        started.push(thread);
        return thread;
      }
      const coordinator = start();
      const ports = Array.from({ length: taskWorkersFor(costs, threads) }, () => {
        const { port1, port2 } = new MessageChannel() as unknown as Record<string, Port>;
        start().post({ role: 'tasks', port: port1, flag }, [port1]);
        return port2;
      });
      coordinator.post(
        { role: 'coordinator', problem: packed, route, deadline, kicks, seed, ports, flag },
        ports,
      );
    });
  } finally {
    isSettled = true;
    clearInterval(watch);
    await Promise.all(started.map((thread) => thread.stop()));
  }
}

function pack(problem: Problem, costs: Costs): PackedProblem {
  if (costs instanceof PointCosts) return packPoints(costs);
  if ('matrix' in problem) return { matrix: (problem as MatrixProblem).matrix };
  throw inputError(
    'ERR_UNSUPPORTED',
    'a distance callback cannot be sent to another thread: pass points or a matrix, or call solveTsp',
  );
}

/** With none, the coordinator runs the tasks itself. A large matrix is not worth a copy for each. */
function taskWorkersFor(costs: Costs, threads: number): number {
  if (!(costs instanceof PointCosts) && costs.size > MAX_COPIED_SIZE) return 0;
  const count = Math.min(threads, Math.floor(costs.size / STOPS_PER_THREAD));
  return count > 1 ? count : 0;
}
