import { existsSync } from 'node:fs';
import { graphFromGeoJSON, parseDimacs, type Graph } from '@nnchain/graph-nn';
import { readPoints } from '@nnchain/spatial-index';
import { Option, type Command } from 'commander';
import { looksLikeJson, readJson } from './json';
import { headOf, readSource, textOf } from './source';
import { inFile, InputError, UsageError, warn } from '../messages';
import { numberFlag, type InputOptions } from '../options';

export interface NetworkOptions extends InputOptions {
  coordinates?: string;
  crs?: 'lonlat' | 'planar';
  nodeColumn?: string;
  snap: 'largest' | 'any';
  far?: number;
}

export interface Network {
  name: string;
  graph: Graph;
  /** Whether the weights are known to be metres. */
  inMetres: boolean;
}

/** Adds the flags that readNetwork and readPlaces take. */
export function addNetworkOptions(command: Command): Command {
  const crs = "the network's coordinates (default: lonlat for GeoJSON, planar for DIMACS)";
  return command
    .optionsGroup('Network:')
    .option('--coordinates <file>', 'the DIMACS .co file (default: the one beside the .gr file)')
    .addOption(new Option('--crs <kind>', crs).choices(['lonlat', 'planar']))
    .addOption(
      new Option('--node-column <name>', 'the column of node ids, which count from 1').conflicts(
        'columns',
      ),
    )
    .addOption(
      new Option('--snap <component>', 'where coordinates may snap to')
        .choices(['largest', 'any'])
        .default('largest'),
    )
    .option(
      '--far <distance>',
      'report longer snaps (default: 200 m, or 5 mean edges if planar)',
      numberFlag({ min: 0 }),
    );
}

/** The files that readNetwork will open, so that no output is written over them. */
export function networkFiles(path: string, { coordinates }: NetworkOptions): string[] {
  const stem = /^(.+)\.gr(\.gz)?$/i.exec(path)?.[1];
  const beside = stem === undefined ? [] : ['.co', '.co.gz', '.CO'].map((end) => stem + end);
  const second = coordinates ?? beside.find((each) => existsSync(each));
  return second === undefined ? [path] : [path, second];
}

/** GeoJSON lines, or a DIMACS graph with its coordinates if there are any. */
export function readNetwork(path: string, options: NetworkOptions): Network {
  // --encoding may be meant for another file. A wide one would garble this, and is detected anyway.
  const encoding = /^(utf|ucs)/i.test(options.encoding ?? '') ? undefined : options.encoding;
  const source = readSource(path, { encoding });
  const { name } = source;
  if (looksLikeJson(source)) {
    if (options.coordinates !== undefined) {
      throw new UsageError(`${name} is GeoJSON, which --coordinates does not apply to`);
    }
    const inMetres = options.crs !== 'planar';
    const graph = inFile(name, () => readLines(readJson(source).value as object, name, inMetres));
    if (graph.nodeCount === 0) throw new InputError(`${name} has no lines`);
    return { name, graph, inMetres };
  }
  if (!/^([cpa](\s|$)|c[^,;\r\n]*[\r\n])|^\s*p\s+sp\s/im.test(headOf(source))) {
    throw new InputError(
      `${name} is neither GeoJSON lines nor a DIMACS .gr file, so it cannot be the network`,
    );
  }
  const second = networkFiles(path, options).at(1);
  const coText = second === undefined ? undefined : textOf(readSource(second, { encoding }));
  const files = second === undefined ? name : `${name} with ${second}`;
  const graph = inFile(files, () => {
    const planar = parseDimacs(textOf(source), coText);
    return options.crs === 'lonlat' ? onTheGlobe(planar) : planar;
  });
  if (graph.nodeCount === 0) throw new InputError(`${name} has no nodes`);
  return { name, graph, inMetres: false };
}

function readLines(value: object, name: string, isLonLat: boolean): Graph {
  const onWarning = (message: string): void => warn(`${name}: ${message}`);
  try {
    return graphFromGeoJSON(value, { metric: isLonLat ? 'haversine' : 'euclidean', onWarning });
  } catch (error) {
    if (error instanceof RangeError)
      error.message = error.message.replace("the metric 'euclidean'", '--crs planar');
    throw error;
  }
}

/** DIMACS road maps give longitude and latitude in millionths of a degree. */
function onTheGlobe(graph: Graph): Graph {
  if (!graph.coordinates) return graph;
  const given = graph.coordinates.coords;
  const perDegree = given.some((value) => Math.abs(value) > 360) ? 1e6 : 1;
  const points = { coords: given.map((value) => value / perDegree), dimension: 2 };
  const metric = 'haversine';
  return { ...graph, metric, coordinates: readPoints(points, { metric, name: 'coordinates' }) };
}

export function requireCoordinates(
  { name, graph }: Network,
  purpose: string,
): NonNullable<Graph['coordinates']> {
  if (graph.coordinates) return graph.coordinates;
  throw new InputError(
    `${name} has no coordinates ${purpose}; give its .co file with --coordinates`,
  );
}
