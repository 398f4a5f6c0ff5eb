import { InputError } from '../../messages';
import { wktGeometry } from '../../read/cells/geometry-cells';
import { requireColumn } from '../../read/columns';
import { crsOfCode } from '../../read/crs';
import { looksLikeJson, readJson, type JsonFile } from '../../read/json/json';
import type { InputOptions } from '../../read/options';
import { tableOf } from '../../read/points/points';
import { headOf, textOf, type Source } from '../../read/source';
import { sampleOf } from '../../read/table';
import { originalsOf } from '../../write/geojson';

interface WktRow {
  text: string;
  properties: object;
  place: () => string;
}

const STARTS_AS_WKT = /^\s*(SRID=\d+;|(MULTI)?POLYGON\s*(ZM?|M)?\s*(\(|EMPTY))/i;

/** GeoJSON as it is; or WKT, in plain text or in a table's column, as if it were GeoJSON. */
export function polygonFile(source: Source, options: InputOptions): JsonFile {
  if (looksLikeJson(source)) return readJson(source);
  const rows = STARTS_AS_WKT.test(headOf(source)) ? textRows(source) : tableRows(source, options);
  const parsed = rows.map(({ text }) => wktGeometry(text.trim().replace(/\s+/g, ' ')));
  const srid = parsed.find((item) => item?.srid)?.srid;
  const features = rows.map(({ properties }, at) => ({
    type: 'Feature',
    properties,
    geometry: parsed[at]?.geometry,
  }));
  const value = {
    type: 'FeatureCollection',
    crs: srid ? crsOfCode(srid).member : undefined,
    features,
  };
  return {
    name: source.name,
    warn: source.warn,
    format: 'WKT',
    value,
    place: (path) => rows[Number(path[1])].place(),
  };
}

/** A geometry starts on a new line, and may run over several. */
function textRows(source: Source): WktRow[] {
  const rows: WktRow[] = [];
  textOf(source)
    .split(/\r\n?|\n/)
    .forEach((text, at) => {
      const last = rows.at(-1);
      if (/^\s*[a-z]/i.test(text))
        rows.push({ text, properties: {}, place: () => `${source.name}, line ${at + 1}` });
      else if (last) last.text += ` ${text}`;
    });
  return rows;
}

function tableRows(source: Source, options: InputOptions): WktRow[] {
  const table = tableOf(source, options);
  const column = options.columns
    ? requireColumn(table, options.columns[0])
    : table.columns.findIndex((_, at) =>
        sampleOf(table, at).some((cell) => STARTS_AS_WKT.test(cell)),
      );
  if (column < 0) throw new InputError(`${source.name} has no polygons, in GeoJSON or in WKT`);
  const originals = originalsOf(table);
  const rows: WktRow[] = [];
  table.forEachRow((cells, at) => {
    const others = Object.entries(originals[rows.length].properties).filter(
      ([name]) => name !== table.columns[column],
    );
    rows.push({
      text: cells[column],
      properties: Object.fromEntries(others),
      place: () => table.place(at, column),
    });
  });
  return rows;
}
