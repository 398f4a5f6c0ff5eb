import type { Points } from '@nnchain/spatial-index';
import { checkList, checkNumber, checkOptions } from '@nnchain/spatial-index/toolkit';
import { Contours, type Contour } from './contours';
import { Outside } from './outside';
import { readSkeleton, type Skeleton } from './skeleton';
import { sweep, type SkeletonOptions } from './straight-skeleton';
import { slowestOf } from './wavefront/speeds';
import { Wavefront } from './wavefront/wavefront';

/** GeoJSON's coordinates: polygons of closed rings, the outer one counter-clockwise and holes clockwise. */
export type MultiPolygon = [x: number, y: number][][][];

export interface OffsetOptions extends SkeletonOptions {
  /** The skeleton of these same rings and speeds, if you have it already. */
  skeleton?: Skeleton;
}

/**
 * For each distance, the polygon with its edges moved that far inward, or outward if it is negative. Corners are mitred.
 * With `speeds`, each edge moves by the distance times its speed.
 *
 * @example
 * ```js
 * import { offsetPolygon } from '@nnchain/straight-skeleton';
 *
 * const rings = [[[0, 0], [10, 0], [10, 4], [0, 4]]];
 * const [inside] = offsetPolygon(rings, [1]);
 * console.log(inside[0][0].join(' ')); // 9,1 9,3 1,3 1,1 9,1
 * ```
 */
export function offsetPolygon(
  rings: readonly Points[],
  distances: ArrayLike<number>,
  options: OffsetOptions = {},
): MultiPolygon[] {
  const { skeleton, speeds, onProgress } = checkOptions(options, [
    'skeleton',
    'speeds',
    'onProgress',
  ]);
  const list = Array.from(checkList(distances, 'distances'), (value, at) =>
    checkNumber(value, `distances[${at}]`),
  );
  const furthest = list.reduce((most, distance) => Math.max(most, -distance), 0);
  let inside: Contours | undefined;
  let outside: Outside | undefined;
  const contoursAt = (distance: number): Contour[][] => {
    if (distance < 0) {
      outside ??= new Outside(rings, furthest, { speeds, onProgress });
      // A polygon stays in one piece as it grows.
      const contours = outside.at(-distance).flat();
      return contours.length > 0 ? [contours.sort((a, b) => b.area - a.area)] : [];
    }
    inside ??= new Contours(
      skeleton ? readSkeleton(skeleton) : sweep(new Wavefront(rings, true, speeds), onProgress),
      0,
      slowestOf(speeds),
    );
    return inside.at(distance);
  };
  return list.map((distance) =>
    contoursAt(distance).map((polygon) => polygon.map(({ ring }) => ring)),
  );
}
