import type { XY } from '../../scene/geometry';

/** The centre of the area of some polygons, each an outer ring and its holes. */
export function centroidOf(polygons: XY[][][]): XY {
  // Sums are taken from the first vertex, since far from the origin they would lose their digits.
  const [x0, y0] = polygons[0][0][0];
  let [area, sumX, sumY] = [0, 0, 0];
  for (const rings of polygons) {
    rings.forEach((ring, index) => {
      let [own, ownX, ownY] = [0, 0, 0];
      ring.forEach(([ax, ay], at) => {
        const [bx, by] = ring[(at + 1) % ring.length];
        const cross = (ax - x0) * (by - y0) - (bx - x0) * (ay - y0);
        own += cross;
        ownX += (ax + bx - 2 * x0) * cross;
        ownY += (ay + by - 2 * y0) * cross;
      });
      const sign = Math.sign(own) * (index === 0 ? 1 : -1);
      area += sign * own;
      sumX += sign * ownX;
      sumY += sign * ownY;
    });
  }
  return area > 0 ? [x0 + sumX / (3 * area), y0 + sumY / (3 * area)] : [x0, y0];
}

/** The centroid of a GeoJSON Polygon or MultiPolygon, or undefined if its coordinates are malformed. */
export function centroidOfGeometry(type: unknown, coordinates: unknown): XY | undefined {
  const isNested = (value: unknown, depth: number): boolean =>
    Array.isArray(value) &&
    (depth === 0
      ? Number.isFinite(value[0]) && Number.isFinite(value[1])
      : value.length > 0 && value.every((item) => isNested(item, depth - 1)));
  const polygons = type === 'Polygon' ? [coordinates] : coordinates;
  const isArea = type === 'Polygon' || type === 'MultiPolygon';
  return isArea && isNested(polygons, 3) ? centroidOf(polygons as XY[][][]) : undefined;
}
