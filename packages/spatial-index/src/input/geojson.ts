import { inputError, type ErrorPath } from './errors';

/** One geometry of a GeoJSON value. */
export interface GeoJsonGeometry {
  /** As it was written, and not yet checked. It is null where a feature has none. */
  geometry: unknown;
  /** The way to it from the root. */
  path: ErrorPath;
  /** The feature that holds it, if one does. */
  feature: { id?: unknown; properties?: unknown } | undefined;
}

const MAX_NESTING = 200;

/** Calls `visit` for each geometry in a collection, a feature, a geometry or an array of those. */
export function walkGeoJson(root: unknown, visit: (found: GeoJsonGeometry) => void): void {
  function walk(value: unknown, path: ErrorPath, feature: GeoJsonGeometry['feature']): void {
    if (path.length > MAX_NESTING) throw inputError('ERR_TOO_LARGE', 'collections nest too deeply');
    const object = Object(value) as Record<string, unknown>;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) walk(value[i], [...path, i], feature);
    } else if (object.type === 'FeatureCollection' || object.type === 'GeometryCollection') {
      const key = object.type === 'FeatureCollection' ? 'features' : 'geometries';
      const inner = [...path, key];
      if (!Array.isArray(object[key]))
        throw inputError('ERR_TYPE', `${geoJsonPlace(inner)} is not an array`, inner);
      walk(object[key], inner, feature);
    } else if (object.type === 'Feature') walk(object.geometry, [...path, 'geometry'], object);
    else visit({ geometry: value, path, feature });
  }
  walk(root, [], undefined);
}

/** A path for a message, such as `features[3].geometry`. An array at the root is called `features`. */
export function geoJsonPlace(path: ErrorPath): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return steps.startsWith('[') ? `features${steps}` : steps.slice(1) || 'the value';
}
