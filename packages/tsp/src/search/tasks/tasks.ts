// The search is a generator. It yields batches of tasks that do not depend on one another, and is
// resumed with their outcomes, so the same code runs on one thread or on many.
import type { Budget } from '../budget';
import type { Network } from '../network';
import type { EdgeCounts } from '../population/edge-counts';

/** A descent from `order`, and then kicks. */
export interface Improvement {
  network: Network;
  order: Int32Array;
  /** The nodes to descend from, if not all. */
  pending?: Int32Array;
  kicks: number;
}

export interface ImproveTask extends Improvement {
  kind: 'improve';
  seed: number;
}

/** Makes a member of the population: a random tour, guided by `order`, and a descent. */
export interface MemberTask {
  kind: 'member';
  network: Network;
  order: Int32Array;
  seed: number;
}

/** How hard a crossover tries. */
export interface Stage {
  /** How many nodes from a segment's ends a repair looks at. */
  reach: number;
  /** The most cycles that are tried together. */
  cycles: number;
}

/** Improves `order` with edges from `donor`. */
export interface CrossTask {
  kind: 'cross';
  network: Network;
  order: Int32Array;
  donor: Int32Array;
  counts: EdgeCounts;
  /** The typical cost of a short edge. */
  scale: number;
  /** The gain that makes up for losing one unit of the population's edge entropy. */
  temperature: number;
  stage: Stage;
  seed: number;
}

export type Task = ImproveTask | MemberTask | CrossTask;

export interface Outcome {
  order: Int32Array;
  length: number;
  work: number;
  /** From a crossover: two nodes and then 1 or -1, for each edge that came or went. */
  changes?: Int32Array;
}

/** Once the budget has ended, tasks may be left out, and their outcomes are missing from the end. */
export type Steps<Result> = Generator<Task[], Result, Outcome[]>;

/** Says whether to go on. Tasks ask it often. */
export type Allowance = Pick<Budget, 'allows'>;
