import { counted, InputError } from '../../messages';
import type { JsonFile } from '../json/json';
import { headOf, textOf, type Source } from '../source';

/** The whole document is held as a tree, which takes some fifty times its size. */
const MAX_BYTES = 4e7;
const MAX_DEPTH = 200;

interface Geometry {
  type: string;
  geometries?: Geometry[];
}

interface Feature {
  geometry: Geometry | null;
  properties: Record<string, unknown> | null;
}

/** The converter knows elements by these prefixes, though a file may choose any. */
const USUAL_PREFIXES: [RegExp, string][] = [
  [/google\.com\/kml\/ext\//, 'gx'],
  [/topografix\.com\/GPX\/1\/\d$|\/kml\/2\.\d$/, ''],
];

const isLine = (geometry: Geometry | null): boolean =>
  geometry !== null && (geometry.geometries?.every(isLine) ?? geometry.type.endsWith('LineString'));

/** Entities can make a small file expand without bound, and no GPS or GIS program writes them. */
export function refuseEntities(text: string, name: string): void {
  if (text.includes('<!ENTITY'))
    throw new InputError(`${name} declares XML entities, which are not read; remove its DOCTYPE`);
}

export function looksLikeXml(source: Source): boolean {
  return /^<(\?xml|!--|!doctype|html|table|(\w+:)?(gpx|kml|osm|svg))/i.test(headOf(source));
}

/** A GPX or KML file as GeoJSON. Where it has points, its tracks and other lines are left out. */
export async function readXml(source: Source): Promise<JsonFile> {
  const { name, warn } = source;
  refuseEntities(headOf(source), name);
  const root = /<(?:\w+:)?(gpx|kml)[\s>]/.exec(headOf(source))?.[1];
  if (root === undefined)
    throw new InputError(
      `${name} is XML or HTML, but neither GPX nor KML; convert it to GeoJSON or CSV`,
    );
  const format = root.toUpperCase();
  if (source.bytes.length > MAX_BYTES) {
    throw new InputError(
      `${name} is past the limit of ${MAX_BYTES / 1e6} MB for ${format}; convert it to GeoJSON or CSV`,
    );
  }
  let text = withUsualPrefixes(textOf(source).trimStart());
  checkDepth(text, name);
  if (root === 'gpx') text = withStopsAsWaypoints(text);
  const [{ DOMParser }, converters] = await Promise.all([
    import('@xmldom/xmldom'),
    import('@tmcw/togeojson'),
  ]);
  let fault = '';
  const parser = new DOMParser({
    onError(level, message, context: { locator?: { lineNumber?: number } }) {
      if (level === 'warning') return;
      fault ||= `${name}, line ${context.locator?.lineNumber ?? 1}: not valid XML: ${message.split('\n')[0].slice(0, 200)}`;
      throw new InputError(fault);
    },
  });
  let all: Feature[];
  try {
    all = (root === 'gpx' ? converters.gpx : converters.kml)(
      parser.parseFromString(text, 'text/xml'),
    ).features;
  } catch (error) {
    throw new InputError(fault || `${name} is not valid ${format}: ${(error as Error).message}`);
  }
  // Only a picture on the ground or a link to another file has this property.
  all = all.filter(({ properties }) => properties?.['@geometry-type'] === undefined);
  const places = all.filter(({ geometry }) => !isLine(geometry));
  const features = places.length > 0 ? places : all;
  if (features.length < all.length)
    warn(`${name}: using its points, and not its ${counted(all.length - features.length, 'line')}`);
  // The converter passes over a waypoint that it cannot read, and no stop may be lost in silence.
  const lost = root === 'gpx' ? (text.match(/<wpt[\s>/]/g)?.length ?? 0) - places.length : 0;
  if (lost > 0)
    throw new InputError(`${name} has ${counted(lost, 'point')} without a valid lat and lon`);
  const noun = root === 'gpx' ? 'point' : 'placemark';
  return {
    name,
    warn,
    format,
    value: { type: 'FeatureCollection', features },
    place: (path) => `${name}, ${noun} ${all.indexOf(features[Number(path[1] ?? 0)]) + 1}`,
  };
}

function withUsualPrefixes(text: string): string {
  const declared = new Map<string, string>();
  for (const [, prefix, namespace] of text.matchAll(/\sxmlns:([\w-]+)\s*=\s*["']([^"']*)/g))
    declared.set(prefix, namespace);
  for (const [prefix, namespace] of declared) {
    const usual = USUAL_PREFIXES.find(([pattern]) => pattern.test(namespace))?.[1];
    if (usual === undefined || declared.has(usual)) continue;
    text = text.replace(new RegExp(`(</?)${prefix}:`, 'g'), usual ? `$1${usual}:` : '$1');
    if (usual) text = text.replaceAll(`xmlns:${prefix}=`, `xmlns:${usual}=`);
  }
  return text;
}

/** Without waypoints, the points of the routes are the stops, or else those of the tracks. */
function withStopsAsWaypoints(text: string): string {
  const tag = ['wpt', 'rtept', 'trkpt'].find((each) => text.includes(`<${each}`)) ?? 'wpt';
  return text.replace(new RegExp(`(</?)${tag}\\b`, 'g'), '$1wpt');
}

function checkDepth(text: string, name: string): void {
  let depth = 0;
  // Descriptions hold HTML, whose tags need not be closed.
  for (const [tag] of text.matchAll(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<[^<>]*>/gs)) {
    if (tag[1] === '/') depth--;
    else if (!/^<[!?]|\/>$/.test(tag) && ++depth > MAX_DEPTH) {
      throw new InputError(`${name} nests elements past the limit of ${MAX_DEPTH} levels`);
    }
  }
}
