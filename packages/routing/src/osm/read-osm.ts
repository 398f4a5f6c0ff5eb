import { checkOptions, inputError } from '@nnchain/spatial-index/toolkit';
import { NumberList } from '../network/number-list';
import { profileOf, type ProfileName } from '../network/profiles';
import { checkArcCount, type Roads } from '../network/roads';
import { RoadsBuilder } from '../network/roads-builder';
import { TagReader, type NodeRule, type WayRule } from '../network/tags';
import { TIMING_OPTIONS, timingOf, type TimingOptions } from '../network/timing';
import type { Scan } from './elements';
import { isPbf, scanPbf } from './pbf';
import { restrictionsOf, type Relation } from './restrictions';
import { scanXml } from './xml';

export interface OsmOptions extends TimingOptions {
  /** Default: 'car'. */
  profile?: ProfileName;
  /** Told what could not be honoured, such as conditional tags, with a count of each kind. */
  onWarning?: (message: string) => void;
}

/** An open way. Its nodes' ids, and later its arcs, run from `start` to `end` in their lists. */
interface Way {
  rule: WayRule;
  start: number;
  end: number;
}

/** What osmium writes for both coordinates of a node that it has no position for. */
const NO_LOCATION = 214.7483647;
const MAX_PBF_BYTES = 256e6;
const MAX_XML_BYTES = 1000e6;

/**
 * The roads of an .osm or .osm.pbf file. The file is read twice, for the ways and then for their
 * nodes, so elements may come in any order, and the nodes of buildings take no memory.
 *
 * @example
 * ```js
 * import { readOsm } from '@nnchain/routing';
 *
 * const xml = `<osm><node id="1" lon="0" lat="0"/><node id="2" lon="0.001" lat="0"/>
 *   <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="primary"/></way></osm>`;
 * console.log(readOsm(new TextEncoder().encode(xml)).tails.length); // 2
 * ```
 */
export function readOsm(bytes: Uint8Array, options: OsmOptions = {}): Roads {
  checkOptions(options, ['profile', 'onWarning', ...TIMING_OPTIONS]);
  const profile = profileOf(options.profile);
  const reader = new TagReader(profile);
  const timing = timingOf(profile, options);
  const scan = open(bytes);
  const { ways, refs, relations } = readWays(scan, reader);
  const { nodeOf, coords, nodeRules } = readNodes(scan, refs, reader);

  const builder = new RoadsBuilder(coords, nodeRules, timing);
  for (const way of ways.values()) {
    const nodes = refs.subarray(way.start, way.end).map(nodeOf);
    if (nodes.includes(-1))
      reader.omissions.add('ways end where their nodes are missing from the file');
    way.start = builder.arcCount;
    builder.addWay(nodes, way.rule);
    way.end = builder.arcCount;
  }
  if (builder.arcCount === 0) {
    const cause =
      ways.size > 0 ? 'the positions of its ways’ nodes' : `roads that are open by ${profile.name}`;
    throw inputError('ERR_GEOMETRY', `the file lacks ${cause}`);
  }
  const roads = builder.finish('haversine');

  const arcsOf = (id: number): number[] => {
    const { start = 0, end = 0 } = ways.get(id) ?? {};
    return Array.from({ length: end - start }, (_, at) => start + at);
  };
  for (const relation of relations) {
    const rules = restrictionsOf(relation, roads, { arcsOf, nodeOf });
    if (rules) roads.restrictions.push(...rules);
    else reader.omissions.add('turn restrictions whose members do not make a turn are ignored');
  }
  reader.omissions.report(options.onWarning);
  return roads;
}

export function open(given: unknown): Scan {
  if (!ArrayBuffer.isView(given) && !(given instanceof ArrayBuffer)) {
    throw inputError('ERR_TYPE', 'bytes must be a Uint8Array with the content of the file');
  }
  const bytes = ArrayBuffer.isView(given)
    ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
    : new Uint8Array(given);
  const limit = isPbf(bytes) ? MAX_PBF_BYTES : MAX_XML_BYTES;
  if (bytes.length <= limit) return isPbf(bytes) ? scanPbf(bytes) : scanXml(bytes);
  const advice = 'cut out the area that you need, as with osmium extract';
  throw inputError('ERR_TOO_LARGE', `the file is past the limit of ${limit / 1e6} MB; ${advice}`);
}

function readWays(
  scan: Scan,
  reader: TagReader,
): { ways: Map<number, Way>; refs: Float64Array; relations: Relation[] } {
  const ways = new Map<number, Way>();
  const refs = new NumberList();
  const relations: Relation[] = [];
  scan({
    way(id, nodes, tags) {
      const rule = tags.has('highway') && !ways.has(id) ? reader.way(tags) : undefined;
      if (!rule || nodes.length < 2) return;
      ways.set(id, { rule, start: refs.length, end: refs.length + nodes.length });
      for (const node of nodes) refs.push(node);
      checkArcCount(refs.length);
    },
    relation(members, tags) {
      const kind = reader.restriction(tags);
      if (kind !== undefined) relations.push({ kind, members });
    },
  });
  return { ways, refs: refs.values, relations };
}

/** The nodes that `refs` names, numbered by rising id. `nodeOf` gives -1 for one that is missing. */
function readNodes(
  scan: Scan,
  refs: Float64Array,
  reader: TagReader,
): { nodeOf: (id: number) => number; coords: Float64Array; nodeRules: Map<number, NodeRule> } {
  const ids = refs
    .slice()
    .sort()
    .filter((id, at, all) => at === 0 || id !== all[at - 1]);
  const coords = new Float64Array(2 * ids.length).fill(NaN);
  const ruled: [number, NodeRule][] = [];
  scan({
    node(id, lon, lat, tags) {
      const at = positionOf(ids, id);
      if (at < 0 || (lon === NO_LOCATION && lat === NO_LOCATION)) return;
      if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90)) {
        throw inputError('ERR_RANGE', `node ${id} is off the globe, at lon ${lon} and lat ${lat}`);
      }
      coords[2 * at] = lon;
      coords[2 * at + 1] = lat;
      const rule = tags ? reader.node(tags) : 'public';
      if (rule !== 'public') ruled.push([id, rule]);
    },
  });
  const placed = ids.filter((_, at) => !Number.isNaN(coords[2 * at]));
  const nodeOf = (id: number): number => positionOf(placed, id);
  const nodeRules = new Map(ruled.map(([id, rule]) => [nodeOf(id), rule]));
  return { nodeOf, coords: coords.filter((value) => !Number.isNaN(value)), nodeRules };
}

export function positionOf(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
