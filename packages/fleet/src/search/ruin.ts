import { jobOf } from '../model/model';
import type { JobList } from './job-list';
import type { Neighbours } from './neighbours';
import { LOOSE, type Solution } from './solution';

const MEAN_REMOVED = 10;
const MAX_STRING = 10;
/** The share of strings that spare a run in their middle, and the chance that the run goes on. */
const SPLIT_RATE = 0.5;
const SPARE_MORE = 0.9;

/** String removal, after Christiaens and Vanden Berghe: one string from each of a few nearby routes. */
export class Ruin {
  constructor(
    private readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly removed: JobList,
    private readonly random: () => number,
  ) {}

  around(seed: number): void {
    const { solution, random } = this;
    const { width, lists } = this.neighbours;
    const meanSize =
      (solution.members.length - solution.pool.length) / Math.max(1, solution.usedCount);
    const maxLength = Math.max(1, Math.min(MAX_STRING, meanSize));
    let strings = Math.floor(1 + random() * ((4 * MEAN_REMOVED) / (1 + maxLength) - 1));
    const first = solution.touchedCount;
    for (let at = seed * width; at < (seed + 1) * width && strings > 0; at++) {
      const slot = solution.routeOf[lists[at]];
      if (slot < 0 || this.isRuined(slot, first)) continue;
      this.removeString(slot, lists[at], maxLength);
      strings--;
    }
  }

  /** Empties a route, which may save its vehicle's fixed cost. */
  wholeRoute(slot: number): void {
    const route = this.solution.edit(slot);
    for (let at = 1; at <= route.size; at++) this.remove(route.tasks[at]);
    route.dropRemoved(this.solution.routeOf);
    this.solution.finish(slot);
  }

  private isRuined(slot: number, first: number): boolean {
    const { touched, touchedCount } = this.solution;
    for (let at = first; at < touchedCount; at++) if (touched[at] === slot) return true;
    return false;
  }

  private removeString(slot: number, task: number, maxLength: number): void {
    const { solution, random } = this;
    const route = solution.edit(slot);
    const { size, tasks } = route;
    const length = Math.min(size, Math.floor(1 + random() * Math.min(size, maxLength)));
    let spared = 0;
    if (length > 1 && length < size && random() < SPLIT_RATE)
      for (spared = 1; length + spared < size && random() < SPARE_MORE;) spared++;
    const span = length + spared;
    const position = route.positionOf(task);
    const lowest = Math.max(1, position - span + 1);
    const first =
      lowest + Math.floor(random() * (Math.min(position, size - span + 1) - lowest + 1));
    const gap = spared > 0 ? first + 1 + Math.floor(random() * (length - 1)) : first;
    for (let at = first; at < gap; at++) this.remove(tasks[at]);
    for (let at = gap + spared; at < first + span; at++) this.remove(tasks[at]);
    route.dropRemoved(solution.routeOf);
    solution.finish(slot);
  }

  private remove(task: number): void {
    const { routeOf, model } = this.solution;
    if (routeOf[task] < 0) return;
    const job = jobOf(model.tasks, task);
    routeOf[job] = LOOSE;
    if (job >= model.tasks.stopCount) routeOf[job + 1] = LOOSE;
    this.removed.add(job);
  }
}
