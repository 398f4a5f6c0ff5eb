import type { Roads } from './network/roads';
import { placeStops, type Stops } from './stops/place-stops';
import { Streets } from './stops/streets';

/**
 * Each stop's place on its street, from which `costTable` measures, as flat x and y; and the metres to that place.
 *
 * @example
 * ```js
 * import { createRoads, snapStops } from '@nnchain/routing';
 *
 * const roads = createRoads({ coordinates: [[0, 0], [8, 0]], arcs: [[0, 1, 8], [1, 0, 8]] });
 * const { snapped, offRoad } = snapStops(roads, [[4, 3]]);
 * console.log(snapped.join(), offRoad[0]); // 4,0 3
 * ```
 */
export function snapStops(
  roads: Roads,
  stops: Stops,
): { snapped: Float64Array; offRoad: Float64Array } {
  const { snapped, offRoad } = placeStops(Streets.of(roads, false), stops);
  return { snapped, offRoad };
}
