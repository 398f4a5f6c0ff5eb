import { polygonMotorcycles, type Motorcycle } from '@nnchain/motorcycle';
import type { Host, InputFile } from '../../host';
import { InputError, UsageError } from '../../messages';
import { named } from '../../names';
import type { XY } from '../../scene/geometry';
import { BadRows } from '../../read/bad-rows';
import { readNumbers } from '../../read/cells/numbers';
import { findColumn, requireColumn } from '../../read/columns';
import { crsOf, type Crs } from '../../read/crs';
import { isGeoJson, shapesOf } from '../../read/json/geojson';
import { looksLikeJson, readJson, type JsonFile } from '../../read/json/json';
import { jsonTable } from '../../read/json/json-table';
import { located, positionsOf } from '../../read/json/rings';
import type { InputOptions } from '../../read/options';
import { tableOf } from '../../read/points/points';
import { readSource } from '../../read/open';
import type { Source } from '../../read/source';
import type { Table } from '../../read/table';

/** The motorcycles from `first` up to `last`, which ride together among these walls. */
export interface Arena {
  first: number;
  last: number;
  walls: Float64Array;
  /** For a polygon. */
  rings?: XY[][];
  /** Its number among the file's polygons, skipped ones included. */
  polygon?: number;
}

export interface Riders {
  name: string;
  /** Flat, for all the arenas. */
  motorcycles: Float64Array;
  arenas: Arena[];
  /** Absent for polygons. */
  table?: Table;
  crs?: Crs;
}

const MOTORCYCLE_COLUMNS = ['x', 'y', 'vx', 'vy'];
const WALL_COLUMNS = ['x1', 'y1', 'x2', 'y2'];

export async function readRiders(
  file: InputFile,
  wallFile: InputFile | undefined,
  options: InputOptions,
  host: Host,
): Promise<Riders> {
  const input = readTableOrShapes(await readSource(file, options, host), options);
  const { name } = input;
  if ('value' in input) {
    if (wallFile ?? options.columns) {
      throw new UsageError(
        `${name} is GeoJSON, which ${named('walls')} and ${named('columns')} do not apply to`,
      );
    }
    return ridersInPolygons(input, options);
  }
  const columns = columnsOf(input, MOTORCYCLE_COLUMNS, options.columns);
  const rowObjection = ([, , vx, vy]: Float64Array): string | undefined =>
    vx === 0 && vy === 0 ? 'the velocity is zero' : undefined;
  const motorcycles = readNumbers(input, columns, options, { rowObjection });
  const count = motorcycles.length / 4;
  const walls = wallFile
    ? readWalls(await readSource(wallFile, options, host), options)
    : new Float64Array();
  return {
    name,
    motorcycles,
    arenas: [{ first: 0, last: count, walls }],
    table: input,
  };
}

function readTableOrShapes(source: Source, options: InputOptions): Table | JsonFile {
  if (!looksLikeJson(source)) return tableOf(source, options);
  const file = readJson(source);
  return isGeoJson(file.value) ? file : jsonTable(file);
}

/** Four columns: those chosen, or those with these names, or all of a table with no header. */
function columnsOf(table: Table, names: string[], chosen?: string[]): number[] {
  if (chosen) {
    const columns = chosen.map((name) => requireColumn(table, name));
    if (columns.length === 4 && new Set(columns).size === 4) return columns;
    throw new UsageError(
      `${named('columns')} must list four different columns, for ${names.join(', ')}`,
    );
  }
  if (!table.hasHeader && table.columns.length === 4) return [0, 1, 2, 3];
  const columns = names.map((name) => findColumn(table, name));
  if (!columns.includes(-1)) return columns;
  const cause = table.hasHeader
    ? `has no column named ${names[columns.indexOf(-1)]}`
    : `has no header, and not 4 columns but ${table.columns.length}`;
  const hint = names === MOTORCYCLE_COLUMNS ? `, which ${named('columns')} can choose` : '';
  throw new InputError(`${table.name} ${cause}; it needs ${names.join(', ')}${hint}`);
}

function readWalls(source: Source, options: InputOptions): Float64Array {
  // `columns` is about the motorcycles.
  const own = { ...options, columns: undefined };
  const input = readTableOrShapes(source, own);
  if (!('value' in input)) return readNumbers(input, columnsOf(input, WALL_COLUMNS), own);
  const segments = shapesOf(input, 'LineString').flatMap(({ coordinates, path: at }) => {
    const line = positionsOf(input, coordinates, at);
    return line.slice(1).flatMap((to, i) => [...line[i], ...to]);
  });
  return Float64Array.from(segments);
}

function ridersInPolygons(file: JsonFile, { skipInvalid = false }: InputOptions): Riders {
  const all: Motorcycle[] = [];
  const arenas: Arena[] = [];
  const bad = new BadRows(file, 'polygon', skipInvalid);
  shapesOf(file, 'Polygon', (fault) => bad.add(fault)).forEach(({ coordinates, path }, polygon) => {
    try {
      const rings = coordinates.map((ring, i) => positionsOf(file, ring, [...path, i]));
      const { motorcycles, walls } = located(file, path, () => polygonMotorcycles(rings));
      const first = all.length;
      for (const motorcycle of motorcycles) all.push(motorcycle);
      arenas.push({
        first,
        last: all.length,
        walls: Float64Array.from(walls.flat()),
        rings,
        polygon,
      });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      bad.add(error);
    }
  });
  bad.finish(arenas.length);
  const motorcycles = Float64Array.from(all.flatMap(({ x, y, vx, vy }) => [x, y, vx, vy]));
  return { name: file.name, motorcycles, arenas, crs: crsOf(file.value) };
}
