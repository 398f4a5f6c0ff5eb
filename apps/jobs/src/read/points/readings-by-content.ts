import { quoted } from '../../messages';
import { named } from '../../names';
import { isSurelyPair } from '../cells/cell-values';
import { axisOf, isSurelyAngle, parseAngle } from '../cells/degrees';
import { isGeometryCell, parseGeometry } from '../cells/geometry-cells';
import { parseList, parsePair } from '../cells/list-cells';
import { isPlaceName, pairOrderOf, wordsOf } from '../column-names';
import { columnsWhere, listOf } from '../columns';
import { crsOfCode } from '../crs';
import { commonest, mostly, sampleOf, type Table } from '../table';
import {
  Evidence,
  isOnGlobe,
  mayBeDegrees,
  type Candidate,
  type ColumnWishes,
  type Reading,
} from './reading';

export type PairOrder = 'latlon' | 'lonlat' | 'xy';

/** The readings that the cells offer, whatever their columns are called. */
export function readingsByContent(table: Table, wishes: ColumnWishes): Candidate[] {
  const single = [...table.columns.keys()].flatMap((column) => {
    const reading = readingOfColumn(table, column);
    // A long list is an embedding, and no place.
    return reading && (wishes.anyDimension || reading.dimension <= 3) ? [reading] : [];
  });
  return [...single, ...readingsOfAngles(table)].map((reading) => ({
    ...reading,
    evidence: Evidence.Content,
  }));
}

/** The reading of a column whose cells each hold a whole point, if they do. */
export function readingOfColumn(
  table: Table,
  column: number,
  isChosen = false,
): Reading | undefined {
  const cells = sampleOf(table, column);
  const name = table.columns[column];
  if (mostly(cells, isGeometryCell)) return geometryReading(cells, column);
  const isNamed = isPlaceName(name);
  const isList = mostly(cells, (cell) => (parseList(cell)?.length ?? 0) > 1);
  const isPair = mostly(cells, isNamed || isChosen ? parsePair : isSurelyPair);
  if (isPair && (isNamed || !isList || cells[0].startsWith('(')))
    return pairReading(table, column, pairOrderOf(name));
  if (!isList) return undefined;
  const dimension = commonest(cells.map((cell) => parseList(cell)?.length ?? 0).filter(Boolean));
  return { kind: 'list', columns: [column], dimension, isLonLat: false };
}

function geometryReading(cells: string[], column: number): Reading {
  const shapes = cells.map(parseGeometry).filter((shape) => typeof shape !== 'string');
  const points = shapes.map(({ position }) => position);
  const srid = shapes.at(0)?.srid;
  const crs = srid === undefined ? undefined : crsOfCode(srid);
  const isLonLat = crs ? crs.isGeographic && points.some(isOnGlobe) : mayBeDegrees(points);
  const isDoubtful = !crs && !isLonLat && points.every(isOnGlobe);
  const doubt = isDoubtful
    ? `the geometries are read as planar; if they are in degrees, set ${named('metric', 'haversine')}`
    : undefined;
  return {
    kind: 'geometry',
    columns: [column],
    dimension: 2,
    isLonLat,
    crs: isLonLat ? undefined : crs,
    doubt,
  };
}

/** Hemispheres decide the order, then the range of the numbers, and at last custom. */
export function pairReading(table: Table, column: number, given?: PairOrder): Reading {
  const as = (order: PairOrder, doubt?: string): Reading => ({
    kind: 'pair',
    columns: [column],
    dimension: 2,
    isLonLat: order !== 'xy',
    isLatFirst: order === 'latlon',
    doubt,
  });
  if (given) return as(given);
  const cells = sampleOf(table, column);
  const pairs = cells.flatMap((cell) => {
    const pair = parsePair(cell);
    return pair ? [pair] : [];
  });
  const marked = pairs.map(([first]) => axisOf(first)).find(Boolean);
  if (marked) return as(marked === 'lat' ? 'latlon' : 'lonlat');
  const lonLat = pairs.map(([a, b]) => [a.value, b.value]);
  const latLon = pairs.map(([a, b]) => [b.value, a.value]);
  if (!mayBeDegrees(lonLat) && !mayBeDegrees(latLon)) return as('xy');
  const [fitsLonLat, fitsLatLon] = [lonLat, latLon].map(
    (points) => points.filter(isOnGlobe).length,
  );
  const name = table.columns[column];
  const flag = (order: PairOrder): string =>
    named('columns', `${order}=${/^[\w.]+$/.test(name) ? name : column + 1}`);
  const isArray = cells[0].startsWith('[');
  if (isArray && wordsOf(name).some((word) => /^(pos|position|point)$/.test(word))) {
    return as(
      'xy',
      `${quoted(name)} is read as planar; if it is in degrees, set ${flag('lonlat')} or ${flag('latlon')}`,
    );
  }
  // Text has the latitude first, as maps show it. Arrays have the longitude first, as GeoJSON has.
  const isLatFirst = fitsLatLon === fitsLonLat ? !isArray : fitsLatLon > fitsLonLat;
  const [order, other] = isLatFirst
    ? (['latlon', 'lonlat'] as const)
    : (['lonlat', 'latlon'] as const);
  const words = isLatFirst ? 'latitude, longitude' : 'longitude, latitude';
  return as(
    order,
    `${quoted(name)} is read as ${words}; if it is not, set ${flag(other)} or ${flag('xy')}`,
  );
}

/** Two columns of angles. Without hemispheres, the latitude is taken to come first. */
function readingsOfAngles(table: Table): Reading[] {
  const angles = columnsWhere(table, (_, column) => mostly(sampleOf(table, column), isSurelyAngle));
  const [lons, lats] = ['lon', 'lat'].map((axis) =>
    angles.filter((column) =>
      mostly(sampleOf(table, column), (cell) => axisOf(parseAngle(cell) ?? { value: 0 }) === axis),
    ),
  );
  const base = { kind: 'columns', dimension: 2, isLonLat: true } as const;
  if (lons.length > 0 && lats.length > 0) {
    return lons
      .slice(0, 2)
      .flatMap((lon) => lats.slice(0, 2).map((lat) => ({ ...base, columns: [lon, lat] })));
  }
  if (angles.length !== 2) return [];
  const doubt = `the columns ${listOf(table, angles)} are read as latitude and longitude; see ${named('columns')}`;
  return [{ ...base, columns: [angles[1], angles[0]], doubt }];
}
