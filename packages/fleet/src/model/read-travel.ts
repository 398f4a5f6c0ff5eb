import {
  checkChoice,
  checkList,
  checkNumber,
  inputError,
  readPoints,
  Space,
  type PointSet,
} from '@nnchain/spatial-index/toolkit';
import type { FleetProblem, Matrix, Profile } from '../problem';
import { checkObject, MAX_AMOUNT, readPositive } from './fields';
import { NOWHERE, ROUNDINGS, Table } from './table';

/** A matrix is copied, at 8 bytes an entry. */
const MAX_MATRIX_PLACES = 15_000;
const MATRICES = ['durations', 'distances', 'costs'] as const;

export interface Travel {
  durations: Table;
  timeScale: number;
  distances: Table;
  distanceScale: number;
  knowsDistances: boolean;
  costs: Table | undefined;
}

/** Numbers the locations that are in use, and then makes the tables between them. */
export class TravelReader {
  private readonly points: PointSet | undefined;
  private locationCount: number | undefined;
  /** The location of each place. */
  private readonly locations = [-1];
  private readonly places = new Map<number, number>();
  private readonly travels = new Map<string | undefined, Travel>();

  constructor(private readonly problem: FleetProblem) {
    const { locations, metric, profiles = {} } = problem;
    if (locations !== undefined) {
      this.points = readPoints(locations, { metric, name: 'locations' });
      this.locationCount = this.points.count;
    }
    this.checkShapes(problem, '');
    for (const [key, profile] of Object.entries(checkObject(profiles, 'profiles', []))) {
      checkObject(profile, `profiles.${key}`, [...MATRICES, 'speed']);
      this.checkShapes(profile, `profiles.${key}.`);
    }
    if (this.locationCount === undefined)
      throw inputError('ERR_TYPE', 'the problem needs locations, durations or distances', [
        'locations',
      ]);
  }

  placeOf(location: unknown, name: string): number {
    const index = checkNumber(location, name, { min: 0, integer: true });
    if (index >= (this.locationCount ?? 0))
      throw inputError(
        'ERR_RANGE',
        `${name} is ${index}, but there are only ${this.locationCount ?? 0} locations`,
      );
    if (!this.places.has(index)) this.places.set(index, this.locations.push(index) - 1);
    return this.places.get(index) as number;
  }

  endOf(location: unknown, name: string): number {
    return location === undefined || location === null ? NOWHERE : this.placeOf(location, name);
  }

  /** To be called once every place has its number. `name` is the path of the vehicle's `profile`. */
  travelOf(key: string | undefined, name: string): Travel {
    const { problem, travels } = this;
    const known = travels.get(key);
    if (known) return known;
    const profiles = problem.profiles ?? {};
    if (key !== undefined && !Object.hasOwn(profiles, key))
      throw inputError(
        'ERR_RANGE',
        `${name} is ${JSON.stringify(key)}, which is not among the profiles`,
      );
    const profile = key === undefined ? problem : profiles[key];
    const prefix = key === undefined ? '' : `profiles.${key}.`;
    const [durations, given, costs] = MATRICES.map(
      (matrix) => profile[matrix] && this.tableOf(profile[matrix], prefix + matrix),
    );
    const distances = given ?? (durations ? undefined : this.tableOfPoints());
    const either = durations ?? distances;
    if (!either)
      throw inputError('ERR_TYPE', `${name} must name a profile with durations or distances`);
    const speed = readPositive(profile.speed, `${prefix}speed`);
    const travel = {
      durations: either,
      timeScale: durations ? 1 : 1 / speed,
      distances: distances ?? either,
      distanceScale: distances ? 1 : speed,
      knowsDistances: distances !== undefined || profile.speed !== undefined,
      costs,
    };
    travels.set(key, travel);
    return travel;
  }

  private checkShapes(profile: Profile, prefix: string): void {
    for (const key of MATRICES) {
      if (profile[key] === undefined) continue;
      const name = prefix + key;
      const rows = checkList(profile[key], name);
      const size = (this.locationCount ??= rows.length);
      if (rows.length !== size)
        throw inputError(
          'ERR_SHAPE',
          `${name} must have a row for each of the ${size} locations, but has ${rows.length}`,
        );
      for (let row = 0; row < size; row++) {
        const { length } = checkList(rows[row], `${name}[${row}]`);
        if (length !== size)
          throw inputError(
            'ERR_SHAPE',
            `${name}[${row}] has ${length} entries, but the matrix has ${size} rows`,
          );
      }
    }
  }

  private tableOf(matrix: Matrix, name: string): Table {
    const { locations } = this;
    if (locations.length - 1 > MAX_MATRIX_PLACES) {
      const limit = `matrices are limited to ${MAX_MATRIX_PLACES}. Pass points instead`;
      throw inputError(
        'ERR_TOO_LARGE',
        `the problem uses ${locations.length - 1} locations; ${limit}`,
        [name],
      );
    }
    return Table.ofEntries(locations.length, (from, to) => {
      const entry: unknown = matrix[locations[from]][locations[to]];
      if (typeof entry === 'number' && entry >= 0 && (entry <= MAX_AMOUNT || entry === Infinity))
        return entry;
      return checkNumber(entry, `${name}[${locations[from]}][${locations[to]}]`, {
        min: 0,
        max: MAX_AMOUNT,
      });
    });
  }

  private tableOfPoints(): Table | undefined {
    const { points, locations } = this;
    if (!points) return undefined;
    const { metric = 'euclidean', rounding = 'none' } = this.problem;
    checkChoice(rounding, 'rounding', ROUNDINGS);
    const { dimension } = points;
    const coords = new Float64Array(locations.length * dimension);
    for (let place = 1; place < locations.length; place++)
      for (let axis = 0; axis < dimension; axis++)
        coords[place * dimension + axis] = points.coords[locations[place] * dimension + axis];
    const space = new Space(metric, dimension);
    const embedded = space.embed({ coords, dimension, count: locations.length });
    return Table.ofPoints(locations.length, { space, coords: embedded, rounding });
  }
}
