import {
  checkList,
  checkNumber,
  geoJsonPlace,
  inputError,
  Space,
  walkGeoJson,
} from '@nnchain/spatial-index/toolkit';
import type { Roads } from '../network/roads';
import type { Tags } from '../network/tags';
import { tagsOf } from './properties';

/** A point, a line or a polygon's ring. Its positions are not checked yet. */
export interface Shape {
  kind: 'point' | 'line' | 'ring';
  positions: ArrayLike<unknown>;
  tags: Tags;
  /** Where it is in the input, for messages. */
  path: string;
}

/** Each geometry's kind, and how many lists lie around one shape's positions. */
const GEOMETRIES = new Map<unknown, [Shape['kind'], number]>([
  ['MultiPoint', ['point', 0]],
  ['LineString', ['line', 0]],
  ['MultiLineString', ['line', 1]],
  ['Polygon', ['ring', 1]],
  ['MultiPolygon', ['ring', 2]],
]);

/** The shapes of a collection, an array of features, a feature or a geometry. */
export function shapesOf(root: unknown): Shape[] {
  const shapes: Shape[] = [];

  function unpack(
    list: unknown,
    path: string,
    tags: Tags,
    kind: Shape['kind'],
    levels: number,
  ): void {
    const items = checkList(list, path);
    if (levels === 0) shapes.push({ kind, positions: items, tags, path });
    else
      for (let i = 0; i < items.length; i++)
        unpack(items[i], `${path}[${i}]`, tags, kind, levels - 1);
  }

  walkGeoJson(root, ({ geometry, path, feature }) => {
    if (!geometry && path.at(-1) === 'geometry') return;
    const { type, coordinates } = Object(geometry) as Record<string, unknown>;
    const [layout, tags] = [GEOMETRIES.get(type), tagsOf(feature?.properties)];
    const place = geoJsonPlace([...path, 'coordinates']);
    if (layout) unpack(coordinates, place, tags, ...layout);
    else if (type === 'Point') unpack([coordinates], place, tags, 'point', 0);
    else throw inputError('ERR_TYPE', `${geoJsonPlace(path)} has no GeoJSON type`);
  });
  return shapes;
}

/** The checked x and y of all the shapes' positions, one shape after another. */
export function coordsOf(shapes: Shape[], metric: Roads['metric']): Float64Array {
  const { limit } = new Space(metric, 2);
  const onGlobe = metric === 'haversine';
  const coords = new Float64Array(
    2 * shapes.reduce((sum, shape) => sum + shape.positions.length, 0),
  );
  let at = 0;
  for (const { positions, path } of shapes) {
    for (let i = 0; i < positions.length; i++) {
      const item = positions[i];
      const position = Array.isArray(item) ? (item as unknown[]) : checkList(item, `${path}[${i}]`);
      for (let axis = 0; axis < 2; axis++) {
        const value = position[axis];
        const most = onGlobe && axis === 1 ? 90 : limit;
        if (typeof value !== 'number' || !(Math.abs(value) <= most)) {
          const place = `${path}[${i}][${axis}]`;
          const advice =
            "; the order is [lon, lat], and projected coordinates need `metric: 'euclidean'`";
          throw inputError(
            'ERR_RANGE',
            `${place} is ${checkNumber(value, place)}, past ±${most}${onGlobe ? advice : ''}`,
          );
        }
        coords[at++] = value;
      }
    }
  }
  return coords;
}
