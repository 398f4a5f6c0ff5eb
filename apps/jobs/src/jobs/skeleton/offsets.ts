import { readPolygon } from '@nnchain/spatial-index/toolkit';
import { offsetPolygon, type MultiPolygon, type Skeleton } from '@nnchain/straight-skeleton';
import { isRefusal } from '../../messages';
import type { XY } from '../../scene/geometry';
import { AS_GIVEN, type LocalPlane } from './local-plane';

/** In metres. Degrees are rounded to a few nanometres. */
const NUDGES = [1e-7, 1e-6, 1e-5, 1e-4];

/** The offsets in the plane. Where writing one in degrees would make its rings cross, it is taken a hair further. */
export function offsetsOf(
  rings: XY[][],
  distances: number[],
  skeleton: Skeleton,
  plane: LocalPlane,
): MultiPolygon[] {
  const isValid = (polygon: XY[][]): boolean => {
    try {
      readPolygon(polygon.map((ring) => ring.map(plane.toFile)));
      return true;
    } catch (error) {
      if (isRefusal(error)) return false;
      throw error;
    }
  };
  return offsetPolygon(rings, distances, { skeleton }).map((polygons, at) => {
    if (plane === AS_GIVEN || polygons.every(isValid)) return polygons;
    const further = NUDGES.map((nudge) => distances[at] + Math.sign(distances[at]) * nudge);
    return (
      offsetPolygon(rings, further, { skeleton }).find((other) => other.every(isValid)) ?? polygons
    );
  });
}
