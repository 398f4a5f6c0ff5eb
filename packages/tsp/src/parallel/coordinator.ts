import { Deadline } from '@nnchain/spatial-index/toolkit';
import { Budget } from '../search/budget';
import { runBatch, TaskRunner } from '../search/tasks/task-runner';
import type { Outcome, Task } from '../search/tasks/tasks';
import { solveSteps } from '../solve-steps';
import type { Tour } from '../tour';
import type { Report, SolveOrder } from './messages';
import { unpackProblem } from './packed-costs';
import { RemoteRunner } from './remote-runner';

/** Milliseconds of work after which the coordinator reads its messages, where an abort may wait. */
const LISTEN_INTERVAL = 50;

/** Runs the search, in a worker of its own, and deals its tasks out to the task workers. */
export async function coordinate(
  order: SolveOrder,
  report: (report: Report) => void,
): Promise<Tour> {
  const { kicks, seed, flag } = order;
  const effort = {
    timeLimit: Deadline.at(order.deadline).left,
    kicks,
    seed,
    signal: {
      get aborted() {
        return Atomics.load(flag, 0) !== 0;
      },
    },
    onProgress: (done: number, total: number) => report({ done, total }),
  };
  const remotes = order.ports.map((port) => new RemoteRunner(port));
  const budget = new Budget(effort, Math.max(1, remotes.length));
  const runner = new TaskRunner();
  let listened = performance.now();

  async function runHere(tasks: Task[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const task of tasks) {
      if (performance.now() > listened + LISTEN_INTERVAL) {
        await new Promise((resolve) => setTimeout(resolve));
        listened = performance.now();
      }
      outcomes.push(...runBatch([task], runner, budget));
    }
    return outcomes;
  }

  async function dealOut(tasks: Task[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    let dealt = 0;
    async function feed(remote: RemoteRunner): Promise<void> {
      while (dealt < tasks.length && budget.allows()) {
        const at = dealt++;
        outcomes[at] = await remote.run(tasks[at], budget.deadline.date);
        budget.spend(outcomes[at].work);
      }
    }
    // A worker has a second short task waiting, so that it never waits for the coordinator. Cells
    // are long tasks, and one that waited behind another could leave the other workers idle.
    const feeders = tasks[0].kind === 'improve' ? remotes : [...remotes, ...remotes];
    await Promise.all(feeders.map(feed));
    return outcomes;
  }

  const steps = solveSteps(unpackProblem(order.problem), order.route, undefined, budget);
  for (let step = steps.next(); ;) {
    if (step.done) return step.value;
    const isShared = remotes.length > 0 && step.value.length > 1;
    step = steps.next(await (isShared ? dealOut : runHere)(step.value));
  }
}
