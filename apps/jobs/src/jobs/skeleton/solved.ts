import {
  centreLines,
  offsetPolygon,
  roof,
  straightSkeleton,
  type MultiPolygon,
  type Roof,
  type Skeleton,
} from '@nnchain/straight-skeleton';
import type { SolveHost } from '../../define/job';
import { withProgress } from '../../host';
import { BadRows } from '../../read/bad-rows';
import type { Shape } from '../../read/json/geojson';
import { located } from '../../read/json/rings';
import type { XY } from '../../scene/geometry';
import { AS_GIVEN, metresAbout, type LocalPlane } from './local-plane';
import { unlessInvalid, type Polygons } from './polygons';

export interface SkeletonOptions {
  offset?: number[];
  centreLines?: boolean;
  prune?: number;
  pitch?: number;
  /** Edge numbers, or true for the ends of wings. */
  gables?: number[] | boolean;
  skipInvalid?: boolean;
}

/** One polygon. All but `shape` and `outline` is in its local plane. */
export interface Solved {
  shape: Shape;
  /** Its number among the file's polygons. */
  polygon: number;
  outline: XY[][];
  plane: LocalPlane;
  skeleton: Skeleton;
  offsets?: MultiPolygon[];
  centreLines?: XY[][];
  roof?: Roof;
}

export interface Answer extends Pick<Polygons, 'isLonLat' | 'crs' | 'page'> {
  /** For each of the file's polygons; null if it was skipped. */
  results: (Solved | null)[];
  /** Without those that were skipped. */
  all: Solved[];
  options: SkeletonOptions;
}

export function solveAll(polygons: Polygons, options: SkeletonOptions, host: SolveHost): Answer {
  const { file, shapes, outlines, isLonLat, crs } = polygons;
  const bad = new BadRows(file, 'polygon', options.skipInvalid ?? false);
  for (const fault of polygons.faults) bad.add(fault);
  const results = withProgress(host, 'Shrinking', (update) =>
    shapes.map((shape, polygon): Solved | null => {
      const outline = outlines[polygon];
      if (!outline) return null;
      const plane = isLonLat ? metresAbout(outline[0].at(0) ?? [0, 0]) : AS_GIVEN;
      const rings = outline.map((ring) => ring.map(plane.toPlane));
      const onProgress = (done: number, total: number): void =>
        update(polygon + done / total, shapes.length);
      const solve = (): Solved => {
        try {
          const skeleton = straightSkeleton(rings, { onProgress });
          const derived = derive(rings, skeleton, options, host.outputs);
          return { shape, polygon, outline, plane, skeleton, ...derived };
        } catch (error) {
          // The fault is looked for in the file's own coordinates, so that its message has those.
          if (isLonLat && error instanceof RangeError) straightSkeleton(outline);
          throw error;
        }
      };
      return unlessInvalid(
        () => located(file, shape.path, solve),
        (fault) => bad.add(fault),
      );
    }),
  );
  const all = results.filter((item) => item !== null);
  bad.finish(all.length);
  return { results, all, options, isLonLat, crs, page: polygons.page };
}

/** The cosine of the angle between the walls of a wing, taken the same way round the building, is below this. */
const FACING = -0.95;

/** What the options ask for, beyond the skeleton. */
function derive(
  rings: XY[][],
  skeleton: Skeleton,
  options: SkeletonOptions,
  outputs: readonly string[],
): Pick<Solved, 'offsets' | 'centreLines' | 'roof'> {
  const { offset, prune, pitch, gables } = options;
  const needsRoof =
    pitch !== undefined ||
    gables !== undefined ||
    outputs.some((format) => ['.obj', '.glb'].includes(format));
  const edges = gables === true ? wingEnds(skeleton) : Array.isArray(gables) ? gables : [];
  return {
    offsets: offset && offsetPolygon(rings, offset, { skeleton }),
    centreLines:
      options.centreLines || prune !== undefined ? centreLines(skeleton, { prune }) : undefined,
    roof: needsRoof ? roof(skeleton, { pitch, gables: edges }) : undefined,
  };
}

/** Each face that is not empty, as its edge's number, its nodes, and its edge's direction. */
export function facesOf({
  nodes,
  faceStarts,
  faceNodes,
}: Skeleton): { edge: number; face: number[]; angle: number }[] {
  return Array.from(faceStarts.subarray(1), (end, edge) => {
    const face = [...faceNodes.subarray(faceStarts[edge], end)];
    const [from, to] = face;
    return {
      edge,
      face,
      angle: Math.atan2(nodes[3 * to + 1] - nodes[3 * from + 1], nodes[3 * to] - nodes[3 * from]),
    };
  }).filter(({ face }) => face.length > 0);
}

/** The triangular faces between two walls that face each other. Of two that are neighbours, the first. */
function wingEnds(skeleton: Skeleton): number[] {
  const faces = facesOf(skeleton);
  const [startingAt, endingAt] = [0, 1].map(
    (end) => new Map(faces.map((item) => [item.face[end], item])),
  );
  const chosen = new Set<number>();
  for (const { edge, face } of faces) {
    const [before, after] = [endingAt.get(face[0]), startingAt.get(face[1])];
    if (face.length !== 3 || !before || !after || chosen.has(before.edge) || chosen.has(after.edge))
      continue;
    if (Math.cos(before.angle - after.angle) < FACING) chosen.add(edge);
  }
  return [...chosen];
}
