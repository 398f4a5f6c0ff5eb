import { InputError } from '../../messages';
import { named } from '../../names';
import { crsOf, type Crs } from '../../read/crs';
import { shapesOf, type Shape } from '../../read/json/geojson';
import type { JsonFile } from '../../read/json/json';
import { positionsOf } from '../../read/json/rings';
import { wrapLongitude, type XY } from '../../scene/geometry';
import { looksLikeLonLat } from './local-plane';

export interface Polygons {
  file: JsonFile;
  shapes: Shape[];
  /** The rings of each shape, or null if they cannot be read. */
  outlines: (XY[][] | null)[];
  /** They are reported with the faults that only solving finds. */
  faults: InputError[];
  isLonLat: boolean;
  crs: Crs | undefined;
  /** The width and height of an SVG's page, in millimetres. */
  page?: number[];
}

/** What `work` gives; or, if the input is at fault, null. */
export function unlessInvalid<T>(work: () => T, onFault: (fault: InputError) => void): T | null {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    onFault(error);
    return null;
  }
}

function isWide(rings: XY[][] | null): boolean {
  const ring = rings?.[0] ?? [];
  return ring.some(([x, y]) => Math.hypot(wrapLongitude(x - ring[0][0], 0), y - ring[0][1]) > 1);
}

export function polygonsOf(
  file: JsonFile,
  { planar, lonlat }: { planar?: boolean; lonlat?: boolean },
): Polygons {
  const faults: InputError[] = [];
  const onFault = (fault: InputError): void => void faults.push(fault);
  const shapes = shapesOf(file, 'Polygon', onFault);
  const outlines = shapes.map(({ coordinates, path }) =>
    unlessInvalid(() => {
      if (coordinates.flat().length === 0)
        throw new InputError(`${file.place(path)}: the polygon is empty`);
      return coordinates.map((ring, i) => positionsOf(file, ring, [...path, i]));
    }, onFault),
  );
  const crs = crsOf(file.value);
  const isLonLat =
    !planar &&
    (lonlat ?? crs?.isGeographic ?? looksLikeLonLat(outlines.flatMap((rings) => rings ?? [])));
  if (isLonLat && lonlat === undefined && !crs && outlines.some(isWide)) {
    file.warn(
      `${file.name}: the coordinates were taken as lon/lat, which makes a polygon more than a degree across; if they are lengths, give ${named('planar')}`,
    );
  }
  return { file, shapes, outlines, faults, isLonLat, crs };
}
