import { counted, InputError, quoted } from '../../messages';
import { namedJob } from '../../names';
import { hintOf, isPlaceName } from '../column-names';
import { numberedColumns, SAMPLE_ROWS, type Table } from '../table';
import { isGeoJson } from './geojson';
import { geoJsonTable } from './geojson-table';
import { isObject, type JsonFile, type JsonPath } from './json';
import { keysOf, ownValue, tableOfValues } from './json-rows';

type JsonObject = Record<string, unknown>;

/** How far into an object coordinates and lists of rows are looked for. */
const MAX_DEPTH = 4;

/** GeoJSON, an array of rows that an object may wrap, an object of named rows, or one of columns. */
export function jsonTable(file: JsonFile): Table {
  const { value, name } = file;
  if (isGeoJson(value)) return geoJsonTable(file);
  if (Array.isArray(value)) return arrayTable(file, value, []);
  if (isObject(value) && !('dimension' in value)) {
    const table = columnTable(file, value) ?? namedRowTable(file, value);
    if (table) return table;
    const isFleet = Array.isArray(value.vehicles) && Array.isArray(value.jobs);
    if (isFleet)
      file.warn(
        `${name} is a request for a fleet, but its vehicles and their depots are not used here; ${namedJob('fleet')} uses them`,
      );
    const lists = listsIn(isFleet ? { jobs: value.jobs } : value, []);
    const withPlaces = lists.filter(
      ({ items: [first] }) => holdsPlace(first) || isNumberList(first),
    );
    const found = withPlaces.length > 0 ? withPlaces : lists;
    if (found.length === 1) return arrayTable(file, found[0].items, found[0].path);
    if (withPlaces.length > 1) {
      const names = withPlaces.slice(0, 5).map(({ path }) => quoted(path.join('.')));
      throw new InputError(`${name} has several lists of places (${names.join(', ')}); keep one`);
    }
  }
  throw new InputError(`${name} must hold GeoJSON, or one array of points or objects`);
}

function listsIn(object: JsonObject, path: JsonPath): { items: unknown[]; path: JsonPath }[] {
  return Object.entries(object).flatMap(([key, value]) => {
    if (Array.isArray(value)) return [{ items: value as unknown[], path: [...path, key] }];
    return isObject(value) && path.length < MAX_DEPTH ? listsIn(value, [...path, key]) : [];
  });
}

function isNumberList(value: unknown): boolean {
  return (
    Array.isArray(value) && value.length > 1 && value.every((item) => typeof item === 'number')
  );
}

/** Whether an object has a key that is named as a coordinate or a place, at any depth. */
function holdsPlace(value: unknown): boolean {
  if (!isObject(value)) return false;
  return Object.entries(value).some(
    ([key, item]) => hintOf(key) !== undefined || isPlaceName(key) || holdsPlace(item),
  );
}

/** `{ "x": […], "y": […] }`. */
function columnTable(file: JsonFile, object: JsonObject): Table | undefined {
  const keys = Object.keys(object).filter((key) => Array.isArray(object[key]));
  const lists = keys.map((key) => object[key] as unknown[]);
  if (
    keys.filter(hintOf).length < 2 ||
    lists.some(({ length }) => length !== lists[0].length || length === 0)
  )
    return undefined;
  const valuesOf = (row: number): unknown[] => lists.map((list) => list[row]);
  return tableOfValues(file, keys, lists[0].length, valuesOf, (row, column) => [
    keys[Math.max(column, 0)],
    row,
  ]);
}

/** `{ "Lisboa": { "lat": …, "lon": … }, … }`, or `{ "a": [0, 0], … }`. */
function namedRowTable(file: JsonFile, object: JsonObject): Table | undefined {
  const entries = Object.entries(object);
  if (entries.length < 2 || !entries.every(([, row]) => isNumberList(row) || holdsPlace(row)))
    return undefined;
  const rows = entries.map(([name, row]) =>
    isObject(row) ? { name, ...row } : { name, values: row },
  );
  return objectTable(file, rows, (row) => [entries[row][0]]);
}

export function arrayTable(file: JsonFile, items: unknown[], path: JsonPath): Table {
  if (items.length === 0) throw new InputError(`${file.name} has no items`);
  const first = items[0];
  if (isObject(first)) return objectTable(file, items, (row) => [...path, row]);
  const width = Array.isArray(first) ? first.length : 1;
  function valuesOf(row: number): unknown[] | string {
    const item = items[row];
    if (
      Array.isArray(first)
        ? Array.isArray(item) && item.length === width
        : shapeOf(item) === shapeOf(first)
    ) {
      return Array.isArray(item) ? (item as unknown[]) : [item];
    }
    return unlikeTheFirst(items, row);
  }
  const table = tableOfValues(
    file,
    numberedColumns(width),
    items.length,
    valuesOf,
    (row, column) => (column < 0 ? [...path, row] : [...path, row, column]),
  );
  return { ...table, hasHeader: false };
}

function shapeOf(item: unknown): string {
  if (Array.isArray(item)) return `an array of ${counted(item.length, 'value')}`;
  return isObject(item) ? 'an object' : 'a single value';
}

function unlikeTheFirst(items: unknown[], row: number): string {
  return `item ${row + 1} is ${shapeOf(items[row])}, but the first is ${shapeOf(items[0])}`;
}

/** A column for each key. An object that holds coordinates is spread over columns, as location.lat. */
function objectTable(file: JsonFile, items: unknown[], pathOf: (row: number) => JsonPath): Table {
  function pathsIn(objects: JsonObject[], above: string[]): string[][] {
    return keysOf(file, objects).flatMap((key) => {
      const values = objects.slice(0, SAMPLE_ROWS).map((object) => ownValue(object, key));
      const isSpread =
        above.length < MAX_DEPTH && values.some(holdsPlace) && !values.some(isGeoJson);
      if (!isSpread) return [[...above, key]];
      return pathsIn(objects.map((object) => ownValue(object, key)).filter(isObject), [
        ...above,
        key,
      ]);
    });
  }
  const paths = pathsIn(items.filter(isObject), []);
  const flatKeys = paths.every(({ length }) => length === 1) ? paths.flat() : undefined;
  const step = (value: unknown, key: string): unknown =>
    isObject(value) ? ownValue(value, key) : undefined;
  const table = tableOfValues(
    file,
    paths.map((keys) => keys.join('.')),
    items.length,
    (row) => {
      const item = items[row];
      if (!isObject(item)) return unlikeTheFirst(items, row);
      return (
        flatKeys?.map((key) => ownValue(item, key)) ?? paths.map((keys) => keys.reduce(step, item))
      );
    },
    (row, column) => (column < 0 ? pathOf(row) : [...pathOf(row), ...paths[column]]),
  );
  return { ...table, original: (row) => ({ properties: items[row] as JsonObject }) };
}
