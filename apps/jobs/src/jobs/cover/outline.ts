import type { Metric } from '@nnchain/spatial-index';
import { Space } from '@nnchain/spatial-index/toolkit';
import type { XY } from '../../scene/geometry';

const RADIANS = Math.PI / 180;
const ORIGIN = new Float64Array(2);

/** The rim of a disk, as `corners` points. In more dimensions it is the disk's shadow on the first two. */
export function outlineOf([x, y]: XY, radius: number, metric: Metric, corners: number): XY[] {
  const space = new Space(metric, 2);
  const turns = Array.from({ length: corners }, (_, i) => (2 * Math.PI * i) / corners);
  if (metric === 'haversine') return capOf([x, y], (Math.PI * radius) / space.distanceOf(4), turns);
  return turns.map((turn) => {
    const direction = Float64Array.of(Math.cos(turn), Math.sin(turn));
    const scale = radius / space.distance(direction, 0, ORIGIN, 0);
    return [x + scale * direction[0], y + scale * direction[1]];
  });
}

/** A cap of the globe with this angular radius, as its lowest and highest longitude at each latitude. */
function capOf([lon, lat]: XY, angle: number, turns: number[]): XY[] {
  const south = Math.max(-90, lat - angle / RADIANS);
  const north = Math.min(90, lat + angle / RADIANS);
  return turns.flatMap((turn, i) => {
    const latitude = (north + south) / 2 + ((north - south) / 2) * Math.cos(turn);
    const [a, b] = [lat * RADIANS, latitude * RADIANS];
    const cosine = (Math.cos(angle) - Math.sin(a) * Math.sin(b)) / (Math.cos(a) * Math.cos(b));
    const width = Math.acos(Math.max(-1, Math.min(1, cosine))) / RADIANS;
    const [east, west]: XY[] = [
      [lon + width, latitude],
      [lon - width, latitude],
    ];
    // The top and the bottom have both sides, which are apart if the cap holds a pole.
    if (i === 0) return [west, east];
    return 2 * i === turns.length ? [east, west] : [turn < Math.PI ? east : west];
  });
}
