// A geometry in one cell: WKT and EWKT, PostGIS's hexadecimal points, or GeoJSON.
import type { XY } from '../../scene/geometry';
import { centroidOfGeometry } from './centroid';

export interface CellGeometry {
  /** A point itself, or the centroid of an area. */
  position: XY;
  isArea: boolean;
  srid: number | undefined;
}

const WKT =
  /^(?:SRID=(\d+); ?)?((?:MULTI)?(?:POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION) ?(?:ZM?|M)? *(?=\(|EMPTY)/i;
const WKB_POINT =
  /^(?:0101000[0-9A-F]{3}|01[EDB][919]0[37B]0000|00[0-9A-F]0000001)(?:[0-9A-F]{8}){4,9}$/i;
const GEOJSON = /^\{.*"type" ?: ?"(?:Multi)?(?:Point|Polygon|LineString)"/s;
const WGS84 = 4326;

export function isGeometryCell(text: string): boolean {
  return WKT.test(text) || WKB_POINT.test(text) || GEOJSON.test(text);
}

/** The place of a geometry, or the reason why it has none. */
export function parseGeometry(text: string): CellGeometry | string {
  const match = WKT.exec(text);
  if (match) {
    const srid = match[1] && match[1] !== '0' ? Number(match[1]) : undefined;
    const body = text.slice(match[0].length);
    if (/^EMPTY/i.test(body)) return 'is an empty geometry';
    return placeOf(match[2].toLowerCase(), wktCoordinates(body), srid);
  }
  if (WKB_POINT.test(text)) return wkbPoint(text);
  if (!GEOJSON.test(text)) return 'is not a geometry, such as POINT (10 50)';
  const { type, coordinates } = (parsedJson(text) ?? {}) as Record<string, unknown>;
  return placeOf(String(type).toLowerCase(), coordinates, WGS84);
}

/** WKT as a GeoJSON geometry, whose coordinates are not yet checked. */
export function wktGeometry(text: string): { geometry: object; srid: number } | undefined {
  const match = WKT.exec(text);
  if (!match) return undefined;
  const type = ['Polygon', 'MultiPolygon'].find(
    (name) => name.toUpperCase() === match[2].toUpperCase(),
  );
  const coordinates = wktCoordinates(text.slice(match[0].length));
  return { geometry: { type: type ?? match[2], coordinates }, srid: Number(match[1]) || 0 };
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** WKT's brackets nest as GeoJSON's do, once each position has brackets of its own. */
function wktCoordinates(body: string): unknown {
  const asArray = (position: string): string =>
    position.trim() && `[${position.trim().split(/\s+/).map(Number).join()}]`;
  return parsedJson(
    body
      .replace(/[^(),]+/g, asArray)
      .replaceAll('(', '[')
      .replaceAll(')', ']'),
  );
}

function placeOf(
  type: string,
  coordinates: unknown,
  srid: number | undefined,
): CellGeometry | string {
  const malformed = 'is not a well-formed geometry';
  if (type.endsWith('polygon')) {
    const position = centroidOfGeometry(
      type === 'polygon' ? 'Polygon' : 'MultiPolygon',
      coordinates,
    );
    return position ? { position, isArea: true, srid } : malformed;
  }
  if (!type.endsWith('point')) return 'is a line or a collection, and not one place';
  let position = coordinates;
  while (Array.isArray(position) && position.length === 1) position = position[0];
  const [x, y] = Array.isArray(position) ? (position as unknown[]) : [];
  if (type === 'multipoint' && Array.isArray(x)) return 'holds several points; give each a row';
  return typeof x === 'number' && typeof y === 'number'
    ? { position: [x, y], isArea: false, srid }
    : malformed;
}

function wkbPoint(hex: string): CellGeometry | string {
  const bytes = Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  const view = new DataView(bytes.buffer);
  const isLittle = bytes[0] === 1;
  const hasSrid = (view.getUint32(1, isLittle) & 0x20000000) !== 0;
  const start = hasSrid ? 9 : 5;
  if (bytes.length < start + 16) return 'is not a well-formed geometry';
  const position: XY = [view.getFloat64(start, isLittle), view.getFloat64(start + 8, isLittle)];
  if (position.some(Number.isNaN)) return 'is an empty geometry';
  return { position, isArea: false, srid: hasSrid ? view.getUint32(5, isLittle) : undefined };
}
