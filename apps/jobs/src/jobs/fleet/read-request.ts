import type { FleetProblem } from '@nnchain/fleet';
import { readVroomRequest, type VroomRequest, type VroomTask } from '@nnchain/fleet/vroom';
import type { ProfileName } from '@nnchain/routing';
import { readPoints } from '@nnchain/spatial-index/toolkit';
import type { ReadHost } from '../../define/job';
import type { InputFile } from '../../host';
import { counted, inFile, InputError, quoted, UsageError } from '../../messages';
import { named } from '../../names';
import { accountOf } from '../../read/account';
import type { Day, Label } from './day';
import type { FleetOptions } from './options';
import { profileNamed } from './sheets/vehicles';
import { measureStreets, readProfiles } from './street-travel';

/** A VROOM request. If it has no matrices, its times come from the network. */
export async function readRequest(
  name: string,
  json: object,
  network: InputFile | undefined,
  options: FleetOptions,
  host: ReadHost,
): Promise<Day> {
  const request = json as VroomRequest;
  let locations: number[][] | undefined;
  // The streets are read only once the request is known to be sound, so this stands in for them.
  const matricesFor = (list: number[][]): object => {
    locations = list;
    return { durations: [], distances: [] };
  };
  const problem = inFile(name, () => readVroomRequest(request, { matricesFor }));
  const labelOf =
    (kind: string) =>
    ({ id, description }: VroomTask): Label => ({ name: description ?? `${kind} ${id}` });
  const shipments = request.shipments ?? [];
  const vehicleNames = request.vehicles.map(
    ({ id, description }) => description ?? `Vehicle ${id}`,
  );
  const parts = [
    counted(request.jobs?.length ?? 0, 'job'),
    counted(shipments.length, 'shipment'),
    counted(vehicleNames.length, 'vehicle'),
  ];
  const day: Day = {
    name,
    request,
    problem,
    labels: {
      stop: (request.jobs ?? []).map(labelOf('Job')),
      pickup: shipments.map(({ pickup }) => labelOf('Pickup')(pickup)),
      delivery: shipments.map(({ delivery }) => labelOf('Delivery')(delivery)),
    },
    vehicleNames,
    loadUnits: [],
    hasClock: true,
    hasDistances: Object.values(problem.profiles ?? {}).every(({ distances }) => distances),
    accounts: [accountOf({ name, format: 'VROOM request' }, parts.join(', '))],
  };
  if (!locations) {
    if (network)
      throw new UsageError(
        `${name} has matrices of its own, so ${named('network')} does not apply`,
      );
    return { ...day, map: mapOf(request, problem) };
  }
  if (!network)
    throw new InputError(`${name} has no matrices; give the streets with ${named('network')}`);

  const profiles = problem.vehicles.map(({ profile = 'car' }, at): ProfileName => {
    const known = profileNamed(profile);
    if (known) return known;
    throw new InputError(
      `${name}: vehicles[${at}].profile is ${quoted(profile)}; on streets, use car, bicycle or foot`,
    );
  });
  const vehicles = problem.vehicles.map((vehicle, at) => ({ ...vehicle, profile: profiles[at] }));
  const streets = await readProfiles(network, profiles, options, host);
  const points = inFile(name, () => readPoints(locations ?? [], { name: 'locations' }));
  const depotsOf = (profile: string): [number, string][] =>
    vehicles.flatMap((vehicle, at) =>
      [vehicle.start, vehicle.end].flatMap((depot): [number, string][] =>
        depot === undefined || vehicle.profile !== profile
          ? []
          : [[depot, `${name}: an end of vehicles[${at}]`]],
      ),
    );
  const travel = measureStreets(streets, points, depotsOf, options, host);
  const isLonLat = [...streets.values()][0].roads.metric === 'haversine';
  return {
    ...day,
    problem: { ...problem, vehicles, profiles: travel.profiles },
    streets,
    offRoad: travel.offRoad,
    map: { points, isLonLat },
  };
}

/** A request with matrices can be drawn if it also has the coordinates of everything. */
function mapOf({ jobs, shipments, vehicles }: VroomRequest, problem: FleetProblem): Day['map'] {
  const tasks = [
    ...(jobs ?? []),
    ...(shipments ?? []).flatMap(({ pickup, delivery }) => [pickup, delivery]),
  ];
  const places = [
    ...tasks.map((task) => ({ index: task.location_index, point: task.location })),
    ...vehicles.flatMap((vehicle) =>
      (['start', 'end'] as const).map((key) => ({
        index: vehicle[`${key}_index`],
        point: vehicle[key],
      })),
    ),
  ].filter(({ index }) => typeof index === 'number');
  const known = new Map(
    places.filter(({ point }) => point).map(({ index, point }) => [index, point as number[]]),
  );
  if (places.some(({ index }) => !known.has(index))) return undefined;
  const [first] = known.values();
  const count = Object.values(problem.profiles ?? {})[0].durations?.length ?? 0;
  const rows = Array.from({ length: count }, (_, index) => known.get(index) ?? first);
  const isLonLat = rows.every(([lon, lat]) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
  return { points: { coords: Float64Array.from(rows.flat()), dimension: 2, count }, isLonLat };
}
