// Checks a building's mesh against the rules that define it.
import { triplesOf } from './checker.js';

const minus = (a, b) => a.map((value, axis) => value - b[axis]);
const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** Throws at the first rule that is broken. Returns the volume, the height, the areas seen from above and below, the gables, and the count of triangles too thin to have the right slope. */
export function checkSolid(
  { positions, triangles, uvs, kinds, edges },
  pitchOf = () => 45,
  eaves = 0,
) {
  const demand = (holds, rule) => {
    if (!holds) throw new Error(rule);
  };
  const points = triplesOf(positions);
  const sides = new Map();
  const sums = { volume: 0, height: 0, roof: 0, floor: 0, hairs: 0, gables: new Set() };
  triplesOf(triangles).forEach((triangle, at) => {
    const [a, b, c] = triangle.map((vertex) => points[vertex]);
    triangle.forEach((from, i) => {
      const to = triangle[(i + 1) % 3];
      const [there, back] = [`${points[from]} ${points[to]}`, `${points[to]} ${points[from]}`];
      sides.set(there, (sides.get(there) ?? 0) + 1).set(back, (sides.get(back) ?? 0) - 1);
      const onTexture = Math.hypot(
        uvs[2 * to] - uvs[2 * from],
        uvs[2 * to + 1] - uvs[2 * from + 1],
      );
      demand(
        Math.abs(onTexture - Math.hypot(...minus(points[to], points[from]))) < 1e-4,
        'textures keep lengths',
      );
    });
    const [x, y, z] = cross(minus(b, a), minus(c, a));
    const slope = (Math.atan2(Math.hypot(x, y), z) * 180) / Math.PI;
    const wanted = [edges[at] < 0 ? 0 : pitchOf(edges[at]), 90, 180][kinds[at]];
    if (!(Math.abs(slope - wanted) < 0.01)) {
      const width =
        Math.hypot(x, y, z) / Math.max(Math.hypot(...minus(b, a)), Math.hypot(...minus(c, a)));
      demand(width < 1e-8, `a slope of ${slope} should be ${wanted}`);
      sums.hairs++;
    }
    sums.volume += (z * (a[2] + b[2] + c[2])) / 6;
    sums.height = Math.max(sums.height, a[2], b[2], c[2]);
    if (kinds[at] !== 1) sums[kinds[at] ? 'floor' : 'roof'] += Math.abs(z) / 2;
    else if (Math.max(a[2], b[2], c[2]) > eaves) sums.gables.add(edges[at]);
  });
  demand(
    [...sides.values()].every((count) => count === 0),
    'the mesh is closed',
  );
  demand(Math.abs(sums.roof - sums.floor) <= 1e-7 * sums.floor, 'the roof covers the floor once');
  return { ...sums, gables: [...sums.gables].sort((a, b) => a - b) };
}
