import { shortestPath } from '@nnchain/graph-nn';
import type { SteinerTour } from '@nnchain/tsp';
import { counted, formatLength, stopList } from '../../messages';
import { along, xyOf } from '../../scene/geometry';
import { sizeFor, upTo } from '../../scene/builder';
import { streetMap } from '../../scene/street-map';
import { INK, PALETTE } from '../../scene/colours';
import { labelsOf } from '../../read/points/points';
import { requireCoordinates, type Network } from '../../read/roads/network';
import type { Places } from '../../read/roads/places';
import type { Scene } from '../../scene/scene';
import { placesIn, type AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { featureCollection, lineFeature, stopFeatures } from '../../write/geojson';

export interface Solved {
  network: Network;
  stops: Places;
  tour: SteinerTour;
  /** What the summary calls it. */
  kind: string;
}

const titleOf = ({ network, stops, tour, kind }: Solved): string =>
  `${kind} of ${counted(stops.nodes.length, 'stop')} on a network of ` +
  `${counted(network.graph.nodeCount, 'node')}: length ${formatLength(tour.length, network.inMetres)}`;

export function summary(solved: Solved): string {
  const { stops, tour } = solved;
  const list = stopList(tour.order, (only) => labelsOf(stops.table, { only }), true);
  return [titleOf(solved), list, stops.account].join('\n');
}

/** The stops in the order visited. `visit` and `node` count from 1; `leg` leads to the next stop. */
export function table({ network: { graph }, stops, tour: { order } }: Solved): AnswerTable {
  const { nodes, snapped } = stops;
  const visits = placesIn(order);
  const nextNode = (row: number): number => nodes[order[(visits[row] + 1) % order.length]];
  const columns = {
    visit: (row: number) => visits[row] + 1,
    leg: (row: number) => shortestPath(graph, nodes[row], nextNode(row))?.distance ?? '',
    ...(snapped && {
      node: (row: number) => nodes[row] + 1,
      snap_distance: (row: number) => snapped.distances[row],
    }),
  };
  return { count: order.length, source: stops.table, columns, order };
}

/** The route, and then a point on it for each stop. */
export function geojson({ network, stops: { table, nodes }, tour }: Solved): Chunks {
  const { order, walk, length } = tour;
  const coordinates = requireCoordinates(network, 'to write');
  const names = labelsOf(table);
  const added = (row: number): object => ({ name: names?.[row], node: nodes[row] + 1 });
  const points = stopFeatures(table, order, (row) => xyOf(coordinates, nodes[row]), added);
  const route = lineFeature(
    along(coordinates, walk),
    { length },
    network.graph.metric === 'haversine',
  );
  return featureCollection([route, ...points], network.crs);
}

export function scene(solved: Solved): Scene {
  const {
    network,
    stops,
    tour: { walk },
  } = solved;
  const { table, nodes, snapped } = stops;
  const coordinates = requireCoordinates(network, 'to draw');
  const route = { coords: Float64Array.from([...along(coordinates, walk)].flat()), dimension: 2 };
  const picture = streetMap(titleOf(solved), network, snapped ? [route, snapped.points] : [route]);
  const count = nodes.length;
  const placeOf = (stop: number): [number, number] =>
    snapped ? xyOf(snapped.points, stop) : xyOf(coordinates, nodes[stop]);
  const snaps = Array.from(nodes, (node, stop) => [placeOf(stop), xyOf(coordinates, node)]);
  return picture
    .lines([along(coordinates, walk)], {
      colour: PALETTE[0],
      width: sizeFor(count, 2.5),
      arrows: PALETTE[0],
    })
    .lines(snaps, { colour: PALETTE[1], width: sizeFor(count, 1) })
    .dots(
      snaps.map(([place]) => place),
      { colour: INK, radius: sizeFor(count, 3.5), rows: upTo(count) },
    )
    .ends(placeOf(0))
    .explain('arrow', PALETTE[0], 'direction of travel')
    .explain('dot', INK, 'stop')
    .labels(count, placeOf, () => labelsOf(table))
    .build();
}
