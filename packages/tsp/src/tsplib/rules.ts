import type { Metric } from '@nnchain/spatial-index';

/** How a distance becomes a cost. 'att' and 'geo' are TSPLIB's formulas of those names. */
export type Rounding = 'none' | 'nearest' | 'up' | 'att' | 'geo';

interface Rule {
  dimension: number;
  metric: Metric;
  rounding: Rounding;
}

export const COORDINATE_RULES = {
  EUC_2D: { dimension: 2, metric: 'euclidean', rounding: 'nearest' },
  EUC_3D: { dimension: 3, metric: 'euclidean', rounding: 'nearest' },
  MAN_2D: { dimension: 2, metric: 'manhattan', rounding: 'nearest' },
  MAN_3D: { dimension: 3, metric: 'manhattan', rounding: 'nearest' },
  MAX_2D: { dimension: 2, metric: 'chebyshev', rounding: 'nearest' },
  MAX_3D: { dimension: 3, metric: 'chebyshev', rounding: 'nearest' },
  CEIL_2D: { dimension: 2, metric: 'euclidean', rounding: 'up' },
  ATT: { dimension: 2, metric: 'euclidean', rounding: 'att' },
  GEO: { dimension: 2, metric: 'euclidean', rounding: 'geo' },
} satisfies Record<string, Rule>;

export const RULE_NAMES = Object.keys(COORDINATE_RULES) as (keyof typeof COORDINATE_RULES)[];

// The published optima depend on these two values, the short π included.
const GEO_PI = 3.141592;
const GEO_RADIUS = 6378.388;

/** A GEO coordinate is DDD.MM: whole degrees, and minutes after the point. */
function geoRadians(value: number): number {
  const degrees = Math.trunc(value);
  return (GEO_PI * (degrees + (5 * (value - degrees)) / 3)) / 180;
}

/** Whole kilometres between two GEO points, which have their latitude first. */
export function geoCost(coords: Float64Array, i: number, j: number): number {
  const latI = geoRadians(coords[2 * i]);
  const latJ = geoRadians(coords[2 * j]);
  const lonCosine = Math.cos(geoRadians(coords[2 * i + 1]) - geoRadians(coords[2 * j + 1]));
  const cosine =
    0.5 * ((1 + lonCosine) * Math.cos(latI - latJ) - (1 - lonCosine) * Math.cos(latI + latJ));
  return Math.trunc(GEO_RADIUS * Math.acos(Math.max(-1, Math.min(1, cosine))) + 1);
}

/** Unit vectors of GEO points: their chords put pairs in the order of geoCost. */
export function geoVectors(coords: Float64Array): Float64Array {
  const vectors = new Float64Array(1.5 * coords.length);
  for (let i = 0; 2 * i < coords.length; i++) {
    const lat = geoRadians(coords[2 * i]);
    const lon = geoRadians(coords[2 * i + 1]);
    vectors.set(
      [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)],
      3 * i,
    );
  }
  return vectors;
}
