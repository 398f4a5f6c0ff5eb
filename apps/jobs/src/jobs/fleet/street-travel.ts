import type { Profile } from '@nnchain/fleet';
import { travelTables, type ProfileName } from '@nnchain/routing';
import type { PointSet } from '@nnchain/spatial-index';
import type { ReadHost } from '../../define/job';
import { withProgress, type InputFile } from '../../host';
import { inFile, InputError } from '../../messages';
import { named } from '../../names';
import { FAR_METRES } from '../../read/roads/places';
import { rememberStreets, type Streets } from '../route/network';
import type { FleetOptions } from './options';

/** The streets as each of these profiles may use them. Those that are `known` are not read again. */
export async function readProfiles(
  network: InputFile,
  profiles: ProfileName[],
  options: FleetOptions,
  host: ReadHost,
  known?: Map<string, Streets>,
): Promise<Map<string, Streets>> {
  const all = new Map<string, Streets>();
  for (const profile of new Set(profiles)) {
    const own = { ...options, profile: profile === 'car' ? undefined : profile };
    const streets =
      known?.get(profile) ??
      (await rememberStreets(
        { network },
        own,
        host,
        profile === 'car' ? 'streets' : `streets by ${profile}`,
      ));
    if (streets.isDimacs)
      throw new InputError(`${network.name} is a DIMACS graph, which has no driving times`);
    all.set(profile, streets);
  }
  return all;
}

export interface StreetTravel {
  profiles: Record<string, Profile>;
  /** The locations that are far from the streets of every profile, with the metres to the nearest. */
  offRoad: Map<number, number>;
}

/**
 * Times and distances between the points. One that is far from a profile's streets has no way to it.
 * `depotsOf` gives the locations that a profile's vehicles start and end at, with their names.
 */
export function measureStreets(
  all: Map<string, Streets>,
  points: PointSet,
  depotsOf: (profile: string) => [number, string][],
  { far = FAR_METRES }: FleetOptions,
  host: ReadHost,
): StreetTravel {
  const profiles: Record<string, Profile> = {};
  const nearest = new Float64Array(points.count).fill(Infinity);
  for (const [profile, { name, roads }] of all) {
    const { durations, distances, offRoad } = withProgress(
      host,
      'Measuring the streets',
      (onProgress) => inFile(name, () => travelTables(roads, points, { onProgress })),
    );
    for (const [depot, label] of depotsOf(profile)) {
      if (offRoad[depot] <= far) continue;
      throw new InputError(
        `${label} is ${Math.round(offRoad[depot])} m from the nearest street of ${name}; check its position, or raise ${named('far')}`,
      );
    }
    offRoad.forEach((metres, location) => {
      nearest[location] = Math.min(nearest[location], metres);
      if (metres <= far) return;
      durations[location].fill(Infinity);
      for (const row of durations) row[location] = Infinity;
    });
    profiles[profile] = { durations, distances };
  }
  return {
    profiles,
    offRoad: new Map([...nearest.entries()].filter(([, metres]) => metres > far)),
  };
}
