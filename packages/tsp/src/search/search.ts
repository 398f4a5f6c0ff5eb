import { DESCENT_WORK, KICK_WORK, type Budget } from './budget';
import { hasCells, improveCells } from './cells/improve-cells';
import { withPenalties } from './local/penalties';
import type { Network } from './network';
import { evolve } from './population/evolve';
import type { Improvement, Steps } from './tasks/tasks';

/** With less work than this for each node, a population is too small to pay, and kicks do better. */
const POPULATION_WORK = 70;
/**
 * The population's first member gets this many kicks, within these shares of the budget. On small
 * problems they find edges that no other member has.
 */
const FIRST_MEMBER = { kicks: 400, leastShare: 0.04, mostShare: 0.25 };
/** Kicks use what the population leaves: all of a budget that the caller set, and this share of the default. */
const DEFAULT_KICKS_UNTIL = 0.8;

/** A closed tour that is no longer than `start`, from any node and in either direction. */
export function* searchTour(plain: Network, start: Int32Array, budget: Budget): Steps<Int32Array> {
  const size = start.length;
  budget.plan(size, plain.isOneWay ? size / 2 : size);
  if (budget.workLeft < POPULATION_WORK * size) {
    // Against the clock, the whole descent must come before any kick.
    const kicks = budget.isTimed ? 0 : kicksForRound(budget.workLeft - DESCENT_WORK * size, size);
    const order = yield* improve({ network: plain, order: start, kicks }, budget);
    return yield* kickUntil(1, plain, order, budget);
  }

  // Costs that come with penalties of their own keep them.
  const network = plain.isOneWay ? plain : withPenalties(plain, budget);
  const descended = yield* improve({ network, order: start, kicks: 0 }, budget);
  const { kicks, leastShare, mostShare } = FIRST_MEMBER;
  const share = Math.min(Math.max((kicks * KICK_WORK) / budget.workLeft, leastShare), mostShare);
  const first = yield* kickUntil(share, network, descended, budget);
  const best = yield* evolve(network, first, budget);
  return yield* kickUntil(budget.isDefault ? DEFAULT_KICKS_UNTIL : 1, network, best, budget);
}

/** Kicks in rounds. Each is short, so that progress shows, and cells are drawn anew for the next. */
function* kickUntil(
  share: number,
  network: Network,
  start: Int32Array,
  budget: Budget,
): Steps<Int32Array> {
  let order = start;
  for (let spent = budget.share; spent < share && budget.allows(); spent = budget.share) {
    const work = (budget.workLeft * (share - spent)) / (1 - spent);
    const kicks = Math.max(kicksForRound(work, order.length), budget.isTimed ? 100 : 1);
    order = yield* improve({ network, order, pending: new Int32Array(0), kicks }, budget);
  }
  return order;
}

function kicksForRound(work: number, size: number): number {
  return Math.min(Math.round(work / KICK_WORK), 1000 + (size >> 1));
}

function* improve(improvement: Improvement, budget: Budget): Steps<Int32Array> {
  if (hasCells(improvement.network, budget)) return yield* improveCells(improvement, budget);
  const outcomes = yield [{ kind: 'improve', ...improvement, seed: budget.nextSeed() }];
  return outcomes.at(0)?.order ?? improvement.order;
}
