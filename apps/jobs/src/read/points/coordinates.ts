// Reads every row under the reading that was taken.
import { counted, quoted } from '../../messages';
import { named } from '../../names';
import { axisOf, meaningOfO, parseAngle, type Angle } from '../cells/degrees';
import { parseGeometry } from '../cells/geometry-cells';
import { parseList, parsePair } from '../cells/list-cells';
import { isMissing, NumberReader, readValues } from '../cells/numbers';
import { columnsWhere } from '../columns';
import type { InputOptions } from '../options';
import { bare, CellError, sampleOf, type Table } from '../table';
import type { ColumnWishes, Reading } from './reading';

/** Puts one row's point at `offset`, or throws a CellError. */
type PointReader = (cells: string[], at: number, into: Float64Array, offset: number) => void;

const AXES = ['longitude', 'latitude'];

/** With `isLonLat`, the points are checked to be on the globe, whatever the reading says. */
export function readCoordinates(
  table: Table,
  reading: Reading,
  isLonLat: boolean,
  options: InputOptions,
  { allowMissing = false }: ColumnWishes = {},
): Float64Array {
  const { kind, columns, dimension } = reading;
  const numbers = new NumberReader(table, options);
  const areas = { count: 0 };
  const readers: Record<Reading['kind'], () => PointReader> = {
    columns: () =>
      isLonLat || reading.isLonLat
        ? degreeReader(table, columns, numbers)
        : plainReader(columns, numbers, allowMissing),
    geometry: () => geometryReader(table, columns[0], areas),
    pair: () => pairReader(table, reading),
    list: () => listReader(table, reading),
  };
  const read = readers[kind]();
  const limits = new Float64Array(dimension).fill(1e150);
  if (isLonLat) limits.set([360, 90]);
  const coords = readValues(table, options, dimension, (cells, at, into, offset) => {
    read(cells, at, into, offset);
    for (let axis = 0; axis < dimension; axis++) {
      if (Math.abs(into[offset + axis]) <= limits[axis]) continue;
      if (allowMissing && Number.isNaN(into[offset + axis])) continue;
      const point = into.subarray(offset, offset + dimension);
      const cause = isLonLat
        ? offTheGlobe(point, axis)
        : `${point[axis]} is past ±1e150, where distances overflow`;
      throw new CellError(table, at, columns.at(axis) ?? columns[0], cause);
    }
  });
  numbers.finish({ isSmall: isLonLat });
  if (areas.count > 0)
    table.warn(`${table.name}: ${counted(areas.count, 'polygon')} taken at the centroid`);
  return coords;
}

function offTheGlobe([lon, lat]: Float64Array, axis: number): string {
  const planar = `if they are planar, set ${named('metric', 'euclidean')}`;
  if (axis === 0) return `the longitude ${lon} is past ±360; ${planar}`;
  const maySwap = Math.abs(lon) <= 90 && Math.abs(lat) <= 360;
  return `the latitude ${lat} is past ±90${maySwap ? ', so latitude and longitude may be swapped' : ''}; ${planar}`;
}

function unreadable(
  table: Table,
  cells: string[],
  at: number,
  column: number,
  cause: string,
): CellError {
  const cell = bare(cells[column]);
  return new CellError(
    table,
    at,
    column,
    cell === '' ? 'the cell is empty' : `${quoted(cell)} ${cause}`,
  );
}

function plainReader(columns: number[], numbers: NumberReader, allowMissing: boolean): PointReader {
  return (cells, at, into, offset) => {
    for (let axis = 0; axis < columns.length; axis++) {
      const cell = cells[columns[axis]];
      into[offset + axis] =
        allowMissing && isMissing(cell) ? NaN : numbers.read(cell, at, columns[axis]);
    }
  };
}

/** An angle's signed degrees on an axis, or the reason why it does not belong there. */
function degreesOn(axis: number, angle: Angle, signOfO: number | undefined): number | string {
  const own = axisOf(angle);
  if (own && own !== (axis === 0 ? 'lon' : 'lat'))
    return `is a ${AXES[1 - axis]}, so latitude and longitude may be swapped`;
  if (angle.side !== 'O') return angle.value;
  return signOfO ? signOfO * angle.value : 'may be east (Ost) or west (Ouest, Oeste); write E or W';
}

/** The columns that hold the hemispheres of the longitude and the latitude, if they stand apart. */
function hemisphereColumns(table: Table): number[] | undefined {
  const found = [/^(e|w|east|west)$/i, /^(n|s|north|south)$/i].map((letters) =>
    columnsWhere(table, (_, column) =>
      table.sample.every(({ cells }) => letters.test(bare(cells[column]))),
    ),
  );
  return found.every(({ length }) => length === 1) ? found.flat() : undefined;
}

function degreeReader(table: Table, columns: number[], numbers: NumberReader): PointReader {
  const longitudes = sampleOf(table, columns[0]).flatMap((cell) => parseAngle(cell) ?? []);
  const signOfO = meaningOfO(table.columns[columns[0]], longitudes);
  const hemispheres = table.position ? undefined : hemisphereColumns(table);
  // As in "Longitude (°W)".
  const areReversed = [/[(°[] ?(w|west)[)\]]?$/i, /[(°[] ?(s|south)[)\]]?$/i].map((end, axis) =>
    end.test(table.columns[columns[axis]]),
  );
  return (cells, at, into, offset) => {
    for (let axis = 0; axis < 2; axis++) {
      const column = columns[axis];
      let value: number | string = numbers.parse(cells[column], at, column);
      if (Number.isNaN(value)) {
        const angle = parseAngle(bare(cells[column]));
        value = angle ? degreesOn(axis, angle, signOfO) : 'is not a finite number or an angle';
        if (typeof value === 'string') throw unreadable(table, cells, at, column, value);
      }
      const isNegative = hemispheres
        ? /^[ws]/i.test(bare(cells[hemispheres[axis]]))
        : areReversed[axis];
      into[offset + axis] = isNegative ? -Math.abs(value) : value;
    }
  };
}

function geometryReader(table: Table, column: number, areas: { count: number }): PointReader {
  let srid: number | undefined;
  return (cells, at, into, offset) => {
    const shape = parseGeometry(bare(cells[column]));
    if (typeof shape === 'string') throw unreadable(table, cells, at, column, shape);
    srid ??= shape.srid;
    if ((shape.srid ?? srid) !== srid)
      throw unreadable(table, cells, at, column, `has another SRID than ${srid ?? ''} before it`);
    areas.count += +shape.isArea;
    into.set(shape.position, offset);
  };
}

function pairReader(table: Table, { columns: [column], isLatFirst }: Reading): PointReader {
  const angles = sampleOf(table, column).flatMap((cell) => parsePair(cell) ?? []);
  const signOfO = meaningOfO(table.columns[column], angles);
  return (cells, at, into, offset) => {
    const pair = parsePair(bare(cells[column]));
    if (!pair) throw unreadable(table, cells, at, column, 'is not a pair of coordinates');
    if (pair[0].side ? axisOf(pair[0]) === 'lat' : isLatFirst) pair.reverse();
    pair.forEach((angle, axis) => {
      const value = degreesOn(axis, angle, signOfO);
      if (typeof value === 'string') throw unreadable(table, cells, at, column, value);
      into[offset + axis] = value;
    });
  };
}

function listReader(table: Table, { columns: [column], dimension }: Reading): PointReader {
  return (cells, at, into, offset) => {
    const list = parseList(bare(cells[column]));
    if (list?.length !== dimension)
      throw unreadable(table, cells, at, column, `is not a list of ${dimension} numbers`);
    into.set(list, offset);
  };
}
