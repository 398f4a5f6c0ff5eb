import { walkGeoJson } from '@nnchain/spatial-index/toolkit';
import { InputError, isRefusal, quoted } from '../../messages';
import { isObject, type JsonFile, type JsonPath } from './json';

/** One geometry of a GeoJSON file. Collections are given as their members. */
export interface Geometry {
  /** As it was written, and not yet checked. */
  geometry: unknown;
  /** Where it is in the file. */
  path: JsonPath;
  id?: unknown;
  properties: Record<string, unknown>;
}

/** The same with a known type. A Multi type is given as its single parts. */
export interface Shape extends Geometry {
  coordinates: unknown[];
}

const NO_PROPERTIES = {};

export function isGeoJson(value: unknown): boolean {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  if (!isObject(first) || !/^(Feature|Geometry|Multi|Point|Line|Polygon)/.test(String(first.type)))
    return false;
  return ['features', 'geometry', 'geometries', 'coordinates'].some((key) => key in first);
}

export function geometriesOf(file: JsonFile): Geometry[] {
  const found: Geometry[] = [];
  try {
    walkGeoJson(file.value, ({ geometry, path, feature }) => {
      const properties = isObject(feature?.properties) ? feature.properties : NO_PROPERTIES;
      found.push({ geometry, path: [...path], id: feature?.id, properties });
    });
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const { path } = error as Error & { path: JsonPath };
    const key = path.at(-1);
    throw new InputError(
      key === undefined
        ? `${file.name}: ${error.message}`
        : `${file.place(path)}: ${key} is not an array`,
    );
  }
  return found;
}

/** Why a geometry is not of a type. */
export function wrongType(geometry: unknown, type: string): string {
  if (!isObject(geometry)) return 'a geometry is missing';
  if (geometry.type === type || geometry.type === `Multi${type}`)
    return 'its coordinates are malformed';
  const found =
    typeof geometry.type === 'string' ? quoted(geometry.type) : 'an object with no type';
  return `found ${found}, but this file must hold ${type}s`;
}

/** All the geometries of a file, which must be of this type or its Multi type. Others go to `onFault`. */
export function shapesOf(
  file: JsonFile,
  type: 'LineString' | 'Polygon',
  onFault = (fault: InputError): void => {
    throw fault;
  },
): Shape[] {
  const geometries = geometriesOf(file);
  if (geometries.length === 0) throw new InputError(`${file.name} has no ${type}s`);
  return geometries.flatMap((item): Shape[] => {
    const { type: own, coordinates } = isObject(item.geometry)
      ? item.geometry
      : ({} as Record<string, unknown>);
    const path = [...item.path, 'coordinates'];
    if (own === type && Array.isArray(coordinates)) return [{ ...item, coordinates, path }];
    if (own === `Multi${type}` && Array.isArray(coordinates) && coordinates.every(Array.isArray)) {
      return coordinates.map((part, i) => ({ ...item, coordinates: part, path: [...path, i] }));
    }
    onFault(new InputError(`${file.place(item.path)}: ${wrongType(item.geometry, type)}`));
    return [];
  });
}
