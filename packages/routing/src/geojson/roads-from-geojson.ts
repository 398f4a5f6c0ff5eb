import { KdTree } from '@nnchain/spatial-index';
import { checkChoice, checkNumber, checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { profileOf } from '../network/profiles';
import { checkArcCount, checkMetric, type Roads } from '../network/roads';
import { RoadsBuilder } from '../network/roads-builder';
import { TagReader, type NodeRule } from '../network/tags';
import { TIMING_OPTIONS, timingOf } from '../network/timing';
import type { OsmOptions } from '../osm/read-osm';
import { joinVertices, splitAtCrossings, type Lines } from './junctions';
import { coordsOf, shapesOf, type Shape } from './shapes';

export interface GeoJSONRoadsOptions extends OsmOptions {
  /** Default: 'euclidean' if the collection has a projected `crs`, and else 'haversine'. */
  metric?: Roads['metric'];
  /** A line's end joins any vertex within this many metres. Default: 0.1. */
  join?: number;
  /** Whether lines that cross with no shared vertex are joined, bridges and tunnels apart. */
  joinCrossings?: boolean;
}

/** The names of longitude and latitude: CRS84, and EPSG's geographic systems. */
const GEOGRAPHIC =
  /CRS:?(84|83|27)|"WGS ?84"|longlat|\D(4\d{3}|3824|3889|3906|631[89]|6365|6668|6697|6706|784[34]|8232|9057)\D/i;

/**
 * The roads among GeoJSON lines: a collection, an array of features, a feature or a geometry.
 *
 * @example
 * ```js
 * import { roadsFromGeoJSON } from '@nnchain/routing';
 *
 * const roads = roadsFromGeoJSON({ type: 'LineString', coordinates: [[0, 0], [0.001, 0]] });
 * console.log(roads.tails.length); // 2
 * ```
 */
export function roadsFromGeoJSON(features: object, options: GeoJSONRoadsOptions = {}): Roads {
  checkOptions(options, [
    'profile',
    'metric',
    'join',
    'joinCrossings',
    'onWarning',
    ...TIMING_OPTIONS,
  ]);
  const profile = profileOf(options.profile);
  const { crs } = Object(features) as { crs?: unknown };
  const isProjected = Boolean(crs) && !GEOGRAPHIC.test(JSON.stringify(crs));
  const metric = checkMetric(options.metric ?? (isProjected ? 'euclidean' : 'haversine'));
  const join = checkNumber(options.join ?? 0.1, 'join', { min: 0 });
  const joinCrossings = checkChoice(options.joinCrossings ?? false, 'joinCrossings', [true, false]);
  const reader = new TagReader(profile);
  const shapes = shapesOf(features);

  let network = joinVertices(openLines(shapes, reader, metric), metric, join);
  if (joinCrossings) network = joinVertices(splitAtCrossings(network, metric, join), metric, join);
  const ruled = shapes
    .filter(({ kind }) => kind === 'point')
    .map((shape) => ({ ...shape, rule: reader.node(shape.tags) }))
    .filter(({ rule }) => rule !== 'public');
  const builder = new RoadsBuilder(
    network.coords,
    nodesAt(ruled, network, metric, join),
    timingOf(profile, options),
  );
  for (const { nodes, rule } of network.lines) builder.addWay(nodes, rule);
  if (builder.arcCount === 0) {
    throw inputError('ERR_GEOMETRY', `there are no lines that are open by ${profile.name}`);
  }
  if (shapes.some(({ tags }) => tags.has('restriction'))) {
    options.onWarning?.('turn restrictions are read only from .osm and .osm.pbf files');
  }
  reader.omissions.report(options.onWarning);
  return { ...builder.finish(metric), join: joinCrossings ? undefined : join };
}

/** The lines that are open, with a node for every vertex. A polygon counts only as a tagged road. */
function openLines(shapes: Shape[], reader: TagReader, metric: Roads['metric']): Lines {
  const tagged = shapes.filter(({ kind, tags }) => kind !== 'point' && tags.has('highway'));
  const areTagged = tagged.some(({ kind }) => kind === 'line');
  const candidates = areTagged
    ? tagged
    : [...shapes.filter(({ kind }) => kind === 'line'), ...tagged];
  const open = candidates.flatMap((shape) => {
    const rule = reader.way(shape.tags);
    return rule ? [{ ...shape, rule }] : [];
  });
  const coords = coordsOf(open, metric);
  checkArcCount(coords.length / 2);
  let count = 0;
  const lines = open.map(({ positions, rule }) => ({
    rule,
    nodes: Array.from(positions, () => count++),
  }));
  return { coords, lines };
}

function nodesAt(
  points: (Shape & { rule: NodeRule })[],
  { coords }: Lines,
  metric: Roads['metric'],
  join: number,
): Map<number, NodeRule> {
  const places = coordsOf(points, metric);
  const nodes = new Map<number, NodeRule>();
  if (places.length === 0) return nodes;
  const tree = new KdTree({ coords, dimension: 2 }, { metric });
  for (let at = 0; at < places.length; at += 2) {
    const node = tree.nearest(places.subarray(at, at + 2), { maxDistance: join });
    if (nodes.get(node) !== 'closed') nodes.set(node, points[at / 2].rule);
  }
  return nodes;
}
