import type { ProfileName, Route } from '@nnchain/routing';
import type { PointSet } from '@nnchain/spatial-index';
import { counted, formatLength, InputError, stopList } from '../../messages';
import { xyOf, type XY } from '../../scene/geometry';
import { sizeFor } from '../../scene/builder';
import { mapOfRoads } from '../../scene/street-map';
import { INK, PALETTE } from '../../scene/colours';
import { skippedIn } from '../../read/bad-rows';
import { labelsOf } from '../../read/points/points';
import type { Scene } from '../../scene/scene';
import { placesIn, type AnswerTable } from '../../write/answer-table';
import type { Chunks } from '../../write/chunks';
import { featureCollection, lineFeature, stopFeatures } from '../../write/geojson';
import { gpxOfRoute } from '../../write/gpx';
import type { Streets } from './network';
import type { RouteStops } from './stops';

export interface Plan {
  streets: Streets;
  stops: RouteStops;
  route: Route;
  closed: boolean;
  profile: ProfileName;
}

const TRAVEL = { car: 'by car', bicycle: 'by bicycle', foot: 'on foot' };

function titleOf({ streets, route, closed, profile }: Plan): string {
  const length = formatLength(
    route.length,
    streets.roads.metric === 'haversine' && !streets.isDimacs,
  );
  const kind = `${closed ? 'Round trip' : 'Open route'} of ${counted(route.order.length, 'stop')}`;
  return streets.isDimacs
    ? `${kind}: length ${length}`
    : `${kind} ${TRAVEL[profile]}: length ${length}, time ${formatDuration(route.duration)}`;
}

export function summary(plan: Plan): string {
  const { stops, route, closed } = plan;
  const order = stopList(route.order, (only) => labelsOf(stops.table, { only }), closed);
  return [titleOf(plan), order, stops.account].join('\n');
}

export function result({ streets, stops, route }: Plan): object {
  return {
    ...route,
    duration: streets.isDimacs ? null : route.duration,
    legDurations: streets.isDimacs ? undefined : route.legDurations,
    skipped: skippedIn(stops.table),
  };
}

function formatDuration(seconds: number): string {
  if (seconds < 59.5) return `${Math.round(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  return `${minutes < 60 ? '' : `${Math.floor(minutes / 60)} h `}${minutes % 60} min`;
}

const pointSet = (coords: Float64Array): PointSet => ({
  coords,
  dimension: 2,
  count: coords.length / 2,
});

function* pathOf({ path }: Route): Generator<XY> {
  for (let at = 0; at < path.length; at += 2) yield [path[at], path[at + 1]];
}

/** What is added to each stop's row. `visit` counts from 1, and the leg leads to the next stop. */
function columnsOf({ streets, route }: Plan): Record<string, (row: number) => number> {
  const visits = placesIn(route.order);
  const rounded = (value: number): number =>
    value < 1 ? +value.toPrecision(3) : +value.toFixed(2);
  return {
    visit: (row) => visits[row] + 1,
    leg: (row) => rounded(route.legLengths[visits[row]]),
    ...(!streets.isDimacs && {
      leg_seconds: (row: number) => rounded(route.legDurations[visits[row]]),
    }),
    snap_distance: (row) => rounded(route.offRoad[row]),
  };
}

export function table(plan: Plan): AnswerTable {
  const { order } = plan.route;
  return { count: order.length, source: plan.stops.table, columns: columnsOf(plan), order };
}

/** The route, and then a point on it for each stop. */
export function geojson(plan: Plan): Chunks {
  const { streets, stops, route } = plan;
  const columns = Object.entries(columnsOf(plan));
  const added = (row: number): object =>
    Object.fromEntries(columns.map(([name, valueOf]) => [name, valueOf(row)]));
  const points = stopFeatures(
    stops.table,
    route.order,
    (row) => xyOf(pointSet(route.snapped), row),
    added,
  );
  const totals = { length: route.length, duration: streets.isDimacs ? undefined : route.duration };
  const line = lineFeature(pathOf(route), totals, streets.roads.metric === 'haversine');
  return featureCollection([line, ...points], streets.crs);
}

/** The stops' names, each after the number of its visit. */
function numberedNames({ stops, route }: Plan): string[] {
  const names = labelsOf(stops.table);
  return Array.from(route.order, (stop, at) => `${at + 1} ${names?.[stop] ?? ''}`.trim());
}

export function requireGlobe({ name, roads }: Streets): void {
  if (roads.metric === 'haversine') return;
  throw new InputError(`GPX needs longitude and latitude, but ${name} is read as planar`);
}

export function gpx(plan: Plan): Chunks {
  const { route, closed } = plan;
  const stops = numberedNames(plan).map((name, at) => ({
    name,
    position: xyOf(pointSet(route.snapped), route.order[at]),
  }));
  return gpxOfRoute(titleOf(plan), stops, closed, pathOf(route));
}

export function scene(plan: Plan): Scene {
  const { streets, stops, route, closed } = plan;
  const picture = mapOfRoads(titleOf(plan), streets.roads, [pointSet(route.path), stops.points]);
  const count = route.order.length;
  const placeOf = (at: number): XY => xyOf(stops.points, route.order[at]);
  const snaps = Array.from(route.order, (stop, at) => [
    placeOf(at),
    xyOf(pointSet(route.snapped), stop),
  ]);
  // Names would crowd many stops' numbers out of the picture.
  const labels = (): string[] =>
    count <= 15 ? numberedNames(plan) : snaps.map((_, at) => `${at + 1}`);
  return picture
    .lines([pathOf(route)], { colour: PALETTE[0], width: sizeFor(count, 2.5), arrows: PALETTE[0] })
    .lines(snaps, { colour: INK, width: sizeFor(count, 0.75) })
    .dots(
      snaps.map(([place]) => place),
      { colour: INK, radius: sizeFor(count, 3.5), rows: route.order },
    )
    .ends(placeOf(0), closed ? undefined : placeOf(count - 1))
    .explain('arrow', PALETTE[0], 'direction of travel')
    .explain('dot', INK, 'stop')
    .labels(count, placeOf, labels)
    .build();
}
