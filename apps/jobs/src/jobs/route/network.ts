import { parseDimacsArcs } from '@nnchain/graph-nn';
import {
  createRoads,
  readOsm,
  roadsFromGeoJSON,
  type ProfileName,
  type Roads,
  type TimingOptions,
} from '@nnchain/routing';
import type { ReadHost } from '../../define/job';
import type { Host, InputFile } from '../../host';
import { inFile, InputError, UsageError } from '../../messages';
import { named } from '../../names';
import { crsOf, type Crs } from '../../read/crs';
import { looksLikeJson, readJson } from '../../read/json/json';
import { readSource, unpacked } from '../../read/open';
import {
  inCrsTerms,
  inDegrees,
  looksLikeDimacs,
  looksLikeOsm,
  networkEncoding,
  type NetworkFiles,
  type NetworkOptions,
} from '../../read/roads/network';
import { textOf, type Source } from '../../read/source';

export interface StreetOptions extends Omit<NetworkOptions, 'snap'>, TimingOptions {
  profile?: ProfileName;
  join?: number;
  joinCrossings?: boolean;
}

export interface Streets {
  name: string;
  roads: Roads;
  /** A DIMACS file has numbered nodes, and weights with no unit and no time. */
  isDimacs: boolean;
  /** False for a DIMACS file with no .co file. */
  hasCoordinates: boolean;
  crs?: Crs;
}

/** Reads the streets, unless the last run read the same ones into this slot. */
export function rememberStreets(
  files: NetworkFiles,
  options: StreetOptions,
  host: ReadHost,
  slot = 'streets',
): Promise<Streets> {
  const { profile, join, joinCrossings, crs, encoding, traffic, drivingSide, delays } = options;
  const inputs = [
    files.network,
    files.coordinates,
    profile,
    join,
    joinCrossings,
    crs,
    encoding,
    traffic,
    drivingSide,
    delays,
  ];
  return host.remember(slot, inputs, (host) => readStreets(files, options, host));
}

/** An OpenStreetMap file, GeoJSON lines, or a DIMACS graph. */
async function readStreets(
  { network, coordinates }: NetworkFiles,
  options: StreetOptions,
  host: Host,
): Promise<Streets> {
  const { name } = network;
  const { profile, join, joinCrossings, traffic, drivingSide, delays } = options;
  const timing = { traffic, drivingSide, delays };
  const onWarning = (message: string): void => host.warn(`${name}: ${message}`);
  const refuse = (format: string, flags: Record<string, unknown>): void => {
    const flag = Object.keys(flags).find(
      (each) => flags[each] !== undefined && flags[each] !== false,
    );
    if (flag) throw new UsageError(`${name} is ${format}, which ${flag} does not apply to`);
  };
  const joins = { [named('join')]: join, [named('joinCrossings')]: joinCrossings };
  const bytes = await unpacked(network);
  if (looksLikeOsm(bytes)) {
    refuse('OpenStreetMap data', {
      ...joins,
      [named('coordinates')]: coordinates,
      [named('crs', 'planar')]: options.crs === 'planar',
    });
    const roads = inFile(name, () => readOsm(bytes, { profile, onWarning, ...timing }));
    return { name, roads, isDimacs: false, hasCoordinates: true };
  }
  const read = (file: InputFile): Promise<Source> =>
    readSource(file, networkEncoding(options), host);
  const source = await read({ name, bytes });
  if (looksLikeJson(source)) {
    refuse('GeoJSON', { [named('coordinates')]: coordinates });
    const { value } = readJson(source);
    if ('elements' in Object(value)) {
      throw new InputError(`${name} is Overpass's own JSON; ask it for [out:xml] instead`);
    }
    const crs = crsOf(value);
    const onGlobe = options.crs ? options.crs === 'lonlat' : crs?.isGeographic !== false;
    const metric = onGlobe ? 'haversine' : 'euclidean';
    const roads = inFile(
      name,
      () =>
        roadsFromGeoJSON(value as object, {
          profile,
          metric,
          join,
          joinCrossings,
          onWarning,
          ...timing,
        }),
      inCrsTerms,
    );
    return { name, roads, isDimacs: false, hasCoordinates: true, crs };
  }
  if (!looksLikeDimacs(source)) {
    throw new InputError(
      `${name} is not .osm, .osm.pbf, GeoJSON lines or a DIMACS .gr file, so it cannot be the network`,
    );
  }
  refuse('a DIMACS graph', { ...joins, [named('profile')]: profile, [named('traffic')]: traffic });
  const coText = coordinates && textOf(await read(coordinates));
  const roads = inFile(coordinates ? `${name} with ${coordinates.name}` : name, () => {
    const graph = parseDimacsArcs(textOf(source), coText);
    const given = Float64Array.from(
      graph.coordinates?.coords ?? new Float64Array(2 * graph.nodeCount),
    );
    const onGlobe = options.crs === 'lonlat';
    return createRoads({
      coordinates: { coords: onGlobe ? inDegrees(given) : given, dimension: 2 },
      arcs: graph.arcs,
      metric: onGlobe ? 'haversine' : 'euclidean',
    });
  });
  return { name, roads, isDimacs: true, hasCoordinates: coordinates !== undefined };
}
