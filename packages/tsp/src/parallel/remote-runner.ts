// Both ends of the line between the coordinator and a task worker.
import type { Network } from '../search/network';
import type { EdgeCounts } from '../search/population/edge-counts';
import { TaskRunner } from '../search/tasks/task-runner';
import type { Outcome, Task } from '../search/tasks/tasks';
import type { HelpOrder, Port } from './messages';
import { packCosts, unpackCosts, type PackedCosts } from './packed-costs';

/** The network and the counts are large, so they are sent only when they differ from the last ones. */
interface TaskMessage {
  task: object;
  network: (Omit<Network, 'costs'> & { costs: PackedCosts }) | undefined;
  counts: EdgeCounts | undefined;
  /** As Date.now(). */
  deadline: number;
}

/** The coordinator's end. Outcomes come back in the order of their tasks. */
export class RemoteRunner {
  private network: Network | undefined;
  private counts: EdgeCounts | undefined;
  private readonly waiting: ((outcome: Outcome) => void)[] = [];

  constructor(private readonly port: Port) {
    port.addEventListener('message', ({ data }) => this.waiting.shift()?.(data as Outcome));
    port.start?.();
  }

  run(task: Task, deadline: number): Promise<Outcome> {
    const { network } = task;
    const counts = task.kind === 'cross' ? task.counts : this.counts;
    this.port.postMessage({
      task: { ...task, network: undefined, counts: undefined },
      network:
        network === this.network ? undefined : { ...network, costs: packCosts(network.costs) },
      counts: counts === this.counts ? undefined : counts,
      deadline,
    } satisfies TaskMessage);
    this.network = network;
    this.counts = counts;
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

/** The worker's end. */
export function serveTasks({ port, flag }: HelpOrder): void {
  const runner = new TaskRunner();
  let network: Network | undefined;
  let counts: EdgeCounts | undefined;
  port.addEventListener('message', ({ data }) => {
    const message = data as TaskMessage;
    if (message.network)
      network = { ...message.network, costs: unpackCosts(message.network.costs) };
    counts = message.counts ?? counts;
    const allows = (): boolean => Atomics.load(flag, 0) === 0 && Date.now() < message.deadline;
    port.postMessage(runner.run({ ...message.task, network, counts } as Task, { allows }));
  });
  port.start?.();
}
