import {
  checkNumber,
  checkOptions,
  seededRandom,
  type SearchBudget,
} from '@nnchain/spatial-index/toolkit';
import type { Model } from '../model/model';
import { readProblem } from '../model/read-problem';
import type { FleetPlan } from '../plan';
import type { FleetProblem } from '../problem';
import { report } from '../report/report';
import { temperatureAt } from '../search/cooling';
import { iterationsFor, startBudget, type Effort } from '../search/effort';
import { checkGiven } from '../search/first-solution';
import { isBetter } from '../search/score';
import { trivialSolution } from '../search/search';
import type { Snapshot } from '../search/solution';
import type { VroomOptions } from '../vroom/read-request';
import type { VroomRequest, VroomResponse } from '../vroom/types';
import { VroomCall } from '../vroom/vroom-call';
import type { Order, Orders, Platform } from './messages';
import { join, split } from './split';

export interface ParallelOptions extends Effort {
  /** The most threads that search at once. Default: the machine's cores. */
  threads?: number;
}

const MAX_THREADS = 256;
/** A thread takes longer to start than it would save on fewer stops than this. */
const STOPS_PER_THREAD = 20;
/** A part has at least so many routes. Threads that get no part of their own share one. */
const ROUTES_PER_PART = 12;
/** Threads compare their solutions, and the signal is looked at, after each round. */
const ROUND_ITERATIONS = 8000;
const ROUND_MILLISECONDS = 100;

class Worker {
  private readonly thread: ReturnType<Platform['start']>;
  private waiting: { resolve(answer: unknown): void; reject(error: Error): void } | undefined;
  private failure: Error | undefined;

  constructor(platform: Platform) {
    this.thread = platform.start(
      (answer) => this.waiting?.resolve(answer),
      (error) => {
        this.failure ??= error;
        this.waiting?.reject(error);
      },
    );
  }

  ask<Step extends keyof Orders>(
    step: Step,
    order: Orders[Step]['order'],
  ): Promise<Orders[Step]['answer']> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting = { resolve, reject };
      this.thread.post({ step, ...order } as Order);
    });
  }

  stop(): unknown {
    return this.thread.stop();
  }
}

export async function planInWorkers(
  platform: Platform,
  problem: FleetProblem,
  options: ParallelOptions,
): Promise<FleetPlan> {
  const budget = startBudget(options);
  const threads =
    checkOptions(options, ['threads']).threads ?? Math.min(platform.cores(), MAX_THREADS);
  checkNumber(threads, 'threads', { min: 1, max: MAX_THREADS, integer: true });
  const model = readProblem(problem);
  checkGiven(model);
  let solution = trivialSolution(model);
  if (!solution) {
    const length = Math.min(threads, Math.ceil(model.tasks.count / STOPS_PER_THREAD));
    const workers = Array.from({ length }, () => new Worker(platform));
    try {
      await Promise.all(workers.map((worker) => worker.ask('load', { problem })));
      solution = await searchInRounds(model, workers, budget, options);
    } finally {
      await Promise.all(workers.map((worker) => worker.stop()));
    }
  }
  const plan = report(model, solution);
  budget.finish();
  return plan;
}

export async function solveVroomInWorkers(
  platform: Platform,
  request: VroomRequest,
  options: ParallelOptions & VroomOptions,
): Promise<VroomResponse> {
  const call = new VroomCall(request, options);
  return call.respond(
    await planInWorkers(platform, call.problem, call.effort).catch((error: unknown) =>
      call.rethrow(error),
    ),
  );
}

/** In each round every worker anneals a part of the solution, and the best of each part are joined. */
async function searchInRounds(
  model: Model,
  workers: Worker[],
  budget: SearchBudget,
  effort: Effort,
): Promise<Snapshot> {
  const random = seededRandom(effort.seed ?? 1);
  const { deadline } = budget;
  const { first, cooling } = await workers[0].ask('start', { deadline: deadline.date });
  budget.totalWork = iterationsFor(model, first, effort, budget);
  const bestOf = (solutions: Snapshot[]): Snapshot =>
    solutions.reduce((a, b) => (isBetter(model, b, a) ? b : a));
  const startShare = budget.share;
  // Cutting and joining take time in proportion to the size, so large problems get longer rounds.
  const stretch = Math.max(1, model.tasks.count / 5000);
  let [best, current] = [first, first];
  for (let left = budget.totalWork; left > 0 && budget.allows();) {
    const isCounted = left < Infinity;
    const iterations = isCounted
      ? Math.min(left, Math.ceil(stretch * ROUND_ITERATIONS), Math.ceil(budget.totalWork / 20))
      : Infinity;
    const end =
      Date.now() +
      (isCounted
        ? deadline.left
        : Math.min(deadline.left, stretch * ROUND_MILLISECONDS, Math.max(5, deadline.left / 4)));
    const temperature = temperatureAt(cooling, (budget.share - startShare) / (1 - startShare));
    const count = Math.min(workers.length, Math.floor(current.routes.length / ROUTES_PER_PART));
    const parts = split(model, current, Math.max(1, count), random);
    const answers = await Promise.all(
      workers.map((worker, at) =>
        worker.ask('anneal', {
          from: parts[at % parts.length],
          cooling: { hot: temperature, cold: temperature },
          seed: Math.floor(random() * 2 ** 32),
          iterations,
          deadline: end,
        }),
      ),
    );
    const joined = (key: 'best' | 'last'): Snapshot =>
      join(
        parts.map((_, part) =>
          bestOf(
            answers.filter((_, at) => at % parts.length === part).map((answer) => answer[key]),
          ),
        ),
        first.vehicles,
      );
    current = joined('last');
    best = bestOf([best, joined('best')]);
    if (!isCounted) continue;
    budget.spend(iterations);
    left -= iterations;
  }
  return best;
}
