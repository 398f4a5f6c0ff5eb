import {
  building,
  type Building,
  type BuildingOptions,
  type Skeleton,
} from '@nnchain/straight-skeleton';

import type { XY } from '../../scene/geometry';
import { signedArea } from './date-line';
import type { Design, Note } from './design';
import { facesOf } from './faces';

/** A building as it was made. */
export interface House {
  rings: XY[][];
  /** There is none for a hipped roof with no walls, which the skeleton itself describes. */
  mesh?: Building;
  height: number;
  wallHeight: number;
  pitch: number;
  /** The number of walls that have one. */
  gables: number;
}

const DEGREE = Math.PI / 180;
const [ROOF, WALL] = [0, 1];

const topOf = ({ positions }: Building): number =>
  positions.reduce((most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most), 0);

export function houseOf(rings: XY[][], skeleton: Skeleton, design: Design, note: Note): House {
  const { pitch, gables, height, overhang } = design;
  let { roofHeight, wallHeight = 0 } = design;
  if (
    pitch < 90 &&
    !gables &&
    !overhang &&
    !wallHeight &&
    height === undefined &&
    roofHeight === undefined
  ) {
    const slope = pitch === 45 ? 1 : Math.tan(pitch * DEGREE);
    return { rings, height: slope * (skeleton.nodes.at(-1) ?? 0), wallHeight, pitch, gables: 0 };
  }
  const options: BuildingOptions = { pitch, gables, overhang };
  if (height !== undefined) {
    let rise = roofHeight ?? topOf(building(rings, options));
    const isAsked = roofHeight !== undefined || design.hasPitch;
    if (rise > (isAsked ? height : height / 2)) {
      if (isAsked) note('a roof that is taller than its building is lowered to half its height');
      rise = roofHeight = height / 2;
    }
    wallHeight = height - rise;
  }
  // A roof's own height overrides a pitch of 0.
  const mesh = building(rings, {
    ...options,
    pitch: roofHeight && pitch === 0 ? 45 : pitch,
    roofHeight,
    wallHeight,
  });
  const count = countGables(mesh, wallHeight);
  const top = topOf(mesh);
  if (gables === 'auto' && count === 0 && top > wallHeight)
    note('a roof with no wing to put a gable on is hipped');
  return {
    rings,
    mesh,
    height: top,
    wallHeight,
    pitch: roofHeight === undefined ? pitch : pitchOf(mesh),
    gables: count,
  };
}

function cornersOf({ positions, triangles }: Building, triangle: number): number[][] {
  return [0, 1, 2].map((corner) => {
    const at = 3 * triangles[3 * triangle + corner];
    return [positions[at], positions[at + 1], positions[at + 2]];
  });
}

function normalOf([a, b, c]: number[][]): number[] {
  const [u, v] = [b, c].map((point) => point.map((value, axis) => value - a[axis]));
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

function pitchOf(mesh: Building): number {
  let [rise, run] = [0, 0];
  mesh.kinds.forEach((kind, at) => {
    if (kind !== ROOF) return;
    const [x, y, z] = normalOf(cornersOf(mesh, at));
    rise += Math.hypot(x, y);
    run += z;
  });
  return +(Math.atan2(rise, run) / DEGREE).toFixed(6);
}

/** Upright triangles that share a corner above the eaves are one gable, though it may stand on several edges. */
function countGables(mesh: Building, eaves: number): number {
  let gables: Set<string>[] = [];
  mesh.kinds.forEach((kind, at) => {
    const tops =
      kind === WALL
        ? cornersOf(mesh, at)
            .filter((corner) => corner[2] > eaves)
            .map(String)
        : [];
    if (tops.length === 0) return;
    const joined = gables.filter((gable) => tops.some((top) => gable.has(top)));
    gables = gables.filter((gable) => !joined.includes(gable));
    gables.push(new Set([...tops, ...joined.flatMap((gable) => [...gable])]));
  });
  return gables.length;
}

/** Each face of the roof from above, with the direction of its eaves, which a flat one lacks. */
export function slopesOf({ mesh }: House, skeleton: Skeleton): { ring: XY[]; angle?: number }[] {
  if (!mesh) {
    const { nodes } = skeleton;
    return facesOf(skeleton).map(({ face, angle }) => ({
      ring: face.map((node): XY => [nodes[3 * node], nodes[3 * node + 1]]),
      angle,
    }));
  }
  // The triangles of one face are joined, since a picture would show the seams between them.
  const faces: { ring: number[]; angle?: number }[] = [];
  for (let at = mesh.kinds.length - 1; at >= 0; at--) {
    if (mesh.kinds[at] !== ROOF) continue;
    const corners = [...mesh.triangles.subarray(3 * at, 3 * at + 3)];
    const ring = faces.at(-1)?.ring ?? [];
    const sideAt = (i: number): number =>
      corners.findIndex(
        (to, j) => to === ring[i] && corners[(j + 2) % 3] === ring[(i + 1) % ring.length],
      );
    const shared = ring.findIndex((_, i) => sideAt(i) >= 0);
    if (shared >= 0) ring.splice(shared + 1, 0, corners[(sideAt(shared) + 1) % 3]);
    else {
      const [x, y] = normalOf(cornersOf(mesh, at));
      faces.push({ ring: corners, angle: mesh.edges[at] < 0 ? undefined : Math.atan2(x, -y) });
    }
  }
  return faces.map(({ ring, angle }) => ({
    ring: ring.map((vertex): XY => [mesh.positions[3 * vertex], mesh.positions[3 * vertex + 1]]),
    angle,
  }));
}

export function areaOf(rings: XY[][]): number {
  return rings.reduce((sum, ring, at) => sum + (at > 0 ? -1 : 1) * Math.abs(signedArea(ring)), 0);
}
