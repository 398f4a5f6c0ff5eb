import { checkOptions } from '@nnchain/spatial-index/toolkit';
import type { Tags } from '../network/tags';
import type { Scan } from './elements';
import { open, positionOf, type OsmOptions } from './read-osm';

type Ring = [lon: number, lat: number][];

/** A GeoJSON FeatureCollection. Each feature has an id such as 'way/12', and its tags as properties. */
export interface OsmBuildings {
  type: 'FeatureCollection';
  features: {
    type: 'Feature';
    id: string;
    properties: Record<string, string>;
    geometry:
      { type: 'Polygon'; coordinates: Ring[] } | { type: 'MultiPolygon'; coordinates: Ring[][] };
  }[];
}

interface Outline {
  id: string;
  tags: Tags;
  /** The ids of its ways. */
  ways: number[];
}

const isBuilding = (tags: Tags): boolean => (tags.get('building') ?? 'no') !== 'no';

/**
 * The outlines of the buildings in an .osm or .osm.pbf file: closed ways and multipolygons that are tagged `building`.
 *
 * @example
 * ```js
 * import { readFileSync } from 'node:fs';
 * import { readOsmBuildings } from '@nnchain/routing';
 *
 * const { features } = readOsmBuildings(readFileSync('examples/village.osm'));
 * console.log(features[0].properties['roof:shape']); // gabled
 * ```
 */
export function readOsmBuildings(
  bytes: Uint8Array,
  options: Pick<OsmOptions, 'onWarning'> = {},
): OsmBuildings {
  const { onWarning } = checkOptions(options, ['onWarning']);
  const scan = open(bytes);
  const { outlines, nodesOf } = readOutlines(scan);
  const placeOf = readPlaces(scan, nodesOf);
  const features: OsmBuildings['features'] = [];
  for (const { id, tags, ways } of outlines) {
    const rings = closeRings(ways.map((way) => nodesOf.get(way) ?? [])).map((ring) =>
      ring.map(placeOf),
    );
    if (rings.length === 0 || rings.some((ring) => ring.some(([lon]) => Number.isNaN(lon))))
      continue;
    const polygons = nest(rings);
    const geometry =
      polygons.length === 1
        ? { type: 'Polygon' as const, coordinates: polygons[0] }
        : { type: 'MultiPolygon' as const, coordinates: polygons };
    features.push({ type: 'Feature', id, properties: Object.fromEntries(tags), geometry });
  }
  const lost = outlines.length - features.length;
  if (lost > 0)
    onWarning?.(
      `buildings whose outlines are not closed, or not whole in the file, are left out: ${lost}`,
    );
  return { type: 'FeatureCollection', features };
}

function readOutlines(scan: Scan): { outlines: Outline[]; nodesOf: Map<number, number[]> } {
  const nodesOf = new Map<number, number[]>();
  const outlines = new Map<string, Outline>();
  const members = new Set<number>();
  const outers = new Set<number>();
  const add = (id: string, tags: Tags, ways: number[]): void =>
    void outlines.set(id, { id, tags, ways });
  scan({
    way(id, nodes, tags) {
      if (!isBuilding(tags)) return;
      nodesOf.set(id, nodes);
      add(`way/${id}`, tags, [id]);
    },
    relation(all, tags, id) {
      if (!isBuilding(tags) || tags.get('type') !== 'multipolygon') return;
      const ways = all.filter(({ type }) => type === 'way');
      add(`relation/${id}`, tags, [...new Set(ways.map((way) => way.id))]);
      for (const way of ways) (way.role === 'inner' ? members : outers).add(way.id);
    },
  });
  for (const way of outers) {
    members.add(way);
    // An outer way that repeats its relation's tag is not a second building.
    outlines.delete(`way/${way}`);
  }
  if (members.size > 0) {
    scan({
      way(id, nodes) {
        if (members.has(id)) nodesOf.set(id, nodes);
      },
    });
  }
  return { outlines: [...outlines.values()], nodesOf };
}

/** A node that the file lacks is at NaN. */
function readPlaces(scan: Scan, nodesOf: Map<number, number[]>): (id: number) => Ring[0] {
  const ids = Float64Array.from([...nodesOf.values()].flat()).sort();
  const coords = new Float64Array(2 * ids.length).fill(NaN);
  scan({
    node(id, lon, lat) {
      const at = positionOf(ids, id);
      if (at >= 0 && Math.abs(lon) <= 180 && Math.abs(lat) <= 90) coords.set([lon, lat], 2 * at);
    },
  });
  return (id) => {
    const at = positionOf(ids, id);
    return [coords[2 * at], coords[2 * at + 1]];
  };
}

/** Joins ways end to end, in whatever order and direction they come. There are no rings unless all close. */
function closeRings(ways: number[][]): number[][] {
  const rings: number[][] = [];
  for (let ring = ways.shift(); ring; ring = ways.shift()) {
    while (ring[0] !== ring.at(-1)) {
      const end = ring.at(-1);
      const at = ways.findIndex(
        (way) => way[0] !== way.at(-1) && (way[0] === end || way.at(-1) === end),
      );
      if (at < 0) return [];
      const [way] = ways.splice(at, 1);
      ring = ring.concat((way[0] === end ? way : [...way].reverse()).slice(1));
    }
    if (ring.length < 4) return [];
    rings.push(ring);
  }
  return rings;
}

/** Roles are often missing or wrong, so a hole is a ring that lies inside an odd number of others. */
function nest(rings: Ring[]): Ring[][] {
  const around = rings.map((ring) =>
    rings.flatMap((other, at) => (other !== ring && holds(other, ring) ? [at] : [])),
  );
  return rings.flatMap((ring, outer) => {
    const depth = around[outer].length;
    const holes = rings.filter(
      (_, at) => around[at].length === depth + 1 && around[at].includes(outer),
    );
    return depth % 2 === 0 ? [[ring, ...holes]] : [];
  });
}

/** Rings may share nodes, so the test is made with one that they do not share. */
function holds(ring: Ring, other: Ring): boolean {
  const [x, y] = other.find(
    ([lon, lat]) => !ring.some((point) => point[0] === lon && point[1] === lat),
  ) ?? [NaN, NaN];
  const crossings = ring.slice(1).filter(([x1, y1], at) => {
    const [x0, y0] = ring[at];
    return y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0);
  });
  return crossings.length % 2 === 1;
}
