// Seeded polygons on small grids, where many events are simultaneous.
import { readPolygon } from '@nnchain/spatial-index/toolkit';
import { straightSkeleton } from '@nnchain/straight-skeleton';
import { areaOf } from './checker.js';

/** A ring from text such as '0,0 4,0 0,3'. */
export const ringOf = (text) => text.split(' ').map((pair) => pair.split(',').map(Number));

export function turned(rings, angle, shift = 0) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return rings.map((ring) => ring.map(([x, y]) => [x * cos - y * sin + shift, x * sin + y * cos]));
}

export function isValid(rings) {
  try {
    return readPolygon(rings).x.length > 0;
  } catch (error) {
    if (error.code !== 'ERR_GEOMETRY') throw error;
    return false;
  }
}

/** The outline of random cells, or quarters of cells. It has holes, rings that touch, and some collinear vertices. */
export function cellPolygon(random, size, withDiagonals) {
  const edges = new Set();
  for (let cell = 0; cell < size * size; cell++) {
    const [x, y] = [2 * (cell % size), 2 * Math.floor(cell / size)];
    const corners = [
      [x, y],
      [x + 2, y],
      [x + 2, y + 2],
      [x, y + 2],
    ];
    const [isFull, isBroken] = [random() < 0.75, withDiagonals && random() < 0.35];
    corners.forEach((corner, at) => {
      if (isBroken ? random() < 0.4 : !isFull) return;
      [corner, corners[(at + 1) % 4], [x + 1, y + 1]].forEach((from, i, triangle) => {
        const to = triangle[(i + 1) % 3];
        if (!edges.delete(`${to} ${from}`)) edges.add(`${from} ${to}`);
      });
    });
  }
  const keep = random();
  const loops = loopsOf(edges).map((ring) =>
    ring.filter(
      (point, at) =>
        areaOf([ring.at(at - 1), point, ring[(at + 1) % ring.length]]) !== 0 ||
        random() < keep - 0.3,
    ),
  );
  const rings = loops.sort((a, b) => areaOf(b) - areaOf(a)).slice(0, 1);
  for (const hole of loops) if (areaOf(hole) < 0 && isValid([...rings, hole])) rings.push(hole);
  return rings.map((ring) => (random() < 0.5 ? ring : ring.reverse()));
}

function loopsOf(edges) {
  const exits = new Map();
  for (const [from, to] of [...edges].map((edge) => edge.split(' ')))
    exits.set(from, [...(exits.get(from) ?? []), to]);
  const loops = [];
  for (const start of exits.keys()) {
    const path = [start];
    while (exits.get(path.at(-1)).length > 0) {
      const next = exits.get(path.at(-1)).pop();
      if (path.includes(next)) loops.push(ringOf(path.splice(path.indexOf(next)).join(' ')));
      path.push(next);
    }
  }
  return loops;
}

/** Grid points that are put into a ring one by one, wherever it stays simple. */
export function gridPolygon(random, size) {
  const pick = (count) => Math.floor(random() * count);
  let ring = [
    [0, 0],
    [size, pick(size)],
    [pick(size), size],
  ];
  for (let tries = 0; tries < 8 * size; tries++) {
    const longer = ring.toSpliced(pick(ring.length), 0, [pick(size + 1), pick(size + 1)]);
    if (isValid([longer])) ring = longer;
  }
  return [ring];
}

/** One of all those kinds, which may be turned so that its ties become near ties. */
export function anyPolygon(random, largest = 7) {
  for (;;) {
    const [kind, size] = [random(), 2 + Math.floor(random() * (largest - 1))];
    const rings =
      kind < 0.25 ? gridPolygon(random, size + 2) : cellPolygon(random, size, kind < 0.7);
    const moved = random() < 0.25 ? turned(rings, random(), random() < 0.5 ? 0 : 1000) : rings;
    if (isValid(moved)) return moved;
  }
}

/** Speeds with many ties, with zeros, or with neither. */
export function anySpeeds(random, rings) {
  const choices = [[1, 2], [0, 1, 1], [0, 0.5, 1, 3], [1, 1, 1, 1000], undefined][
    Math.floor(5 * random())
  ];
  const edges = Array.from(straightSkeleton(rings).faceStarts.subarray(1));
  return edges.map(() => choices?.[Math.floor(random() * choices.length)] ?? 0.2 + 2 * random());
}

export const star = (size, outer = 2) =>
  Array.from({ length: size }, (_, i) => {
    const [radius, angle] = [i % 2 ? outer : 1, (2 * Math.PI * i) / size];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
