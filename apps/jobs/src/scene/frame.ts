import type { PointSet } from '@nnchain/spatial-index';
import { wrapLongitude, xyOf, type XY } from './geometry';

/** In pixels. */
const [LONG_SIDE, MARGIN] = [1000, 40];

type Points = Omit<PointSet, 'count'>;

function* allOf(sets: Points[]): Generator<XY> {
  for (const set of sets)
    for (let i = 0; i * set.dimension < set.coords.length; i++) yield xyOf(set, i);
}

/** The meridian opposite the widest stretch with no points; Greenwich, unless that is far better. */
function centralMeridian(sets: Points[]): number {
  const used = new Uint8Array(360);
  for (const [lon] of allOf(sets)) used[Math.floor(wrapLongitude(lon, 0) + 180) % 360] = 1;
  let best = { gap: 0, centre: 0 };
  let gapAtDateLine = 0;
  for (let degree = 0, gap = 0; degree < 720; degree++) {
    gap = used[degree % 360] ? 0 : gap + 1;
    if (degree >= 359 && degree - gap < 360) gapAtDateLine = gap;
    if (gap > best.gap) best = { gap, centre: wrapLongitude(degree + 1 - gap / 2, 0) };
  }
  return best.gap > gapAtDateLine + 30 ? best.centre : 0;
}

/**
 * Maps coordinates to a picture, with y up and one scale on both axes. Lon/lat is drawn on a
 * plain grid, with longitude shrunk so that shapes are true at the middle latitude.
 */
export class Frame {
  readonly width: number;
  readonly height: number;
  /** Pixels for one step of y, or one degree of latitude. */
  readonly scale: number;
  /** Absent for planar points. */
  readonly meridian: number | undefined;
  readonly middleLatitude: number | undefined;
  readonly latitudeSpan: number;
  private readonly xScale: number;
  private readonly left: number;
  private readonly top: number;

  constructor(sets: Points[], isLonLat: boolean) {
    this.meridian = isLonLat ? centralMeridian(sets) : undefined;
    let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const [rawX, y] of allOf(sets)) {
      const x = this.unwrapped(rawX);
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.min(bottom, y);
      top = Math.max(top, y);
    }
    if (left > right) left = right = bottom = top = 0;
    const shrink = isLonLat ? Math.max(0.1, Math.cos(((bottom + top) * Math.PI) / 360)) : 1;
    this.scale = LONG_SIDE / Math.max((right - left) * shrink, top - bottom, 1e-300);
    this.xScale = this.scale * shrink;
    this.middleLatitude = isLonLat ? (bottom + top) / 2 : undefined;
    this.latitudeSpan = top - bottom;
    this.left = left;
    this.top = top;
    this.width = Math.round((right - left) * this.xScale) + 2 * MARGIN;
    this.height = Math.round((top - bottom) * this.scale) + 2 * MARGIN;
  }

  /** The x of a point as it lies on this map: a longitude is brought near the central meridian. */
  unwrapped(x: number): number {
    return this.meridian === undefined ? x : wrapLongitude(x, this.meridian);
  }

  /** Where an unwrapped point is drawn. */
  project([x, y]: XY): XY {
    return [MARGIN + (x - this.left) * this.xScale, MARGIN + (this.top - y) * this.scale];
  }
}
