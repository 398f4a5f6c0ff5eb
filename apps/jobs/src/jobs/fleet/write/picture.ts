import { InputError } from '../../../messages';
import { SceneBuilder, sizeFor } from '../../../scene/builder';
import { INK } from '../../../scene/colours';
import { xyOf, type XY } from '../../../scene/geometry';
import type { Scene } from '../../../scene/scene';
import type { Day, Planned } from '../day';
import { roundsOf, waysOf, type Missed, type Round } from '../rounds';
import { shortName } from '../words';
import { mapAround } from './map';
import { titleOf } from './summary';
import { drawTimeline, MOST_TIMED_ROUNDS } from './timeline';

const MOST_IN_LEGEND = 12;
const TIMELINE_WIDTH = 800;
const MISSED = '#d1001f';

export function requirePicture({ name, map, hasClock }: Day): void {
  if (!map && !hasClock) throw new InputError(`${name} has no coordinates to draw`);
}

/** The map, with a colour for each vehicle, and under it the timeline. */
export function scene(planned: Planned): Scene {
  const { day } = planned;
  const { rounds, missed } = roundsOf(planned);
  const title = titleOf(planned);
  const hasTimeline =
    day.hasClock && rounds.length > 0 && (!day.map || rounds.length <= MOST_TIMED_ROUNDS);
  const map = day.map
    ? drawMap(title, day, rounds, missed, !hasTimeline)
    : new SceneBuilder(title).build({ width: TIMELINE_WIDTH, height: 10 });
  if (!hasTimeline) return map;
  const chart = new SceneBuilder(title);
  const width = Math.max(map.width, TIMELINE_WIDTH);
  const height = drawTimeline(chart, rounds, map.height, width);
  const { layers, legend } = chart.build();
  return {
    ...map,
    width,
    height,
    layers: [...map.layers, ...layers],
    legend: [...map.legend, ...legend],
  };
}

function drawMap(
  title: string,
  day: Day,
  rounds: Round[],
  missed: Missed[],
  namesVehicles: boolean,
): Scene {
  const pointAt = (location: number): XY =>
    xyOf((day.map as NonNullable<Day['map']>).points, location);
  const ways = waysOf(day, rounds);
  const calls = rounds.map((round) =>
    round.calls.flatMap(({ task, ...call }) =>
      task ? [{ ...call, point: pointAt(task.at) }] : [],
    ),
  );
  const all = calls.flat();
  const depots = [
    ...new Set(day.problem.vehicles.flatMap(({ start, end }) => [start ?? [], end ?? []].flat())),
  ].map(pointAt);
  // A stop that is far from every street would leave the rest as a speck.
  const shown = missed.filter(({ task }) => !day.offRoad?.has(task.at));
  const left = shown.map(({ task }) => pointAt(task.at));
  const picture = mapAround(title, day, [
    ...ways.flatMap(({ path }) => path),
    ...all.map(({ point }) => point),
    ...depots,
    ...left,
  ]);
  rounds.forEach(({ name, colour }, at) => {
    picture.lines([ways[at].path], {
      colour,
      width: sizeFor(all.length * 2, 2.5),
      arrows: all.length <= 200 ? colour : undefined,
    });
    if (namesVehicles && rounds.length <= MOST_IN_LEGEND)
      picture.explain('line', colour, shortName(name, 20));
  });
  rounds.forEach(({ colour }, at) =>
    picture.dots(
      calls[at].map(({ point }) => point),
      { colour, radius: sizeFor(all.length * 4, 5), rows: calls[at].map(({ line }) => line) },
    ),
  );
  picture.dots(depots, { colour: INK, radius: 7 }).explain('dot', INK, 'depot');
  if (left.length > 0) {
    const rows = shown.map(({ line }) => line);
    picture
      .dots(left, { colour: MISSED, radius: 6, rows })
      .dots(left, { colour: '#fff', radius: 3, rows })
      .explain('dot', MISSED, 'not served (a ring)');
  }
  const labels = (): string[] =>
    all.map(({ number = 0, name }) =>
      all.length <= 20 && day.sheet ? `${number} ${shortName(name, 20)}` : `${number}`,
    );
  return picture.labels(all.length, (at) => all[at].point, labels).build();
}
