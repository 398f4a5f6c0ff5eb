import { jobOf, type Tasks } from '../model/model';
import { travelDistance, travelTime, workTime } from '../model/vehicle-kind';
import { firstOpen } from '../model/windows';
import type { FleetRoute, Visit } from '../plan';
import type { Route } from '../routes/route';
import { arrivalAfter, Timetable } from '../routes/timetable';

/** The times and loads of a feasible route. It ends as early as it can, and leaves as late as that allows. */
export function schedule(route: Route, vehicle: number): FleetRoute {
  const { kind, size, tasks, places, model } = route;
  const { dimensions, changes, windows } = model.tasks;
  const legTimes = Float64Array.from({ length: size + 1 }, (_, leg) =>
    travelTime(kind, places[leg], places[leg + 1]),
  );
  const timetable = new Timetable(model.tasks);
  timetable.measure(route, legTimes, route.slack.loads);
  const departure = leaveLate(route, timetable);
  const taken = placeBreaks(route, timetable, legTimes);

  const visits: Visit[] = [];
  const startLoad = Array.from(route.delivered);
  let load = startLoad;
  let time = departure;
  let driven = 0;
  let distance = 0;
  for (let leg = 0; leg <= size; leg++) {
    const legTime = legTimes[leg];
    const legDistance = travelDistance(kind, places[leg], places[leg + 1]);
    let left = legTime;
    for (const { index, length, windows } of kind.breaks.slice(taken[leg], taken[leg + 1])) {
      const start = firstOpen(windows, time);
      const arrival = Math.min(start, time + left);
      left = Math.max(0, left - (start - time));
      time = start + length;
      const covered = legTime > 0 ? (legDistance * (legTime - left)) / legTime : 0;
      visits.push({
        kind: 'break',
        index,
        arrival,
        start,
        departure: time,
        load: [...load],
        travelTime: driven + legTime - left,
        distance: distance + covered,
      });
    }
    time += left;
    driven += legTime;
    distance += legDistance;
    if (leg === size) break;
    const task = tasks[leg + 1];
    const arrival = time;
    const start = firstOpen(windows[task], arrival);
    time = start + workTime(kind, places[leg], places[leg + 1], task);
    load = load.map((part, d) => Math.max(0, part + changes[task * dimensions + d]));
    visits.push({
      ...nameOf(model.tasks, task),
      arrival,
      start,
      departure: time,
      load,
      travelTime: driven,
      distance,
    });
  }
  return {
    vehicle,
    visits,
    departure,
    arrival: time,
    load: startLoad,
    distance,
    duration: time - departure,
    travelTime: driven,
    cost: route.cost,
  };
}

function nameOf(tasks: Tasks, task: number): Pick<Visit, 'kind' | 'index'> {
  if (task < tasks.stopCount) return { kind: 'stop', index: task };
  return {
    kind: jobOf(tasks, task) === task ? 'pickup' : 'delivery',
    index: (task - tasks.stopCount) >> 1,
  };
}

/** Returns the departure, and leaves the timetable's earliest times as they follow from it. */
function leaveLate(route: Route, timetable: Timetable): number {
  const { shiftStart, shiftEnd } = route.kind;
  const end = timetable.goForward(route, shiftStart);
  // Sums taken backwards round differently from sums taken forwards.
  const margin = 1e-14 * (route.size + 2) * Math.max(Math.abs(end), Math.abs(shiftStart));
  const loosely = timetable.goBack(route, end + margin) - margin;
  const exactly = timetable.goBack(route, end);
  for (const departure of exactly >= loosely - margin
    ? [exactly, exactly - margin]
    : [loosely, loosely - margin]) {
    if (departure <= shiftStart + margin) break;
    if (timetable.goForward(route, departure) <= Math.min(shiftEnd, end + margin)) return departure;
  }
  timetable.goForward(route, shiftStart);
  return shiftStart;
}

/** The number of breaks that are taken before each position. */
function placeBreaks(
  { kind: { breaks }, size }: Route,
  timetable: Timetable,
  legTimes: Float64Array,
): Int32Array {
  const states = breaks.length + 1;
  const taken = new Int32Array(size + 2).fill(breaks.length);
  for (let leg = size; leg >= 0; leg--) {
    const after = taken[leg + 1];
    let best = Infinity;
    for (
      let before = after;
      before === after || (before >= 0 && timetable.allows(breaks[before], leg));
      before--
    ) {
      const arrival = arrivalAfter(
        breaks,
        before,
        after,
        timetable.earliest[leg * states + before],
        legTimes[leg],
      );
      if (arrival > best) continue;
      best = arrival;
      taken[leg] = before;
    }
  }
  return taken;
}
