import { inputError, seededRandom, type SearchBudget } from '@nnchain/spatial-index/toolkit';
import { allJobs, type Itinerary, type Model } from '../model/model';
import { Route } from '../routes/route';
import type { JobOrder } from './job-order';
import type { Neighbours } from './neighbours';
import { Recreate } from './recreate';
import { savingsStart } from './savings-start';
import { isBetter } from './score';
import { LOOSE, Solution, type Snapshot } from './solution';

/** Throws if a route that the caller gave breaks a rule. */
export function checkGiven(model: Model): void {
  for (const { vehicle, kind, tasks } of model.given) {
    if (new Route(model, model.kinds[kind]).assign(model.kinds[kind], tasks).isValid) continue;
    throw inputError('ERR_INFEASIBLE', `vehicles[${vehicle}].visits is a route that breaks a rule`);
  }
}

/** The caller's routes or savings routes, with the other jobs inserted where they fit. */
export function firstSolution(
  model: Model,
  neighbours: Neighbours,
  order: JobOrder,
  budget: SearchBudget,
): Snapshot {
  const start =
    model.given.length > 0 ? model.given : savingsItineraries(model, neighbours, budget);
  const first = complete(model, start, neighbours, order);
  const hasPriorities = first.pool.some((job) => model.tasks.worths[job] > 2);
  if (!hasPriorities || model.given.length > 0) return first;
  // Savings know nothing of priorities.
  const second = complete(model, [], neighbours, order);
  return isBetter(model, second, first) ? second : first;
}

/** Makes routes for the commonest kind of vehicle, and gives each to the cheapest vehicle that can drive it. */
function savingsItineraries(
  model: Model,
  neighbours: Neighbours,
  budget: SearchBudget,
): Itinerary[] {
  const { kinds, tasks } = model;
  const common = kinds.reduce((a, b) => (b.count > a.count ? b : a));
  const trial = new Route(model, common);
  const stops = allJobs(tasks).filter(
    (job) => job < tasks.stopCount && trial.assign(common, [job]).isValid,
  );
  const lists = savingsStart(model, common, stops, neighbours, budget);
  const spare = kinds.map((kind) => kind.count);
  return lists
    .sort((a, b) => b.length - a.length)
    .flatMap((list) => {
      let best = -1;
      let bestCost = Infinity;
      for (const kind of kinds) {
        if (spare[kind.id] === 0 || !(trial.assign(kind, list).cost < bestCost && trial.isValid))
          continue;
        best = kind.id;
        bestCost = trial.cost;
      }
      if (best < 0) return [];
      spare[best]--;
      return [{ kind: best, tasks: list }];
    });
}

function complete(
  model: Model,
  routes: Itinerary[],
  neighbours: Neighbours,
  { remoteness }: JobOrder,
): Snapshot {
  const { tasks, kinds } = model;
  const isServed = new Uint8Array(tasks.count);
  for (const route of routes)
    for (let at = 0; at < route.tasks.length; at++) isServed[route.tasks[at]] = 1;
  const pool = allJobs(tasks).filter((job) => isServed[job] === 0);
  pool.sort((a, b) => tasks.worths[b] - tasks.worths[a] || remoteness[b] - remoteness[a] || 0);
  const solution = new Solution(model, { routes, pool, vehicles: kinds.map((kind) => kind.count) });
  const recreate = new Recreate(solution, neighbours, seededRandom(1));
  for (const job of pool) {
    if (!recreate.insert(job, Infinity)) continue;
    if (solution.isFeasible) solution.keep();
    else {
      solution.undo();
      solution.routeOf.fill(LOOSE, job, job + (job < tasks.stopCount ? 1 : 2));
    }
  }
  return solution.snapshot();
}
