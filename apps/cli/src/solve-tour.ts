// The search runs in worker threads, which leaves the main one free to hear Ctrl-C.
import type { Problem, Tour } from '@nnchain/tsp';
import { solveTspAsync, type ParallelOptions } from '@nnchain/tsp/parallel';
import { hearCtrlC } from './interrupt';
import { Progress } from './progress';
import { complain } from './terminal';

export async function solveTour(problem: Problem, options: ParallelOptions): Promise<Tour> {
  const signal = hearCtrlC();
  const progress = new Progress('Solving (Ctrl-C keeps the best so far)');
  try {
    const onProgress = (done: number, total: number): void => progress.update(done, total);
    return await solveTspAsync(problem, { ...options, signal, onProgress });
  } finally {
    progress.stop();
    if (signal.aborted) complain('interrupted; this is the best tour so far');
  }
}
