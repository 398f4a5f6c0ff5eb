import type { Model } from '../model/model';
import { travelDistance, travelTime, workTime, type VehicleKind } from '../model/vehicle-kind';
import { firstOpen } from '../model/windows';
import type { Unserved, UnservedCause } from '../plan';
import { Route } from '../routes/route';

/** In the order in which they are tested. The vehicle that gets furthest gives the reason. */
const REASONS: Record<UnservedCause, string> = {
  vehicles: 'there is no vehicle',
  skills: 'no vehicle has the skills that it needs',
  capacity: 'heavier than any vehicle that may serve it can carry',
  maxStops: 'no vehicle that may serve it is allowed enough stops',
  unreachable: 'no road leads there and back',
  window: 'cannot be reached before its window closes',
  shift: 'cannot be served within any shift',
  maxTravelTime: 'too far for any vehicle’s limit on driving time',
  maxDistance: 'too far for any vehicle’s limit on distance',
  breaks: 'cannot be served without missing a break',
  full: 'every vehicle that could serve it is full',
  busy: 'no vehicle that could serve it has the time or the range left',
};
const CAUSES = Object.keys(REASONS) as UnservedCause[];

/** Says why each of these jobs is in none of the routes. */
export function explainUnserved(model: Model, jobs: number[], routes: Route[]): Unserved[] {
  const { stopCount } = model.tasks;
  const fleets = model.kinds.map((kind) => ({
    kind,
    trial: new Route(model, kind),
    used: routes.filter((route) => route.kind === kind),
  }));
  return [...jobs]
    .sort((a, b) => a - b)
    .map((job) => {
      let furthest = 0;
      for (const { kind, trial, used } of fleets) {
        const alone = obstacle(trial.assign(kind, job < stopCount ? [job] : [job, job + 1]), kind);
        const cause =
          alone ??
          (used.length < kind.count || used.some((route) => route.mayTake(job)) ? 'busy' : 'full');
        furthest = Math.max(furthest, CAUSES.indexOf(cause));
      }
      const cause = CAUSES[furthest];
      const index = job < stopCount ? job : (job - stopCount) / 2;
      return { kind: job < stopCount ? 'stop' : 'shipment', index, reason: REASONS[cause], cause };
    });
}

/** The first rule that a route of one job breaks, if any. */
function obstacle(route: Route, kind: VehicleKind): UnservedCause | undefined {
  const { size, tasks, places } = route;
  const { skillSets, dimensions, changes, windows } = route.model.tasks;
  if (kind.canServe[skillSets[tasks[1]]] === 0) return 'skills';
  const peak = (d: number): number =>
    Math.max(route.delivered[d], route.collected[d], changes[tasks[1] * dimensions + d]);
  if (kind.capacity.some((most, d) => peak(d) > most)) return 'capacity';
  if (size > kind.maxStops) return 'maxStops';
  let time = kind.shiftStart;
  let driven = 0;
  let distance = 0;
  for (let leg = 0; leg <= size; leg++) {
    const [from, to, task] = [places[leg], places[leg + 1], tasks[leg + 1]];
    driven += travelTime(kind, from, to);
    distance += travelDistance(kind, from, to);
    time =
      firstOpen(windows[task], time + travelTime(kind, from, to)) + workTime(kind, from, to, task);
  }
  if (!(driven + distance + route.cost < Infinity)) return 'unreachable';
  if (time === Infinity) return 'window';
  if (time > kind.shiftEnd) return 'shift';
  if (driven > kind.maxTravelTime) return 'maxTravelTime';
  if (distance > kind.maxDistance) return 'maxDistance';
  return route.isFeasible ? undefined : 'breaks';
}
