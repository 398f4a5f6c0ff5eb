// The entry for browsers and other hosts with Web Workers.
import type { FleetPlan } from '../plan';
import type { FleetProblem } from '../problem';
import type { VroomOptions } from '../vroom/read-request';
import type { VroomRequest, VroomResponse } from '../vroom/types';
import type { Platform } from './messages';
import { planInWorkers, solveVroomInWorkers, type ParallelOptions } from './plan-in-workers';
import { WORKER_SOURCE } from './worker-source';

export type { ParallelOptions };

declare const navigator: { hardwareConcurrency?: number };
declare const Worker: new (url: string) => {
  onmessage: (event: { data: unknown }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: unknown): void;
  terminate(): void;
};

const NO_START = 'a worker did not start; a content security policy needs "worker-src blob:"';

const browser: Platform = {
  cores: () => navigator.hardwareConcurrency ?? 1,
  start(onAnswer, onError) {
    const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
    const worker = new Worker(url);
    worker.onmessage = ({ data }) => onAnswer(data);
    worker.onerror = ({ message }) => onError(new Error(message ?? NO_START));
    function stop(): void {
      worker.terminate();
      URL.revokeObjectURL(url);
    }
    return { post: (order) => worker.postMessage(order), stop };
  },
};

/** planFleet on other threads. Aborting `signal` resolves with the best plan so far. */
export function planFleetAsync(
  problem: FleetProblem,
  options: ParallelOptions = {},
): Promise<FleetPlan> {
  return planInWorkers(browser, problem, options);
}

/** solveVroom on other threads. */
export function solveVroomAsync(
  request: VroomRequest,
  options: ParallelOptions & VroomOptions = {},
): Promise<VroomResponse> {
  return solveVroomInWorkers(browser, request, options);
}
