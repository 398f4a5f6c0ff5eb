import type { Network } from '../network';
import type { Allowance } from '../tasks/tasks';
import { DoubleBridge } from './double-bridge';
import { Journal } from './journal';
import { LinKernighan, MAX_DEPTH } from './lin-kernighan';
import { PenalisedCosts } from './penalties';
import { TwoLevelTour } from './two-level-tour';
import { WorkQueue } from './work-queue';

/** Searches between two looks at the clock. */
const CHECK_INTERVAL = 64;

/** Descends to a local optimum; then kicks, descends again, and takes that back if it is longer. */
export class ChainedSearch {
  private readonly tour: TwoLevelTour;
  private readonly moves: LinKernighan;
  private readonly journal: Journal;
  private readonly queue: WorkQueue;
  private start: Int32Array = new Int32Array(0);
  private allowance: Allowance = { allows: () => true };
  private measured = 0;
  private searches = 0;

  constructor(private readonly network: Network) {
    const { costs, penalties } = network;
    this.tour = new TwoLevelTour(costs.size);
    this.moves = new LinKernighan(
      this.tour,
      penalties ? { ...network, costs: new PenalisedCosts(costs, penalties) } : network,
    );
    this.journal = new Journal(this.tour, costs);
    this.queue = new WorkQueue(costs.size);
  }

  begin(order: Int32Array, allowance: Allowance): void {
    this.tour.reset(order);
    this.start = order;
    this.allowance = allowance;
    while (this.queue.length > 0) this.queue.shift();
  }

  /** Searches from the pending nodes until none has a move. Returns false if time ends first. */
  descend(depth: number, pending = this.start): boolean {
    for (; this.measured < this.tour.size; this.measured++) {
      if (this.measured % 4096 === 0 && !this.allowance.allows()) return false;
      this.moves.measureNeighbours(this.measured);
    }
    // Shallow moves bring most of the gain for little work, which counts when time is short.
    return this.settle(1, pending) && this.settle(depth, pending);
  }

  kick(kicks: number, seed: number): void {
    const { journal, queue } = this;
    const bridge = new DoubleBridge(this.tour, this.network, seed);
    for (let kick = 0, goesOn = true; goesOn && kick < kicks; kick++) {
      bridge.kick(journal, queue);
      goesOn = queue.length > 0 || this.allowance.allows();
      while (goesOn && queue.length > 0) goesOn = this.improveNext(MAX_DEPTH);
      if (journal.change > 0) journal.undo();
      else journal.keep();
    }
  }

  /** From node 0. */
  order(): Int32Array {
    return this.tour.toOrder();
  }

  private settle(depth: number, pending: Int32Array): boolean {
    const { queue } = this;
    for (let at = 0; at < pending.length; at++) queue.push(pending[at]);
    let goesOn = true;
    while (goesOn && queue.length > 0) {
      goesOn = this.improveNext(depth);
      this.journal.keep();
    }
    return goesOn;
  }

  /** Makes a move from the next queued node, if it has one. Returns false once time has ended. */
  private improveNext(depth: number): boolean {
    const { moves, queue } = this;
    const node = queue.shift();
    if (moves.search(node, 1, depth) || moves.search(node, 0, depth)) {
      const { flips, flipCount } = moves.path;
      for (let at = 0; at < 4 * flipCount; at += 4) {
        this.journal.flip(flips[at], flips[at + 1], flips[at + 2], flips[at + 3]);
        for (let i = at; i < at + 4; i++) queue.push(flips[i]);
      }
    }
    this.searches = (this.searches + 1) % CHECK_INTERVAL;
    return this.searches !== 0 || this.allowance.allows();
  }
}
