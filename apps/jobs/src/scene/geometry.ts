import type { PointSet } from '@nnchain/spatial-index';

export type XY = [number, number];

/** A point's first two coordinates. On a line, the second is 0. */
export function xyOf({ coords, dimension }: Omit<PointSet, 'count'>, i: number): XY {
  return [coords[i * dimension], dimension > 1 ? coords[i * dimension + 1] : 0];
}

/** The points at these indices, one by one; with `closed`, the first comes again at the end. */
export function* along(
  points: Omit<PointSet, 'count'>,
  indices: ArrayLike<number>,
  closed = false,
): Generator<XY> {
  for (let at = 0; at < indices.length; at++) yield xyOf(points, indices[at]);
  if (closed && indices.length > 0) yield xyOf(points, indices[0]);
}

/** A longitude within 180° of `centre`. */
export function wrapLongitude(lon: number, centre: number): number {
  return Math.abs(lon - centre) <= 180 ? lon : lon - 360 * Math.round((lon - centre) / 360);
}

/**
 * A lon/lat line on a map that is centred on a meridian. Where the short way between two points
 * leaves the map, the line runs to the edge, breaks (null), and comes back at the other edge.
 */
export function* cutAtSeam(line: Iterable<XY>, centre: number): Generator<XY | null> {
  let last: XY | undefined;
  for (const [rawLon, lat] of line) {
    const lon = wrapLongitude(rawLon, centre);
    if (last && Math.abs(lon - last[0]) > 180) {
      const side = Math.sign(last[0] - lon);
      const span = lon + 360 * side - last[0];
      const share = span === 0 ? 0 : (centre + 180 * side - last[0]) / span;
      const crossing = last[1] + share * (lat - last[1]);
      yield* [[centre + 180 * side, crossing] as XY, null, [centre - 180 * side, crossing] as XY];
    }
    yield (last = [lon, lat]);
  }
}
