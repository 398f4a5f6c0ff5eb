import { seededRandom, type SearchBudget } from '@nnchain/spatial-index/toolkit';
import { allJobs, type Model } from '../model/model';
import { Annealing } from './annealing';
import { coolingFor, temperatureAt, type Cooling } from './cooling';
import { firstSolution } from './first-solution';
import { JobOrder } from './job-order';
import { findNeighbours, type Neighbours } from './neighbours';
import { Solution, type Snapshot } from './solution';

/** Iterations between two looks at the clock. */
const BATCH = 64;

/** The solution of a problem that has no jobs or no vehicles, and so needs no search. */
export function trivialSolution({ tasks, kinds }: Model): Snapshot | undefined {
  return tasks.count > 0 && kinds.length > 0
    ? undefined
    : { routes: [], pool: allJobs(tasks), vehicles: [] };
}

/** What one thread keeps of a problem, and the two steps of solving it. */
export class Search {
  private readonly neighbours: Neighbours;
  private readonly order: JobOrder;

  constructor(private readonly model: Model) {
    this.neighbours = findNeighbours(model);
    this.order = new JobOrder(model);
  }

  start(budget: SearchBudget): { first: Snapshot; cooling: Cooling } {
    const first = firstSolution(this.model, this.neighbours, this.order, budget);
    return { first, cooling: coolingFor(this.model, first, this.neighbours) };
  }

  /** Anneals until the budget is spent. Returns the best solution that it saw, and the last. */
  anneal(
    from: Snapshot,
    cooling: Cooling,
    seed: number,
    budget: SearchBudget,
  ): { best: Snapshot; last: Snapshot } {
    const solution = new Solution(this.model, from);
    const annealing = new Annealing(solution, this.neighbours, this.order, seededRandom(seed));
    const startShare = budget.share;
    for (let left = budget.totalWork; left > 0 && budget.allows(); left -= BATCH) {
      const temperature = temperatureAt(cooling, (budget.share - startShare) / (1 - startShare));
      const count = Math.min(left, BATCH);
      for (let done = 0; done < count; done++) annealing.iterate(temperature);
      budget.spend(count);
    }
    return { best: annealing.best.snapshot(), last: solution.snapshot() };
  }
}
