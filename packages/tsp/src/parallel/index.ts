// The entry for Node. `browser.ts` is the one for everything else.
import { availableParallelism } from 'node:os';
import { Worker, type MessagePort } from 'node:worker_threads';
import type { Problem } from '../problem';
import type { Tour } from '../tour';
import { solveInWorkers, type ParallelOptions, type Platform } from './solve-in-workers';
import { WORKER_SOURCE } from './worker-source';

export type { ParallelOptions };

const node: Platform = {
  cores: availableParallelism,
  start(onReport, onError) {
    // NODE_OPTIONS can make this a module or not, so it has neither `require` nor a static import.
    const script = `import('node:worker_threads').then((threads) => threads.parentPort).then((self) => {\n${WORKER_SOURCE}\n});`;
    // The caller's flags, such as --input-type or a loader, are not meant for this script.
    const worker = new Worker(script, { eval: true, execArgv: [] });
    worker.on('message', onReport).on('error', onError);
    worker.on('exit', () => onError(new Error('a worker thread ended before the search did')));
    return {
      post: (order, ports) => worker.postMessage(order, ports as MessagePort[] | undefined),
      stop: () => worker.terminate(),
    };
  },
};

/**
 * solveTsp on other threads. Aborting `signal` resolves with the best tour so far.
 *
 * @example
 * ```js
 * import { solveTspAsync } from '@nnchain/tsp/parallel';
 *
 * const { length } = await solveTspAsync([[0, 0], [4, 3], [4, 0], [0, 3]], { threads: 2 });
 * console.log(length); // 14
 * ```
 */
export function solveTspAsync(problem: Problem, options: ParallelOptions = {}): Promise<Tour> {
  return solveInWorkers(node, problem, options);
}
