import { DisjointSets, inputError } from '@nnchain/spatial-index/toolkit';
import type { Skeleton } from '../skeleton';
import { sweep, type SkeletonOptions } from '../straight-skeleton';
import { Wavefront } from '../wavefront/wavefront';
import type { Mesh } from './mesh';
import type { Loop } from './outline';
import { wingEnds } from './wing-ends';

/** A roof as a skeleton whose time is height, with the pitch of each edge of the eaves. */
export interface Slopes {
  skeleton: Skeleton;
  pitches: number[];
}

const DEGREE = Math.PI / 180;

function speedOf(pitch: number): number {
  if (pitch === 90) return 0;
  return pitch === 45 ? 1 : 1 / Math.tan(pitch * DEGREE);
}

/** `pitches` has one for each edge of the eaves. With `findsGables`, the ends of wings are made upright. */
export function slopesOf(
  eaves: Loop[],
  pitches: number[],
  findsGables: boolean,
  onProgress: SkeletonOptions['onProgress'],
): Slopes {
  const rings = eaves.map(({ ring }) => ring);
  const solve = (pitches: number[]): Slopes => ({
    skeleton: sweep(new Wavefront(rings, true, pitches.map(speedOf)), onProgress),
    pitches,
  });
  const isCovered = ({ skeleton }: Slopes): boolean => skeleton.nodes.at(-1) !== Infinity;
  let plain: Slopes | undefined;
  if (findsGables) {
    const ends = new Set(wingEnds(rings, () => (plain = solve(pitches)).skeleton));
    const gabled = ends.size > 0 && solve(pitches.map((pitch, at) => (ends.has(at) ? 90 : pitch)));
    if (gabled && isCovered(gabled)) return gabled;
  }
  plain ??= solve(pitches);
  if (isCovered(plain)) return plain;
  const [x, y] = plain.skeleton.nodes.subarray(-3);
  throw inputError(
    'ERR_INFEASIBLE',
    `no slope reaches the part of the roof at (${x}, ${y}), which has only gables around it`,
    ['gables'],
  );
}

/** Adds the faces over the eaves, whose points are given, with their heights multiplied by `stretch`. */
export function addSlopes(
  mesh: Mesh,
  { skeleton, pitches }: Slopes,
  eaves: number[],
  edges: number[],
  stretch: number,
): void {
  const { nodes, faceStarts, faceNodes } = skeleton;
  const base = mesh.points[3 * eaves[0] + 2];
  const groups = nearNodes(skeleton, mesh.thin, stretch);
  const points = new Int32Array(nodes.length / 3).fill(-1);
  eaves.forEach((point, node) => (points[groups.find(node)] = point));
  const pointOf = (node: number): number => {
    if (node < eaves.length) return eaves[node];
    const group = groups.find(node);
    if (points[group] < 0)
      points[group] = mesh.addPoint(
        nodes[3 * node],
        nodes[3 * node + 1],
        base + stretch * nodes[3 * node + 2],
      );
    return points[group];
  };
  pitches.forEach((given, at) => {
    const face: number[] = [];
    for (let i = faceStarts[at]; i < faceStarts[at + 1]; i++) face.push(pointOf(faceNodes[i]));
    if (face.length === 0) return;
    const pitch =
      given === 90 || stretch === 1 ? given : Math.atan(stretch / speedOf(given)) / DEGREE;
    mesh.addSurface([face], mesh.surfaceOn(face[0], face[1], edges[at], pitch));
  });
}

/** Unites the ends of each arc that is only as long as rounding made it. Triangles on it would slope any way. */
function nearNodes(
  { nodes, faceStarts, faceNodes }: Skeleton,
  thin: number,
  stretch: number,
): DisjointSets {
  const groups = new DisjointSets(nodes.length / 3);
  for (let face = 0; face < faceStarts.length - 1; face++) {
    for (let at = faceStarts[face] + 2; at < faceStarts[face + 1]; at++) {
      const a = faceNodes[at - 1];
      const b = faceNodes[at];
      const gap =
        Math.abs(nodes[3 * a] - nodes[3 * b]) +
        Math.abs(nodes[3 * a + 1] - nodes[3 * b + 1]) +
        stretch * Math.abs(nodes[3 * a + 2] - nodes[3 * b + 2]);
      if (gap < thin) groups.union(a, b);
    }
  }
  return groups;
}
