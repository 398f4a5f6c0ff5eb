import type { Points } from '@nnchain/spatial-index';
import {
  checkList,
  checkNumber,
  checkOptions,
  inputError,
  readPolygon,
  type Polygon,
} from '@nnchain/spatial-index/toolkit';
import { Contours, signedArea, type Ring } from './contours';
import { readSkeleton, type Skeleton } from './skeleton';
import { straightSkeleton, type SkeletonOptions } from './straight-skeleton';

/** GeoJSON's coordinates: polygons of closed rings, the outer one counter-clockwise and holes clockwise. */
export type MultiPolygon = [x: number, y: number][][][];

export interface OffsetOptions extends SkeletonOptions {
  /** The skeleton of these same rings, if you have it already. */
  skeleton?: Skeleton;
}

/**
 * For each distance, the polygon with its edges moved that far inward, or outward if it is negative. Corners are mitred.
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
  const { skeleton, onProgress } = checkOptions(options, ['skeleton', 'onProgress']);
  const list = Array.from(checkList(distances, 'distances'), (value, at) =>
    checkNumber(value, `distances[${at}]`),
  );
  const furthest = list.reduce((most, distance) => Math.max(most, -distance), 0);
  const outside = furthest > 0 ? contoursOutside(readPolygon(rings), furthest, { onProgress }) : [];
  let inside: Contours | undefined;
  return list.map((distance) => {
    if (distance < 0) return grown(outside, -distance);
    inside ??= new Contours(
      skeleton ? readSkeleton(skeleton) : straightSkeleton(rings, { onProgress }),
    );
    return inside.at(distance);
  });
}

/** The outside is a frame with the outer ring as its hole, and then each of the polygon's holes. */
function contoursOutside(polygon: Polygon, furthest: number, options: SkeletonOptions): Contours[] {
  const { x, y, ringOf } = polygon;
  if (x.length === 0) return [];
  const rings = polygon.isReversed.map((): Ring => []);
  ringOf.forEach((ring, at) => rings[ring].push([x[at], y[at]]));
  // The frame moves in as the mitres move out, and they must not meet.
  const size = x.reduce(
    (most, _, at) => Math.max(most, Math.abs(x[at] - x[0]), Math.abs(y[at] - y[0])),
    0,
  );
  const half = 2 * (size + furthest * (1 + longestMitre(polygon)));
  if (!Number.isFinite(Math.abs(x[0]) + Math.abs(y[0]) + half)) {
    throw inputError(
      'ERR_RANGE',
      `the offset by ${-furthest} is too large for floating-point numbers`,
    );
  }
  const [left, right, bottom, top] = [x[0] - half, x[0] + half, y[0] - half, y[0] + half];
  const frame = {
    coords: Float64Array.of(left, bottom, right, bottom, right, top, left, top),
    dimension: 2,
  };
  return rings.map(
    (ring, at) => new Contours(straightSkeleton(at === 0 ? [frame, ring] : [ring], options)),
  );
}

/** The speed of the fastest vertex of the outer ring. */
function longestMitre({ x, y, next, previous, ringOf }: Polygon): number {
  const direction = (from: number, to: number): number =>
    Math.atan2(y[to] - y[from], x[to] - x[from]);
  let longest = 1;
  for (let at = 0; ringOf[at] === 0; at++) {
    const turn = direction(at, next[at]) - direction(previous[at], at);
    longest = Math.max(longest, 1 / Math.abs(Math.cos(turn / 2)));
  }
  return longest;
}

/** What is left of the outside, turned inside out. A polygon stays in one piece as it grows. */
function grown(outside: Contours[], distance: number): MultiPolygon {
  const rings = outside
    .flatMap((contours) => contours.at(distance).flat())
    .map((ring) => ({ ring: ring.reverse(), area: signedArea(ring) }))
    .sort((a, b) => b.area - a.area);
  // The last is the frame.
  return rings.length > 1 ? [rings.slice(0, -1).map(({ ring }) => ring)] : [];
}
