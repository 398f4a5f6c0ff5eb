// The search runs in worker threads, which leaves the main one free to hear Ctrl-C.
import { planFleetAsync } from '@nnchain/fleet/parallel';
import type { Host } from '@nnchain/jobs';
import { solveTspAsync, type ParallelOptions } from '@nnchain/tsp/parallel';
import { hearCtrlC } from './interrupt';
import { Progress } from './progress';
import { complain } from './terminal';

async function search<Answer>(
  noun: string,
  solve: (hooks: Pick<ParallelOptions, 'signal' | 'onProgress'>) => Promise<Answer>,
): Promise<Answer> {
  const signal = hearCtrlC();
  const progress = new Progress('Solving (Ctrl-C keeps the best so far)');
  try {
    return await solve({ signal, onProgress: (done, total) => progress.update(done, total) });
  } finally {
    progress.stop();
    if (signal.aborted) complain(`interrupted; this is the best ${noun} so far`);
  }
}

export const solveTour: Host['solveTour'] = (problem, options) =>
  search('tour', (hooks) => solveTspAsync(problem, { ...options, ...hooks }));

export const planFleet: Host['planFleet'] = (problem, effort) =>
  search('plan', (hooks) => planFleetAsync(problem, { ...effort, ...hooks }));
