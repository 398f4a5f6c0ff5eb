import { InputError } from '../../../messages';
import { xyOf } from '../../../scene/geometry';
import type { Chunks } from '../../../write/chunks';
import { featureCollection, lineFeature, pointFeature } from '../../../write/geojson';
import { gpxOfRoutes } from '../../../write/gpx';
import type { Day, Planned } from '../day';
import { roundsOf, waysOf } from '../rounds';
import { timeOf } from '../words';
import { rowsOf } from './table';

export function requireMap({ name, map }: Day): NonNullable<Day['map']> {
  if (map) return map;
  throw new InputError(`${name} has no coordinates to draw or to write the routes by`);
}

export function requireGlobe(day: Day): void {
  if (!requireMap(day).isLonLat)
    throw new InputError(`GPX needs longitude and latitude, but ${day.name} is read as planar`);
}

/** A line for each vehicle, and then a point for each stop, with its row of the table. */
export function geojson(planned: Planned): Chunks {
  const { points, isLonLat, crs } = requireMap(planned.day);
  const { rounds, missed } = roundsOf(planned);
  const { header, rows } = rowsOf(planned);
  const lines = waysOf(planned.day, rounds).map(({ path }, at) => {
    const { name, colour, route } = rounds[at];
    const distance = planned.day.hasDistances ? route.distance : undefined;
    return lineFeature(
      path.length > 1 ? path : [path[0], path[0]],
      { vehicle: name, stroke: colour, distance, duration: route.duration },
      isLonLat,
    );
  });
  const stops = [...rounds.flatMap(({ calls }) => calls), ...missed].flatMap(({ task, line }) => {
    const cells = header
      .map((name, column) => [name, rows[line][column]] as const)
      .filter(([, cell]) => cell !== '');
    return task ? [pointFeature(xyOf(points, task.at), Object.fromEntries(cells))] : [];
  });
  return featureCollection([...lines, ...stops], crs);
}

export function gpx(planned: Planned): Chunks {
  const { day } = planned;
  const { points } = requireMap(day);
  const { rounds } = roundsOf(planned);
  const ways = waysOf(day, rounds);
  return gpxOfRoutes(
    rounds.map(({ name, vehicle, calls }, at) => {
      const depot = (
        location: number | undefined,
        usual: string,
      ): { name: string; location: number }[] =>
        location === undefined ? [] : [{ name: day.placeNames?.[location] ?? usual, location }];
      const visits = calls.flatMap(({ task, number = 0, name, visit }) =>
        task
          ? [{ name: `${number} ${name} (${timeOf(day, visit.start)})`, location: task.at }]
          : [],
      );
      const stops = [...depot(vehicle.start, 'Start'), ...visits, ...depot(vehicle.end, 'End')];
      return {
        title: name,
        stops: stops.map(({ name, location }) => ({ name, position: xyOf(points, location) })),
        track: day.streets && ways[at].path,
      };
    }),
  );
}
