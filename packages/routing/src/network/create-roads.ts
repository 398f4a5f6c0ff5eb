import type { Points } from '@nnchain/spatial-index';
import { checkList, checkNumber, inputError, readPoints } from '@nnchain/spatial-index/toolkit';
import { checkArcCount, checkMetric, type Roads } from './roads';

export interface RoadsInput {
  coordinates: Points;
  /** `[from, to, length, seconds?]` for each arc, or a flat typed array of from, to and length. */
  arcs: readonly ArrayLike<number>[] | Float64Array | Float32Array | Int32Array | Uint32Array;
  /** 'haversine' if the coordinates are `[lon, lat]`. Default: 'euclidean'. */
  metric?: Roads['metric'];
}

const WEIGHT = { min: 0, max: 1e100 };

/**
 * A network from one-way arcs between nodes, which are numbered from 0.
 *
 * @example
 * ```js
 * import { createRoads } from '@nnchain/routing';
 *
 * const roads = createRoads({ coordinates: [[0, 0], [9, 0]], arcs: [[0, 1, 9], [1, 0, 12]] });
 * console.log(roads.heads.join()); // 1,0
 * ```
 */
export function createRoads(input: RoadsInput): Roads {
  if (Object(input) !== input) {
    throw inputError('ERR_TYPE', 'createRoads takes an object with coordinates and arcs');
  }
  const metric = checkMetric(input.metric ?? 'euclidean');
  const points = readPoints(input.coordinates, { metric, name: 'coordinates' });
  if (points.dimension !== 2) {
    throw inputError('ERR_SHAPE', `coordinates has ${points.dimension} axes, not 2`);
  }
  const list = checkList(input.arcs, 'arcs');
  const isFlat = !Array.isArray(list);
  const count = isFlat ? list.length / 3 : list.length;
  if (!Number.isInteger(count)) {
    throw inputError('ERR_SHAPE', `arcs has ${list.length} numbers, not a multiple of 3`);
  }
  checkArcCount(count);
  const [tails, heads] = [new Int32Array(count), new Int32Array(count)];
  const [lengths, seconds] = [new Float64Array(count), new Float64Array(count).fill(NaN)];
  const node = { min: 0, max: points.count - 1, integer: true };

  function field(arc: number, at: number): number {
    const value = isFlat ? list[3 * arc + at] : (list[arc] as unknown[])[at];
    const limits = at < 2 ? node : WEIGHT;
    const isInRange = typeof value === 'number' && value >= 0 && value <= limits.max;
    if (isInRange && (at >= 2 || Number.isInteger(value))) return value;
    return checkNumber(value, `arcs[${arc}][${at}]`, limits);
  }

  for (let arc = 0; arc < count; arc++) {
    const item: unknown = isFlat ? list : list[arc];
    const row =
      isFlat || Array.isArray(item) ? (item as unknown[]) : checkList(item, `arcs[${arc}]`);
    if (!isFlat && row.length !== 3 && row.length !== 4) {
      const expected = '[from, to, length, seconds?]';
      throw inputError('ERR_SHAPE', `arcs[${arc}] has ${row.length} items, not ${expected}`);
    }
    tails[arc] = field(arc, 0);
    heads[arc] = field(arc, 1);
    lengths[arc] = field(arc, 2);
    if (!isFlat && row[3] !== undefined) seconds[arc] = field(arc, 3);
  }
  const coordinates = { ...points, coords: points.coords.slice() };
  const flags = new Uint8Array(count);
  return { coordinates, metric, tails, heads, lengths, seconds, flags, restrictions: [] };
}
