import type { Budget } from './budget';
import { DoubleBridge } from './double-bridge';
import { Journal } from './journal';
import { LinKernighan, MAX_DEPTH } from './lin-kernighan';
import type { Network } from './network';
import { TwoLevelTour } from './two-level-tour';
import { WorkQueue } from './work-queue';

/** Searches between two looks at the budget. */
const CHECK_INTERVAL = 64;
/** One kick takes about as long as this many nodes of the first descent. */
const KICK_WEIGHT = 6;

/** When kicks have long been fruitless, this many are made at once and kept, whatever they cost. */
const SHAKE = 10;

interface Snapshot {
  order: Int32Array;
  length: number;
}

/** Descends to a local optimum; then kicks, descends again, and takes that back if it is longer. */
export class ChainedSearch {
  private readonly tour: TwoLevelTour;
  private readonly moves: LinKernighan;
  private readonly journal: Journal;
  private readonly queue: WorkQueue;
  private searches = 0;
  /** The share of the fixed work that is done. */
  private share = 0;

  constructor(
    private readonly network: Network,
    private readonly start: Int32Array,
    private readonly budget: Budget,
  ) {
    this.tour = new TwoLevelTour(start);
    this.moves = new LinKernighan(this.tour, network);
    this.journal = new Journal(this.tour, network.costs);
    this.queue = new WorkQueue(start.length);
  }

  /** Returns the best tour found, from node 0. */
  run(kicks: number): Int32Array {
    const { tour, budget } = this;
    for (let node = 0; node < tour.size; node++) {
      if (node % 4096 === 0 && !budget.allows(0)) return tour.toOrder();
      this.moves.measureNeighbours(node);
    }
    const share = tour.size / (tour.size + KICK_WEIGHT * kicks);
    // Shallow moves bring most of the gain for little work, which counts when time is short.
    const isDone = this.descend(1, 0, share / 3) && this.descend(MAX_DEPTH, share / 3, share);
    return isDone ? this.kickRepeatedly(kicks, share) : tour.toOrder();
  }

  /** Searches from every node until none has a move. Returns false if the budget ends first. */
  private descend(depth: number, fromShare: number, toShare: number): boolean {
    const { queue, start } = this;
    for (const node of start) queue.push(node);
    while (queue.length > 0) {
      this.share = toShare - ((toShare - fromShare) * queue.length) / start.length;
      if (!this.improveNext(depth)) return false;
      this.journal.keep();
    }
    return true;
  }

  private kickRepeatedly(kicks: number, fromShare: number): Int32Array {
    const { tour, journal, queue, budget } = this;
    const bridge = new DoubleBridge(tour, this.network, budget.seed);
    const patience = 200 + tour.size;
    let record: Snapshot | undefined;
    for (let kick = 0, fruitless = 0, goesOn = true; goesOn && kick < kicks; kick++) {
      this.share = fromShare + ((1 - fromShare) * kick) / kicks;
      const isStuck = fruitless > patience;
      if (isStuck) record = this.returnToBest(record);
      for (let i = isStuck ? SHAKE : 1; i > 0; i--) bridge.kick(journal, queue);
      goesOn = queue.length > 0 || budget.allows(this.share);
      while (goesOn && queue.length > 0) goesOn = this.improveNext(MAX_DEPTH);
      fruitless = isStuck || journal.change < 0 ? 0 : fruitless + 1;
      if (journal.change > 0 && !isStuck) journal.undo();
      else journal.keep();
    }
    return record ? this.returnToBest(record).order : tour.toOrder();
  }

  /** Goes on from the shorter of the tour and the record, and returns that as the new record. */
  private returnToBest(record: Snapshot | undefined): Snapshot {
    const order = this.tour.toOrder();
    let length = this.network.costs.between(order[order.length - 1], order[0]);
    for (let at = 1; at < order.length; at++)
      length += this.network.costs.between(order[at - 1], order[at]);
    if (!record || length <= record.length) return { order, length };
    this.tour.reset(record.order);
    return record;
  }

  /** Makes a move from the next queued node, if it has one. Returns false once the budget is spent. */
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
    return this.searches !== 0 || this.budget.allows(this.share);
  }
}
