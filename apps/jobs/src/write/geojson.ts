import { cutAtSeam, type XY } from '../scene/geometry';
import type { Crs } from '../read/crs';
import type { Original, Table } from '../read/table';
import { batched, type Chunks } from './chunks';
import { extendedHeader } from './csv';

/** The text of one feature, in pieces. */
export type Feature = Iterable<string>;

export function featureCollection(features: Iterable<Feature>, crs?: Crs): Chunks {
  function* pieces(): Generator<string> {
    yield `{"type":"FeatureCollection",${crs ? `"crs":${JSON.stringify(crs.member)},` : ''}"features":[`;
    let separator = '\n';
    for (const feature of features) {
      yield separator;
      yield* feature;
      separator = ',\n';
    }
    yield '\n]}\n';
  }
  return batched(pieces());
}

/** The user's own feature if `original` is one, with its id and its geometry; or else a point. */
export function pointFeature(coordinates: XY, properties: object, original?: Original): Feature {
  const geometry = original?.geometry ?? { type: 'Point', coordinates };
  return [JSON.stringify({ type: 'Feature', id: original?.id, properties, geometry })];
}

/** Each row as it was written. The cells of a CSV file have no types, so there numbers are told by their look. */
export function originalsOf(table: Table): Original[] {
  const names = table.columns;
  // Text that a number would write back the same is a number; "007" is not.
  const valueOf = (cell: string): unknown =>
    JSON.stringify(Number(cell)) === cell && cell !== 'null' ? Number(cell) : cell;
  const rows: Original[] = [];
  table.forEachRow((cells, at) =>
    rows.push(
      table.original?.(at) ?? {
        properties: Object.fromEntries(names.map((name, column) => [name, valueOf(cells[column])])),
      },
    ),
  );
  return rows;
}

/**
 * The user's rows in the order visited, each with `visit` among its properties. With `moved`, which
 * gives more properties, they are at `pointAt` even if they had a geometry of their own.
 */
export function* stopFeatures(
  table: Table,
  order: Int32Array,
  pointAt: (row: number) => XY,
  moved?: (row: number) => object,
): Generator<Feature> {
  const visit = extendedHeader(table, ['visit'])[table.columns.length];
  const rows = originalsOf(table);
  for (const [at, row] of order.entries()) {
    const original = moved ? { ...rows[row], geometry: undefined } : rows[row];
    yield pointFeature(
      pointAt(row),
      { ...moved?.(row), ...original.properties, [visit]: at + 1 },
      original,
    );
  }
}

/** A LineString; or a MultiLineString, if it is in lon/lat and crosses the antimeridian. */
export function* lineFeature(
  line: Iterable<XY>,
  properties: object,
  isLonLat = false,
  id?: unknown,
): Generator<string> {
  const parts: string[][] = [[]];
  for (const point of isLonLat ? cutAtSeam(line, 0) : line) {
    if (point) parts[parts.length - 1].push(`[${point[0]},${point[1]}]`);
    else parts.push([]);
  }
  // A LineString needs two positions.
  if (parts[0].length === 1) parts[0].push(parts[0][0]);
  const [type, open, close] =
    parts.length > 1 ? ['MultiLineString', '[[', ']]'] : ['LineString', '[', ']'];
  yield `{"type":"Feature",${id === undefined ? '' : `"id":${JSON.stringify(id)},`}"properties":${JSON.stringify(properties)},"geometry":{"type":"${type}","coordinates":${open}`;
  for (const [index, part] of parts.entries()) {
    if (index > 0) yield '],[';
    for (const [at, position] of part.entries()) yield at > 0 ? `,${position}` : position;
  }
  yield `${close}}}`;
}
