import { building, roof, type Building } from '@nnchain/straight-skeleton';
import type { Mesh } from '../../write/mesh';
import { nameOf, type Answer, type Solved } from './solved';

type Surface = Omit<Mesh, 'name'>;

const FLOOR = 2;

/** A roof with no walls has no floor either. */
function shown(
  { positions, triangles, kinds, uvs }: Building,
  hasWalls: boolean,
): Required<Surface> {
  const isKept = (triangle: number): boolean => hasWalls || kinds[triangle] !== FLOOR;
  return {
    positions,
    uvs,
    triangles: triangles.filter((_, at) => isKept(Math.floor(at / 3))),
    kinds: kinds.filter((_, at) => isKept(at)),
  };
}

/** The building with texture coordinates, for which each face needs vertices of its own. */
export function texturedOf({ house: { mesh, rings, pitch, wallHeight } }: Solved): Surface {
  return shown(mesh ?? building(rings, { pitch }), wallHeight > 0);
}

/** The building with one vertex at each place, so that its faces are joined. */
export function shellOf({ house: { mesh, pitch, wallHeight }, skeleton }: Solved): Surface {
  if (!mesh) return roof(skeleton, { pitch });
  const { positions, triangles, kinds } = shown(mesh, wallHeight > 0);
  const numbers = new Map<string, number>();
  const places: number[] = [];
  const joined = triangles.map((vertex) => {
    const place = positions.subarray(3 * vertex, 3 * vertex + 3);
    const key = place.join();
    const number = numbers.get(key) ?? places.push(...place) / 3 - 1;
    numbers.set(key, number);
    return number;
  });
  return { positions: Float64Array.from(places), triangles: joined, kinds };
}

/** Each building keeps its own true size, and is moved to its place in the first one's plane. */
export function meshesOf({ all }: Answer, surfaceOf: (item: Solved) => Surface): Mesh[] {
  return all.map((item) => {
    const surface = surfaceOf(item);
    const shift = [...all[0].plane.toPlane(item.plane.toFile([0, 0])), 0];
    const positions = surface.positions.map((value, at) => value + shift[at % 3]);
    return { ...surface, name: nameOf(item), positions };
  });
}
