import { checkList, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { faceOf, readSkeleton, type Skeleton } from './skeleton';
import { triangulate } from './triangulate';

export interface RoofOptions {
  /** The slope in degrees, from 0 up to but not including 90. The default is 45. */
  pitch?: number;
  /** The numbers of the edges that get an upright gable. Their faces must be triangles. */
  gables?: ArrayLike<number>;
}

/** A triangle mesh with z up. The triangles run counter-clockwise as seen from outside. */
export interface Roof {
  /** Flat x, y, z: the skeleton's nodes, and then the top of each gable. */
  positions: Float64Array;
  triangles: Uint32Array;
}

/**
 * The hipped roof over a skeleton, with its eaves at height 0.
 *
 * @example
 * ```js
 * import { roof, straightSkeleton } from '@nnchain/straight-skeleton';
 *
 * const rings = [[[0, 0], [10, 0], [10, 4], [0, 4]]];
 * const { triangles } = roof(straightSkeleton(rings), { pitch: 30 });
 * console.log(triangles.length / 3); // 6
 * ```
 */
export function roof(skeleton: Skeleton, options: RoofOptions = {}): Roof {
  const { pitch = 45, gables = [] } = checkOptions(options, ['pitch', 'gables']);
  const checked = readSkeleton(skeleton);
  if (checkNumber(pitch, 'pitch', { min: 0 }) >= 90) {
    throw inputError('ERR_RANGE', `pitch is ${pitch}, but must be below 90`);
  }
  const { nodes, faceStarts } = checked;
  const gabled = readGables(gables, checked);
  const slope = pitch === 45 ? 1 : Math.tan((pitch * Math.PI) / 180);
  const positions = new Float64Array(nodes.length + 3 * gabled.size);
  positions.set(nodes.map((value, at) => (at % 3 === 2 ? slope * value : value)));
  const triangles: number[] = [];
  for (let face = 0, top = nodes.length / 3; face < faceStarts.length - 1; face++) {
    if (gabled.has(face)) addGable(faceOf(checked, face), top++, positions, triangles);
    else triangulate(faceOf(checked, face), nodes, triangles);
  }
  return { positions, triangles: new Uint32Array(triangles) };
}

function readGables(gables: ArrayLike<number>, skeleton: Skeleton): Set<number> {
  const limits = { min: 0, max: skeleton.faceStarts.length - 2, integer: true };
  const edges = Array.from(checkList(gables, 'gables'), (value, at) => {
    const edge = checkNumber(value, `gables[${at}]`, limits);
    const { length } = faceOf(skeleton, edge);
    if (length === 3) return edge;
    throw inputError(
      'ERR_GEOMETRY',
      `gables[${at}] is edge ${edge}, whose face has ${length} corners; a gable needs a triangle`,
    );
  });
  return new Set(edges);
}

/** Carries the apex of a triangular face level to its wall. The old apex stays, since other faces may share it. */
function addGable(
  [from, to, apex]: Int32Array,
  top: number,
  positions: Float64Array,
  triangles: number[],
): void {
  const [x, y] = positions.subarray(3 * from);
  const [dx, dy] = [positions[3 * to] - x, positions[3 * to + 1] - y];
  const along =
    ((positions[3 * apex] - x) * dx + (positions[3 * apex + 1] - y) * dy) / (dx * dx + dy * dy);
  const share = Math.min(1, Math.max(0, along));
  positions.set([x + share * dx, y + share * dy, positions[3 * apex + 2]], 3 * top);
  triangles.push(from, to, top, from, top, apex, top, to, apex);
}
