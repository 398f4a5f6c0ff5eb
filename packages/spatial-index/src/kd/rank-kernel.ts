import { instantiateWasm } from '../toolkit/wasm-module';
import { RANK_BYTES } from './rank-bytes';

/** The longest side of the grid. Its squared diagonal fits in 24 bits. */
export const GRID = 2800;
export const MAX_POINTS = 32;
/** A candidate's number takes this many bits. The highest number stands for the nearest edge of the grid. */
export const NUMBER_BITS = 7;
export const EDGE = 127;
export const RANKS = 10;

/**
 * Finds the nearest candidates of a few points, all on an integer grid, where a place is x + 2¹⁶y.
 * A rank is 2⁷ times a squared distance, plus the candidate's number.
 */
export interface RankKernel {
  points: Int32Array;
  candidates: Int32Array;
  /** For each four points: their nearest candidates, then their second nearest, and so on. */
  ranks: Int32Array;
  rank(pointCount: number, candidateCount: number, corner: number): void;
}

/** It keeps nothing between calls, so all trees share one. */
let shared: RankKernel | undefined;

/** Undefined where WebAssembly cannot be had. */
export function rankKernel(): RankKernel | undefined {
  if (shared) return shared;
  // rank.wat fixes where the three lists start. They end within 512 doubles.
  const instance = instantiateWasm<'rank'>(RANK_BYTES, 512);
  if (!instance) return undefined;
  const { buffer, exports } = instance;
  return (shared = {
    points: new Int32Array(buffer, 0, MAX_POINTS),
    candidates: new Int32Array(buffer, 128, EDGE + 1),
    ranks: new Int32Array(buffer, 1024, MAX_POINTS * RANKS),
    rank: exports.rank,
  });
}
