import { graphFromGeoJSON, parseDimacs, type Graph } from '@nnchain/graph-nn';
import { readPoints } from '@nnchain/spatial-index/toolkit';
import { rewordMessage } from '@nnchain/spatial-index/toolkit';
import type { Host, InputFile } from '../../host';
import { inFile, InputError, UsageError } from '../../messages';
import { named, namedJob } from '../../names';
import { crsOf, type Crs } from '../crs';
import { looksLikeJson, readJson, type JsonFile } from '../json/json';
import type { InputOptions } from '../options';
import { readSource, unpacked } from '../open';
import { headOf, textOf, type Source } from '../source';

export interface NetworkOptions extends InputOptions {
  crs?: 'lonlat' | 'planar';
  nodeColumn?: string;
  snap?: 'largest' | 'any';
  far?: number;
}

export interface NetworkFiles {
  network: InputFile;
  /** The .co file of a DIMACS network. */
  coordinates?: InputFile;
}

export interface Network {
  name: string;
  graph: Graph;
  /** Whether the weights are known to be metres. */
  inMetres: boolean;
  crs?: Crs;
}

/** GeoJSON lines, or a DIMACS graph with its coordinates if there are any. */
export async function readNetwork(
  { network, coordinates }: NetworkFiles,
  options: NetworkOptions,
  host: Host,
): Promise<Network> {
  const bytes = await unpacked(network);
  if (looksLikeOsm(bytes)) {
    throw new InputError(
      `${network.name} is OpenStreetMap data, which this job does not read; ${namedJob('route')} does`,
    );
  }
  const { encoding } = networkEncoding(options);
  const source = await readSource({ ...network, bytes }, { encoding }, host);
  const { name } = source;
  if (looksLikeJson(source)) {
    if (coordinates) {
      throw new UsageError(`${name} is GeoJSON, which ${named('coordinates')} does not apply to`);
    }
    const file = readJson(source);
    const crs = crsOf(file.value);
    const inMetres = options.crs ? options.crs === 'lonlat' : crs?.isGeographic !== false;
    const graph = inFile(name, () => readLines(file, inMetres));
    if (graph.nodeCount === 0) throw new InputError(`${name} has no lines`);
    return { name, graph, inMetres, crs };
  }
  if (!looksLikeDimacs(source)) {
    throw new InputError(
      `${name} is neither GeoJSON lines nor a DIMACS .gr file, so it cannot be the network`,
    );
  }
  const coText = coordinates && textOf(await readSource(coordinates, { encoding }, host));
  const files = coordinates ? `${name} with ${coordinates.name}` : name;
  const graph = inFile(files, () => {
    const planar = parseDimacs(textOf(source), coText);
    return options.crs === 'lonlat' ? onTheGlobe(planar) : planar;
  });
  if (graph.nodeCount === 0) throw new InputError(`${name} has no nodes`);
  return { name, graph, inMetres: false };
}

/** `encoding` may be meant for another file. A wide one would garble a network, and is detected anyway. */
export function networkEncoding({ encoding }: InputOptions): InputOptions {
  return { encoding: /^(utf|ucs)/i.test(encoding ?? '') ? undefined : encoding };
}

export function looksLikeOsm(bytes: Uint8Array): boolean {
  // Without its zero bytes, the head of a UTF-16 file reads as ASCII too.
  const head = String.fromCharCode(...bytes.subarray(0, 4096).filter((byte) => byte > 0));
  return (bytes[0] === 0 && head.includes('OSMHeader')) || /^[^{[]*<osm(Change)?[\s>]/.test(head);
}

export function looksLikeDimacs(source: Source): boolean {
  return /^([cpa](\s|$)|c[^,;\r\n]*[\r\n])|^\s*p\s+sp\s/im.test(headOf(source));
}

/** The libraries have the option `metric` where the jobs have `crs`. */
export function inCrsTerms(message: string): string {
  return rewordMessage(message, ([option], value) =>
    option === 'metric' && value === 'euclidean' ? named('crs', 'planar') : undefined,
  );
}

function readLines({ value, name, warn }: JsonFile, isLonLat: boolean): Graph {
  const onWarning = (message: string): void =>
    warn(
      `${name}: ${message}${message.startsWith('one-way') ? `; ${namedJob('route')} follows them` : ''}`,
    );
  try {
    return graphFromGeoJSON(value as object, {
      metric: isLonLat ? 'haversine' : 'euclidean',
      onWarning,
    });
  } catch (error) {
    if (error instanceof RangeError) error.message = inCrsTerms(error.message);
    throw error;
  }
}

/** DIMACS road maps give longitude and latitude in millionths of a degree. */
export function inDegrees(coords: Float64Array): Float64Array {
  return coords.some((value) => Math.abs(value) > 360)
    ? coords.map((value) => value / 1e6)
    : coords;
}

function onTheGlobe(graph: Graph): Graph {
  if (!graph.coordinates) return graph;
  const points = { coords: inDegrees(graph.coordinates.coords), dimension: 2 };
  const metric = 'haversine';
  return { ...graph, metric, coordinates: readPoints(points, { metric, name: 'coordinates' }) };
}

export function requireCoordinates(
  { name, graph }: Network,
  purpose: string,
): NonNullable<Graph['coordinates']> {
  if (graph.coordinates) return graph.coordinates;
  throw new InputError(
    `${name} has no coordinates ${purpose}; give its .co file with ${named('coordinates')}`,
  );
}
