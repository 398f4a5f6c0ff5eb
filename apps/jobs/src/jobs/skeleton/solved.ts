import {
  centreLines,
  straightSkeleton,
  type MultiPolygon,
  type Skeleton,
} from '@nnchain/straight-skeleton';
import type { SolveHost } from '../../define/job';
import { withProgress } from '../../host';
import { counted } from '../../messages';
import { BadRows } from '../../read/bad-rows';
import type { Shape } from '../../read/json/geojson';
import { located } from '../../read/json/rings';
import type { XY } from '../../scene/geometry';
import { Designs, type DesignOptions } from './design';
import { houseOf, type House } from './house';
import { AS_GIVEN, metresAbout, type LocalPlane } from './local-plane';
import { offsetsOf } from './offsets';
import { unlessInvalid, type Polygons } from './polygons';

export interface SkeletonOptions extends DesignOptions {
  offset?: number[];
  centreLines?: boolean;
  prune?: number;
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
  house: House;
}

export interface Answer extends Pick<Polygons, 'isLonLat' | 'crs' | 'page'> {
  /** For each of the file's polygons; null if it was skipped. */
  results: (Solved | null)[];
  /** Without those that were skipped. */
  all: Solved[];
  options: SkeletonOptions;
  /** Whether an option or an output asks for roofs. */
  hasRoofs: boolean;
}

export function solveAll(polygons: Polygons, options: SkeletonOptions, host: SolveHost): Answer {
  const { file, shapes, outlines, isLonLat, crs } = polygons;
  const bad = new BadRows(file, 'polygon', options.skipInvalid ?? false);
  for (const fault of polygons.faults) bad.add(fault);
  const designs = new Designs(options);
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
          const { offset, prune } = options;
          const house = houseOf(rings, skeleton, designs.of(shape.properties), designs.note);
          const offsets = offset && offsetsOf(rings, offset, skeleton, plane);
          const lines =
            options.centreLines || prune !== undefined
              ? centreLines(skeleton, { prune })
              : undefined;
          return { shape, polygon, outline, plane, skeleton, house, offsets, centreLines: lines };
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
  const hasRoofs =
    designs.areAskedFor || host.outputs.some((format) => ['.obj', '.glb'].includes(format));
  if (hasRoofs) designs.report((message) => file.warn(`${file.name}: ${message}`));
  options.offset?.forEach((distance, at) => {
    const count = all.filter(({ offsets }) => offsets?.[at].length === 0).length;
    if (count > 0)
      file.warn(
        `${file.name}: the offset by ${distance} leaves nothing of ${counted(count, 'polygon')}, since no point is that far inside`,
      );
  });
  return { results, all, options, hasRoofs, isLonLat, crs, page: polygons.page };
}

export function nameOf({ shape: { properties, id }, polygon }: Solved): string {
  if (typeof properties.name === 'string') return properties.name;
  return typeof id === 'string' && /^(way|relation)\//.test(id) ? id : `polygon ${polygon}`;
}
