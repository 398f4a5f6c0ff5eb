import { jobOf } from '../model/model';
import { BestRoutes } from './best-routes';
import { Exchanges } from './exchanges';
import { JobList } from './job-list';
import type { JobOrder } from './job-order';
import type { Neighbours } from './neighbours';
import { Recreate } from './recreate';
import { Ruin } from './ruin';
import { IN_POOL, LOOSE, type Solution } from './solution';

// The shares of iterations that do something other than, or more than, ruin and recreate.
const LINK_RATE = 0.25;
const LONG_LINK_RATE = 0.7;
const VEHICLE_RATE = 0.02;
const EMPTY_RATE = 0.01;
const OPEN_RATE = 0.08;
/** Routes with more stops than this, on average, gain more from links. */
const LONG_ROUTE = 40;
/** The share of ruins that are made around a job that is not served, if there is one. */
const POOL_RATE = 0.2;
/** The most jobs from the pool that one recreate tries. */
const POOL_TRIES = 5;

/** Simulated annealing by ruin and recreate. Worth comes first: no change may serve less of it. */
export class Annealing {
  readonly best: BestRoutes;
  /** The jobs that the change took out of routes or out of the pool, and those of them that found no place. */
  private readonly loose: JobList;
  private readonly fromPool: JobList;
  private readonly unplaced: JobList;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly exchanges: Exchanges;
  private readonly hasFixedCosts: boolean;
  private readonly linkRate: number;

  constructor(
    readonly solution: Solution,
    private readonly neighbours: Neighbours,
    private readonly order: JobOrder,
    private readonly random: () => number,
  ) {
    const { tasks, kinds } = solution.model;
    this.best = new BestRoutes(solution);
    this.loose = new JobList(tasks.count);
    this.fromPool = new JobList(POOL_TRIES);
    this.unplaced = new JobList(tasks.count);
    this.ruin = new Ruin(solution, neighbours, this.loose, random);
    this.recreate = new Recreate(solution, neighbours, random);
    this.recreate.startBlinking();
    this.exchanges = new Exchanges(solution, neighbours, random);
    const isLong = solution.members.length - solution.pool.length > LONG_ROUTE * solution.usedCount;
    this.linkRate = isLong && !solution.model.isTimed ? LONG_LINK_RATE : LINK_RATE;
    this.hasFixedCosts = kinds.some((kind) => kind.fixedCost > 0);
  }

  iterate(temperature: number): void {
    const { solution, random, exchanges } = this;
    const { pool, members, routeOf, model } = solution;
    // The threshold is drawn first, so that a change can be given up as soon as it passes it.
    const limit = -temperature * Math.log(1 - random());
    const seeds = pool.length > 0 && random() < POOL_RATE ? pool : members;
    const seed = seeds[Math.floor(random() * seeds.length)];
    const slot = routeOf[seed];
    const draw = random();
    if (slot >= 0 && draw < this.linkRate) {
      if (exchanges.link(seed, limit)) this.keep(0);
    } else if (slot >= 0 && draw < this.linkRate + VEHICLE_RATE && model.kinds.length > 1) {
      if (exchanges.changeVehicle(slot, limit)) this.keep(0);
    } else {
      this.loose.size = this.fromPool.size = this.unplaced.size = 0;
      if (slot >= 0 && draw > 1 - EMPTY_RATE && this.hasFixedCosts) this.ruin.wholeRoute(slot);
      this.ruin.around(seed);
      if (!this.rebuild(pool.length > 0 ? this.takeFromPool(seed) : 0, limit)) this.undo();
    }
  }

  /** Adds jobs from the pool to the loose ones, those near the seed first. Returns their worth. */
  private takeFromPool(seed: number): number {
    const { fromPool, random } = this;
    const { pool, routeOf, model } = this.solution;
    const { width, lists } = this.neighbours;
    let worth = 0;
    for (let rank = 0; rank <= width && fromPool.size < POOL_TRIES; rank++) {
      const job =
        rank < width
          ? jobOf(model.tasks, lists[seed * width + rank])
          : pool[Math.floor(random() * pool.length)];
      if (routeOf[job] !== IN_POOL) continue;
      routeOf[job] = LOOSE;
      fromPool.add(job);
      this.loose.add(job);
      worth += model.tasks.worths[job];
    }
    return worth;
  }

  /**
   * Puts the loose jobs back, and returns whether the change is kept. `gain` is the worth that it
   * serves beyond the old solution if every one finds a place.
   */
  private rebuild(gain: number, limit: number): boolean {
    const { solution, loose, recreate, random } = this;
    const { tasks, kinds } = solution.model;
    if (!Number.isFinite(solution.addedCost)) return false;
    this.order.arrange(loose, random, solution.pool.length > 0);
    // The cheapest place is seldom in a new route, even where a new route would pay.
    const opens =
      loose.size > 0 &&
      random() < OPEN_RATE &&
      recreate.insertAlone(loose.jobs[0], Math.floor(random() * kinds.length));
    for (let at = opens ? 1 : 0; at < loose.size; at++) {
      const job = loose.jobs[at];
      if (recreate.insert(job, gain > 0 ? Infinity : limit - solution.addedCost)) continue;
      this.unplaced.add(job);
      gain -= tasks.worths[job];
      if (gain < 0) return false;
    }
    if ((gain === 0 && solution.addedCost > limit) || !solution.isFeasible) return false;
    this.updatePool();
    this.keep(gain);
    return true;
  }

  private updatePool(): void {
    const { fromPool, unplaced } = this;
    const { pool, routeOf } = this.solution;
    for (let at = 0; at < fromPool.size; at++) {
      pool[pool.lastIndexOf(fromPool.jobs[at])] = pool[pool.length - 1];
      pool.pop();
    }
    for (let at = 0; at < unplaced.size; at++) {
      pool.push(unplaced.jobs[at]);
      routeOf[unplaced.jobs[at]] = IN_POOL;
    }
  }

  private keep(gain: number): void {
    this.best.note(gain);
    this.solution.keep();
  }

  private undo(): void {
    const { solution, fromPool } = this;
    solution.undo();
    for (let at = 0; at < fromPool.size; at++) {
      const job = fromPool.jobs[at];
      solution.routeOf[job] = IN_POOL;
      if (job >= solution.model.tasks.stopCount) solution.routeOf[job + 1] = LOOSE;
    }
  }
}
