import { HOUR } from '../../../read/cells/times';
import { box, type Area, type SceneBuilder } from '../../../scene/builder';
import { GREY, INK } from '../../../scene/colours';
import type { XY } from '../../../scene/geometry';
import type { Round } from '../rounds';
import { clockOf, shortName } from '../words';

export const MOST_TIMED_ROUNDS = 60;

/** In pixels. A round has a bar, and under it a line for each stop's window, in up to LANES lanes. */
const [LEFT, RIGHT, AXIS, BAR, LANE, LANES, GAP] = [120, 30, 30, 14, 3, 8, 12];
const [RULE, WORK, BREAK] = ['#dfe3e8', '#4d5560', '#f4d35e'];
const STEPS = [60, 300, 900, 1800, HOUR, 2 * HOUR, 4 * HOUR, 12 * HOUR];

/** Draws each round's driving, waiting, work and windows from `top` down, and returns where it ends. */
export function drawTimeline(
  chart: SceneBuilder,
  rounds: Round[],
  top: number,
  width: number,
): number {
  const first = rounds.reduce((time, { route }) => Math.min(time, route.departure), Infinity);
  const last = rounds.reduce((time, { route }) => Math.max(time, route.arrival), first + 60);
  const step =
    STEPS.find((each) => (last - first) / each <= 11) ??
    24 * HOUR * Math.ceil((last - first) / (240 * HOUR));
  const [from, until] = [step * Math.floor(first / step), step * Math.ceil(last / step)];
  const xOf = (time: number): number =>
    LEFT +
    ((width - LEFT - RIGHT) * (Math.min(until, Math.max(from, time)) - from)) / (until - from);
  const hasWindows = rounds.some(({ calls }) => calls.some(({ task }) => task?.windows?.length));
  const pitch = BAR + GAP + (hasWindows ? LANE * LANES : 0);
  const bottom = top + AXIS + pitch * rounds.length;

  // Streets may reach past the map's edge.
  chart.areas([box([0, top], width, bottom - top, '#fff')]);
  for (let time = from; time <= until; time += step) {
    chart.lines(
      [
        [
          [xOf(time), top + AXIS - 6],
          [xOf(time), bottom - GAP / 2],
        ],
      ],
      { colour: RULE, width: 1 },
    );
    chart.text(clockOf(time), [xOf(time), top + AXIS - 10], { anchor: 'middle' });
  }
  rounds.forEach(({ name, colour, route, calls }, at) => {
    const y = top + AXIS + pitch * at;
    const bar = (start: number, end: number, fill: string, row?: number): Area => ({
      ...box([xOf(start), y], xOf(end) - xOf(start), BAR, fill),
      row,
    });
    const stays = calls.flatMap(({ visit, task, line }) => [
      bar(visit.arrival, visit.start, GREY, line),
      bar(visit.start, visit.departure, task ? WORK : BREAK, line),
    ]);
    chart.areas([bar(route.departure, route.arrival, colour), ...stays]);
    chart.text(shortName(name, 15), [LEFT - 10, y + BAR - 2], { anchor: 'end', colour });
    const starts: XY[] = [];
    const windows = calls.flatMap(({ task, visit, number = 0 }) => {
      const window = task?.windows?.find(
        ([open, close]) => open <= visit.start && visit.start <= close,
      );
      if (!window) return [];
      const lane = y + BAR + LANE * (1 + ((number - 1) % LANES));
      starts.push([xOf(visit.start), lane]);
      return [window.map((time): XY => [xOf(time), lane])];
    });
    chart.lines(windows, { colour, width: 0.8 }).dots(starts, { colour: INK, radius: 1.4 });
  });
  chart
    .explain(
      'dot',
      rounds.slice(0, 3).map(({ colour }) => colour),
      'driving',
    )
    .explain('dot', WORK, 'at a stop')
    .explain('dot', GREY, 'waiting');
  if (rounds.some(({ calls }) => calls.some(({ task }) => !task)))
    chart.explain('dot', BREAK, 'break');
  if (hasWindows) chart.explain('line', rounds[0].colour, 'window');
  return bottom;
}
