import { METRES_PER_DEGREE } from '@nnchain/spatial-index/toolkit';
import { wrapLongitude, type XY } from '../../scene/geometry';

/** Maps have edges of under this many degrees, and drawings have longer ones in their own units. */
const LONGEST_TYPICAL_EDGE = 0.5;

/** The plane in which a polygon is solved, and the way back to the file's coordinates. */
export interface LocalPlane {
  toPlane: (point: XY) => XY;
  toFile: (point: XY) => XY;
}

export const AS_GIVEN: LocalPlane = { toPlane: (point) => point, toFile: (point) => point };

/** Metres east and north of a place. */
export function metresAbout([lon, lat]: XY): LocalPlane {
  const eastward = METRES_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  return {
    toPlane: ([x, y]) => [
      ((Math.abs(x - lon) > 180 ? wrapLongitude(x, lon) : x) - lon) * eastward,
      (y - lat) * METRES_PER_DEGREE,
    ],
    toFile: ([x, y]) => [lon + x / eastward, lat + y / METRES_PER_DEGREE],
  };
}

export function looksLikeLonLat(rings: XY[][]): boolean {
  if (rings.some((ring) => ring.some(([x, y]) => Math.abs(x) > 360 || Math.abs(y) > 90)))
    return false;
  const lengths = rings.flatMap((ring) =>
    ring
      .slice(1)
      .map(([x, y], at) => Math.hypot(wrapLongitude(x - ring[at][0], 0), y - ring[at][1])),
  );
  return 2 * lengths.filter((length) => length < LONGEST_TYPICAL_EDGE).length > lengths.length;
}
