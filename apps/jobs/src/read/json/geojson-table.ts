import { counted, InputError } from '../../messages';
import { centroidOfGeometry } from '../cells/centroid';
import { normalName } from '../column-names';
import { crsOf } from '../crs';
import type { Table } from '../table';
import { geometriesOf, wrongType, type Geometry } from './geojson';
import { isObject, type JsonFile } from './json';
import { keysOf, ownValue, tableOfValues } from './json-rows';

const typeOf = ({ geometry }: Geometry): unknown =>
  isObject(geometry) ? geometry.type : undefined;
const coordinatesOf = ({ geometry }: Geometry): unknown =>
  isObject(geometry) ? geometry.coordinates : undefined;

/** A row for each point, and one for each polygon at its centroid. */
export function geoJsonTable(file: JsonFile): Table {
  const rows = withoutLines(withoutOutlines(geometriesOf(file)), file).flatMap(singlePoints);
  if (rows.length === 0) throw new InputError(`${file.name} has no Points`);
  const areas = rows.filter(
    (row) => typeOf(row) === 'Polygon' || typeOf(row) === 'MultiPolygon',
  ).length;
  if (areas > 0) file.warn(`${file.name}: ${counted(areas, 'polygon')} taken at the centroid`);
  const hasIds = rows.some(({ id }) => id !== undefined);
  const keys = keysOf(file, [hasIds ? { id: 0 } : {}, ...rows.map((row) => row.properties)]);
  const crs = crsOf(file.value);
  const own = (crs?.isGeographic === false ? ['x', 'y'] : ['lon', 'lat']).map((name) =>
    keys.some((key) => normalName(key) === name) ? `point_${name}` : name,
  );

  function valuesOf(at: number): unknown[] | string {
    const row = rows[at];
    const position =
      typeOf(row) === 'Point'
        ? coordinatesOf(row)
        : centroidOfGeometry(typeOf(row), coordinatesOf(row));
    if (!Array.isArray(position)) {
      return wrongType(row.geometry, String(typeOf(row)).endsWith('Polygon') ? 'Polygon' : 'Point');
    }
    const values = keys.map(
      (key) => ownValue(row.properties, key) ?? (key === 'id' ? row.id : undefined),
    );
    values.push(position[0], position[1]);
    return values;
  }

  const table = tableOfValues(file, [...keys, ...own], rows.length, valuesOf, (at, column) =>
    column < keys.length ? rows[at].path : [...rows[at].path, 'coordinates', column - keys.length],
  );
  const format = file.format.replace(/^JSON/, 'GeoJSON');
  return {
    ...table,
    format,
    crs,
    position: [keys.length, keys.length + 1],
    original: (at) => rows[at],
  };
}

/** Lines beside points, such as the route in a file that we wrote, are no rows. */
function withoutLines(all: Geometry[], { name, warn }: JsonFile): Geometry[] {
  const others = all.filter((item) => !String(typeOf(item)).endsWith('LineString'));
  if (others.length === 0 || others.length === all.length) return all;
  warn(`${name}: using its points, and not its ${counted(all.length - others.length, 'line')}`);
  return others;
}

/** A feature that has a point beside other geometries, such as a field with its label, is at that point. */
function withoutOutlines(all: Geometry[]): Geometry[] {
  const featureOf = ({ path }: Geometry): string | undefined => {
    const end = path.indexOf('geometries');
    return path[end - 1] === 'geometry' ? path.slice(0, end).join() : undefined;
  };
  const isPoint = (item: Geometry): boolean => /^(Multi)?Point$/.test(String(typeOf(item)));
  const withPoints = new Set(all.filter(isPoint).map(featureOf));
  withPoints.delete(undefined);
  return withPoints.size === 0
    ? all
    : all.filter((item) => isPoint(item) || !withPoints.has(featureOf(item)));
}

function singlePoints(item: Geometry): Geometry | Geometry[] {
  const parts = coordinatesOf(item);
  if (typeOf(item) !== 'MultiPoint' || !Array.isArray(parts)) return item;
  return parts.map((coordinates: unknown, i) => ({
    ...item,
    geometry: { type: 'Point', coordinates },
    path: [...item.path, 'coordinates', i],
  }));
}
