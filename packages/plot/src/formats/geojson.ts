// Drawings as GeoJSON. Its coordinates are taken as they are, as if they were millimetres.
import {
  geoJsonPlace,
  inputError,
  walkGeoJson,
  type GeoJsonGeometry,
} from '@nnchain/spatial-index/toolkit';
import { isStroke, plainStroke, upright, type Drawing, type Layer, type Stroke } from '../drawing';
import type { XY } from '../geometry/lines';
import { apply } from '../geometry/matrix';
import { flattened, polyline } from '../geometry/segments';
import { quoted } from '../words';
import type { Format, ReadSettings } from './format';

type Feature = GeoJsonGeometry['feature'];

export const geojson: Format = {
  opens: (head) => /^[[{]/.test(head),
  read: (text, settings) => readGeoJson(parse(text), settings),
  write,
};

/** How many lists deep each type holds its lines. */
const DEPTHS = new Map<unknown, number>([
  ['LineString', 0],
  ['MultiLineString', 1],
  ['Polygon', 1],
  ['MultiPolygon', 2],
]);

const isPosition = (value: unknown): boolean =>
  Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite);
const isLine = (value: unknown): value is XY[] =>
  Array.isArray(value) && value.length >= 2 && value.every(isPosition);
const membersOf = (value: unknown): Record<string, unknown> =>
  Object(value) as Record<string, unknown>;

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw inputError('ERR_PARSE', `not valid JSON: ${(error as Error).message}`);
  }
}

/** Each line and ring is a stroke. The properties `layer` and `stroke` give its layer and its pen. */
export function readGeoJson(root: unknown, { skipInvalid }: ReadSettings): Drawing {
  const layers = new Map<string, { layer: Layer; strokes: Stroke<Feature>[] }>();
  const warnings: string[] = [];
  walkGeoJson(root, ({ geometry, path, feature }) => {
    const { type, coordinates } = membersOf(geometry);
    const lines = [coordinates].flat(DEPTHS.get(type) ?? 0);
    if (!DEPTHS.has(type) || !lines.every(isLine)) {
      const fault = `${geoJsonPlace(path)}: ${faultOf(type)}`;
      if (!skipInvalid)
        throw inputError('ERR_GEOMETRY', `${fault}; \`skipInvalid\` leaves it out`, path);
      warnings.push(`${fault}, so it is left out`);
      return;
    }
    const [name, pen] = ['layer', 'stroke'].map((key) => {
      const value = membersOf(feature?.properties)[key];
      return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
    });
    const { layer, strokes } = layers.get(name) ?? { layer: { name }, strokes: [] };
    layers.set(name, { layer, strokes });
    // Joining must lose no property.
    const look = JSON.stringify([feature?.id, feature?.properties]);
    // The positions themselves are the subpath's points, so their altitudes go where they go.
    for (const line of lines)
      strokes.push(
        plainStroke(polyline(line, false), { origin: feature, layer, pen: pen || 'black', look }),
      );
  });
  const items = [...layers.values()].flatMap(({ strokes }) => strokes);
  return { format: 'geojson', warnings, items, source: membersOf(root).crs };
}

function faultOf(type: unknown): string {
  if (DEPTHS.has(type)) return 'its coordinates are malformed';
  if (typeof type !== 'string') return 'a geometry is missing';
  return `found ${quoted(type)}, but this file must hold LineStrings`;
}

/** A LineString for each stroke, with y up. One that came from a feature keeps its id and properties. */
function* write(drawing: Drawing): Generator<string> {
  const isOwn = drawing.format === 'geojson';
  const crs = isOwn && drawing.source ? `"crs":${JSON.stringify(drawing.source)},` : '';
  const matrix = upright(drawing);
  const placed = (point: XY): number[] => apply(matrix, point).map((value) => +value.toFixed(4));
  yield `{"type":"FeatureCollection",${crs}"features":[`;
  let separator = '\n';
  for (const { origin, layer, pen, subpaths, lines } of drawing.items.filter(isStroke)) {
    const { id, properties } = isOwn
      ? membersOf(origin)
      : { id: undefined, properties: { layer: layer.name, stroke: pen } };
    for (const coordinates of isOwn
      ? subpaths.map(flattened)
      : lines.map((line) => line.map(placed))) {
      const geometry = { type: 'LineString', coordinates };
      yield (
        separator + JSON.stringify({ type: 'Feature', id, properties: properties ?? {}, geometry })
      );
      separator = ',\n';
    }
  }
  yield '\n]}\n';
}
