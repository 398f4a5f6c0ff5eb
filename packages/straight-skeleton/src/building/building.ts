import type { Points } from '@nnchain/spatial-index';
import {
  checkChoice,
  checkList,
  checkNumber,
  checkOptions,
  inputError,
  readPolygon,
} from '@nnchain/spatial-index/toolkit';
import { Outside } from '../outside';
import type { SkeletonOptions } from '../straight-skeleton';
import { readPerEdge } from '../wavefront/speeds';
import { inMetres } from './lon-lat';
import { FACING_DOWN, FACING_UP, Mesh } from './mesh';
import { loopOf, loopsOf, type Loop } from './outline';
import { addSlopes, slopesOf } from './slopes';

export interface BuildingOptions extends Pick<SkeletonOptions, 'onProgress'> {
  /** The slope in degrees, or one for each edge, where 90 is a gable. The default is 45, and a single 0 is a flat roof. */
  pitch?: number | ArrayLike<number>;
  /** The numbers of the edges that get a gable, or 'auto' for the ends of wings. */
  gables?: 'auto' | ArrayLike<number>;
  /** The height of the eaves. The default is 0. */
  wallHeight?: number;
  /** The height from the eaves to the top. The roof is stretched to it, so the pitches then only say which slopes are steeper. */
  roofHeight?: number;
  /** How far the roof reaches past the walls, on every side. The default is 0. */
  overhang?: number;
  /** Whether the rings are longitude and latitude. The mesh is then in metres east and north of their first vertex. */
  lonlat?: boolean;
}

/** A closed triangle mesh. Each flat surface has its own vertices, and those that it shares are at exactly one place. */
export interface Building {
  /** Flat x, y, z, with z up and the floor at 0. */
  positions: Float64Array;
  /** Flat indices, counter-clockwise as seen from outside. */
  triangles: Uint32Array;
  /** Flat u, v for each vertex, in the unit of the positions: u runs along the surface's edge, and v up the surface. */
  uvs: Float64Array;
  /** For each triangle: 0 for the roof, 1 for a wall or a gable, and 2 for the floor and the underside of an overhang. */
  kinds: Uint8Array;
  /** For each triangle, the number of the edge that it rises from, or −1 if it is level. */
  edges: Int32Array;
}

const OPTIONS = [
  'pitch',
  'gables',
  'wallHeight',
  'roofHeight',
  'overhang',
  'lonlat',
  'onProgress',
] as const;

/**
 * The floor, walls and roof of a building, as one closed mesh. Every face of the roof is flat and at its pitch.
 *
 * @example
 * ```js
 * import { building } from '@nnchain/straight-skeleton';
 *
 * const rings = [[[0, 0], [10, 0], [10, 4], [0, 4]]];
 * const { positions } = building(rings, { gables: 'auto', wallHeight: 3 });
 * console.log(Math.max(...positions.filter((_, at) => at % 3 === 2))); // 5
 * ```
 */
export function building(rings: readonly Points[], options: BuildingOptions = {}): Building {
  const {
    pitch = 45,
    gables = [],
    wallHeight = 0,
    roofHeight,
    overhang = 0,
    lonlat = false,
    onProgress,
  } = checkOptions(options, OPTIONS);
  checkNumber(wallHeight, 'wallHeight', { min: 0 });
  checkNumber(overhang, 'overhang', { min: 0 });
  if (roofHeight !== undefined) checkNumber(roofHeight, 'roofHeight', { min: 0 });
  const plan = checkChoice(lonlat, 'lonlat', [true, false]) ? planOf(rings) : loopsOf(rings);
  const pitches = readPitches(pitch, gables, plan.count);
  const footprint = plan.loops;
  const mesh = meshFor(footprint);
  if (footprint.length === 0) return finish(mesh);

  const grown =
    overhang > 0 &&
    new Outside(
      footprint.map(({ ring }) => ring),
      overhang,
      {},
    ).at(overhang);
  const numbers = footprint.flatMap(({ edges }) => edges);
  const parts = grown
    ? grown.map((contours) => contours.sort((a, b) => b.area - a.area).map(loopOf))
    : footprint.map((loop) => [loop]);
  const eaves = parts.flat();
  const edges = grown ? eaves.flatMap((loop) => loop.edges.map((at) => numbers[at])) : numbers;
  const eavePoints = pointsOf(mesh, eaves, wallHeight);

  if (pitch === 0 || roofHeight === 0) mesh.addSurface(eavePoints, FACING_UP);
  else {
    const slopes = slopesOf(
      eaves,
      edges.map((edge) => pitches[edge]),
      gables === 'auto',
      onProgress,
    );
    const top = slopes.skeleton.nodes.at(-1) ?? 1;
    addSlopes(
      mesh,
      slopes,
      eavePoints.flat(),
      edges,
      roofHeight === undefined ? 1 : roofHeight / top,
    );
  }
  if (wallHeight === 0) mesh.addSurface(eavePoints.map(reversed), FACING_DOWN);
  else {
    const tops = grown ? pointsOf(mesh, footprint, wallHeight) : eavePoints;
    addWalls(mesh, footprint, tops);
    if (grown)
      addSoffits(
        mesh,
        tops,
        parts.map(({ length }) => eavePoints.splice(0, length)),
      );
  }
  return finish(mesh);
}

function planOf(rings: readonly Points[]): ReturnType<typeof loopsOf> {
  checkList(rings, 'rings');
  const projected = inMetres(rings);
  try {
    return loopsOf(projected);
  } catch (error) {
    // The fault is looked for in degrees, so that its message has the caller's own coordinates.
    readPolygon(rings);
    throw error;
  }
}

/** The pitch of each of the caller's edges. */
function readPitches(
  pitch: number | ArrayLike<number>,
  gables: 'auto' | ArrayLike<number>,
  count: number,
): number[] {
  let pitches: number[];
  if (typeof pitch === 'object') {
    pitches = readPerEdge(pitch, 'pitch', count, 90);
    const level = pitches.indexOf(0);
    if (level >= 0)
      throw inputError('ERR_RANGE', `pitch[${level}] is 0, but only a whole roof can be flat`);
  } else if (checkNumber(pitch, 'pitch', { min: 0 }) < 90)
    pitches = new Array<number>(count).fill(pitch);
  else throw inputError('ERR_RANGE', `pitch is ${pitch}, but must be below 90`, ['pitch']);
  if (typeof gables === 'string') checkChoice(gables, 'gables', ['auto']);
  else {
    Array.from(checkList(gables, 'gables')).forEach((edge, at) => {
      pitches[checkNumber(edge, `gables[${at}]`, { min: 0, max: count - 1, integer: true })] = 90;
    });
  }
  return pitches;
}

function meshFor(footprint: Loop[]): Mesh {
  const ring = footprint.at(0)?.ring ?? [[0, 0]];
  const [x, y] = ring[0];
  const size = ring.reduce(
    (most, point) => Math.max(most, Math.abs(point[0] - x), Math.abs(point[1] - y)),
    0,
  );
  return new Mesh(2 ** -24 * size + 2 ** -46 * (Math.abs(x) + Math.abs(y)), x, y);
}

/** A point for each corner. Rings that touch share theirs. */
function pointsOf(mesh: Mesh, loops: Loop[], z: number): number[][] {
  if (loops.length === 1) return [loops[0].ring.map(([x, y]) => mesh.addPoint(x, y, z))];
  const known = new Map<string, number>();
  return loops.map(({ ring }) =>
    ring.map(([x, y]) => {
      const place = `${x} ${y}`;
      const point = known.get(place) ?? mesh.addPoint(x, y, z);
      known.set(place, point);
      return point;
    }),
  );
}

/** Adds the floor, and the walls from it to the points `tops`. */
function addWalls(mesh: Mesh, footprint: Loop[], tops: number[][]): void {
  const feet = pointsOf(mesh, footprint, 0);
  footprint.forEach(({ edges }, ring) =>
    edges.forEach((edge, at) => {
      const next = (at + 1) % edges.length;
      const wall = [feet[ring][at], feet[ring][next], tops[ring][next], tops[ring][at]];
      mesh.addConvex(wall, mesh.surfaceOn(wall[0], wall[1], edge, 90));
    }),
  );
  mesh.addSurface(feet.map(reversed), FACING_DOWN);
}

/** Adds the level underside between the top of each ring of walls and the eaves that it has grown into. */
function addSoffits(mesh: Mesh, tops: number[][], eaves: number[][][]): void {
  tops.forEach((top, ring) => {
    const own = eaves[ring].map(reversed);
    mesh.addSurface(ring === 0 ? [...own, top] : [top, ...own], FACING_DOWN);
  });
}

const reversed = (ring: number[]): number[] => [...ring].reverse();

function finish({ positions, triangles, uvs, kinds, edges }: Mesh): Building {
  return {
    positions: new Float64Array(positions),
    triangles: new Uint32Array(triangles),
    uvs: new Float64Array(uvs),
    kinds: new Uint8Array(kinds),
    edges: new Int32Array(edges),
  };
}
