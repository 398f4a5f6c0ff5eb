import { seededRandom } from '@nnchain/spatial-index/toolkit';
import { isLinked, linksOf } from '../tours/links';
import { cycleLength, type Network } from '../network';
import { shuffled } from '../tours/permutations';
import type { CrossTask, Outcome } from '../tasks/tasks';
import { AlternatingCycles } from './alternating-cycles';
import { countOf } from './edge-counts';
import { Repair } from './repair';
import { TrialTour } from './trial-tour';

/** A smaller gain, as a share of a typical short edge, may be rounding. */
const TOLERANCE = 1e-9;

/**
 * Edge assembly crossover, after Nagata and Kobayashi. The edges in which a tour and a donor differ
 * make alternating cycles. Each is tried on the tour: its edges are exchanged, the subtours are
 * joined again, and the result is kept if it gains more than the diversity that it loses is worth.
 */
export class Crossover {
  private readonly tour: TrialTour;
  private readonly cycles: AlternatingCycles;
  private readonly repair: Repair;
  private readonly donorLinks: Int32Array;
  /** The cycles of the current trial. */
  private set = new Int32Array(0);
  private changes: number[] = [];
  private work = 0;

  constructor(private readonly network: Network) {
    const { size } = network.costs;
    this.tour = new TrialTour(size);
    this.cycles = new AlternatingCycles(size);
    this.repair = new Repair(this.tour, network);
    this.donorLinks = new Int32Array(2 * size);
  }

  run(task: CrossTask): Outcome {
    const { tour, cycles } = this;
    const set = (this.set = new Int32Array(task.stage.cycles));
    const random = seededRandom(task.seed);
    this.changes = [];
    this.work = this.repair.work = 0;
    tour.reset(task.order);
    cycles.find(tour.links, linksOf(task.donor, this.donorLinks), random);
    for (const cycle of shuffled(cycles.count, random)) {
      if (!this.isIntact(cycle)) continue;
      set[0] = cycle;
      for (let size = 1; !this.trySet(size, task) && size < set.length; size++) {
        set[size] = this.cycleNearSet(size, random);
        if (set[size] < 0) break;
      }
    }
    const order = tour.order.slice();
    const work = 10 + Math.ceil(tour.size / 40 + this.work / 8 + this.repair.work / 10);
    const length = cycleLength(this.network.costs, order);
    return { order, length, work, changes: Int32Array.from(this.changes) };
  }

  /** Tries the first `size` cycles of the set together, and says whether they were kept. */
  private trySet(size: number, task: CrossTask): boolean {
    const { tour, set } = this;
    const { nodes, starts } = this.cycles;
    const { costs } = this.network;
    let gain = 0;
    for (let i = 0; i < size; i++) {
      const end = starts[set[i] + 1];
      for (let at = starts[set[i]], before = nodes[end - 1]; at < end; at += 2) {
        gain += costs.between(nodes[at], nodes[at + 1]) - costs.between(before, nodes[at]);
        before = nodes[at + 1];
        this.work++;
      }
    }
    // Repairs seldom gain, so a set that loses without them is not worth a trial.
    if (gain <= 0) return false;

    for (let i = 0; i < size; i++) this.exchange(set[i]);
    gain -= this.repair.run(task.stage.reach, gain);
    const price = gain > 0 ? task.temperature * this.entropyLost(task) : Infinity;
    const isKept = gain > Math.max(0, price) + TOLERANCE * task.scale;
    if (isKept) this.keep();
    else tour.undo();
    return isKept;
  }

  private exchange(cycle: number): void {
    const { nodes, starts } = this.cycles;
    const first = starts[cycle];
    const end = starts[cycle + 1];
    for (let at = first; at < end; at += 2) this.tour.remove(nodes[at], nodes[at + 1]);
    for (let at = first; at < end; at += 2)
      this.tour.add(nodes[at > first ? at - 1 : end - 1], nodes[at]);
    this.work += end - first;
  }

  /** Whether the tour still has the cycle's own edges and lacks the donor's. Repairs can spoil that. */
  private isIntact(cycle: number): boolean {
    const { nodes, starts } = this.cycles;
    const { links } = this.tour;
    const end = starts[cycle + 1];
    for (let at = starts[cycle], before = nodes[end - 1]; at < end; at += 2) {
      if (isLinked(links, before, nodes[at]) || !isLinked(links, nodes[at], nodes[at + 1]))
        return false;
      before = nodes[at + 1];
    }
    return true;
  }

  /** An intact cycle through a neighbour of a node of the set, or -1 if a few draws find none. */
  private cycleNearSet(size: number, random: () => number): number {
    const { set } = this;
    const { nodes, starts, cycleOf } = this.cycles;
    const { perStop, stops } = this.network.neighbours;
    const pick = (from: number, to: number): number => from + ((random() * (to - from)) | 0);
    for (let draw = 0; draw < 16; draw++) {
      const member = set[pick(0, size)];
      const node = nodes[pick(starts[member], starts[member + 1])];
      const neighbour = stops[node * perStop + pick(0, perStop)];
      const cycle = neighbour < 0 ? -1 : cycleOf[neighbour];
      if (cycle >= 0 && set.lastIndexOf(cycle, size - 1) < 0 && this.isIntact(cycle)) return cycle;
    }
    return -1;
  }

  /** The fall in −Σ f ln f over the edges' counts f: the edge entropy, times the number of members. */
  private entropyLost({ counts }: CrossTask): number {
    const { tour } = this;
    const { log } = tour;
    let lost = 0;
    for (let at = 0; at < tour.logLength; at += 3) {
      if (!tour.isNetChange(at)) continue;
      const count = countOf(counts, log[at], log[at + 1]);
      lost += log[at + 2] > 0 ? riseAfter(count) : -riseAfter(Math.max(count - 1, 0));
    }
    return lost;
  }

  private keep(): void {
    const { log, logLength } = this.tour;
    for (let at = 0; at < logLength; at++) this.changes.push(log[at]);
    this.tour.keep();
  }
}

/**
 * (f + 1) ln(f + 1) − f ln f, less a constant that cancels. It is summed from a series, since the last
 * bit of Math.log differs between engines, and then so would the tour.
 */
function riseAfter(count: number): number {
  while (rises.length <= count) {
    const f = rises.length;
    const x = 1 / (2 * f);
    // The rise is close to 1 + ln(f + ½), and ln((f + ½) / (f − ½)) is 2 artanh(1 / 2f).
    rises.push(rises[f - 1] + 2 * (x + (x * x * x) / 3));
  }
  return rises[count];
}
const rises = [0, 1.3863];
