// The three sources of driving times for a spreadsheet: streets, a matrix, and straight lines.
import type { FleetProblem } from '@nnchain/fleet';
import type { ProfileName } from '@nnchain/routing';
import type { Host, InputFile } from '../../../host';
import { InputError, quoted } from '../../../messages';
import { named } from '../../../names';
import { labelKey } from '../../../read/matrix/matrix';
import { readSource } from '../../../read/open';
import { readPointsOrMatrix } from '../../../read/points-or-matrix';
import type { Day } from '../day';
import type { FleetOptions } from '../options';

/** In km/h. */
export const SPEEDS: Record<ProfileName, number> = { car: 30, bicycle: 14, foot: 4.5 };
const SECONDS: Partial<Record<string, number>> = { seconds: 1, minutes: 60, hours: 3600 };

export interface Travel {
  problem: Omit<FleetProblem, 'vehicles'>;
  account: string;
}

/** The problem's speed is 1 km/h, so a vehicle's speed factor is its speed. */
export function straightLines(
  { points, isLonLat }: NonNullable<Day['map']>,
  speeds: number[],
): Travel {
  const units = isLonLat ? '' : ', with coordinates taken as metres';
  return {
    problem: { locations: points, metric: isLonLat ? 'haversine' : 'euclidean', speed: 1 / 3.6 },
    account: `Times are for straight lines at ${[...new Set(speeds)].join(' and ')} km/h${units}; give ${named('network')} for real streets`,
  };
}

/** A matrix's rows go with the stops by their names, or in order if it has no names. */
export async function matrixTravel(
  file: InputFile,
  names: string[],
  options: FleetOptions,
  host: Host,
): Promise<Travel> {
  const settings = { matrix: true, encoding: options.encoding, decimal: options.decimal };
  const read = readPointsOrMatrix(await readSource(file, settings, host), settings);
  if (!('matrix' in read)) throw new InputError(`${file.name} is not a matrix`);
  const { matrix, labels } = read;
  const unit = options.matrixUnit ?? read.unit ?? 'minutes';
  const scale = SECONDS[unit];
  if (scale === undefined)
    throw new InputError(`${file.name} is in ${unit}, but driving times are needed`);
  const indices = new Map(labels?.map((label, at) => [labelKey(label), at]));
  const isByName = names.some((name) => indices.has(labelKey(name)));
  if (!isByName && matrix.length !== names.length)
    throw new InputError(
      `${file.name} has ${matrix.length} rows, but there are ${names.length} places`,
    );
  const order = names.map((name, at) => {
    const index = isByName ? indices.get(labelKey(name)) : at;
    if (index === undefined) throw new InputError(`${file.name} has no row for ${quoted(name)}`);
    return index;
  });
  return {
    problem: {
      durations: order.map((from) => Float64Array.from(order, (to) => scale * matrix[from][to])),
    },
    account: `Times are from ${file.name}, in ${unit}, matched to the stops by ${isByName ? 'name' : 'order'}`,
  };
}
