import { batched, type Chunks } from './chunks';

/** Triangles over flat x, y, z, with z up. */
export interface Mesh {
  name: string;
  positions: Float64Array;
  triangles: Uint32Array;
  /** For each triangle, 0 if it is part of a roof, which all are by default. The others are walls. */
  kinds?: Uint8Array;
  /** Flat u, v for each vertex. */
  uvs?: Float64Array;
}

const MATERIALS = [
  { name: 'roof', colour: [0.55, 0.16, 0.08, 1] },
  { name: 'wall', colour: [0.8, 0.74, 0.62, 1] },
];

/** The triangles of each material that the mesh uses. */
function partsOf({ triangles, kinds }: Mesh): { material: number; triangles: Uint32Array }[] {
  return MATERIALS.map((_, material) => ({
    material,
    triangles: triangles.filter(
      (_, at) => Math.min(1, kinds?.[Math.floor(at / 3)] ?? 0) === material,
    ),
  })).filter((part) => part.triangles.length > 0);
}

// glTF's codes for the types of numbers, and for the uses of buffers.
const FLOAT = 5126;
const UNSIGNED_INT = 5125;
const VERTEX_BUFFER = 34962;
const INDEX_BUFFER = 34963;

/** Wavefront OBJ, with z up and an object for each mesh. */
export function objOf(meshes: Mesh[]): Chunks {
  function* lines(): Generator<string> {
    let first = 1;
    for (const mesh of meshes) {
      const { name, positions } = mesh;
      yield `o ${name.replace(/[\s\\#\p{Cc}]+/gu, '_')}\n`;
      for (let at = 0; at < positions.length; at += 3)
        yield `v ${positions.subarray(at, at + 3).join(' ')}\n`;
      for (const { material, triangles } of partsOf(mesh)) {
        yield `usemtl ${MATERIALS[material].name}\n`;
        for (let at = 0; at < triangles.length; at += 3)
          yield `f ${triangles[at] + first} ${triangles[at + 1] + first} ${triangles[at + 2] + first}\n`;
      }
      first += positions.length / 3;
    }
  }
  return batched(lines());
}

/** Binary glTF 2, which has y up. Its numbers have 32 bits, so each mesh is stored about its own first vertex. */
export function glbOf(meshes: Mesh[]): Chunks {
  const parts: Uint8Array[] = [];
  const bufferViews: object[] = [];
  const accessors: object[] = [];
  let byteOffset = 0;
  function store(numbers: Float32Array | Uint32Array, accessor: object): number {
    const { byteLength } = numbers;
    parts.push(new Uint8Array(numbers.buffer, numbers.byteOffset, byteLength));
    const target = numbers instanceof Float32Array ? VERTEX_BUFFER : INDEX_BUFFER;
    const bufferView = bufferViews.push({ buffer: 0, byteOffset, byteLength, target }) - 1;
    byteOffset += byteLength;
    return accessors.push({ bufferView, ...accessor }) - 1;
  }
  const stored = meshes.map((mesh) => {
    const { positions, uvs } = mesh;
    const local = new Float32Array(positions.length);
    for (let at = 0; at < local.length; at += 3) {
      local.set(
        [positions[at] - positions[0], positions[at + 2], positions[1] - positions[at + 1]],
        at,
      );
    }
    const [min, max] = [Math.min, Math.max].map((pick) =>
      [0, 1, 2].map((axis) =>
        local.reduce(
          (bound, value, at) => (at % 3 === axis ? pick(bound, value) : bound),
          local[axis],
        ),
      ),
    );
    const POSITION = store(local, {
      componentType: FLOAT,
      type: 'VEC3',
      count: local.length / 3,
      min,
      max,
    });
    // glTF's v runs down the picture.
    const TEXCOORD_0 =
      uvs &&
      store(
        Float32Array.from(uvs, (value, at) => (at % 2 ? -value : value)),
        {
          componentType: FLOAT,
          type: 'VEC2',
          count: uvs.length / 2,
        },
      );
    const primitives = partsOf(mesh).map(({ material, triangles }) => ({
      attributes: { POSITION, TEXCOORD_0 },
      indices: store(triangles, {
        componentType: UNSIGNED_INT,
        type: 'SCALAR',
        count: triangles.length,
      }),
      material,
    }));
    return { primitives };
  });
  const scene = JSON.stringify({
    asset: { version: '2.0', generator: 'nnchain' },
    scene: 0,
    scenes: [{ nodes: [...meshes.keys()] }],
    nodes: meshes.map(({ name, positions }, mesh) => ({
      name,
      mesh,
      translation: [positions[0], 0, -positions[1]],
    })),
    meshes: stored,
    materials: MATERIALS.map(({ name, colour }) => ({
      name,
      pbrMetallicRoughness: { baseColorFactor: colour, metallicFactor: 0 },
    })),
    accessors,
    bufferViews,
    buffers: [{ byteLength: byteOffset }],
  });
  const encoder = new TextEncoder();
  const json = encoder.encode(scene + ' '.repeat(-encoder.encode(scene).length & 3));
  const words = (...values: number[]): Uint8Array =>
    new Uint8Array(Uint32Array.from(values).buffer);
  const header = [encoder.encode('glTF'), words(2, 28 + json.length + byteOffset)];
  return [
    ...header,
    words(json.length),
    encoder.encode('JSON'),
    json,
    words(byteOffset),
    encoder.encode('BIN\0'),
    ...parts,
  ];
}
