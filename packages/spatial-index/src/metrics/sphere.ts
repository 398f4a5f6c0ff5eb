const EARTH_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** The length of a degree of latitude, on the sphere that great circles are measured on. */
export const METRES_PER_DEGREE: number = EARTH_RADIUS * RADIANS;

/** Folded to the first quadrant, so that ±180° coincide and a pole is one point. */
function sinDegrees(degrees: number): number {
  let angle = degrees;
  if (Math.abs(angle) > 180) angle -= 360 * Math.sign(angle);
  if (Math.abs(angle) > 90) angle = 180 * Math.sign(angle) - angle;
  return Math.sin(angle * RADIANS);
}

function cosDegrees(degrees: number): number {
  const angle = Math.abs(degrees);
  return sinDegrees(90 - (angle > 180 ? 360 - angle : angle));
}

/** Writes the unit vector of a place to `target`, from `at` on. */
export function placeOnSphere(lon: number, lat: number, target: Float64Array, at: number): void {
  const ring = cosDegrees(lat);
  target[at] = ring * cosDegrees(lon);
  target[at + 1] = ring * sinDegrees(lon);
  target[at + 2] = sinDegrees(lat);
}

/** Whether some points in space, taken at even steps, are all on the unit sphere. */
export function seemsOnSphere(coords: Float64Array): boolean {
  const step = 3 * Math.ceil(coords.length / 3 / 64);
  for (let at = 0; at < coords.length; at += step)
    if (Math.abs(Math.hypot(coords[at], coords[at + 1], coords[at + 2]) - 1) > 1e-6) return false;
  return true;
}

export function metresOfChord(chord: number): number {
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord / 2));
}

export function chordOfMetres(metres: number): number {
  const halfAngle = metres / (2 * EARTH_RADIUS);
  return halfAngle > Math.PI / 2 ? Infinity : 2 * Math.sin(halfAngle);
}
