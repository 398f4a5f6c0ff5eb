// Checks a skeleton against the rules that define it, with no reference to compare with.
import { roof } from '@nnchain/straight-skeleton';

export function areaOf(ring) {
  const [x, y] = ring[0];
  const cross = (a, b) => (a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x);
  return ring.reduce((sum, point, at) => sum + cross(point, ring[(at + 1) % ring.length]), 0) / 2;
}

export const polygonArea = (rings) =>
  rings.reduce((sum, ring, at) => sum + (at ? -1 : 1) * Math.abs(areaOf(ring)), 0);

export const triplesOf = (flat) =>
  Array.from({ length: flat.length / 3 }, (_, at) => [...flat.subarray(3 * at, 3 * at + 3)]);

/** The volume under a roof, its height, the area that it covers, and the area of its upside-down triangles. */
export function measure(skeleton, options) {
  const { positions, triangles } = roof(skeleton, options);
  const points = triplesOf(positions);
  const sums = {
    volume: 0,
    area: 0,
    flipped: 0,
    height: points.reduce((most, p) => Math.max(most, p[2]), 0),
  };
  for (const triangle of triplesOf(triangles)) {
    const corners = triangle.map((node) => points[node]);
    const area = areaOf(corners);
    sums.area += area;
    sums.flipped += Math.max(0, -area);
    sums.volume += (area * (corners[0][2] + corners[1][2] + corners[2][2])) / 3;
  }
  return sums;
}

/** Throws at the first rule that is broken. */
export function checkSkeleton(rings, skeleton, speeds) {
  const demand = (holds, rule) => {
    if (!holds) throw new Error(`${rule}: ${JSON.stringify({ rings, speeds }).slice(0, 600)}`);
  };
  const { faceStarts, faceNodes } = skeleton;
  const nodes = triplesOf(skeleton.nodes);
  const vertexCount = faceStarts.length - 1;
  const size = nodes.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const tolerance = 1e-11 * size;
  const names = nodes.map((node, at) => (at < vertexCount ? `${node}` : at));
  const arcs = new Map();
  const swept = { area: 0, volume: 0, height: 0 };
  for (let edge = 0; edge < vertexCount; edge++) {
    const face = [...faceNodes.subarray(faceStarts[edge], faceStarts[edge + 1])];
    if (face.length === 0) continue;
    demand(face.length > 2 && face.slice(0, 2).includes(edge), 'a face begins with its edge');
    const [[x, y], [toX, toY]] = face.map((node) => nodes[node]);
    const length = Math.hypot(toX - x, toY - y);
    const direction = [(toX - x) / length, (toY - y) / length];
    const along = (node) =>
      (nodes[node][0] - x) * direction[0] + (nodes[node][1] - y) * direction[1];
    const speed = speeds?.[edge] ?? 1;
    const faceArea = areaOf(face.map((node) => nodes[node]));
    demand(faceArea >= -tolerance * size, 'faces run counter-clockwise');
    swept.area += faceArea;
    const senses = [];
    face.forEach((node, at) => {
      const distance = (nodes[node][1] - y) * direction[0] - (nodes[node][0] - x) * direction[1];
      demand(
        Math.abs(distance - speed * nodes[node][2]) <= tolerance,
        'time is the distance from the edge',
      );
      const next = face[(at + 1) % face.length];
      if (Math.abs(along(next) - along(node)) > tolerance) senses.push(along(next) > along(node));
      const corners = [face[0], node, next].map((corner) => nodes[corner]);
      swept.volume += (areaOf(corners) * (corners[1][2] + corners[2][2])) / 3;
      swept.height = Math.max(swept.height, nodes[node][2]);
      // An edge that overtakes its neighbour at the start has that one's side too.
      if (at === 0 || (node < vertexCount && next < vertexCount)) return;
      demand(!arcs.has(`${names[node]} ${names[next]}`), 'an arc has one face on each side');
      arcs.set(`${names[node]} ${names[next]}`, { from: node, to: next, direction });
    });
    demand(
      speeds || senses.filter((sense, at) => sense !== senses.at(at - 1)).length <= 2,
      'faces are monotone',
    );
  }

  const below = nodes.map(() => ({ arcs: 0, valleys: 0, valleysAbove: 0 }));
  for (const { from, to, direction } of arcs.values()) {
    const twin = arcs.get(`${names[to]} ${names[from]}`);
    demand(twin, 'arcs pair up');
    // Nodes are numbered in order of time, which rounding cannot blur.
    if (from < to) below[to].arcs++;
    const turn = direction[0] * twin.direction[1] - direction[1] * twin.direction[0];
    if (from > to) continue;
    if (turn < 1e-9) below[to].valleys++;
    if (turn < -1e-9 && nodes[to][2] > nodes[from][2]) below[from].valleysAbove++;
  }
  for (const { arcs: count, valleys, valleysAbove } of below.slice(vertexCount)) {
    demand(count > 0, 'there are no pits');
    demand(
      speeds || valleysAbove <= Math.min(1, valleys),
      'valleys neither begin halfway up nor fork',
    );
  }

  const sums = speeds ? { ...swept, flipped: 0 } : measure(skeleton);
  const area = polygonArea(rings);
  demand(
    Math.abs(sums.area - area) <= 1e-8 * area && sums.flipped <= 1e-8 * area,
    'the faces tile the polygon',
  );
  return sums;
}
