import { wrapLongitude, type XY } from '../scene/geometry';
import { escapeXml } from './xml';
import { batched, type Chunks } from './chunks';

export interface GpxStop {
  position: XY;
  name?: string;
  elevation?: number;
}

/** The schema's decimals have no exponent. */
const decimal = (value: number): string =>
  Math.abs(value) < 1e-6 ? value.toFixed(12) : String(value);

function pointElement(tag: string, { position: [lon, lat], name, elevation }: GpxStop): string {
  const height = elevation === undefined ? '' : `<ele>${decimal(elevation)}</ele>`;
  const label = name === undefined ? '' : `<name>${escapeXml(name)}</name>`;
  // The schema has -180, but not 180.
  const east = wrapLongitude(lon, 0) === 180 ? -180 : wrapLongitude(lon, 0);
  return `<${tag} lat="${decimal(lat)}" lon="${decimal(east)}">${height}${label}</${tag}>\n`;
}

export interface GpxRoute {
  title: string;
  stops: GpxStop[];
  /** The exact way between them. */
  track?: Iterable<XY>;
}

/** GPX 1.1 with the stops as waypoints, and a route through them in order. */
export function gpxOfRoute(
  title: string,
  stops: GpxStop[],
  closed: boolean,
  track?: Iterable<XY>,
): Chunks {
  return gpxOfRoutes(
    [{ title, stops: closed && stops.length > 1 ? [...stops, stops[0]] : stops, track }],
    stops,
  );
}

export function gpxOfRoutes(routes: GpxRoute[], waypoints: GpxStop[] = []): Chunks {
  function* pieces(): Generator<string> {
    yield '<?xml version="1.0" encoding="UTF-8"?>\n';
    yield '<gpx version="1.1" creator="nnchain" xmlns="http://www.topografix.com/GPX/1/1">\n';
    for (const stop of waypoints) yield pointElement('wpt', stop);
    for (const { title, stops } of routes) {
      yield `<rte>\n<name>${escapeXml(title)}</name>\n`;
      for (const stop of stops) yield pointElement('rtept', stop);
      yield '</rte>\n';
    }
    for (const { title, track } of routes) {
      if (!track) continue;
      yield `<trk>\n<name>${escapeXml(title)}</name>\n<trkseg>\n`;
      for (const position of track) yield pointElement('trkpt', { position });
      yield '</trkseg>\n</trk>\n';
    }
    yield '</gpx>\n';
  }
  return batched(pieces());
}
