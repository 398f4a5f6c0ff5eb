import {
  checkList,
  checkNumber,
  geoJsonPlace,
  inputError,
  walkGeoJson,
  type Space,
} from '@nnchain/spatial-index/toolkit';

const OTHER_TYPE = /^(Multi)?(Point|Polygon)$/;
const ONE_WAY_KEY = /^one_?way$/i;
const TWO_WAY_VALUE = /^(|no|n|false|f|0|b|both|null|undefined|none|nan)$/i;

/** The lines of a GeoJSON value, checked. Errors give the path to the fault. */
export class GeoJSONLines {
  /** Two numbers for each vertex, line after line. An altitude is dropped. */
  readonly coords: number[] = [];
  /** The number of vertices up to the end of each line. */
  readonly ends: number[] = [];
  oneWay = 0;
  skipped = 0;

  constructor(
    root: unknown,
    private readonly space: Space,
  ) {
    let lastFeature: unknown;
    walkGeoJson(root, ({ geometry, path, feature }) => {
      if (feature !== lastFeature && isOneWay(feature?.properties)) this.oneWay++;
      lastFeature = feature;
      if (geometry === null && path.at(-1) === 'geometry') this.skipped++;
      else this.read(geometry, path.length > 0 ? `${geoJsonPlace(path)}.` : '');
    });
  }

  private read(geometry: unknown, path: string): void {
    const { type, coordinates } = Object(geometry) as Record<string, unknown>;
    if (type === 'LineString') {
      this.readLine(coordinates, `${path}coordinates`);
    } else if (type === 'MultiLineString') {
      const lines = checkList(coordinates, `${path}coordinates`);
      for (let i = 0; i < lines.length; i++) this.readLine(lines[i], `${path}coordinates[${i}]`);
    } else if (typeof type === 'string' && OTHER_TYPE.test(type)) {
      this.skipped++;
    } else {
      throw inputError('ERR_TYPE', `${path.slice(0, -1) || 'the value'} has no GeoJSON type`);
    }
  }

  private readLine(line: unknown, path: string): void {
    const positions = checkList(line, path);
    const { limit, metric } = this.space;
    for (let i = 0; i < positions.length; i++) {
      const item = positions[i];
      const position = Array.isArray(item) ? (item as unknown[]) : checkList(item, `${path}[${i}]`);
      for (let axis = 0; axis < 2; axis++) {
        const value = position[axis];
        const most = metric === 'haversine' && axis === 1 ? 90 : limit;
        if (typeof value !== 'number' || !(Math.abs(value) <= most)) {
          this.refuse(value, `${path}[${i}][${axis}]`, most);
        }
        this.coords.push(value);
      }
    }
    if (positions.length > 0) this.ends.push(this.coords.length / 2);
  }

  private refuse(value: unknown, place: string, most: number): never {
    const advice =
      "; the order is [lon, lat], and projected coordinates need `metric: 'euclidean'`";
    const hint = this.space.metric === 'haversine' ? advice : '';
    throw inputError('ERR_RANGE', `${place} is ${checkNumber(value, place)}, past ±${most}${hint}`);
  }
}

function isOneWay(properties: unknown): boolean {
  const tags = Object(properties) as Record<string, string | number | boolean | object>;
  return Object.entries(tags).some(
    ([key, value]) =>
      ONE_WAY_KEY.test(key) && typeof value !== 'object' && !TWO_WAY_VALUE.test(String(value)),
  );
}
