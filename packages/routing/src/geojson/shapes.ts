import { checkList, checkNumber, inputError, Space } from '@nnchain/spatial-index/toolkit';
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

const MAX_NESTING = 32;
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

  function readEach(list: unknown, path: string, tags: Tags, depth: number): void {
    if (depth > MAX_NESTING) throw inputError('ERR_TOO_LARGE', 'collections nest too deeply');
    const items = checkList(list, path);
    for (let i = 0; i < items.length; i++) read(items[i], `${path}[${i}].`, tags, depth + 1);
  }

  function read(value: unknown, path: string, tags: Tags, depth: number): void {
    const { type, coordinates, features, geometries, geometry, properties } = Object(
      value,
    ) as Record<string, unknown>;
    const layout = GEOMETRIES.get(type);
    if (layout) unpack(coordinates, `${path}coordinates`, tags, ...layout);
    else if (type === 'Point') unpack([coordinates], `${path}coordinates`, tags, 'point', 0);
    else if (type === 'FeatureCollection') readEach(features, `${path}features`, tags, depth);
    else if (type === 'GeometryCollection') readEach(geometries, `${path}geometries`, tags, depth);
    else if (type !== 'Feature' || depth > MAX_NESTING) {
      throw inputError('ERR_TYPE', `${path.slice(0, -1) || 'the value'} has no GeoJSON type`);
    } else if (geometry) read(geometry, `${path}geometry.`, tagsOf(properties), depth + 1);
  }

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

  if (Array.isArray(root)) readEach(root, 'features', new Map(), 0);
  else read(root, '', new Map(), 0);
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
