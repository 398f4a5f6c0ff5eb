import type { Points } from '@nnchain/spatial-index';
import { checkList, checkNumber, inputError, readPoints } from '@nnchain/spatial-index/toolkit';
import type { XY } from '../network/segments';
import type { Streets } from './streets';

/** Points, or the numbers of nodes in a network from `createRoads`. */
export type Stops = Points | { nodes: ArrayLike<number> };

/** A place on the streets, as a share along each arc that it lies on. Several stops may have one site. */
export type Site = { arc: number; share: number }[];

export interface Placement {
  sites: Site[];
  siteOf: Int32Array;
  /** Flat x and y: the stops as given, and their places on the streets. */
  given: Float64Array;
  snapped: Float64Array;
  offRoad: Float64Array;
}

/** A stop on a junction would let a banned turn through, so it is moved this many metres off it. */
const JUNCTION_CLEARANCE = 0.5;

export function placeStops(streets: Streets, stops: Stops, name = 'stops'): Placement {
  const { tails, heads, coordinates, metric } = streets.roads;
  const sites: Site[] = [];
  const siteByKey = new Map<string, number>();
  const siteFor = (key: string, make: () => Site): number => {
    const site = siteByKey.get(key) ?? sites.push(make()) - 1;
    siteByKey.set(key, site);
    return site;
  };
  const onNode = (node: number): number =>
    siteFor(`${node}`, () =>
      streets.arcsAt(node).map((arc) => ({ arc, share: +(tails[arc] !== node) })),
    );
  const onArc = (first: number, share: number): number =>
    siteFor(`${first} ${share}`, () =>
      streets
        .arcsBeside(first)
        .map((arc) => ({ arc, share: tails[arc] === tails[first] ? share : 1 - share })),
    );

  if ('nodes' in Object(stops)) {
    const nodes = readNodes(streets, (stops as { nodes: unknown }).nodes, name);
    const given = new Float64Array(2 * nodes.length).map(
      (_, at) => coordinates.coords[2 * nodes[at >> 1] + (at & 1)],
    );
    return {
      sites,
      siteOf: nodes.map(onNode),
      given,
      snapped: given,
      offRoad: new Float64Array(nodes.length),
    };
  }
  const { coords: given, count, dimension } = readPoints(stops as Points, { metric, name });
  if (dimension !== 2) throw inputError('ERR_SHAPE', `${name} has ${dimension} axes, not 2`);
  const [snapped, offRoad] = [new Float64Array(2 * count), new Float64Array(count)];
  const siteOf = new Int32Array(count).map((_, stop) => {
    const { index, restricted } = streets;
    const point: XY = [given[2 * stop], given[2 * stop + 1]];
    const nearest = index.nearest(point);
    if (!nearest) {
      throw inputError(
        'ERR_INFEASIBLE',
        'the network has no street where one may stop, and come back to',
      );
    }
    const { segment } = nearest;
    let { share } = nearest;
    const node = share === 0 ? tails[segment] : heads[segment];
    if (share % 1 === 0 && restricted.has(node)) {
      share = Math.abs(share - Math.min(0.5, JUNCTION_CLEARANCE / index.lengthOf(segment)));
    }
    const place = index.pointOn(segment, share);
    snapped.set(place, 2 * stop);
    offRoad[stop] = index.distance(point, place);
    return share % 1 === 0 ? onNode(node) : onArc(segment, share);
  });
  return { sites, siteOf, given, snapped, offRoad };
}

function readNodes(streets: Streets, given: unknown, name: string): Int32Array {
  const limits = { min: 0, max: streets.roads.coordinates.count - 1, integer: true };
  return Int32Array.from(checkList(given, `${name}.nodes`), (value, stop) => {
    const node = checkNumber(value, `${name}.nodes[${stop}]`, limits);
    if (streets.arcsAt(node).some((arc) => streets.isServed[arc])) return node;
    const cause = 'is outside the largest strongly connected part, so no round trip reaches it';
    throw inputError('ERR_INFEASIBLE', `${name}.nodes[${stop}] ${cause}`);
  });
}
