import type { ProgressCallback } from '@nnchain/nnc-core';
import { checkNumber, checkOptions, SearchBudget } from '@nnchain/spatial-index/toolkit';
import type { Model } from '../model/model';
import type { Snapshot } from './solution';

/** How hard the search works. */
export interface Effort {
  /** Milliseconds for the whole call. With it, the plan depends on the machine's speed. */
  timeLimit?: number;
  /** How many changes to try. Default: by size, or no limit if there is a timeLimit. */
  iterations?: number;
  /** Default: 1. */
  seed?: number;
  /** Once `aborted` is true, the best plan so far is returned. An AbortSignal will do. */
  signal?: { readonly aborted: boolean };
  onProgress?: ProgressCallback;
}

/** Checks the effort, and starts its clock. */
export function startBudget(effort: Effort): SearchBudget {
  const { timeLimit, iterations, seed } = checkOptions(effort, [
    'timeLimit',
    'iterations',
    'seed',
    'signal',
    'onProgress',
  ]);
  if (timeLimit !== undefined) checkNumber(timeLimit, 'timeLimit', { min: 0, max: Infinity });
  if (iterations !== undefined) checkNumber(iterations, 'iterations', { min: 0, integer: true });
  if (seed !== undefined) checkNumber(seed, 'seed', { integer: true });
  return new SearchBudget(effort);
}

/** The iterations that the effort asks for, or else as many as suit the problem and its first solution. */
export function iterationsFor(
  { tasks, isTimed, kinds }: Model,
  first: Snapshot,
  effort: Effort,
  budget: SearchBudget,
): number {
  if (effort.iterations !== undefined) return effort.iterations;
  // A handful of stops has few plans, and more time would only find the same ones again.
  if (budget.deadline.isSet) return tasks.count <= 10 ? 2000 * tasks.count ** 2 : Infinity;
  const hundreds = tasks.count / 100;
  const isIntricate = tasks.count > tasks.stopCount || kinds.some((kind) => kind.needsTimetable);
  const forHundred = isIntricate ? 60_000 : isTimed ? 100_000 : 200_000;
  // An iteration takes longer on long routes.
  const slowness = Math.max(
    1,
    (tasks.count - first.pool.length) / Math.max(1, first.routes.length) / 40,
  );
  return Math.ceil(2000 + (forHundred * Math.min(hundreds ** 1.5, hundreds ** 0.5, 15)) / slowness);
}
