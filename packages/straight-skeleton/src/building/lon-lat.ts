import type { Points } from '@nnchain/spatial-index';
import { inputError, METRES_PER_DEGREE, readPoints } from '@nnchain/spatial-index/toolkit';
import type { Ring } from '../contours';

/** The rings in metres east and north of their first vertex. */
export function inMetres(rings: readonly Points[]): Ring[] {
  const sets = rings.map((ring, at) => readPoints(ring, { name: `rings[${at}]` }));
  const [lon, lat] = sets.at(0)?.coords ?? [];
  const eastward = METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  return sets.map(({ coords, dimension, count }, ring) =>
    Array.from({ length: count }, (_, at) => {
      const [x, y] = [coords[at * dimension], coords[at * dimension + 1]];
      if (!(Math.abs(x) <= 360 && Math.abs(y) <= 90))
        throw inputError(
          'ERR_RANGE',
          `rings[${ring}][${at}] is (${x}, ${y}), which is not a longitude and a latitude`,
        );
      const east = x - lon - 360 * Math.round((x - lon) / 360);
      return [east * eastward, (y - lat) * METRES_PER_DEGREE];
    }),
  );
}
