import { DESCENT_WORK, KICK_WORK, type Budget } from '../budget';
import { ChainedSearch } from '../local/chained-search';
import { MAX_DEPTH } from '../local/lin-kernighan';
import { cycleLength, type Network } from '../network';
import { Crossover } from '../population/crossover';
import { randomTour } from '../population/random-tour';
import type { Allowance, Outcome, Steps, Task } from './tasks';

const MEMBER_DEPTH = 5;
/** The work of making a member, for each node. One-way costs have half the moves to try. */
const MEMBER_WORK = 6;

/** Runs tasks on this thread. It keeps its working memory while the network stays the same. */
export class TaskRunner {
  private network: Network | undefined;
  private search: ChainedSearch | undefined;
  private crossover: Crossover | undefined;

  run(task: Task, allowance: Allowance): Outcome {
    const { network } = task;
    if (network !== this.network) this.search = this.crossover = undefined;
    this.network = network;
    if (task.kind === 'cross') return (this.crossover ??= new Crossover(network)).run(task);

    const isMember = task.kind === 'member';
    const search = (this.search ??= new ChainedSearch(network));
    search.begin(isMember ? randomTour(network, task.order, task.seed) : task.order, allowance);
    if (isMember) search.descend(MEMBER_DEPTH);
    else if (search.descend(MAX_DEPTH, task.pending)) search.kick(task.kicks, task.seed);
    const order = search.order();
    const work = isMember
      ? (network.isOneWay ? MEMBER_WORK / 2 : MEMBER_WORK) * order.length
      : KICK_WORK * task.kicks + (task.pending ? 0 : DESCENT_WORK * order.length);
    return { order, length: cycleLength(network.costs, order), work };
  }
}

/** Runs tasks in turn, until the budget ends. */
export function runBatch(tasks: Task[], runner: TaskRunner, budget: Budget): Outcome[] {
  const outcomes: Outcome[] = [];
  for (const task of tasks) {
    if (!budget.allows()) break;
    const outcome = runner.run(task, budget);
    budget.spend(outcome.work);
    outcomes.push(outcome);
  }
  return outcomes;
}

/** Runs a search to its end on this thread. */
export function runSteps<Result>(steps: Steps<Result>, budget: Budget): Result {
  const runner = new TaskRunner();
  let step = steps.next();
  while (!step.done) step = steps.next(runBatch(step.value, runner, budget));
  return step.value;
}
