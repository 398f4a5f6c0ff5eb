import { checkChoice, inputError, type PointSet } from '@nnchain/spatial-index/toolkit';
import type { Timing } from './timing';

export type Cost = 'distance' | 'time';

/** @internal A rule for the arc that follows a sequence of arcs. */
export interface Restriction {
  after: number[];
  /** The arc that is banned, or with `isOnly` an arc that must be taken. -1 is off the network. */
  next: number;
  isOnly: boolean;
}

/** A road network as one kind of traveller may use it. Treat it as read-only. */
export interface Roads {
  readonly coordinates: PointSet;
  readonly metric: 'euclidean' | 'haversine';
  /** An arc is one straight piece of road in one direction, from its tail node to its head node. */
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** @internal */
  readonly lengths: Float64Array;
  /** @internal NaN where it is not known. */
  readonly seconds: Float64Array;
  /** @internal The bits NO_STOPPING, OFF_GROUND, LOCAL_ONLY and PRIVATE. */
  readonly flags: Uint8Array;
  /** @internal */
  readonly restrictions: Restriction[];
  /** @internal For lines that were joined by position, and not at their crossings: the tolerance. */
  readonly join?: number;
  /** @internal */
  readonly timing?: Timing;
  /** @internal The names of streets, and each arc's index among them. */
  readonly names?: { list: string[]; ofArc: Int32Array };
}

export const NO_STOPPING = 1;
/** A bridge or a tunnel, which crosses other roads without meeting them. */
export const OFF_GROUND = 2;
/** Closed to through traffic. */
export const LOCAL_ONLY = 4;
/** Open only to a stop that cannot be reached without private ways. */
export const PRIVATE = 8;

/** 0 for a public arc, 1 for one for local traffic, and 2 for a private one. */
export function levelOf(flags: number): number {
  if (flags & PRIVATE) return 2;
  return flags & LOCAL_ONLY ? 1 : 0;
}

export const MAX_ARCS = 2 ** 25;

export function checkArcCount(count: number): void {
  if (count <= MAX_ARCS) return;
  const limit = `the limit of ${MAX_ARCS} one-way pieces of road`;
  throw inputError('ERR_TOO_LARGE', `the network is past ${limit}; cut out the area that you need`);
}

export function checkMetric(metric: unknown): Roads['metric'] {
  return checkChoice(metric, 'metric', ['euclidean', 'haversine']);
}

/** Each arc's cost, once `roads` and `cost` are checked. */
export function weightsOf(roads: Roads, cost: Cost = 'distance'): Float64Array {
  if (!ArrayBuffer.isView((Object(roads) as Partial<Roads>).flags)) {
    throw inputError('ERR_TYPE', 'roads must come from readOsm, roadsFromGeoJSON or createRoads');
  }
  if (checkChoice(cost, 'cost', ['distance', 'time']) === 'distance') return roads.lengths;
  const unknown = roads.seconds.findIndex(Number.isNaN);
  if (unknown < 0) return roads.seconds;
  throw inputError('ERR_UNSUPPORTED', `cost is "time", but arcs[${unknown}] has no seconds`);
}
