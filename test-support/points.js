// Generators of awkward point sets, and distances written independently of the packages.
import fc from 'fast-check';

export const norms = fc.constantFrom('euclidean', 'manhattan', 'chebyshev', { p: 3 }, { p: 1.5 });

const fraction = fc.noBias(fc.integer({ min: -1e9, max: 1e9 })).map((n) => n / 7e8);
const small = (max) => fc.noBias(fc.integer({ min: 0, max }));

/** Kinds of point in one dimension. Each value is a generator of points of one kind. */
export function pointKinds(dimension) {
  const each = (value) => fc.array(value, { minLength: dimension, maxLength: dimension });
  const along = (t) => Array.from({ length: dimension }, (_, axis) => t * (axis + 1));
  return fc.constantFrom(
    each(fraction),
    each(small(1)),
    each(small(4)),
    each(small(12)),
    each(small(9).map((n) => 1e9 + n / 10)),
    each(fc.tuple(small(2), fraction).map(([cluster, offset]) => cluster * 1e4 + offset)),
    each(fc.oneof({ weight: 9, arbitrary: fc.constant(1) }, { weight: 1, arbitrary: small(3) })),
    small(40).map(along),
    fraction.map(along),
    fc.constant(along(1)),
  );
}

/** Lists of up to `maxLength` points, of any size alike, heavy on ties and duplicates. */
export function pointSets(dimension, maxLength) {
  return pointKinds(dimension).chain((point) => fc.array(point, { maxLength, size: 'max' }));
}

/** `[lon, lat]` points that crowd the poles and the antimeridian. */
export const places = fc.tuple(
  fc.oneof(
    fc.constantFrom(-180, 180, 179.9, -179.9, 0),
    fraction.map((n) => n * 125),
  ),
  fc.oneof(
    fc.constantFrom(-90, 90, 89.9, 0),
    fraction.map((n) => n * 62),
  ),
);

/** The number by which the tie rule orders pairs under a norm. */
export function normKey(metric, a, b) {
  const gaps = a.map((value, axis) => Math.abs(value - b[axis]));
  if (metric === 'chebyshev') return Math.max(...gaps);
  if (metric === 'euclidean') return gaps.reduce((sum, gap) => sum + gap * gap, 0);
  return gaps.reduce((sum, gap) => sum + gap ** (metric.p ?? 1), 0);
}

export function distance(metric, a, b) {
  if (metric === 'haversine') {
    const [lonA, latA, lonB, latB] = [...a, ...b].map((degrees) => (degrees * Math.PI) / 180);
    const h =
      Math.sin((latA - latB) / 2) ** 2 +
      Math.cos(latA) * Math.cos(latB) * Math.sin((lonA - lonB) / 2) ** 2;
    return 2 * 6371008.8 * Math.asin(Math.min(1, Math.sqrt(h)));
  }
  const key = normKey(metric, a, b);
  return metric === 'euclidean' ? Math.sqrt(key) : key ** (1 / (metric.p ?? 1));
}
