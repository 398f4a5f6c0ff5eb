// GeoJSON wants shapes cut in two where they cross 180°. What comes in has longitudes that run on past it.
import { cutAtSeam, type XY } from '../../scene/geometry';

export function cutLines(lines: XY[][]): XY[][] {
  return lines.flatMap((line) => {
    const parts: XY[][] = [[]];
    for (const point of cutAtSeam(line, 0)) {
      if (point) parts[parts.length - 1].push(point);
      else parts.push([]);
    }
    return parts.filter(({ length }) => length > 1);
  });
}

/** The rings are closed, with the outer one counter-clockwise and the holes clockwise. */
export function cutPolygons(polygons: XY[][][]): XY[][][] {
  return polygons.flatMap((rings) => {
    const beyond = rings[0].find(([x]) => Math.abs(x) > 180);
    if (!beyond) return [rings];
    const side = Math.sign(beyond[0]);
    const far = partsOn(rings, 180 * side, side).map((part) =>
      part.map((ring) => ring.map(([x, y]): XY => [x - 360 * side, y])),
    );
    return [...partsOn(rings, 180 * side, -side), ...far];
  });
}

/** The parts of a polygon to the east (1) or the west (−1) of a meridian. */
function partsOn(rings: XY[][], meridian: number, side: number): XY[][][] {
  const isKept = ([x]: XY): boolean => side * (x - meridian) > 0;
  const crossing = ([x0, y0]: XY, [x1, y1]: XY): XY => [
    meridian,
    y0 + ((meridian - x0) / (x1 - x0)) * (y1 - y0),
  ];
  const closed = rings.filter((ring) => ring.every(isKept));
  const chains: XY[][] = [];
  for (const ring of rings) {
    const start = ring.findIndex((point) => !isKept(point));
    if (start < 0) continue;
    const points = [...ring.slice(start), ...ring.slice(1, start + 1)];
    for (let at = 1; at < points.length; at++) {
      const [from, to] = [points[at - 1], points[at]];
      if (isKept(to) && !isKept(from)) chains.push([crossing(from, to)]);
      if (isKept(to)) chains[chains.length - 1].push(to);
      else if (isKept(from)) chains[chains.length - 1].push(crossing(to, from));
    }
  }
  // Along the meridian, the ends of chains and the starts of chains take turns.
  const starts = [...chains].sort((a, b) => a[0][1] - b[0][1]);
  const ends = [...chains].sort((a, b) => a[a.length - 1][1] - b[b.length - 1][1]);
  const nextOf = new Map(ends.map((chain, at) => [chain, starts[at]]));
  for (const first of nextOf.keys()) {
    const pieces: XY[][] = [];
    for (let chain: XY[] | undefined = first; chain && nextOf.has(chain);) {
      const next = nextOf.get(chain);
      nextOf.delete(chain);
      pieces.push(chain);
      chain = next;
    }
    closed.push([...pieces.flat(), first[0]]);
  }
  const holes = closed.filter((ring) => signedArea(ring) < 0);
  return closed
    .filter((ring) => signedArea(ring) > 0)
    .map((ring) => [ring, ...holes.filter((hole) => windsAround(ring, hole[1]))]);
}

/** Positive if the ring runs counter-clockwise. */
export function signedArea(ring: XY[]): number {
  const [x, y] = ring[0];
  const twice = ring
    .slice(1)
    .reduce(
      (sum, to, at) => sum + (ring[at][0] - x) * (to[1] - y) - (ring[at][1] - y) * (to[0] - x),
      0,
    );
  return twice / 2;
}

function windsAround(ring: XY[], [x, y]: XY): boolean {
  return ring.slice(1).reduce((isInside, [x1, y1], at) => {
    const [x0, y0] = ring[at];
    return isInside !== (y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0));
  }, false);
}
