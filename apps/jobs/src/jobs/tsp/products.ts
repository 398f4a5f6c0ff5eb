import { formatTsplibTour, type Tour } from '@nnchain/tsp';
import { counted, formatCost, formatLength, InputError, stopList } from '../../messages';
import { named } from '../../names';
import { along, xyOf } from '../../scene/geometry';
import { mapOf, sizeFor } from '../../scene/builder';
import { INK, PALETTE } from '../../scene/colours';
import type { Scene } from '../../scene/scene';
import { placesIn, type AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import {
  featureCollection,
  lineFeature,
  originalsOf,
  stopFeatures,
  type Feature,
} from '../../write/geojson';
import { gpxOfRoute, type GpxStop } from '../../write/gpx';
import type { Stops } from './stops';

/** Of more stops, a picture has only the line until it is zoomed. */
const MOST_DOTS = 5000;

export interface Solved {
  stops: Stops;
  tour: Tour;
  /** What the summary calls it. */
  kind: string;
  closed: boolean;
}

export function requireMap({ map, name }: Stops): NonNullable<Stops['map']> {
  if (map) return map;
  throw new InputError(
    `${name} has no coordinates, so the tour cannot be drawn or written as GeoJSON or GPX`,
  );
}

export function requireGlobe(stops: Stops): void {
  if (requireMap(stops).isLonLat) return;
  throw new InputError(
    `${stops.name} is read as planar, but GPX needs latitude and longitude; see ${named('metric')}`,
  );
}

function titleOf({ stops, tour: { length }, kind }: Solved): string {
  const shown =
    stops.metric === 'haversine' ? formatLength(length, true) : formatCost(length, stops.unit);
  return `${kind} of ${counted(stops.count, 'stop')} (${stops.measure}): length ${shown}`;
}

export function summary(solved: Solved): string {
  const { stops, tour, closed } = solved;
  const list = stopList(tour.order, (only) => stops.labels(only), closed);
  return [titleOf(solved), list, stops.account ?? []].flat().join('\n');
}

export function scene(solved: Solved): Scene {
  const { stops, tour, closed } = solved;
  const { order } = tour;
  const { points, isLonLat } = requireMap(stops);
  const isDense = order.length > MOST_DOTS;
  const map = mapOf(titleOf(solved), [points], isLonLat).lines([along(points, order, closed)], {
    colour: PALETTE[0],
    width: sizeFor(order.length, 2),
    arrows: isDense ? INK : PALETTE[0],
  });
  const drawStops = (): unknown =>
    map.dots(along(points, order), { colour: INK, radius: sizeFor(order.length, 3), rows: order });
  if (isDense) map.detail(drawStops);
  else drawStops();
  map
    .ends(xyOf(points, order[0]), closed ? undefined : xyOf(points, order[order.length - 1]))
    .explain('arrow', PALETTE[0], 'direction of travel');
  if (!isDense) map.explain('dot', INK, 'stop');
  return map
    .labels(
      order.length,
      (i) => xyOf(points, i),
      () => stops.labels(),
    )
    .build();
}

export const tsplib = ({ stops, tour }: Solved): Chunks => [
  formatTsplibTour(tour.order, { name: stops.name.replace(/^.*[/\\]/, '') }),
];

export const geojson = (solved: Solved): Chunks =>
  featureCollection(tourFeatures(solved), solved.stops.crs);

export const gpx = (solved: Solved): Chunks =>
  gpxOfRoute(titleOf(solved), gpxStops(solved.stops, solved.tour.order), solved.closed);

/** The line, and then the stops if they came as rows. */
function* tourFeatures({ stops, tour: { order, length }, closed }: Solved): Generator<Feature> {
  const { points, isLonLat } = requireMap(stops);
  yield lineFeature(along(points, order, closed), { length }, isLonLat);
  if (stops.table) yield* stopFeatures(stops.table, order, (row) => xyOf(points, row));
}

function gpxStops(stops: Stops, order: Int32Array): GpxStop[] {
  requireGlobe(stops);
  const { points } = requireMap(stops);
  const labels = stops.labels();
  const originals = stops.table?.position && originalsOf(stops.table);
  return Array.from(order, (stop) => {
    const third = (originals?.[stop].geometry as { coordinates: unknown[] } | undefined)
      ?.coordinates[2];
    const elevation = typeof third === 'number' ? third : undefined;
    return {
      position: xyOf(points, stop),
      name: labels?.[stop].trim() || `#${stop + 1}`,
      elevation,
    };
  });
}

/** The stops in the order visited. `visit` counts from 1. */
export function table({ stops, tour: { order } }: Solved): AnswerTable {
  const { table: source, map, count } = stops;
  const visits = placesIn(order);
  const columns: AnswerTable['columns'] = {};
  if (!source) {
    const labels = stops.labels();
    columns[labels ? 'name' : 'node'] = (stop) => labels?.[stop] ?? stop + 1;
    if (map) {
      const { coords, dimension } = map.points;
      const axes = map.isLonLat ? ['lon', 'lat'] : ['x', 'y', 'z'].slice(0, dimension);
      axes.forEach((axis, at) => (columns[axis] = (stop) => coords[stop * dimension + at]));
    }
  }
  return { count, source, order, columns: { ...columns, visit: (stop) => visits[stop] + 1 } };
}
