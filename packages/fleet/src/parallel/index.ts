// The entry for Node. `browser.ts` is the one for everything else.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { FleetPlan } from '../plan';
import type { FleetProblem } from '../problem';
import type { VroomOptions } from '../vroom/read-request';
import type { VroomRequest, VroomResponse } from '../vroom/types';
import type { Platform } from './messages';
import { planInWorkers, solveVroomInWorkers, type ParallelOptions } from './plan-in-workers';
import { WORKER_SOURCE } from './worker-source';

export type { ParallelOptions };

const node: Platform = {
  cores: availableParallelism,
  start(onAnswer, onError) {
    // This runs as a module or as a script, whichever NODE_OPTIONS asks for.
    const script = `import('node:worker_threads').then((node) => node.parentPort).then((self) => {\n${WORKER_SOURCE}\n});`;
    const worker = new Worker(script, { eval: true, execArgv: [] })
      .on('message', onAnswer)
      .on('error', onError)
      .on('exit', () => onError(new Error('a worker thread ended before the search did')));
    return { post: (order) => worker.postMessage(order), stop: () => worker.terminate() };
  },
};

/**
 * planFleet on other threads. Aborting `signal` resolves with the best plan so far.
 *
 * @example
 * ```js
 * import { planFleetAsync } from '@nnchain/fleet/parallel';
 *
 * const problem = { locations: [[0, 0], [3, 4]], stops: [{ at: 1 }], vehicles: [{ start: 0, end: 0 }] };
 * console.log((await planFleetAsync(problem, { threads: 2 })).cost); // 10
 * ```
 */
export function planFleetAsync(
  problem: FleetProblem,
  options: ParallelOptions = {},
): Promise<FleetPlan> {
  return planInWorkers(node, problem, options);
}

/** solveVroom on other threads. */
export function solveVroomAsync(
  request: VroomRequest,
  options: ParallelOptions & VroomOptions = {},
): Promise<VroomResponse> {
  return solveVroomInWorkers(node, request, options);
}
