import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import type { FleetProblem, Rounding, Stop, Vehicle } from '../problem';
import { lineError, numberedRows, readNumber, readSections, type Section } from './sections';

/** Location i is the file's node i + 1. */
export interface VrplibProblem extends FleetProblem {
  name: string;
  stops: Stop[];
  vehicles: Vehicle[];
}

const KEYWORDS = new Set(
  `NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES DISTANCE SERVICE_TIME EDGE_WEIGHT_TYPE
  EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE NODE_COORD_SECTION DISPLAY_DATA_SECTION
  EDGE_WEIGHT_SECTION DEMAND_SECTION LINEHAUL_SECTION BACKHAUL_SECTION TIME_WINDOW_SECTION
  SERVICE_TIME_SECTION DEPOT_SECTION CAPACITY_SECTION VEHICLES_DEPOT_SECTION`.split(/\s+/),
);
const TYPES = [
  'CVRP',
  'ACVRP',
  'DCVRP',
  'VRP',
  'OVRP',
  'VRPTW',
  'CVRPTW',
  'MDVRP',
  'MDVRPTW',
  'VRPSPD',
  'HFVRP',
];

/** For each EDGE_WEIGHT_FORMAT, whether it lists row i's entry j. */
const LAYOUTS = new Map<string, (i: number, j: number) => boolean>([
  ['FULL_MATRIX', () => true],
  ['LOWER_ROW', (i, j) => j < i],
  ['UPPER_ROW', (i, j) => j > i],
  ['LOWER_DIAG_ROW', (i, j) => j <= i],
  ['UPPER_DIAG_ROW', (i, j) => j >= i],
]);

/**
 * Reads a VRPLIB file as a problem for planFleet. As in the published solutions, EUC_2D distances
 * are rounded to whole numbers, or cut to one decimal if there are windows. `rounding` overrides that.
 *
 * @example
 * ```js
 * import { parseVrplib, planFleet } from '@nnchain/fleet';
 *
 * const problem = parseVrplib(`DIMENSION: 2
 * EDGE_WEIGHT_TYPE: EUC_2D
 * NODE_COORD_SECTION
 * 1 0 0
 * 2 3 4`);
 * console.log(planFleet(problem).cost); // 10
 * ```
 */
export function parseVrplib(text: string, options: { rounding?: Rounding } = {}): VrplibProblem {
  checkOptions(options, ['rounding']);
  const file = new VrplibFile(readSections(text));
  const type = file.choice('TYPE', TYPES);
  const size = file.number('DIMENSION', true);
  if (size === undefined || size === 0)
    throw inputError('ERR_PARSE', 'the file needs a DIMENSION of 1 or more');
  const travel = readTravel(file, size, options.rounding);
  const deliveries = file.rows('DEMAND_SECTION', size) ?? file.rows('LINEHAUL_SECTION', size);
  if (!deliveries && file.sections.has('CAPACITY'))
    throw inputError(
      'ERR_PARSE',
      'the file has a CAPACITY but no DEMAND_SECTION; is it truncated?',
    );
  const pickups = file.rows('BACKHAUL_SECTION', size);
  const windows = file.rows('TIME_WINDOW_SECTION', size, 2);
  const services = file.rows('SERVICE_TIME_SECTION', size, 1);
  const service = file.number('SERVICE_TIME');
  const depots = readDepots(file, size);
  const stops = Array.from({ length: size }, (_, at) => ({
    at,
    delivery: deliveries?.[at],
    pickup: pickups?.[at],
    service: services?.[at][0] ?? service,
    windows: windows && [windows[at]],
  })).filter(({ at }) => !depots.includes(at));

  const count = file.number('VEHICLES', true);
  const capacities = file.rows('CAPACITY_SECTION', count ?? 0);
  const homes = file.rows('VEHICLES_DEPOT_SECTION', count ?? 0, 1);
  const capacity = file.number('CAPACITY');
  // DISTANCE limits a route's length together with its service times.
  const longest = file.number('DISTANCE');
  const vehicleAt = (depot: number): Vehicle => ({
    start: depot,
    end: type === 'OVRP' ? undefined : depot,
    capacity,
    shift: windows?.[depot] ?? (longest === undefined ? undefined : [0, longest]),
    maxDistance: windows && longest,
  });
  if (depots.length > 1 && count !== undefined && !homes)
    throw inputError('ERR_PARSE', 'VEHICLES at several depots need a VEHICLES_DEPOT_SECTION');
  const vehicles =
    (capacities ?? homes)?.map((_, at) => ({
      ...vehicleAt(homes ? homes[at][0] - 1 : depots[0]),
      capacity: capacities?.[at] ?? capacity,
    })) ?? depots.map((depot) => ({ ...vehicleAt(depot), count: count ?? Infinity }));
  return { name: file.sections.get('NAME')?.value ?? '', ...travel, stops, vehicles };
}

class VrplibFile {
  constructor(readonly sections: Map<string, Section>) {
    for (const [key, { line }] of sections)
      if (!KEYWORDS.has(key))
        throw lineError(line, `${key.slice(0, 40)} is not supported`, 'ERR_UNSUPPORTED');
  }

  choice(key: string, choices: string[]): string | undefined {
    const section = this.sections.get(key);
    const word = section?.value.split(/\s/, 1)[0].toUpperCase();
    if (!section || choices.includes(word ?? '')) return word;
    const message = `${key} ${JSON.stringify(word?.slice(0, 40))} is not supported; use one of ${choices.join(', ')}`;
    throw lineError(section.line, message, 'ERR_UNSUPPORTED');
  }

  number(key: string, isWhole = false): number | undefined {
    const section = this.sections.get(key);
    if (!section) return undefined;
    const value = readNumber(section.value, section.line);
    if (value >= 0 && (!isWhole || Number.isInteger(value))) return value;
    throw lineError(section.line, `${key} must be a ${isWhole ? 'whole ' : ''}number, 0 or more`);
  }

  rows(key: string, count: number, width?: number): number[][] | undefined {
    const section = this.sections.get(key);
    return section && numberedRows(key, section, count, width);
  }
}

function readDepots(file: VrplibFile, size: number): number[] {
  const depots = (file.sections.get('DEPOT_SECTION')?.rows ?? []).flatMap(({ line, numbers }) =>
    numbers
      .filter((node) => node !== -1)
      .map((node) => {
        if (Number.isInteger(node) && node >= 1 && node <= size) return node - 1;
        throw lineError(line, `depot ${node} is not a whole number from 1 to ${size}`);
      }),
  );
  return depots.length > 0 ? depots : [0];
}

function readTravel(
  file: VrplibFile,
  size: number,
  rounding: Rounding | undefined,
): Partial<FleetProblem> {
  const type = file.choice('EDGE_WEIGHT_TYPE', [
    'EUC_2D',
    'CEIL_2D',
    'EXACT_2D',
    'MAN_2D',
    'EXPLICIT',
  ]);
  const locations = file.rows('NODE_COORD_SECTION', size, 2);
  if (type === 'EXPLICIT') return { locations, distances: readMatrix(file, size) };
  if (!locations) throw inputError('ERR_PARSE', 'the file has no NODE_COORD_SECTION');
  if (type === 'CEIL_2D') rounding ??= 'up';
  if (type === 'EXACT_2D') rounding ??= 'none';
  rounding ??= file.sections.has('TIME_WINDOW_SECTION') ? 'tenths' : 'nearest';
  return { locations, metric: type === 'MAN_2D' ? 'manhattan' : 'euclidean', rounding };
}

function readMatrix(file: VrplibFile, size: number): Float64Array[] {
  const format = file.choice('EDGE_WEIGHT_FORMAT', [...LAYOUTS.keys()]);
  const isListed = LAYOUTS.get(format ?? '');
  const section = file.sections.get('EDGE_WEIGHT_SECTION');
  if (!isListed || !section)
    throw inputError(
      'ERR_PARSE',
      'EXPLICIT needs an EDGE_WEIGHT_FORMAT and an EDGE_WEIGHT_SECTION',
    );
  const numbers = section.rows.flatMap((row) => row.numbers);
  const needed =
    format === 'FULL_MATRIX' ? size * size : (size * (size + (isListed(0, 0) ? 1 : -1))) / 2;
  if (numbers.length !== needed)
    throw lineError(
      section.line,
      `EDGE_WEIGHT_SECTION has ${numbers.length} numbers, but needs ${needed}`,
    );
  const matrix = Array.from({ length: size }, () => new Float64Array(size));
  for (let i = 0, at = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      if (!isListed(i, j)) continue;
      matrix[i][j] = numbers[at++];
      if (format !== 'FULL_MATRIX') matrix[j][i] = matrix[i][j];
    }
  }
  return matrix;
}
