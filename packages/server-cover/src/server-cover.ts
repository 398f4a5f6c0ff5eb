import type { ProgressCallback } from '@nnchain/nnc-core';
import type { Metric } from '@nnchain/spatial-index';
import { checkChoice, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { chainCover } from './chain-cover';
import { coverOf, emptyCover, totalCost, type Cover } from './cover';
import { exactCover, MAX_EXACT_CLIENTS } from './exact-cover';
import { greedyAssignment } from './greedy-cover';
import { Instance, type Places } from './instance';
import { refine } from './refine';
import { onSortedLine } from './sorted-line';

export type CoverMethod = 'chain' | 'exact' | 'greedy' | 'refined';

export interface CoverOptions {
  /** Default: the best that is quick at this size. */
  method?: CoverMethod;
  /** A disk costs its radius to this power, which is above 0. Default: 1. */
  alpha?: number;
  metric?: Metric;
  onProgress?: ProgressCallback;
}

export interface ServerCover extends Cover {
  cost: number;
  /** The method that ran. */
  method: CoverMethod;
}

/** Without a method, 'exact' is picked up to this many clients, and 'refined' up to this many items in all. */
const QUICK_EXACT_CLIENTS = 30_000;
const QUICK_REFINED_ITEMS = 2_000_000;

/**
 * Gives each server a radius, so that every client is in a disk and the sum of radius^alpha is low.
 *
 * @example
 * ```js
 * import { serverCover } from '@nnchain/server-cover';
 *
 * const { radii, cost } = serverCover([10, 18, 31], [5, 14, 30]);
 * console.log(radii.join(), cost); // 0,4,1 5
 * ```
 */
export function serverCover(
  clients: Places,
  servers: Places,
  options: CoverOptions = {},
): ServerCover {
  const {
    metric = 'euclidean',
    alpha = 1,
    onProgress,
  } = checkOptions(options, ['method', 'alpha', 'metric', 'onProgress']);
  if (checkNumber(alpha, 'alpha') <= 0)
    throw inputError('ERR_RANGE', `alpha is ${alpha}, but must be above 0`);
  const instance = new Instance(clients, servers, metric, alpha);
  const method = checkChoice(options.method ?? bestMethod(instance), 'method', [
    'chain',
    'exact',
    'greedy',
    'refined',
  ]);
  checkFit(method, instance);
  const { radii, assignment } = solve(method, instance, onProgress);
  const cost = totalCost(instance, radii);
  if (cost === Infinity)
    throw inputError(
      'ERR_RANGE',
      `alpha is ${alpha}, at which the cost overflows; use larger units`,
    );
  if (cost < 1e-300 && alpha > 1 && radii.some((radius) => radius > 0)) {
    throw inputError(
      'ERR_RANGE',
      `alpha is ${alpha}, at which the cost vanishes; use smaller units`,
    );
  }
  return { radii, cost, assignment, method };
}

function solve(method: CoverMethod, instance: Instance, onProgress?: ProgressCallback): Cover {
  if (instance.clients.count === 0) return emptyCover(0, instance.servers.count);
  if (method === 'chain')
    return onSortedLine(instance, (clients, servers) => chainCover(clients, servers, onProgress));
  if (method === 'exact')
    return onSortedLine(instance, (clients, servers) =>
      exactCover(instance, clients, servers, onProgress),
    );
  if (method === 'greedy') return coverOf(instance, greedyAssignment(instance, onProgress));

  const stage =
    (number: number): ProgressCallback =>
    (done, total) =>
      onProgress?.(500 * number + Math.floor((500 * done) / total), 1000);
  const greedy = coverOf(instance, greedyAssignment(instance, stage(0)));
  const refined = coverOf(instance, refine(instance, greedy.assignment, stage(1)));
  onProgress?.(1000, 1000);
  return totalCost(instance, refined.radii) < totalCost(instance, greedy.radii) ? refined : greedy;
}

function bestMethod({ dimension, clients, servers, alpha }: Instance): CoverMethod {
  if (dimension > 1)
    return clients.count + servers.count <= QUICK_REFINED_ITEMS ? 'refined' : 'greedy';
  if (alpha === 1) return clients.count <= QUICK_EXACT_CLIENTS ? 'exact' : 'chain';
  return clients.count <= MAX_EXACT_CLIENTS ? 'exact' : 'greedy';
}

function checkFit(method: CoverMethod, { dimension, alpha, clients, servers }: Instance): void {
  const refuse = (reason: string): Error =>
    inputError('ERR_UNSUPPORTED', `method '${method}' ${reason}`);
  if (method === 'chain' && alpha !== 1)
    throw refuse(`needs alpha 1, not ${alpha}; use 'exact' or 'greedy'`);
  // With nothing at all, there is no dimension to fit.
  if (servers.count === 0 || method === 'greedy') return;
  if (method === 'refined' && dimension === 1)
    throw refuse("is for the plane and above; on a line, use 'exact' or 'chain'");
  if (method !== 'refined' && dimension > 1)
    throw refuse(`is for a line, not ${dimension} dimensions; use 'refined' or 'greedy'`);
  if (method === 'exact' && clients.count > MAX_EXACT_CLIENTS) {
    const advice = "use 'chain' or 'greedy'";
    throw inputError(
      'ERR_TOO_LARGE',
      `method 'exact' takes at most ${MAX_EXACT_CLIENTS} clients, not ${clients.count}; ${advice}`,
    );
  }
}
